"""`judge worker`: proves the sandbox, then keeps a Celery pool running and does the upkeep.

The upkeep lives in this parent process because it must go on while the broker is down, and
because the pool forks, which open database connections do not survive.
"""

import logging
import secrets
import socket
import threading

from judge.catalog.listing import builtin_versions
from judge.errors import JudgeError
from judge.grading.grader import Cancelled, Grader
from judge.settings import Settings
from judge.store.database import Database, DatabaseUnavailable
from judge.store.schema import migrate
from judge.store.workers import WorkerProfile
from judge.system.processes import Child, StopRequest, python_module
from judge.worker import pool
from judge.worker.upkeep import Upkeep

_FINISHING_SECONDS = 5
_DEAF_SECONDS = 12

_log = logging.getLogger(__name__)


def run_worker(settings: Settings) -> None:
    """Return after a stop signal, with every job finished or handed back."""
    stop = StopRequest()
    grader = Grader(settings)
    profile = _profile(settings, grader)
    database = Database(settings)
    upkeep = Upkeep(settings, database, profile)
    if not _await_database(database, stop):
        return
    celery = Child(
        "the Celery pool",
        python_module(pool.__name__),
        environment={
            pool.PROFILE_VARIABLE: pool.PROFILE.dump_json(profile).decode(),
            "C_FORCE_ROOT": "1",
        },
    )
    children = [celery]
    if settings.prebuild:
        children.append(Child("the test builder", python_module("judge.worker.prebuild")))
    languages = ", ".join(offer.name for offer in profile.offers)
    _log.info("%s grades %s on %d cores", profile.name, languages, profile.cores)
    leaving = threading.Event()
    threading.Thread(target=_grant_wishes, args=(grader, leaving), name="speed-ups").start()
    try:
        _supervise(celery, upkeep, stop)
    finally:
        leaving.set()
        for child in children:
            child.terminate()
        for child in children:
            child.stop(_FINISHING_SECONDS)
        upkeep.hand_back(leaving=True)


def _supervise(celery: Child, upkeep: Upkeep, stop: StopRequest) -> None:
    """A pool can also hang alive, for one after a broker fault that Celery did not notice."""
    idle_seconds, patience = 0, _DEAF_SECONDS
    while True:
        idle_seconds, patience = (
            (idle_seconds + 1, patience) if upkeep.tick() else (0, _DEAF_SECONDS)
        )
        if idle_seconds > patience:
            _log.warning("the Celery pool takes no messages; replacing it")
            celery.terminate()
            celery.stop(_FINISHING_SECONDS)
            upkeep.hand_back(leaving=False)
            idle_seconds, patience = 0, 2 * patience  # It may only be slow to start.
        if stop.wait(1):
            return
        celery.revive()


def _grant_wishes(grader: Grader, leaving: threading.Event) -> None:
    while not leaving.wait(1):
        try:
            grader.grant_wishes(leaving.is_set)
        except Cancelled:
            return
        except JudgeError as error:
            _log.warning("cannot prepare a speed-up: %s", error)


def _profile(settings: Settings, grader: Grader) -> WorkerProfile:
    offers = grader.offers()
    if not offers:
        raise JudgeError("no language passes its self-test here; `judge doctor` says why")
    name = f"{socket.gethostname()}-{secrets.token_hex(3)}"
    return WorkerProfile(name, settings.cores, offers, builtin_versions())


def _await_database(database: Database, stop: StopRequest) -> bool:
    while not stop:
        try:
            migrate(database)
        except DatabaseUnavailable as error:
            _log.warning("waiting: %s", error)
            stop.wait(3)
        else:
            return True
    return False
