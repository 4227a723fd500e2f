"""Says what the measurements of growth support, and what usually causes it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from judge.explain.pace import STEEP
from judge.explain.results import Explanation, Finding, Growth, Pace, Series
from judge.explain.wording import duration
from problems.kit.plan import Shape

_LEAP = 50
"""A doubling that multiplies the time by this much is no polynomial that a program would have."""

_EVERYWHERE = (
    "It is slow even on shallow trees, so each operation probably does work for every vertex: a "
    "search of the whole tree, an array cleared or rebuilt, or a container passed by value."
)
_DEPTH = (
    "The cost follows the tree’s depth. That usually means visiting a path or a subtree one vertex "
    "at a time, as in climbing parent by parent. Jump over whole chains or ranges instead."
)
_DEGREE = (
    "The cost follows a vertex’s number of neighbours. That usually means visiting every child on "
    "each operation. Keep their total at the parent instead."
)
_HEAVY_CHILD = (
    "Plain paths are fast but deep trees with branches are not, which usually means that the wrong "
    "child is taken for the heavy one. It must be the child with the largest subtree: check that "
    "sizes are summed before they are compared."
)
_TALLEST_CHILD = (
    "This tree makes a path cross about √N chains when the heavy child is chosen by height. Choose "
    "the child with the largest subtree."
)
_SQUARE_ROOT = (
    "That is the pace of a square-root method, or of a small quadratic cost that is just starting "
    "to show. The limit expects a logarithm or two for each operation."
)
_CONSTANT = (
    "The method scales well, so look at what each step costs: unbuffered input, a flush after "
    "every line, debugging output, maps where arrays would do, or allocation inside a loop."
)


_RATES = {
    Pace.SUPERLINEAR: "as about N√N",
    Pace.QUADRATIC: "as about N²",
    Pace.BEYOND_QUADRATIC: "faster than N²",
}
_EXPONENTS = {Pace.SUPERLINEAR: 1.5, Pace.QUADRATIC: 2, Pace.BEYOND_QUADRATIC: 3}


def diagnose(growth: Growth, start_up_ms: float, full_size: int) -> Explanation:
    facts = _Facts(growth, start_up_ms, full_size)
    found = (
        facts.slow_growth(Pace.BEYOND_QUADRATIC)
        or facts.slow_growth(Pace.QUADRATIC)
        or facts.hang()
        or facts.slow_start()
        or facts.slow_growth(Pace.SUPERLINEAR)
        or facts.large_constant()
        or facts.no_verdict()
    )
    return replace(found, growth=growth if growth.series else None)


@dataclass(frozen=True)
class _Facts:
    """Each method gives its explanation only if the measurements bear it out."""

    growth: Growth
    start_up_ms: float
    full_size: int

    def slow_growth(self, pace: Pace) -> Explanation | None:
        slow, linear = self._with(pace), self._with(Pace.NEAR_LINEAR)
        worst = max(slow, key=self._projected_ms, default=None)
        if worst is None or not self._matters(worst):
            return None
        if pace is Pace.SUPERLINEAR:
            # Cache misses can steepen a line that is merely slow, so it must stand out.
            if any(2 * self._projected_ms(other) > self._projected_ms(worst) for other in linear):
                return None
            slow = [worst, *(series for series in slow if series is not worst)]
        contrast = f", but is near-linear on {_listed(linear[:2])}" if linear else ""
        summary = f"Its time grows {_RATES[pace]} on {_listed(slow)}{contrast}."
        return Explanation(
            Finding.SLOW_GROWTH, f"{summary} {self._projection(worst)}", self._cause(worst)
        )

    def hang(self) -> Explanation | None:
        for series in self.growth.series:
            *earlier, last = series.timings
            before_ms = max(earlier[-1].time_ms if earlier else 0, 1)
            if last.stopped and last.time_ms > _LEAP * before_ms:
                return Explanation(
                    Finding.HANG,
                    f"It is quick on smaller trees, but on {series.label} of {last.vertices:,} "
                    f"vertices it was still running after {duration(last.time_ms)}.",
                    "So sudden a leap is usually an endless loop, not slow growth.",
                )
        return None

    def slow_start(self) -> Explanation | None:
        if self.start_up_ms < self.growth.limit_ms / 2:
            return None
        return Explanation(
            Finding.LARGE_CONSTANT,
            f"It takes {duration(self.start_up_ms)} of its {duration(self.growth.limit_ms)} "
            "even on the smallest input.",
            "Look at what it does whatever the input: tables that it fills, or arrays it clears.",
        )

    def large_constant(self) -> Explanation | None:
        worst = max(self._with(Pace.NEAR_LINEAR), key=self._projected_ms, default=None)
        if worst is None or not self._matters(worst):
            return None
        ratio = worst.timings[-1].time_ms / max(worst.accepted[-1].time_ms, 1)
        return Explanation(
            Finding.LARGE_CONSTANT,
            f"Its time grows near-linearly, but with a large constant: on {worst.label} it takes "
            f"{ratio:.0f} times as long as the accepted C++ solution. {self._projection(worst)}",
            _CONSTANT,
        )

    def no_verdict(self) -> Explanation:
        clear = [series for series in self.growth.series if series.pace is not Pace.UNCLEAR]
        if not clear or any(map(self._matters, self.growth.series)):
            return Explanation(
                Finding.TOO_NOISY,
                "The timings are too few or too noisy to say how its time grows.",
                "The grader may have been busy, or the program’s time may vary from run to run.",
            )
        worst = max(clear, key=self._projected_ms)
        return Explanation(
            Finding.NOTHING,
            f"No input that was tried is slow; the worst is {worst.label}. "
            f"{self._projection(worst)}",
            "The test that it failed may have a shape and operations that were not tried together.",
        )

    def _with(self, pace: Pace) -> list[Series]:
        return [series for series in self.growth.series if series.pace is pace]

    def _projected_ms(self, series: Series) -> float:
        last = series.timings[-1]
        factor: float = (self.full_size / last.vertices) ** _EXPONENTS.get(series.pace, 1.1)
        return self.start_up_ms + factor * last.time_ms

    def _matters(self, series: Series) -> bool:
        return self._projected_ms(series) >= self.growth.limit_ms / 2

    def _projection(self, series: Series) -> str:
        bound = "over" if series.timings[-1].stopped else "about"
        return (
            f"At {self.full_size:,} vertices that comes to {bound} "
            f"{duration(self._projected_ms(series))}, against a limit of "
            f"{duration(self.growth.limit_ms)}."
        )

    def _cause(self, worst: Series) -> str:
        if worst.pace is Pace.SUPERLINEAR:
            return _TALLEST_CHILD if Shape(worst.shape) is Shape.CHAINS else _SQUARE_ROOT
        steep = {Shape(series.shape) for series in self.growth.series if series.pace in STEEP}
        linear = {Shape(series.shape) for series in self._with(Pace.NEAR_LINEAR)}
        if steep & {Shape.RANDOM, Shape.BINARY}:
            return _EVERYWHERE
        if Shape.PATH not in steep and (Shape.STAR in steep or steep == {Shape.BROOM}):
            return _DEGREE
        return _HEAVY_CHILD if Shape.PATH in linear else _DEPTH


def _listed(series: Sequence[Series]) -> str:
    labels = [one.label for one in series]
    if len(labels) > 2:
        labels[1:] = [f"{len(labels) - 1} other shapes"]
    return " and on ".join(labels)
