"""A black vertex holds its printed number, and a fold keeps the first number that it meets."""

import numpy as np
from numpy.typing import NDArray

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import HeavyLightTree, Monoid, PathEngine, build_paths, compiled, tree_from_edges

_TOGGLE, _QUERY = range(2)
_WHITE = -1
_FIRST_BLACK: Monoid[int] = Monoid(_WHITE, lambda left, right: right if left == _WHITE else left)


@compiled
def _run(
    engine: PathEngine, tree: HeavyLightTree, kinds: NDArray[np.int8], arguments: Numbers
) -> Numbers:
    paths = build_paths(tree, _FIRST_BLACK, np.full(tree.vertex_count(), _WHITE), engine=engine)
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        vertex = arguments[index, 0]
        if kinds[index] == _TOGGLE:
            paths.set(vertex, vertex + 1 if paths.get(vertex) == _WHITE else _WHITE)
        else:
            answers[index] = paths.fold(tree.root(), vertex)
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    answers = _run(engine, tree_from_edges(case.edges), case.kinds, case.arguments)
    return answers.compress(case.kinds == _QUERY)


ENGINES = path_engines(_solve)
