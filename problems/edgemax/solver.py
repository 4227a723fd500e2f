"""Each edge's weight sits at its lower end, and a path is folded with the maximum."""

import numpy as np
from numpy.typing import NDArray

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import MAXIMUM, HeavyLightTree, PathEngine, build_paths, compiled, tree_from_edges

_CHANGE, _QUERY = range(2)


@compiled
def _run(
    engine: PathEngine,
    tree: HeavyLightTree,
    edges: NDArray[np.int32],
    weights: Numbers,
    kinds: NDArray[np.int8],
    arguments: Numbers,
) -> Numbers:
    values = np.zeros(tree.vertex_count(), np.int64)
    for edge in range(len(edges)):
        values[tree.lower_end(edges[edge, 0], edges[edge, 1])] = weights[edge]
    paths = build_paths(tree, MAXIMUM, values, engine=engine, on_edges=True)
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        if kinds[index] == _CHANGE:
            edge, weight = arguments[index, 0], arguments[index, 1]
            paths.set(tree.lower_end(edges[edge, 0], edges[edge, 1]), weight)
        else:
            answers[index] = paths.fold(arguments[index, 0], arguments[index, 1])
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    tree, weights = tree_from_edges(case.edges), case.edge_values.ravel()
    answers = _run(engine, tree, case.edges, weights, case.kinds, case.arguments)
    return answers.compress(case.kinds == _QUERY)


ENGINES = path_engines(_solve)
