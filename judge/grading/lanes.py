"""Spreads a submission's tests over idle cores, and gives their results in order.

The first lane waits its turn for a core. The others take one only while it is idle, and every lane
gives its core back after each test. A failure abandons the later tests but never an earlier one, so
the results are those of running the tests one by one.
"""

import threading
from collections.abc import Callable, Generator
from dataclasses import dataclass

from judge.report import TestResult, Verdict
from judge.sandbox.cores import Core, Cores
from judge.sandbox.errors import Cancelled
from judge.sandbox.model import CancelCheck

_POLL_SECONDS = 0.01


@dataclass(frozen=True)
class Graded:
    result: TestResult
    message: str = ""
    stderr: str = ""


class LaneFailure(Exception):
    """A lane could not claim a core, as when the disk has no room for a lock."""


GradeTest = Callable[[int, Core, CancelCheck], Graded]


class Lanes:
    def __init__(self, cores: Cores, test_count: int, grade_test: GradeTest) -> None:
        self._cores = cores
        self._grade_test = grade_test
        self._changed = threading.Condition()
        self._all_started = threading.Event()
        self._next = 0
        self._end = test_count
        """Tests from here on are not needed."""
        self._finished: dict[int, Graded] = {}
        self._error: BaseException | None = None

    def results(self, cancelled: CancelCheck) -> Generator[Graded, None, None]:
        """Up to and including the first failure. Closing the generator stops every lane."""
        lanes = [
            threading.Thread(target=self._work, args=(number == 0,), name=f"lane-{number}")
            for number in range(min(self._cores.count, self._end))
        ]
        try:
            for lane in lanes:
                lane.start()
            index = 0
            while index < self._end:
                yield self._await(index, cancelled)
                index += 1
        finally:
            self._end_at(0)
            for lane in lanes:
                if lane.is_alive():
                    lane.join()

    def _await(self, index: int, cancelled: CancelCheck) -> Graded:
        while not cancelled():
            with self._changed:
                if index not in self._finished and self._error is None:
                    self._changed.wait(2 * _POLL_SECONDS)
                if index in self._finished:
                    return self._finished.pop(index)
                if isinstance(self._error, OSError):
                    raise LaneFailure(self._error) from self._error
                if self._error is not None:
                    raise self._error
        raise Cancelled

    def _end_at(self, end: int) -> None:
        with self._changed:
            self._end = min(self._end, end)
            self._all_started.set()

    def _work(self, is_first: bool) -> None:
        try:
            while not self._all_started.is_set():
                if is_first:
                    self._grade_next(self._cores.take(self._all_started.is_set))
                elif core := self._cores.take_idle():
                    self._grade_next(core)
                else:
                    self._all_started.wait(_POLL_SECONDS)
        except Cancelled:
            pass
        except BaseException as error:
            with self._changed:
                self._error = error
                self._changed.notify()

    def _grade_next(self, core: Core) -> None:
        try:
            with self._changed:
                index = self._next
                self._next += 1
                if self._next >= self._end:
                    self._all_started.set()
            if index >= self._end:
                return
            graded = self._grade_test(index, core, lambda: index >= self._end)
        finally:
            core.release()
        if graded.result.verdict is not Verdict.AC:
            self._end_at(index + 1)
        with self._changed:
            self._finished[index] = graded
            self._changed.notify()
