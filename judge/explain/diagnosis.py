"""Says what the measurements of growth support, and what usually causes it."""

from collections.abc import Sequence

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


def diagnose(growth: Growth, start_up_ms: float, full_size: int) -> Explanation:
    finding, summary, advice = _reading(growth, start_up_ms, full_size)
    return Explanation(finding, summary, advice, growth=growth if growth.series else None)


def _reading(growth: Growth, start_up_ms: float, full_size: int) -> tuple[Finding, str, str]:
    limit = duration(growth.limit_ms)
    linear = [series for series in growth.series if series.pace is Pace.NEAR_LINEAR]
    if growth.series and (worst := growth.series[0].pace) in STEEP:
        return _slow_growth(growth, worst, linear)
    for series in growth.series:
        if leap := _leap(series):
            return Finding.HANG, leap, "A leap like that is an endless loop, not slow growth."
    if start_up_ms > growth.limit_ms / 2:
        return (
            Finding.LARGE_CONSTANT,
            f"It takes {duration(start_up_ms)} of its {limit} even on the smallest input.",
            "Look at what it does whatever the input: tables that it fills, or arrays it clears.",
        )

    def at_full_size(series: Series) -> float:
        last = series.timings[-1]
        growth_rate = max(1, series.exponent or 1)
        return start_up_ms + last.time_ms * float((full_size / last.vertices) ** growth_rate)

    clear = [series for series in growth.series if series.pace is not Pace.UNCLEAR]
    slowest = max(clear, key=at_full_size, default=None)
    if slowest and at_full_size(slowest) >= 0.7 * growth.limit_ms:
        if slowest.pace is Pace.SUPERLINEAR:
            return _slow_growth(growth, slowest.pace, linear, slowest)
        return (
            Finding.LARGE_CONSTANT,
            _large_constant(slowest, at_full_size(slowest), limit),
            _CONSTANT,
        )
    unclear = [series for series in growth.series if series.pace is Pace.UNCLEAR]
    if slowest is None or any(at_full_size(series) >= growth.limit_ms / 2 for series in unclear):
        return (
            Finding.TOO_NOISY,
            "The timings are too few or too noisy to say how its time grows.",
            "The grader may have been busy, or the program’s time may vary from run to run.",
        )
    return (
        Finding.NOTHING,
        f"No input that was tried is slow: the worst, {slowest.label}, comes to about "
        f"{duration(at_full_size(slowest))} at full size, against a limit of {limit}.",
        "The test that it failed may combine a shape and operations that were not tried together.",
    )


def _slow_growth(
    growth: Growth, pace: Pace, linear: Sequence[Series], first: Series | None = None
) -> tuple[Finding, str, str]:
    slow = [first] if first else [series for series in growth.series if series.pace is pace]
    summary = f"Its time grows {_RATES[pace]} on {_listed(slow)}"
    summary += f", but is near-linear on {_listed(linear[:2])}." if linear else "."
    shapes = {Shape(series.shape) for series in growth.series if series.pace in STEEP}
    if pace is Pace.SUPERLINEAR:
        advice = _TALLEST_CHILD if slow[0].shape == Shape.CHAINS.value else _SQUARE_ROOT
    elif shapes & {Shape.RANDOM, Shape.BINARY}:
        advice = _EVERYWHERE
    elif Shape.PATH in shapes:
        advice = _DEPTH
    elif Shape.STAR in shapes or shapes == {Shape.BROOM}:
        advice = _DEGREE
    else:
        advice = _HEAVY_CHILD if any(s.shape == Shape.PATH.value for s in linear) else _DEPTH
    return Finding.SLOW_GROWTH, summary, advice


_RATES = {
    Pace.SUPERLINEAR: "as about N√N",
    Pace.QUADRATIC: "as about N²",
    Pace.BEYOND_QUADRATIC: "faster than N²",
}


def _large_constant(series: Series, projected_ms: float, limit: str) -> str:
    ratio = series.timings[-1].time_ms / max(series.accepted[-1].time_ms, 1)
    return (
        f"Its time grows near-linearly, but with a large constant: on {series.label} it takes "
        f"{ratio:.0f} times as long as the accepted C++ solution, which comes to about "
        f"{duration(projected_ms)} at full size, against a limit of {limit}."
    )


def _leap(series: Series) -> str | None:
    *earlier, last = series.timings
    if not (earlier and last.stopped and last.time_ms > _LEAP * max(earlier[-1].time_ms, 1)):
        return None
    return (
        f"On {series.label} it takes {duration(earlier[-1].time_ms)} at {earlier[-1].vertices:,} "
        f"vertices, but was still running after {duration(last.time_ms)} at {last.vertices:,}."
    )


def _listed(series: Sequence[Series]) -> str:
    labels = [one.label for one in series]
    if len(labels) > 2:
        return f"{labels[0]} and {len(labels) - 1} other shapes"
    return " and on ".join(labels)
