"""Phrases that the page, the terminal and the summaries share."""

from judge.explain.results import Effort, Example, Finding, Mismatch, Pace, Series, Timing
from judge.report import Verdict
from judge.text import counted

HEADINGS = {
    Finding.SMALL_INPUT: "A small input that breaks it",
    Finding.LARGE_INPUT: "A large input that breaks it",
    Finding.HANG: "It hangs",
    Finding.SLOW_GROWTH: "Why it is too slow",
    Finding.LARGE_CONSTANT: "Why it is too slow",
    Finding.TOO_NOISY: "No clear measurement",
    Finding.NOTHING: "No failing input found",
    Finding.NO_GENERATOR: "No failing input to show",
}
FAILS = {
    Verdict.WA: "gives a wrong answer",
    Verdict.RTE: "crashes",
    Verdict.TLE: "does not finish",
    Verdict.MLE: "runs out of memory",
    Verdict.OLE: "prints too much",
}
PACES = {
    Pace.NEAR_LINEAR: "near-linear",
    Pace.SUPERLINEAR: "about N√N",
    Pace.QUADRATIC: "about N²",
    Pace.BEYOND_QUADRATIC: "faster than N²",
    Pace.UNCLEAR: "unclear",
}


def duration(time_ms: float) -> str:
    if time_ms < 1:
        return "under 1 ms"
    if time_ms < 999.5:
        return f"{time_ms:.0f} ms"
    seconds = float(f"{time_ms / 1000:.2g}")
    return f"{seconds:g} s" if seconds < 1000 else f"{seconds:,.0f} s"


def roughly(count: float) -> str:
    for size, word in ((1e12, "trillion"), (1e9, "billion"), (1e6, "million")):
        if count >= size:
            return f"{float(f'{count / size:.2g}'):,g} {word}"
    return f"{float(f'{count:.2g}'):,.0f}"


def amount(timing: Timing) -> str:
    measured = (
        duration(timing.time_ms) if timing.steps is None else f"{roughly(timing.steps)} steps"
    )
    return "over " * timing.stopped + measured


def extent(example: Example) -> str:
    vertices = counted(example.vertices or 0, "vertex", "vertices")
    if not example.operations:
        return vertices
    return f"{vertices} and {counted(example.operations, 'operation')}"


def difference(mismatch: Mismatch) -> str:
    if mismatch.expected is None:
        return f"After the last answer, it goes on to print {mismatch.actual}."
    asker = f"Input line {mismatch.line:,}" if mismatch.line else f"Answer {mismatch.answer:,}"
    found = f"it printed {mismatch.actual}" if mismatch.actual else "its output ended"
    return f"{asker} should give {mismatch.expected}, but {found}."


def tried(effort: Effort) -> str:
    if not effort.shapes:
        return f"{counted(effort.runs, 'run')}, in {effort.seconds:g} s."
    return (
        f"{counted(effort.runs, 'run')} on fresh inputs of up to "
        f"{counted(effort.most_vertices, 'vertex', 'vertices')}, over "
        f"{counted(len(effort.shapes), 'shape')} of tree, in {effort.seconds:g} s."
    )


def in_figures(series: Series) -> str:
    """A plot for a reader who cannot see it."""
    if not series.accepted:
        counts = (f"{it.vertices:,} vertices: {amount(it)}" for it in series.timings)
        return f"Work on {series.label}. {'; '.join(counts)}."
    points = (
        f"{own.vertices:,} vertices: {amount(own)} against {duration(accepted.time_ms)}"
        for own, accepted in zip(series.timings, series.accepted, strict=False)
    )
    return f"Time on {series.label}, against the accepted solution’s. {'; '.join(points)}."
