"""Whether a program that needs half of its time limit is accepted while every core is busy.

Run it as `python -m benchmarks.loaded_machine`.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from statistics import median

from judge.grading.grader import Grader
from judge.problemset.model import Limits, Problem, Statement, TestCase
from judge.report import Report, Verdict
from judge.settings import load_settings

_BUSY_PROCESSES_PER_CORE = 3
_PROBLEM = Problem("busy", "Busy", "", Limits(time_ms=60_000), Statement(), (), 1)
# A fixed amount of work, with the cache misses of a tree solution.
_SOURCE = """#include <stdio.h>
unsigned table[1 << 20];
int main() {
    unsigned state = 1;
    for (int step = 0; step < 1500000; step++)
        state = state * 1664525 + 1013904223 + table[state >> 12]++;
    puts(state == 1 ? "unlucky" : "done");
}"""
# It ends by itself if the benchmark is killed.
_SPIN = "import os\nparent = os.getppid()\nwhile os.getppid() == parent: sum(range(100_000))"


def measure(runs: int = 50) -> tuple[int, list[Report]]:
    """The time limit in ms, twice what the program takes with no load, and each loaded grading."""
    grader = Grader(load_settings())
    with tempfile.TemporaryDirectory() as folder:
        done = Path(folder, "done")
        done.write_text("done\n")
        tests = [TestCase("secret/1", done, done)]
        unloaded = [grader.grade(_PROBLEM, tests, _SOURCE, "c").time_ms for _ in range(5)]
        problem = replace(_PROBLEM, limits=Limits(time_ms=round(2 * median(unloaded))))
        with _every_core_busy():
            reports = [grader.grade(problem, tests, _SOURCE, "c") for _ in range(runs)]
    return problem.limits.time_ms, reports


@contextmanager
def _every_core_busy() -> Iterator[None]:
    with ExitStack() as stack:
        for _ in range(_BUSY_PROCESSES_PER_CORE * len(os.sched_getaffinity(0))):
            # In a session each, or the scheduler would treat them all as one competitor.
            spinner = subprocess.Popen([sys.executable, "-c", _SPIN], start_new_session=True)
            stack.enter_context(spinner)
            stack.callback(spinner.kill)
        yield


def summary() -> str:
    limit_ms, reports = measure()
    accepted = sum(report.verdict is Verdict.AC for report in reports)
    times = [report.time_ms for report in reports]
    return (
        f"Accepted in {accepted} of {len(reports)} runs beside {_BUSY_PROCESSES_PER_CORE} busy "
        f"processes a core, using {min(times)}–{max(times)} ms of a {limit_ms} ms limit."
    )


if __name__ == "__main__":
    print(summary())
