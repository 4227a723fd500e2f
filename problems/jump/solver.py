"""Each query is one `jump` over the heavy chains."""

import numpy as np

from problems.kit.case import Case, Engine, Numbers
from reference import HeavyLightTree, compiled, tree_from_edges


@compiled
def _run(tree: HeavyLightTree, queries: Numbers) -> Numbers:
    answers = np.zeros(len(queries), np.int64)
    for index in range(len(queries)):
        answers[index] = tree.jump(queries[index, 0], queries[index, 1], queries[index, 2])
    return answers


def _solve(case: Case) -> Numbers:
    return _run(tree_from_edges(case.edges), case.arguments)


ENGINES: dict[str, Engine] = {"hld": _solve}
