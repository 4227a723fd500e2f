"""Each edge of the compressed tree stands for a path of the original, and no two overlap."""

import numpy as np
from numpy.typing import NDArray

from problems.kit.case import Case, Engine, Numbers
from reference import HeavyLightTree, compiled, tree_from_edges


@compiled
def _run(tree: HeavyLightTree, queries: Numbers, listed: NDArray[np.int32]) -> Numbers:
    answers = np.zeros((len(queries), 2), np.int64)
    for index in range(len(queries)):
        parents, originals = tree.compressed_tree(listed[queries[index, 0] : queries[index, 1]])
        answers[index, 0] = len(originals)
        for vertex in range(1, len(originals)):
            answers[index, 1] += tree.distance(originals[vertex], originals[parents[vertex]])
    return answers


def _solve(case: Case) -> Numbers:
    return _run(tree_from_edges(case.edges), case.arguments, case.listed)


ENGINES: dict[str, Engine] = {"hld": _solve}
