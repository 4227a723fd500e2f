"""`judge serve`: the broker, `judge web` and `judge worker`, restarted when they fall."""

import fcntl
import os
import shlex
import shutil
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from pathlib import Path

from sqlalchemy import select

from judge.errors import JudgeError
from judge.server.listener import address_of, is_answered, listen
from judge.server.valkey import start_valkey
from judge.settings import Settings
from judge.store.database import Database, database_now
from judge.store.models import User, Worker
from judge.store.schema import open_database
from judge.system.broker import redis_url, socket_path
from judge.system.processes import Child, StopRequest, python_module

_STOPPING_SECONDS = 12


def serve(settings: Settings, host: str, port: int) -> None:
    """Return after a stop signal, with every child gone."""
    stop = StopRequest()
    redis_url(settings)  # A bad URL is reported here once, not by each child.
    with ExitStack() as stack:
        listener = stack.enter_context(listen(host, port))
        stack.enter_context(_sole_use(settings.home))
        database = open_database(settings)
        stack.callback(database.close)
        with database.read() as session:
            started = database_now(session)
        brokers = [] if settings.broker_url else [start_valkey(socket_path(settings))]
        stack.callback(_stop_all, brokers)
        roles = [_role("web", f"--listener={listener.fileno()}", descriptor=listener.fileno())]
        stack.callback(_stop_all, roles)
        roles.append(_role("worker"))
        while not (_worker_seen(database, started) and is_answered(listener)):
            if stop.wait(0.1):
                return
            for child in (*brokers, *roles):
                if not child.running:
                    raise JudgeError(f"{child.name} did not start; `judge doctor` names the cure")
        _greet(settings, database, address_of(listener))
        while not stop.wait(0.5):
            for child in (*brokers, *roles):
                child.revive()


def _role(name: str, *arguments: str, descriptor: int | None = None) -> Child:
    return Child(
        f"judge {name}",
        python_module("judge", name, *arguments),
        descriptors=[] if descriptor is None else [descriptor],
        orphan_signal=signal.SIGTERM,
    )


def _stop_all(children: list[Child]) -> None:
    for child in children:
        child.terminate()
    for child in children:
        child.stop(_STOPPING_SECONDS)


@contextmanager
def _sole_use(home: Path) -> Iterator[None]:
    with (home / "serve.lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise JudgeError(
                f"another `judge serve` is using {home}; stop it, or set JUDGE_HOME"
            ) from None
        yield


def _worker_seen(database: Database, since: datetime) -> bool:
    with database.read() as session:
        return session.scalar(select(Worker.name).where(Worker.started_at >= since)) is not None


def _greet(settings: Settings, database: Database, address: str) -> None:
    lines = [f"treejudge is running at {address}", f"Its data is in {settings.home}"]
    with database.read() as session:
        if session.scalar(select(User.id).where(User.is_admin).limit(1)) is None:
            lines += ["Make the first admin in another terminal:", f"  {_admin_command(settings)}"]
    print("", *lines, "Ctrl-C stops it.", "", sep="\n", flush=True)


def _admin_command(settings: Settings) -> str:
    """Spelt so that it works in a new terminal, where no environment has been activated."""
    script = Path(sys.executable).with_name("judge")
    words = [str(script)] if script.exists() else [shutil.which("judge") or "judge"]
    prefix = f"JUDGE_HOME={shlex.quote(str(settings.home))} " if "JUDGE_HOME" in os.environ else ""
    return prefix + shlex.join([*words, "user", "add", "NAME", "--admin"])
