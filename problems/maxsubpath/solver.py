"""The best stretch of two joined runs is in one of them, or is a suffix and then a prefix."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems._engines import path_engines
from problems.kit.case import Case, Numbers
from reference import (
    Action,
    HeavyLightTree,
    Monoid,
    PathEngine,
    build_paths,
    compilable,
    compiled,
    tree_from_edges,
)

_QUERY, _ASSIGN = range(2)


class _Sums(NamedTuple):
    """The sum of a run, and the best sums of its stretches, which may be empty."""

    total: int
    prefix: int
    suffix: int
    best: int


def _join(left: _Sums, right: _Sums) -> _Sums:
    return _Sums(
        left.total + right.total,
        max(left.prefix, left.total + right.prefix),
        max(right.suffix, right.total + left.suffix),
        max(left.best, right.best, left.suffix + right.prefix),
    )


@compilable
def _uniform(value: int, length: int) -> _Sums:
    best = max(value * length, 0)
    return _Sums(value * length, best, best, best)


# Zero is a value like any other, so "no update" needs a number outside the values' range.
_KEEP = 2**62
_BEST_STRETCH = Monoid(_Sums(0, 0, 0, 0), _join)
_ASSIGNMENT: Action[_Sums, int] = Action(
    _KEEP,
    lambda earlier, later: earlier if later == _KEEP else later,
    lambda value, run, length: run if value == _KEEP else _uniform(value, length),
)


@compiled
def _run(
    engine: PathEngine,
    tree: HeavyLightTree,
    values: Numbers,
    kinds: NDArray[np.int8],
    arguments: Numbers,
) -> Numbers:
    paths = build_paths(
        tree, _BEST_STRETCH, [_uniform(value, 1) for value in values], _ASSIGNMENT, engine
    )
    answers = np.zeros(len(kinds), np.int64)
    for index in range(len(kinds)):
        u, v, value = arguments[index, 0], arguments[index, 1], arguments[index, 2]
        if kinds[index] == _ASSIGN:
            paths.apply(u, v, value)
        else:
            answers[index] = paths.fold(u, v).best
    return answers


def _solve(engine: PathEngine, case: Case) -> Numbers:
    answers = _run(
        engine, tree_from_edges(case.edges), case.vertex_values.ravel(), case.kinds, case.arguments
    )
    return answers.compress(case.kinds == _QUERY)


ENGINES = path_engines(_solve)
