"""How long a new judge, with an empty cache, takes to serve, to give a verdict, and to be done."""

import time
from pathlib import Path

from benchmarks.figures import print_headings, print_row
from benchmarks.programs import PROBLEM, samples
from tests.live import LiveJudge


def print_table(scratch: Path) -> None:
    home = scratch / "first-start"
    print_headings(("From `judge serve`, with nothing built, until", "Took"))
    started = time.perf_counter()

    def reached(what: str) -> None:
        print_row((what, f"{time.perf_counter() - started:.0f} s"))

    with LiveJudge(home, JUDGE_CACHE_DIR=str(home / "cache"), JUDGE_PREBUILD="true") as judge:
        reached("It takes submissions")
        token = judge.add_user("student")
        report = judge.verdict(token, judge.submit(token, PROBLEM, samples()[0].new_source()))
        reached(f"A C++ solution to `{PROBLEM}`, sent at once, has its {report['verdict']}")
        while "the tests of every problem are ready" not in judge.log():
            if "cannot build" in judge.log():
                raise RuntimeError("some tests could not be built")
            time.sleep(0.5)
        reached("Every problem's tests are built")
