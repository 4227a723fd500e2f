"""Whether a scoreboard slows as its contest grows, and whether a rush at the end is all counted."""

import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path

import requests
from sqlalchemy import insert

from benchmarks.browser import Visitor, log_in
from benchmarks.figures import Figure, print_headings, print_row, side_by_side
from benchmarks.pages import add_students, page_milliseconds
from judge.catalog.listing import builtin_versions
from judge.contests.model import Contest, Kind, Scoring
from judge.report import Verdict
from judge.settings import Settings
from judge.store import accounts, boards, contests
from judge.store.boards import Board
from judge.store.columns import utc_now
from judge.store.database import Database
from judge.store.models import Participation, Status, Submission
from judge.store.schema import open_database
from tests.live import LiveJudge

_PROBLEMS = 12
_RUSHERS = 300
_RUSH_SECONDS = 10
_PAGES = {
    "Scoreboard": "/contests/cup/scoreboard",
    "Its last page": "/contests/cup/scoreboard?after={last}",
}


def measure(scratch: Path) -> Iterator[Figure]:
    with ExitStack() as stack:
        sites = []
        for users in (2000, 200):
            _fill(home := scratch / f"contest-{users}", users, 50 * users).close()
            judge = stack.enter_context(LiveJudge(home))
            sites.append((Visitor(judge.port, log_in(judge, "student2")), users))
        for name, path in _PAGES.items():
            large, small = (
                partial(page_milliseconds, visitor, path.format(last=users - 51))
                for visitor, users in sites
            )
            times = side_by_side(large, small, rounds=9)
            yield Figure(f"{name}: 2,000 contestants, against 200", *times, "ms", at_most=2)


def print_rush(scratch: Path) -> None:
    """Half of the students use the last ten seconds, and half the last one and a half."""
    database = _fill(home := scratch / "rush", _RUSHERS + 1, 50 * _RUSHERS)
    with database.write() as session:
        tokens = [accounts.create_token(session, 2 + it, "rush") for it in range(_RUSHERS)]
    with LiveJudge(home) as judge, ThreadPoolExecutor(_RUSHERS) as pool:
        end = utc_now() + timedelta(seconds=_RUSH_SECONDS + 3)
        with database.write() as session:
            before = contests.for_change(session, "cup")
            assert before is not None
            contests.change(session, before, replace(before, end=end))
        chance = random.Random(8)
        early = [chance.uniform(0.5, _RUSH_SECONDS if it % 2 else 1.5) for it in range(_RUSHERS)]
        moments = [end - timedelta(seconds=seconds) for seconds in early]
        waits = list(pool.map(partial(_submit_at, judge.url), tokens, moments))
        while True:
            with database.read() as session:
                cells = [it.result.cells.get("pathxor") for it in Board(session, "cup").lines()]
            if not any(cell and cell.pending for cell in cells):
                break
            time.sleep(1)
    database.close()
    print_headings(("Students in the last 10 s", "Counted", "Longest wait for the receipt"))
    counted = sum(bool(cell and cell.attempts) for cell in cells)
    print_row((str(_RUSHERS), str(counted), f"{max(waits):.1f} s"))


def _submit_at(url: str, token: str, moment: datetime) -> float:
    with requests.Session() as http:
        http.trust_env = False
        time.sleep(max(0, (moment - utc_now()).total_seconds()))
        http.post(
            f"{url}/api/v1/submissions",
            headers={"Authorization": f"Bearer {token}"},
            data={"problem": "pathxor", "contest": "cup"},
            files={"source": ("a.py", "print(0)")},
        )
    return (utc_now() - moment).total_seconds()


def _fill(home: Path, users: int, submissions: int) -> Database:
    """An ICPC contest in its freeze. Nobody has tried its last problem, `pathxor`."""
    home.mkdir()
    chance, start = random.Random(8), utc_now() - timedelta(minutes=270)
    problems = list(builtin_versions())[: _PROBLEMS - 1]
    assert "pathxor" not in problems
    contest = Contest(
        id="cup",
        title="Cup",
        kind=Kind.CONTEST,
        scoring=Scoring.ICPC,
        start=start,
        end=start + timedelta(minutes=300),
        problems=(*problems, "pathxor"),
        freeze_minutes=60,
    )
    database = open_database(Settings(home=home))
    with database.write() as session:
        add_students(session, users)
        contests.create(session, contest)
        seats = [
            {"contest_id": "cup", "user_id": 1 + it, "joined_at": start} for it in range(users)
        ]
        session.execute(insert(Participation), seats)
        rows = [
            {
                "contest_id": "cup",
                "user_id": chance.randint(1, users),
                "problem_id": chance.choice(problems),
                "language": "cpp",
                "created_at": start + timedelta(minutes=269 * number / submissions),
                "status": Status.DONE,
                "verdict": chance.choice([Verdict.AC, Verdict.WA, Verdict.WA, Verdict.TLE]),
                "source_bytes": b"/" * 1000,
            }
            for number in range(submissions)
        ]
        session.execute(insert(Submission), rows)
        boards.recount_all(session, contest)
    return database
