"""One fold carries both the smallest and the largest edge."""

import numpy as np
from numpy.typing import NDArray

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import (
    MAXIMUM,
    MINIMUM,
    HeavyLightTree,
    Monoid,
    PathEngine,
    build_paths,
    compiled,
    tree_from_edges,
)

_EXTREMES: Monoid[tuple[int, int]] = Monoid(
    (MINIMUM.identity, MAXIMUM.identity),
    lambda left, right: (min(left[0], right[0]), max(left[1], right[1])),
    commutative=True,
)


@compiled
def _run(
    engine: PathEngine,
    tree: HeavyLightTree,
    edges: NDArray[np.int32],
    weights: Numbers,
    queries: Numbers,
) -> Numbers:
    values = [_EXTREMES.identity] * tree.vertex_count()
    for edge in range(len(edges)):
        values[tree.lower_end(edges[edge, 0], edges[edge, 1])] = (weights[edge], weights[edge])
    paths = build_paths(tree, _EXTREMES, values, engine=engine, on_edges=True)
    answers = np.zeros((len(queries), 2), np.int64)
    for index in range(len(queries)):
        answers[index, 0], answers[index, 1] = paths.fold(queries[index, 0], queries[index, 1])
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    tree = tree_from_edges(case.edges)
    return _run(engine, tree, case.edges, case.edge_values.ravel(), case.arguments)


ENGINES = path_engines(_solve)
