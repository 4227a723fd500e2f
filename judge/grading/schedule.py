"""Spreads a submission's tests over idle cores, and gives their outcomes in the order asked for.

Threads run ahead of the reader. The first waits its turn for a core. The others take one only
while it is idle, and each gives its core back after every test. A test is abandoned only when no
one can need it any more, so the outcomes are those of running the tests one by one.

If the last tests are the longest, one core ends up idle while another finishes. So a few tests of
middling size are held back to fill that gap, until there is a sign that the program will fail.
"""

import threading
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from judge.grading.errors import GradingFailure
from judge.report import TestOutcome, Verdict
from judge.sandbox.cores import Core, Cores
from judge.sandbox.errors import Cancelled
from judge.sandbox.model import CancelCheck

_POLL_SECONDS = 0.01


@dataclass(frozen=True)
class Slot:
    """One test's place in the order."""

    content: Hashable
    """Slots with equal content are run once, and share the outcome."""
    skip_to: int
    """If this test fails, the slots after it and before this position are not needed."""
    size: int
    """Of its input, as a guess at how long it takes."""


RunTest = Callable[[int, Core, CancelCheck], TestOutcome]


def starting_order(sizes: Sequence[int], cores: int) -> list[int]:
    """The positions in order, but for those that are held back. These come last, largest first."""
    largest = max(sizes, default=0)
    large = [position for position, size in enumerate(sizes) if 3 * size > 2 * largest]
    if cores == 1 or len(large) <= cores:
        return list(range(len(sizes)))
    middling = [it for it in range(large[-cores]) if largest < 6 * sizes[it] <= 4 * largest]
    held = sorted(middling[-2 * (cores - 1) :], key=lambda position: -sizes[position])
    return [*(position for position in range(len(sizes)) if position not in held), *held]


class Schedule:
    """Leaving its `with` block stops every thread."""

    def __init__(self, cores: Cores, slots: Sequence[Slot], run: RunTest, slow_ms: float) -> None:
        """A test that takes longer than `slow_ms` is a sign that a larger one will time out."""
        self._slow_ms = slow_ms
        self._cores = cores
        self._slots = slots
        self._run = run
        self._changed = threading.Condition()
        self._all_started = threading.Event()
        self._waiting = deque(starting_order([slot.size for slot in slots], cores.count))
        self._wanted: dict[Hashable, set[int]] = defaultdict(set)
        """For each content, the positions that may still be asked for."""
        for position, slot in enumerate(slots):
            self._wanted[slot.content].add(position)
        self._started: set[Hashable] = set()
        self._finished: dict[Hashable, TestOutcome] = {}
        self._error: BaseException | None = None
        self._threads = [
            threading.Thread(target=self._work, args=(number == 0,), name=f"tests-{number}")
            for number in range(min(cores.count, len(self._wanted)))
        ]

    def __enter__(self) -> Self:
        try:
            for thread in self._threads:
                thread.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        self.skip(range(len(self._slots)))
        self._all_started.set()
        for thread in self._threads:
            if thread.is_alive():
                thread.join()

    def outcome(self, position: int, cancelled: CancelCheck) -> TestOutcome:
        content = self._slots[position].content
        while not cancelled():
            with self._changed:
                if content not in self._finished and self._error is None:
                    self._changed.wait(2 * _POLL_SECONDS)
                if content in self._finished:
                    return self._finished[content]
                if isinstance(self._error, OSError):  # As when the disk has no room for a lock.
                    raise GradingFailure(str(self._error)) from self._error
                if self._error is not None:
                    raise self._error
        raise Cancelled

    def skip(self, positions: Iterable[int]) -> None:
        with self._changed:
            for position in positions:
                self._wanted[self._slots[position].content].discard(position)

    def _work(self, is_first: bool) -> None:
        try:
            while not self._all_started.is_set():
                if is_first:
                    self._run_next(self._cores.take(self._all_started.is_set))
                elif core := self._cores.take_idle():
                    self._run_next(core)
                else:
                    self._all_started.wait(_POLL_SECONDS)
        except Cancelled:
            pass
        except BaseException as error:
            with self._changed:
                self._error = error
                self._changed.notify()

    def _run_next(self, core: Core) -> None:
        try:
            if (position := self._claim()) is None:
                return
            content = self._slots[position].content
            outcome = self._run(position, core, lambda: not self._wanted[content])
        except Cancelled:
            return
        finally:
            core.release()
        with self._changed:
            if outcome.verdict is not Verdict.AC:
                for failed in list(self._wanted[content]):
                    self.skip(range(failed + 1, self._slots[failed].skip_to))
            if outcome.verdict is not Verdict.AC or outcome.time_ms > self._slow_ms:
                self._waiting = deque(sorted(self._waiting))
            self._finished[content] = outcome
            self._changed.notify()

    def _claim(self) -> int | None:
        """The next position that is still wanted, and whose content nobody has started."""
        with self._changed:
            while self._waiting:
                position = self._waiting.popleft()
                content = self._slots[position].content
                if position in self._wanted[content] and content not in self._started:
                    self._started.add(content)
                    return position
            self._all_started.set()
            return None
