"""Prints every speed figure. Run it on an idle machine."""

import os
import tempfile
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path

import click

from benchmarks import (
    classroom,
    contest,
    dmoj,
    first_start,
    loaded_machine,
    pages,
    per_test_cost,
    recovery,
    verdicts,
)
from benchmarks.engines import Race
from benchmarks.figures import HEADINGS, Figure, print_headings, print_row
from benchmarks.plot import save_plot
from tests.environment import isolate
from tests.live import LiveJudge

_ON_A_LIVE_JUDGE = ("latency", "burst", "watchers")
_PARTS = (
    *_ON_A_LIVE_JUDGE,
    "classroom",
    "per-test",
    "pages",
    "scoreboard",
    "rush",
    "engines",
    "table",
    "recovery",
    "loaded",
    "first-start",
)


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(_PARTS))
@click.option(
    "--baselines",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The folder with generator.cpp, locally-balanced.cpp and globally-balanced.cpp.",
)
@click.option(
    "--dmoj",
    "dmoj_cli",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="DMOJ's dmoj-cli, to time its grader on the same tests.",
)
@click.option("--plot", type=click.Path(path_type=Path), help="Draw the table into this file.")
def main(
    parts: tuple[str, ...], baselines: Path | None, dmoj_cli: Path | None, plot: Path | None
) -> None:
    parts = parts or _PARTS
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        isolate()
        os.environ["JUDGE_HOME"] = str(scratch / "home")
        print_headings(HEADINGS)
        if set(_ON_A_LIVE_JUDGE) & set(parts):
            _verdicts(parts, dmoj_cli, scratch)
        if "classroom" in parts:
            _print(classroom.measure(scratch))
        if "per-test" in parts:
            _print([per_test_cost.figure()])
        if "pages" in parts:
            _print(pages.measure(scratch))
        if "scoreboard" in parts:
            _print(contest.measure(scratch))
        if {"engines", "table"} & set(parts):
            _race(parts, baselines, scratch, plot)
        if "rush" in parts:
            contest.print_rush(scratch)
        if "recovery" in parts:
            recovery.print_table(scratch)
        if "loaded" in parts:
            loaded_machine.print_table()
        if "first-start" in parts:
            first_start.print_table(scratch)


def _verdicts(parts: tuple[str, ...], dmoj_cli: Path | None, scratch: Path) -> None:
    with LiveJudge(scratch / "judge") as judge:
        bench = verdicts.Bench(judge)
        if "latency" in parts:
            peer = (
                dmoj.running(dmoj_cli, bench.tests, scratch / "dmoj") if dmoj_cli else nullcontext()
            )
            with peer as running:
                _print(verdicts.latency(bench, running))
        if "burst" in parts:
            _print(verdicts.burst(bench))
        if "watchers" in parts:
            _print(verdicts.watchers(bench))


def _race(parts: tuple[str, ...], baselines: Path | None, scratch: Path, plot: Path | None) -> None:
    if baselines is None:
        print("\nThe engines were not measured: name the C++ programs with BASELINES=FOLDER.")
        return
    race = Race(baselines, scratch)
    if "engines" in parts:
        _print(race.headline())
    if "table" in parts:
        table = race.table()
        if plot:
            save_plot(table, plot)


def _print(figures: Iterable[Figure]) -> None:
    for figure in figures:
        print_row(figure.cells())


if __name__ == "__main__":
    main()
