"""The Celery worker itself, which `judge worker` runs as a child process."""

import functools
import logging
import os
import time
import warnings

from celery import signals
from celery.exceptions import SecurityWarning
from pydantic import TypeAdapter

from judge.errors import JudgeError
from judge.settings import Settings, load_settings
from judge.store.workers import WorkerProfile
from judge.system.broker import TASK, Broker, celery_app
from judge.system.processes import log_to_stderr

PROFILE_VARIABLE = "TREEJUDGE_WORKER_PROFILE"
PROFILE = TypeAdapter(WorkerProfile)

_log = logging.getLogger("judge.worker.pool")


def main() -> None:
    # Imported before the fork so that the children share it, but not by `judge worker` itself.
    from judge.worker.runner import Runner

    # Submissions never run as root, whoever starts the worker.
    warnings.simplefilter("ignore", SecurityWarning)
    log_to_stderr("worker")
    settings = load_settings()
    profile = PROFILE.validate_json(os.environ[PROFILE_VARIABLE])
    _await_broker(settings)
    app = celery_app(settings)

    @functools.cache
    def runner() -> Runner:
        """Made after the fork, so that each process has connections of its own."""
        return Runner(settings, profile)

    @app.task(name=TASK)
    def work() -> None:
        runner().run_next()

    @signals.setup_logging.connect
    def keep_our_logging(**_arguments: object) -> None:
        """With a receiver connected, Celery leaves logging as it is."""

    app.worker_main(
        [
            "--quiet",
            "worker",
            f"--concurrency={profile.cores}",
            f"--hostname={profile.name}",
            "--without-gossip",
            "--without-mingle",
            "--without-heartbeat",
        ]
    )


def _await_broker(settings: Settings) -> None:
    """Celery would print a long traceback and end, each time that it was started again."""
    broker, said = Broker(settings), ""
    cure = (
        "Start Redis, or correct JUDGE_BROKER_URL."
        if settings.broker_url
        else "Only `judge serve` starts a broker of its own; without it, set JUDGE_BROKER_URL."
    )
    while True:
        try:
            broker.undelivered()
        except JudgeError as error:
            if str(error) != said:
                _log.warning("waiting: %s %s", error, cure)
            said = str(error)
            time.sleep(0.5)
        else:
            return


if __name__ == "__main__":
    main()
