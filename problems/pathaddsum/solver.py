"""Sums, with addition as the lazy update."""

import numpy as np
from numpy.typing import NDArray

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import (
    ADD_TO_SUM,
    SUM,
    HeavyLightTree,
    PathEngine,
    build_paths,
    compiled,
    tree_from_edges,
)

_ADD, _QUERY = range(2)


@compiled
def _run(
    engine: PathEngine, tree: HeavyLightTree, kinds: NDArray[np.int8], arguments: Numbers
) -> Numbers:
    paths = build_paths(tree, SUM, np.zeros(tree.vertex_count(), np.int64), ADD_TO_SUM, engine)
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        u, v, amount = arguments[index, 0], arguments[index, 1], arguments[index, 2]
        if kinds[index] == _ADD:
            paths.apply(u, v, amount)
        else:
            answers[index] = paths.fold(u, v)
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    if case.size * int(case.arguments[:, 2].sum()) > np.iinfo(np.int64).max:
        raise OverflowError("N times the sum of all additions must fit in 64 bits")
    answers = _run(engine, tree_from_edges(case.edges), case.kinds, case.arguments)
    return answers.compress(case.kinds == _QUERY)


ENGINES = path_engines(_solve)
