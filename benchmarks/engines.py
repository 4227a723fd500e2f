"""`judge solve pathaddsum` against the two C++ programs of Aeren's article, as whole processes."""

import filecmp
import itertools
import statistics
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks.figures import Figure, print_headings, print_row

EXPONENTS = (16, 18, 20)
Table = dict[tuple[int, int], dict[str, float]]
"""Median seconds of each program, by the exponents of N and Q."""

# Peak memory survives exec, so each program is started from this small process, not from ours.
_STOPWATCH = """
import os, sys, time
started = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - started, usage.ru_maxrss / 1024, file=sys.stderr)
sys.exit(status != 0)
"""


@dataclass(frozen=True)
class _Run:
    seconds: float
    mebibytes: float


class Race:
    def __init__(self, baselines: Path, scratch: Path) -> None:
        self._scratch = scratch
        self._input = scratch / "input"
        for name in ("generator", "locally-balanced", "globally-balanced"):
            compiler = ["g++", "-std=c++20", "-O2", "-w", str(baselines / f"{name}.cpp")]
            subprocess.run([*compiler, "-o", scratch / name], check=True)
        solve = [str(Path(sys.executable).with_name("judge")), "solve", "pathaddsum", "--engine"]
        self._programs = {
            "C++ heavy-light": [str(scratch / "locally-balanced")],
            "C++ balanced": [str(scratch / "globally-balanced")],
            "hld": [*solve, "hld"],
            "balanced": [*solve, "balanced"],
        }
        self._write_input(16, 16)
        self._runs(rounds=1)  # Fills Numba's cache.

    def headline(self) -> Iterator[Figure]:
        with self._input.open("wb") as file:
            subprocess.run([self._scratch / "generator"], stdout=file, check=True)
        runs = self._runs(rounds=5)
        seconds = {name: [run.seconds for run in runs[name]] for name in runs}
        memory = {name: [run.mebibytes for run in runs[name]] for name in runs}
        name = "`judge solve pathaddsum`, against the balanced C++"
        yield Figure(f"{name}: time", seconds["balanced"], seconds["C++ balanced"], "s", 0.4)
        yield Figure(f"{name}: memory", memory["balanced"], memory["C++ balanced"], "MiB", 1.5)
        engines = seconds["hld"], seconds["balanced"]
        yield Figure("The `hld` engine's time, against `balanced`", *engines, "s", at_least=2)

    def table(self) -> Table:
        print_headings(["N", "Q", *self._programs])
        table: Table = {}
        for sizes in itertools.product(EXPONENTS, EXPONENTS):
            self._write_input(*sizes)
            table[sizes] = {
                name: statistics.median(run.seconds for run in runs)
                for name, runs in self._runs(rounds=3).items()
            }
            times = [f"{seconds:.2f} s" for seconds in table[sizes].values()]
            print_row([*(f"2^{exponent}−1" for exponent in sizes), *times])
        return table

    def _runs(self, rounds: int) -> dict[str, list[_Run]]:
        runs: dict[str, list[_Run]] = {name: [] for name in self._programs}
        outputs = [self._scratch / f"{name}.out" for name in self._programs]
        for _ in range(rounds):
            for (name, command), output in zip(self._programs.items(), outputs, strict=True):
                with self._input.open("rb") as source, output.open("wb") as sink:
                    timed = [sys.executable, "-IS", "-c", _STOPWATCH, *command]
                    result = subprocess.run(
                        timed, stdin=source, stdout=sink, stderr=subprocess.PIPE, check=True
                    )
                runs[name].append(_Run(*map(float, result.stderr.split()[-2:])))
                if not filecmp.cmp(output, outputs[0], shallow=False):
                    raise RuntimeError(f"{name} disagrees with the C++ heavy-light program")
        return runs

    def _write_input(self, size_exponent: int, count_exponent: int) -> None:
        """The generator's distribution at other sizes: a perfect tree, and paths between leaves."""
        size, count = 2**size_exponent - 1, 2**count_exponent - 1
        chance = np.random.default_rng(8)
        leaves = chance.integers(size // 2 + 1, size + 1, (count, 2)).tolist()
        amounts = (chance.integers(1, 100_001, count) * chance.integers(0, 2, count)).tolist()
        with self._input.open("w") as file:
            file.write(f"{size}\n")
            file.writelines(f"{child // 2} {child}\n" for child in range(2, size + 1))
            file.write(f"{count}\n")
            file.writelines(
                f"1 {u} {v} {amount}\n" if amount else f"2 {u} {v}\n"
                for (u, v), amount in zip(leaves, amounts, strict=True)
            )
