"""What every worker does once a second, so that no separate scheduler has to stay alive."""

import logging
import time

from judge.catalog.listing import Catalog
from judge.errors import JudgeError
from judge.grading.speedups.folders import prune_speedups
from judge.problem.builtin.build import has_tests
from judge.settings import Settings
from judge.store import leases, stranded, submissions, uploads, workers
from judge.store.database import Database, DatabaseUnavailable
from judge.store.workers import WorkerProfile
from judge.system.broker import Broker

_PRUNING_SECONDS = 600
_MESSAGES_A_CORE = 25

_log = logging.getLogger(__name__)


class Upkeep:
    def __init__(self, settings: Settings, database: Database, worker: WorkerProfile) -> None:
        self._cache = settings.cache
        self._catalog = Catalog(settings, database)
        self._database = database
        self._worker = worker
        self._broker = Broker(settings)
        self._lease_seconds = settings.lease_seconds
        self._grace_seconds = settings.lease_seconds / 3
        self._next_heartbeat = 0.0
        self._next_sweep = 0.0
        self._next_pruning = 0.0
        self._trouble = ""
        self._unbuilt = list(worker.problem_versions) if settings.prebuild else []
        self._outdated: tuple[str, ...] = ()

    def tick(self) -> bool:
        """True if work and messages are both waiting while this worker has a core to spare."""
        try:
            if time.monotonic() >= self._next_heartbeat:
                self._heartbeat()
            if time.monotonic() >= self._next_sweep:
                self._sweep()
            if time.monotonic() >= self._next_pruning:
                self._prune()
            overlooked = self._repeat_lost_messages()
        except JudgeError as error:
            if isinstance(error, DatabaseUnavailable):
                # Nobody could renew a lease meanwhile: give their holders time to do so.
                self._next_sweep = time.monotonic() + self._grace_seconds
            if str(error) != self._trouble:
                _log.warning("%s", error)
            self._trouble = str(error)
            return False
        if self._trouble:
            _log.info("the database and the broker answer again")
        self._trouble = ""
        return overlooked

    def hand_back(self, *, leaving: bool) -> None:
        """Requeue whatever the pool was running when we stopped it."""
        try:
            with self._database.write() as session:
                for job in leases.held_by(session, self._worker.name):
                    leases.hand_back(session, job)
                if leaving:
                    workers.sign_off(session, self._worker.name)
        except DatabaseUnavailable as error:
            _log.warning("leaving this worker's leases to run out: %s", error)

    def _heartbeat(self) -> None:
        self._unbuilt = [it for it in self._unbuilt if not has_tests(it, self._cache)]
        with self._database.write() as session:
            workers.heartbeat(session, self._worker, self._unbuilt)
            submissions.drop_old_trials(session)
            uploads.drop_old_uploads(session)
            stranded.follow_clock(session, self._lease_seconds)
            outdated = workers.outdated_problems(session, self._worker.problem_versions)
        self._next_heartbeat = time.monotonic() + workers.HEARTBEAT_SECONDS
        if outdated and outdated != self._outdated:
            _log.warning(
                "not grading %s: the site shows other tests. Run the same release here and there",
                ", ".join(outdated),
            )
        self._outdated = outdated

    def _sweep(self) -> None:
        while True:
            with self._database.write() as session:
                if job := leases.expired(session):
                    leases.fail(session, job, "the worker that ran it stopped answering")
                elif not stranded.end_one_unoffered(session):
                    return

    def _prune(self) -> None:
        self._catalog.prune()
        prune_speedups(self._cache)
        self._next_pruning = time.monotonic() + _PRUNING_SECONDS

    def _repeat_lost_messages(self) -> bool:
        with self._database.read() as session:
            most = _MESSAGES_A_CORE * self._worker.cores
            waiting = leases.count_claimable(session, self._worker, most=most)
            running = leases.count_held(session, self._worker.name)
        if not waiting:
            return False
        undelivered = self._broker.undelivered()
        self._broker.announce(waiting - undelivered)
        return undelivered > 0 and running < self._worker.cores
