"""Sum the path that starts at the root."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from problems.kit.case import Case, Engine, Numbers
from reference import (
    BALANCED,
    HLD,
    SUM,
    HeavyLightTree,
    PathEngine,
    build_paths,
    compiled,
    tree_from_edges,
)

_SET, _QUERY = range(2)


@compiled
def _run(
    engine: PathEngine,
    tree: HeavyLightTree,
    values: Numbers,
    kinds: NDArray[np.int8],
    arguments: Numbers,
) -> Numbers:
    paths = build_paths(tree, SUM, values, engine=engine)
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        if kinds[index] == _SET:
            paths.set(arguments[index, 0], arguments[index, 1])
        else:
            answers[index] = paths.fold(tree.root(), arguments[index, 0])
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    answers = _run(
        engine, tree_from_edges(case.edges), case.vertex_values.ravel(), case.kinds, case.arguments
    )
    return answers.compress(case.kinds == _QUERY)


ENGINES: dict[str, Engine] = {engine.name: partial(_solve, engine) for engine in (BALANCED, HLD)}
