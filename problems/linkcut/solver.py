"""Edges change, so no fixed decomposition will do: sums over a link-cut tree."""

import numpy as np
from numpy.typing import NDArray

from problems.kit.case import Case, Engine, Numbers
from reference import SUM, build_link_cut_tree, compiled

_REPLACE, _ADD, _QUERY = range(3)


@compiled
def _run(
    values: Numbers, edges: NDArray[np.int32], kinds: NDArray[np.int8], arguments: Numbers
) -> Numbers:
    forest = build_link_cut_tree(SUM, values)
    for edge in range(len(edges)):
        forest.link(edges[edge, 0], edges[edge, 1])
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        if kinds[index] == _REPLACE:
            forest.cut(arguments[index, 0], arguments[index, 1])
            forest.link(arguments[index, 2], arguments[index, 3])
        elif kinds[index] == _ADD:
            vertex, amount = arguments[index, 0], arguments[index, 1]
            forest.set(vertex, forest.get(vertex) + amount)
        else:
            answers[index] = forest.fold(arguments[index, 0], arguments[index, 1])
    return answers


def _solve(case: Case) -> Numbers:
    answers = _run(case.vertex_values.ravel(), case.edges, case.kinds, case.arguments)
    return answers.compress(case.kinds == _QUERY)


ENGINES: dict[str, Engine] = {"linkcut": _solve}
