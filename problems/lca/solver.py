"""Climb the heavy chains, or take a range minimum over the Euler tour."""

import numpy as np

from problems.kit.case import Engine, Numbers
from reference import (
    EulerTour,
    HeavyLightTree,
    build_euler_tour,
    compilable,
    compiled,
    tree_from_edges,
)


@compilable
def _run(finder: HeavyLightTree | EulerTour, queries: Numbers) -> Numbers:
    answers = np.zeros(len(queries), np.int64)
    for index in range(len(queries)):
        answers[index] = finder.lca(queries[index, 0], queries[index, 1])
    return answers


@compiled
def _run_on_chains(tree: HeavyLightTree, queries: Numbers) -> Numbers:
    return _run(tree, queries)


@compiled
def _run_on_tour(tree: HeavyLightTree, queries: Numbers) -> Numbers:
    return _run(build_euler_tour(tree), queries)


ENGINES: dict[str, Engine] = {
    "hld": lambda case: _run_on_chains(tree_from_edges(case.edges), case.arguments),
    "euler": lambda case: _run_on_tour(tree_from_edges(case.edges), case.arguments),
}
