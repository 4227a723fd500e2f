"""Take the queries in order of type, and write a vertex's type down only when its turn comes.

The type in hand is then the largest so far, so a path has it exactly if that is the path's maximum.
"""

import numpy as np

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import MAXIMUM, HeavyLightTree, PathEngine, build_paths, compiled, tree_from_edges


@compiled
def _run(
    engine: PathEngine,
    tree: HeavyLightTree,
    types: Numbers,
    vertices_by_type: Numbers,
    queries: Numbers,
    queries_by_type: Numbers,
) -> Numbers:
    paths = build_paths(tree, MAXIMUM, np.zeros(len(types), np.int64), engine=engine)
    answers = np.zeros(len(queries), np.int64)
    written = 0
    for index in queries_by_type:
        u, v, wanted = queries[index, 0], queries[index, 1], queries[index, 2]
        while written < len(types) and types[vertices_by_type[written]] <= wanted:
            paths.set(vertices_by_type[written], types[vertices_by_type[written]])
            written += 1
        answers[index] = paths.fold(u, v) == wanted
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    tree, types, queries = tree_from_edges(case.edges), case.vertex_values.ravel(), case.arguments
    return _run(engine, tree, types, types.argsort(), queries, queries[:, 2].argsort())


ENGINES = path_engines(_solve)
