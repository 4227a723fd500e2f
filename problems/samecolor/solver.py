"""A component's size is kept at its top vertex. For each colour there are two values a vertex:

- its *reach*: how large its component would be within its own subtree, if it had that colour;
- its *barrier*: its position if it has the other colour, and otherwise -1. The largest barrier on
  the way to the root is the nearest vertex that a component of this colour can't pass.
"""

import numpy as np
from numpy.typing import NDArray

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import (
    MAXIMUM,
    Action,
    HeavyLightTree,
    PathEngine,
    build_paths,
    compiled,
    tree_from_edges,
)

_QUERY, _TOGGLE = range(2)
_WHITE, _BLACK = range(2)
_NO_BARRIER = -1
_ADD_TO_MAXIMUM: Action[int, int] = Action(
    0, lambda earlier, later: earlier + later, lambda amount, largest, _: largest + amount
)


@compiled
def _run(
    engine: PathEngine, tree: HeavyLightTree, kinds: NDArray[np.int8], arguments: Numbers
) -> Numbers:
    count, root = tree.vertex_count(), tree.root()
    reaches = (
        build_paths(tree, MAXIMUM, np.full(count, 1, np.int32), _ADD_TO_MAXIMUM, engine),
        build_paths(tree, MAXIMUM, tree.sizes, _ADD_TO_MAXIMUM, engine),
    )
    barriers = (
        build_paths(tree, MAXIMUM, tree.positions, _ADD_TO_MAXIMUM, engine),
        build_paths(tree, MAXIMUM, np.full(count, _NO_BARRIER, np.int32), _ADD_TO_MAXIMUM, engine),
    )

    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        vertex = arguments[index, 0]
        own = _BLACK if barriers[_BLACK].get(vertex) == _NO_BARRIER else _WHITE
        if kinds[index] == _QUERY:
            barrier = barriers[own].fold(root, vertex)
            top = root if barrier == _NO_BARRIER else tree.jump(tree.vertex_at(barrier), vertex, 1)
            answers[index] = reaches[own].get(top)
            continue
        parent = tree.parent(vertex)
        for colour in range(2):
            leaving = colour == own
            barriers[colour].set(vertex, tree.position(vertex) if leaving else _NO_BARRIER)
            if vertex != root:
                barrier = barriers[colour].fold(root, parent)
                top = root if barrier == _NO_BARRIER else tree.vertex_at(barrier)
                reach = reaches[colour].get(vertex)
                reaches[colour].apply(parent, top, -reach if leaving else reach)
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    answers = _run(engine, tree_from_edges(case.edges), case.kinds, case.arguments)
    return answers.compress(case.kinds == _QUERY)


ENGINES = path_engines(_solve)
