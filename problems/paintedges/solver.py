"""A painted edge counts 1 and any other 0, so a query is a sum over edges."""

from functools import partial
from typing import Never

import numpy as np
from numpy.typing import NDArray

from problems.kit.case import Case, Engine, Numbers
from reference import (
    BALANCED,
    HLD,
    SUM,
    EdgeSums,
    HeavyLightTree,
    PathEngine,
    Paths,
    build_edge_sums,
    build_paths,
    compilable,
    compiled,
    tree_from_edges,
)

_PAINT, _QUERY = range(2)


@compilable
def _run(
    painted: EdgeSums | Paths[int, Never],
    tree: HeavyLightTree,
    edges: NDArray[np.int32],
    kinds: NDArray[np.int8],
    arguments: Numbers,
) -> Numbers:
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        if kinds[index] == _PAINT:
            edge, colour = arguments[index, 0], arguments[index, 1]
            painted.set(tree.lower_end(edges[edge, 0], edges[edge, 1]), colour)
        else:
            answers[index] = painted.fold(arguments[index, 0], arguments[index, 1])
    return answers


@compiled
def _run_on_tour(
    tree: HeavyLightTree, edges: NDArray[np.int32], kinds: NDArray[np.int8], arguments: Numbers
) -> Numbers:
    painted = build_edge_sums(tree, np.zeros(tree.vertex_count(), np.int64))
    return _run(painted, tree, edges, kinds, arguments)


@compiled
def _run_on_chains(
    engine: PathEngine,
    tree: HeavyLightTree,
    edges: NDArray[np.int32],
    kinds: NDArray[np.int8],
    arguments: Numbers,
) -> Numbers:
    unpainted = np.zeros(tree.vertex_count(), np.int64)
    painted = build_paths(tree, SUM, unpainted, engine=engine, on_edges=True)
    return _run(painted, tree, edges, kinds, arguments)


def _solve(engine: PathEngine | None, case: Case) -> Numbers:
    run = _run_on_tour if engine is None else partial(_run_on_chains, engine)
    answers = run(tree_from_edges(case.edges), case.edges, case.kinds, case.arguments)
    return answers.compress(case.kinds == _QUERY)


ENGINES: dict[str, Engine] = {
    "euler": partial(_solve, None),
    "balanced": partial(_solve, BALANCED),
    "hld": partial(_solve, HLD),
}
