"""Sums, with addition as the lazy update."""

import numpy as np

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import ADD_TO_SUM, SUM, PathEngine, run_batch, tree_from_edges

_ADD = 0


def _solve(engine: PathEngine, case: Case) -> Numbers:
    ends, amounts = case.arguments[:, :2], case.arguments[:, 2]
    if case.size * int(amounts.sum()) > np.iinfo(np.int64).max:
        raise OverflowError("N times the sum of all additions must fit in 64 bits")
    tree, zeros = tree_from_edges(case.edges), np.zeros(case.size, np.int64)
    return run_batch(tree, SUM, zeros, ADD_TO_SUM, ends, case.kinds == _ADD, amounts, engine)


ENGINES = path_engines(_solve)
