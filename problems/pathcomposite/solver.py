"""Compose the maps ax + b along the path. Order matters, so the monoid is not commutative."""

import numpy as np
from numpy.typing import NDArray

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import HeavyLightTree, Monoid, PathEngine, build_paths, compiled, tree_from_edges

_SET, _QUERY = range(2)
_MODULUS = 998_244_353


def _one_then_other(first: tuple[int, int], second: tuple[int, int]) -> tuple[int, int]:
    return second[0] * first[0] % _MODULUS, (second[0] * first[1] + second[1]) % _MODULUS


_COMPOSITION = Monoid((1, 0), _one_then_other)


@compiled
def _run(
    engine: PathEngine,
    tree: HeavyLightTree,
    maps: Numbers,
    kinds: NDArray[np.int8],
    arguments: Numbers,
) -> Numbers:
    values = [(maps[vertex, 0], maps[vertex, 1]) for vertex in range(len(maps))]
    paths = build_paths(tree, _COMPOSITION, values, engine=engine)
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        if kinds[index] == _SET:
            paths.set(arguments[index, 0], (arguments[index, 1], arguments[index, 2]))
        else:
            slope, offset = paths.fold(arguments[index, 0], arguments[index, 1])
            answers[index] = (slope * arguments[index, 2] + offset) % _MODULUS
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    answers = _run(
        engine, tree_from_edges(case.edges), case.vertex_values, case.kinds, case.arguments
    )
    return answers.compress(case.kinds == _QUERY)


ENGINES = path_engines(_solve)
