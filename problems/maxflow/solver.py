"""Add 1 along each path, then read every vertex."""

import numpy as np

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


ENGINES = path_engines(_solve)
