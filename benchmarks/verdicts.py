"""How soon verdicts come from a real `judge serve`, against running the tests by hand."""

import random
import re
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.browser import Visitor, log_in
from benchmarks.dmoj import Dmoj
from benchmarks.figures import Figure, side_by_side
from benchmarks.programs import PROBLEM, Sample, samples
from judge.grading.grader import Grader
from judge.problem.builtin.build import ensure_tests
from judge.settings import load_settings
from tests.live import LiveJudge

BURST = 40
WATCHERS = 200
_SETTLING_VERDICTS = 8
"""Not timed, because every browser loads its whole page at once meanwhile."""
_TIMED_VERDICTS = 30
_ROUNDS = 5


class Bench:
    """The judge and the bare loop, given the same solutions."""

    def __init__(self, judge: LiveJudge) -> None:
        settings = load_settings()
        Grader(settings).warm_up()
        self._judge = judge
        self._token = judge.add_user("coach", admin=True)
        self._cookies = log_in(judge, "coach")
        self.tests = ensure_tests(PROBLEM, settings.cache)
        self._usual = samples()[0]
        self._queue: list[int] = []

    def bare_loop(self, sample: Sample) -> float:
        """Our own accepted solutions, and nothing else, run outside the sandbox here."""
        steps = f'{sample.compile}; while [ "$1" ]; do '
        steps += f'{sample.run} < "$1" > output; cmp output "$2"; shift 2; done'
        files = [str(path) for test in self.tests for path in (test.input, test.answer)]
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, sample.filename).write_text(sample.new_source())
            started = time.perf_counter()
            subprocess.run(["sh", "-ec", steps, "sh", *files], cwd=folder, check=True)
            return time.perf_counter() - started

    def bare_burst(self) -> float:
        started = time.perf_counter()
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda _: self.bare_loop(self._usual), range(BURST)))
        return 60 * BURST / (time.perf_counter() - started)

    def one_verdict(self, sample: Sample) -> float:
        started = time.perf_counter()
        self._await(self._submit(1, sample), pause=0.05)
        return time.perf_counter() - started

    def burst(self) -> float:
        started = time.perf_counter()
        self._await(self._submit(BURST), pause=0.2)
        return 60 * BURST / (time.perf_counter() - started)

    def class_at_work(self, watchers: int, page_times: list[float]) -> float:
        """Verdicts a minute at the head of a full queue, the first `watchers` of it watched."""
        self._queue += self._submit(WATCHERS - len(self._queue))
        finished = threading.Event()
        with ThreadPoolExecutor(watchers + 1) as pool:
            try:
                visitors = [pool.submit(self._watch, finished, it) for it in self._queue[:watchers]]
                self._await_next(_SETTLING_VERDICTS)
                started = time.perf_counter()
                visitors.append(pool.submit(self._browse, finished, page_times))
                self._await_next(_TIMED_VERDICTS)
                seconds = time.perf_counter() - started
            finally:
                finished.set()
            for visitor in visitors:
                visitor.result()
        return 60 * _TIMED_VERDICTS / seconds

    def _await_next(self, count: int) -> None:
        while self._judge.report(self._token, self._queue[0])["status"] == "done":
            del self._queue[0]
        self._await(self._queue[:count], pause=0.2)
        del self._queue[:count]

    def _submit(self, count: int, sample: Sample | None = None) -> list[int]:
        sample = sample or self._usual
        return [
            self._judge.submit(self._token, PROBLEM, sample.new_source(), language=sample.language)
            for _ in range(count)
        ]

    def _await(self, numbers: Sequence[int], pause: float) -> None:
        for number in reversed(numbers):
            while (report := self._judge.report(self._token, number))["status"] != "done":
                time.sleep(pause)
            if report["verdict"] != "AC":
                raise RuntimeError(f"a correct solution got {report}")

    def _watch(self, finished: threading.Event, number: int) -> None:
        """Poll as judge/web/static/site.js does."""
        visitor, shown, unchanged = Visitor(self._judge.port, self._cookies), "", 0
        page = visitor.get(f"/submissions/{number}")
        while wait := re.search(r'data-wait="(\d+)"', page):
            pause = min(int(wait[1]) / 1000 * 1.3**unchanged, 10) * random.uniform(0.85, 1.15)
            if finished.wait(pause):
                return
            page = visitor.get(f"/submissions/{number}/outcome")
            shown, unchanged = page, unchanged + 1 if page == shown else 0

    def _browse(self, finished: threading.Event, times: list[float]) -> None:
        visitor = Visitor(self._judge.port, self._cookies)
        while not finished.wait(0.5):
            started = time.perf_counter()
            visitor.get("/")
            times.append(1000 * (time.perf_counter() - started))


def latency(bench: Bench, dmoj: Dmoj | None) -> Iterator[Figure]:
    for sample in samples():
        timers = [bench.one_verdict, bench.bare_loop]
        timers += [dmoj.seconds] if dmoj and sample.dmoj_language in dmoj.languages else []
        # The first round is not counted: the worker prepares its speed-ups after it.
        rounds = [[timer(sample) for timer in timers] for _ in range(1 + _ROUNDS)][1:]
        ours, bare, *peer = zip(*rounds, strict=True)
        yield Figure(f"{sample.name}, against the bare loop", ours, bare, "s", sample.target)
        yield from (Figure(f"{sample.name}, against DMOJ", ours, it, "s") for it in peer)


def burst(bench: Bench) -> Iterator[Figure]:
    rates = side_by_side(bench.burst, bench.bare_burst, rounds=3)
    yield Figure(f"A burst of {BURST}, against two bare loops", *rates, "/min", at_least=1.2)


def watchers(bench: Bench) -> Iterator[Figure]:
    """It leaves the queue full, so nothing else can be measured on this judge afterwards."""
    slowest: dict[int, list[float]] = {WATCHERS: [], 0: []}

    def rate(count: int) -> float:
        times: list[float] = []
        verdicts_a_minute = bench.class_at_work(count, times)
        slowest[count].append(statistics.quantiles(times, n=20)[-1])
        return verdicts_a_minute

    rates = side_by_side(lambda: rate(WATCHERS), lambda: rate(0), rounds=3)
    yield Figure(f"Grading with {WATCHERS} browsers watching, against none", *rates, "/min")
    yield Figure("The problem list meanwhile, 95th percentile", slowest[WATCHERS], slowest[0], "ms")
