"""Add 1 along each path, then read every vertex."""

from functools import partial

import numpy as np

from problems.kit.case import Case, Engine, Numbers
from reference import (
    ADD_TO_SUM,
    BALANCED,
    HLD,
    SUM,
    HeavyLightTree,
    PathEngine,
    build_paths,
    compiled,
    tree_from_edges,
)


@compiled
def _run(engine: PathEngine, tree: HeavyLightTree, ends: Numbers) -> int:
    paths = build_paths(tree, SUM, np.zeros(tree.vertex_count(), np.int64), ADD_TO_SUM, engine)
    for index in range(len(ends)):
        paths.apply(ends[index, 0], ends[index, 1], 1)
    most = 0
    for vertex in range(tree.vertex_count()):
        most = max(most, paths.get(vertex))
    return most


def _solve(engine: PathEngine, case: Case) -> Numbers:
    return np.array([_run(engine, tree_from_edges(case.edges), case.arguments)], np.int64)


ENGINES: dict[str, Engine] = {engine.name: partial(_solve, engine) for engine in (BALANCED, HLD)}
