"""The time budget of one explanation or trial."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from judge.grading.grader import Cancelled


class Clock:
    """Work is ended by `Cancelled`, whether the time ran out or the caller wants the core back."""

    def __init__(self, seconds: float, cancelled: Callable[[], bool] | None = None) -> None:
        self.seconds = seconds
        self._cancelled = cancelled or (lambda: False)
        self._start = time.monotonic()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def remaining(self) -> float:
        return self.seconds - self.elapsed

    def over(self) -> bool:
        return self.remaining <= 0 or self._cancelled()

    def check(self) -> None:
        if self.over():
            raise Cancelled

    def portion(self, share: float) -> Callable[[], float]:
        """Tells how much of this share of the remaining time has been spent: 1 is all of it."""
        start, length = self.elapsed, max(share * self.remaining, 1e-9)
        return lambda: (self.elapsed - start) / length

    @contextmanager
    def until_out_of_time(self) -> Iterator[None]:
        """Leaves the block quietly when time runs out, but lets the caller's cancellation pass."""
        try:
            yield
        except Cancelled:
            if self._cancelled() or self.remaining > 0:
                raise
