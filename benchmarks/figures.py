"""A measured ratio, and how it stands against its target."""

import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """`ours[i]` and `theirs[i]` were measured back to back; the figure is their median ratio."""

    name: str
    ours: Sequence[float]
    theirs: Sequence[float]
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def ratios(self) -> list[float]:
        return [ours / theirs for ours, theirs in zip(self.ours, self.theirs, strict=True)]

    def cells(self) -> tuple[str, ...]:
        ratio = statistics.median(self.ratios)
        target = ""
        if self.at_most is not None:
            target = f"at most {self.at_most}: {'met' if ratio <= self.at_most else 'MISSED'}"
        if self.at_least is not None:
            target = f"at least {self.at_least}: {'met' if ratio >= self.at_least else 'MISSED'}"
        return (
            self.name,
            f"{statistics.median(self.ours):.3g} {self.unit}",
            f"{statistics.median(self.theirs):.3g} {self.unit}",
            f"{ratio:.2f} ({min(self.ratios):.2f}–{max(self.ratios):.2f})",
            target,
        )


HEADINGS = ("What", "Measured", "Against", "Ratio (range)", "Target")


def side_by_side(
    ours: Callable[[], float], theirs: Callable[[], float], rounds: int
) -> tuple[list[float], list[float]]:
    """Take turns, so that a change in the machine's speed strikes both alike."""
    pairs = [(ours(), theirs()) for _ in range(rounds)]
    return [first for first, _ in pairs], [second for _, second in pairs]


def print_row(cells: Sequence[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_headings(headings: Sequence[str]) -> None:
    print()
    print_row(headings)
    print_row(["---"] * len(headings))
