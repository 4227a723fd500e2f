"""Whether pages slow down as submissions pile up."""

import random
import statistics
import time
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from sqlalchemy import insert, text
from sqlalchemy.orm import Session

from benchmarks.browser import Visitor, log_in
from benchmarks.figures import Figure, side_by_side
from judge.catalog.listing import builtin_versions
from judge.report import Verdict
from judge.settings import Settings
from judge.store.models import Status, Submission, User
from judge.store.passwords import hash_password
from judge.store.problems import publish_builtin
from judge.store.schema import open_database
from tests.live import PASSWORD, LiveJudge

PAGES = {
    "Problem list": ("student2", "/"),
    "History": ("student2", "/submissions"),
    "Ranking": ("student2", "/ranking"),
    "Progress grid": ("student1", "/admin/"),
}

# What judge.store.summaries would have arrived at, one verdict at a time.
_SUMMARIES = """
INSERT INTO progress (user_id, problem_id, attempt_count, accepted_count, solved_id, best_id,
                      best_time_ms)
SELECT user_id, problem_id, count(*), sum(verdict = 'AC'), min(id) FILTER (WHERE verdict = 'AC'),
       min(time_ms * 10000000 + id) FILTER (WHERE verdict = 'AC') % 10000000,
       min(time_ms) FILTER (WHERE verdict = 'AC')
FROM submissions GROUP BY user_id, problem_id;
UPDATE users SET (solved_count, last_solved_id) =
    (SELECT count(solved_id), coalesce(max(solved_id), 0) FROM progress WHERE user_id = users.id);
UPDATE problems SET (attempt_count, accepted_count, solver_count) =
    (SELECT sum(attempt_count), sum(accepted_count), count(solved_id)
     FROM progress WHERE problem_id = problems.id)
"""


def measure(scratch: Path) -> Iterator[Figure]:
    with ExitStack() as stack:
        # The small site has just enough users to fill every page, so both draw the same rows.
        judges = []
        for submissions, users in ((1_000_000, 5_000), (10_000, 100)):
            home = scratch / f"site-{submissions}"
            _fill(home, submissions, users)
            judges.append(stack.enter_context(LiveJudge(home)))
        for name, (user, path) in PAGES.items():
            large, small = (
                partial(page_milliseconds, Visitor(judge.port, log_in(judge, user)), path)
                for judge in judges
            )
            times = side_by_side(large, small, rounds=9)
            yield Figure(f"{name}: 1,000,000 submissions, against 10,000", *times, "ms", at_most=2)


def page_milliseconds(visitor: Visitor, path: str) -> float:
    times = []
    for _ in range(15):
        started = time.perf_counter()
        visitor.get(path)
        times.append(1000 * (time.perf_counter() - started))
    return statistics.median(times)


def add_students(session: Session, count: int) -> None:
    """To a new site. The first of them, student1, is its admin."""
    publish_builtin(session, builtin_versions())
    password = hash_password(PASSWORD)
    names = [f"student{number}" for number in range(1, count + 1)]
    rows = [
        {"name": name, "name_key": name, "password_hash": password, "is_admin": name == names[0]}
        for name in names
    ]
    session.execute(insert(User), rows)


def _fill(home: Path, submissions: int, users: int) -> None:
    home.mkdir()
    chance = random.Random(8)
    problems = list(builtin_versions())
    database = open_database(Settings(home=home))
    with database.write() as session:
        add_students(session, users)
        for _ in range(0, submissions, 10_000):
            rows = [
                {
                    "user_id": chance.randint(1, users),
                    "problem_id": chance.choice(problems),
                    "language": "cpp",
                    "status": Status.DONE,
                    "verdict": chance.choice([Verdict.AC, Verdict.WA, Verdict.WA, Verdict.TLE]),
                    "time_ms": chance.randint(20, 1000),
                    "memory_kib": chance.randint(4000, 90000),
                    "source_bytes": b"/" * 1000,
                }
                for _ in range(10_000)
            ]
            session.execute(insert(Submission), rows)
        for statement in _SUMMARIES.split(";"):
            session.execute(text(statement))
    database.close()
