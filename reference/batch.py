"""Many path operations that are all known beforehand, about twice as fast as one at a time.

Turning a path into runs needs only the tree, which never changes. So a second thread does that for
the next block of paths while this one works through the present block. And since the coming runs
are known, their nodes can be fetched from memory before they are needed.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reference._native.arguments import Integers, as_integers
from reference._native.cells import filled
from reference._native.functions import compiled, structure
from reference.algebra import Action, Monoid
from reference.heavy_light import MOST_SEGMENTS, HeavyLightTree
from reference.paths import BALANCED, PathEngine, Paths, build_paths

_PATHS_A_BLOCK = 4096
_RUNS_AHEAD = 32


@structure
class _Block(NamedTuple):
    """The runs of some paths, end to end. Path i has those from `starts[i]` to `starts[i + 1]`."""

    starts: Integers
    runs: Integers

    def fold(self, paths: Paths[int, int], index: int) -> int:
        monoid = paths.row.nodes.monoid
        result = monoid.identity
        for run in range(self.starts[index], self.starts[index + 1]):
            first, last = self._take(paths, run)
            part = paths.row.fold(min(first, last), max(first, last) + 1, first > last)
            result = monoid.combine(result, part)
        return result

    def apply(self, paths: Paths[int, int], index: int, update: int) -> None:
        for run in range(self.starts[index], self.starts[index + 1]):
            first, last = self._take(paths, run)
            paths.row.apply(min(first, last), max(first, last) + 1, update)

    def work(
        self,
        paths: Paths[int, int],
        is_update: NDArray[np.bool_],
        updates: Integers,
        folds: Integers,
    ) -> None:
        for index in range(len(is_update)):
            if is_update[index]:
                paths.row.nodes.require_action()
                self.apply(paths, index, updates[index])
            else:
                folds[index] = self.fold(paths, index)

    def _take(self, paths: Paths[int, int], run: int) -> tuple[int, int]:
        """Also asks for the nodes of a later run. Past the block's end, that is merely useless."""
        first, last = self.runs[run + _RUNS_AHEAD, 0], self.runs[run + _RUNS_AHEAD, 1]
        paths.row._prefetch(min(first, last), max(first, last) + 1)
        return self.runs[run, 0], self.runs[run, 1]


def run_batch(
    tree: HeavyLightTree,
    monoid: Monoid[int],
    values: ArrayLike,
    action: Action[int, int],
    ends: ArrayLike,
    is_update: ArrayLike,
    updates: ArrayLike,
    engine: PathEngine = BALANCED,
) -> NDArray[np.int64]:
    """The answers to the folds, in order. Values and updates are 64-bit integers.

    Operation i is on the path between the two vertices `ends[i]`. If `is_update[i]`, it applies
    `updates[i]` to that path, and otherwise it folds the path.
    """
    pairs, updates = np.asarray(ends), as_integers(updates)
    is_update = np.ascontiguousarray(is_update, np.bool_)
    if not is_update.shape == updates.shape == pairs.shape[:1]:
        raise ValueError("each operation needs its two ends, an `is_update` and an update")
    folds = np.zeros(len(pairs), np.int64)
    blocks = (_empty_block(), _empty_block())
    values = as_integers(values)
    steps = _work(tree, monoid, values, action, engine, blocks, is_update, updates, folds)
    with ThreadPoolExecutor(1) as climber:
        # Each round climbs one block, and works through the one before it.
        for number, start in enumerate(range(0, len(pairs) + _PATHS_A_BLOCK, _PATHS_A_BLOCK)):
            coming = as_integers(pairs[start : start + _PATHS_A_BLOCK], 2)
            climb = climber.submit(_climb, tree, coming, blocks[number % 2])
            next(steps, None)
            climb.result()
    return folds.compress(~is_update)


def _empty_block() -> _Block:
    runs = np.zeros((_PATHS_A_BLOCK * MOST_SEGMENTS + _RUNS_AHEAD, 2), np.int32)
    return _Block(np.zeros(_PATHS_A_BLOCK + 1, np.int64), runs)


@compiled
def _climb(tree: HeavyLightTree, ends: Integers, block: _Block) -> None:
    found = filled(MOST_SEGMENTS, (0, 0))
    total = 0
    for index in range(len(ends)):
        for run in range(tree._write_segments(ends[index, 0], ends[index, 1], False, found)):
            block.runs[total, 0], block.runs[total, 1] = found[run]
            total += 1
        block.starts[index + 1] = total


@compiled
def _work(
    tree: HeavyLightTree,
    monoid: Monoid[int],
    values: Integers,
    action: Action[int, int],
    engine: PathEngine,
    blocks: tuple[_Block, _Block],
    is_update: NDArray[np.bool_],
    updates: Integers,
    folds: Integers,
) -> Iterator[int]:
    """A generator, as `paths` cannot leave compiled code. It pauses until each block is ready."""
    paths = build_paths(tree, monoid, values, action, engine)
    for start in range(0, len(folds), _PATHS_A_BLOCK):
        yield start
        stop = start + _PATHS_A_BLOCK
        block = blocks[start // _PATHS_A_BLOCK % 2]
        block.work(paths, is_update[start:stop], updates[start:stop], folds[start:stop])
