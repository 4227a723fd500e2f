"""A subtree is one run of the tree's row, so its sum is the difference of two prefixes."""

import numpy as np
from numpy.typing import NDArray

from problems.kit.case import Case, Engine, Numbers
from reference import SUM, HeavyLightTree, build_fenwick_tree, compiled, tree_from_edges

_ADD, _QUERY = range(2)


@compiled
def _run(
    tree: HeavyLightTree, row: Numbers, kinds: NDArray[np.int8], arguments: Numbers
) -> Numbers:
    sums = build_fenwick_tree(SUM, row)
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        start, stop = tree.subtree_range(arguments[index, 0])
        if kinds[index] == _ADD:
            sums.add(start, arguments[index, 1])
        else:
            answers[index] = sums.prefix(stop) - sums.prefix(start)
    return answers


def _solve(case: Case) -> Numbers:
    tree = tree_from_edges(case.edges)
    answers = _run(tree, case.vertex_values.ravel()[tree.order], case.kinds, case.arguments)
    return answers.compress(case.kinds == _QUERY)


ENGINES: dict[str, Engine] = {"fenwick": _solve}
