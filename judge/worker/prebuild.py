"""Builds, at low priority, what the first submissions would otherwise wait for."""

import logging
import os
from collections.abc import Iterator

from judge.errors import JudgeError
from judge.explain.probes.instruments import with_headers
from judge.grading.grader import Grader
from judge.problem.builtin import problem_ids
from judge.problem.builtin.build import drop_earlier_tests, ensure_tests
from judge.settings import load_settings
from judge.store.database import Database, DatabaseUnavailable
from judge.store.jobs import problems_in_demand
from judge.system.processes import log_to_stderr

_log = logging.getLogger("judge.worker.prebuild")


def main() -> None:
    log_to_stderr("build")
    settings = load_settings()
    grader = Grader(settings)
    grader.warm_up()
    # Only now, and only mildly: the warm-up holds one of grading's cores, and a submission may
    # come to wait for the very problem that is being built.
    os.nice(4)
    unbuilt = 0
    for number, problem_id in enumerate(most_wanted_first(Database(settings))):
        try:
            drop_earlier_tests(problem_id, settings.cache)
            ensure_tests(problem_id, settings.cache)
        except (JudgeError, OSError) as error:
            unbuilt += 1
            _log.error("cannot build the tests of %s: %s", problem_id, error)
        if settings.explain and number == 0:  # Nothing is explained before it has a verdict.
            grader.warm_up(with_headers)
    if not unbuilt:
        _log.info("the tests of every problem are ready")


def most_wanted_first(database: Database) -> Iterator[str]:
    """Each built-in problem once. It looks at the queue again before each."""
    remaining = list(problem_ids())
    while remaining:
        try:
            with database.read() as session:
                wanted = problems_in_demand(session)
        except DatabaseUnavailable:
            wanted = []
        problem_id = next((it for it in wanted if it in remaining), remaining[0])
        remaining.remove(problem_id)
        yield problem_id


if __name__ == "__main__":
    main()
