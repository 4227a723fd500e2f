"""Add along the edges of a path; a query is the sum over a path of one edge."""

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

_PLANT, _QUERY = range(2)


@compiled
def _run(
    engine: PathEngine, tree: HeavyLightTree, kinds: NDArray[np.int8], arguments: Numbers
) -> Numbers:
    bare = np.zeros(tree.vertex_count(), np.int64)
    paths = build_paths(tree, SUM, bare, ADD_TO_SUM, engine, on_edges=True)
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        u, v = arguments[index, 0], arguments[index, 1]
        if kinds[index] == _PLANT:
            paths.apply(u, v, 1)
        else:
            answers[index] = paths.fold(u, v)
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    answers = _run(engine, tree_from_edges(case.edges), case.kinds, case.arguments)
    return answers.compress(case.kinds == _QUERY)


ENGINES = path_engines(_solve)
