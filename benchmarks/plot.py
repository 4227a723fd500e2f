"""Draws the article's table: one panel for each N, time against Q."""

from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from benchmarks.engines import EXPONENTS, Table

_LOOKS = ("s--C1", "o--C0", "s-C1", "o-C0")


def save_plot(table: Table, target: Path) -> None:
    figure = Figure(figsize=(9, 3.4), layout="constrained")
    panels = figure.subplots(1, len(EXPONENTS), sharey=True)
    counts = [f"$2^{{{exponent}}}-1$" for exponent in EXPONENTS]
    for panel, size, label in zip(panels, EXPONENTS, counts, strict=True):
        for name, look in zip(table[size, size], _LOOKS, strict=True):
            panel.plot(counts, [table[size, count][name] for count in EXPONENTS], look, label=name)
        panel.set(title=f"N = {label}", xlabel="Q")
        panel.grid(alpha=0.3)
    panels[0].set(ylabel="seconds, whole process", ylim=0)
    panels[0].legend()
    with rc_context({"savefig.dpi": 110}):
        figure.savefig(target)
