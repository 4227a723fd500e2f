"""Move each length to the lower end of its edge, then ask the tree for a longest path."""

import numpy as np

from problems.kit.case import Case, Engine, Numbers
from reference import tree_from_edges


def _solve(case: Case) -> Numbers:
    tree = tree_from_edges(case.edges)
    lengths = np.zeros(case.size, np.int64)
    lower_ends = tree.order[tree.positions[case.edges].max(axis=1)]
    lengths[lower_ends] = case.edge_values.ravel()
    length, u, v = tree.diameter(lengths)
    path = tree.path(u, v)
    return np.concatenate([[length, len(path)], path], dtype=np.int64)


ENGINES: dict[str, Engine] = {"hld": _solve}
