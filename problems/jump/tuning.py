"""A uniformly random i is almost always beyond the end of the path, so aim it."""

import numpy as np

from problems.kit.generator import Draft
from problems.kit.plan import Mix


def tune(draft: Draft) -> None:
    if draft.mix in (Mix.EXTREME, Mix.SMALLEST):
        return
    tree, stream = draft.tree, draft.stream
    starts, ends, steps = draft.case.arguments.T
    count = len(steps)
    to_top = tree.depths[starts] - tree.depths[tree.common_ancestors(starts, ends)]
    length = tree.distances(starts, ends)
    at_a_turn = np.where(stream.chance(50, count), to_top, length) + stream.between(-1, 1, count)
    aimed = np.where(stream.chance(30, count), at_a_turn, stream.below(length + 1, count))
    steps[:] = np.where(stream.chance(95, count), np.clip(aimed, 0, tree.size - 1), steps)
