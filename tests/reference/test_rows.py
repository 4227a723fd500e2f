"""The Fenwick tree and the two segment trees, against a plain list."""

from random import Random

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from reference import (
    build_fenwick_tree,
    build_lazy_segment_tree,
    build_segment_tree,
)
from tests.reference.naive import ALGEBRAS, NUMBERS, seeds

BUILDERS = {
    "fenwick": lambda algebra, values: build_fenwick_tree(algebra.monoid, values),
    "segment": lambda algebra, values: build_segment_tree(algebra.monoid, values),
    "lazy": lambda algebra, values: build_lazy_segment_tree(algebra.monoid, values, algebra.action),
}


@pytest.mark.parametrize("algebra", ALGEBRAS.values(), ids=ALGEBRAS)
@pytest.mark.parametrize("kind", BUILDERS)
@given(length=st.integers(1, 40), seed=seeds)
@example(length=1, seed=0)
def test_a_row_matches_a_list(kind, algebra, length, seed):
    random = Random(seed)
    values = algebra.values(random, length)
    row = BUILDERS[kind](algebra, values)
    for _ in range(30):
        position, value = random.randrange(length), algebra.value(random)
        start, stop = sorted(random.choices(range(length + 1), k=2))
        if kind == "lazy" and random.random() < 0.7:
            update = algebra.update(random)
            row.apply(start, stop, update)
            values[start:stop] = [algebra.updated(old, update) for old in values[start:stop]]
        elif kind == "fenwick" and random.random() < 0.5:
            row.add(position, value)
            values[position] += value
        else:
            row.set(position, value)
            values[position] = value

        start, stop = sorted(random.choices(range(length + 1), k=2))
        assert row.fold(start, stop) == algebra.fold(values[start:stop])
        if kind == "lazy":
            assert row.fold(start, stop, backwards=True) == algebra.fold(values[start:stop][::-1])
        if kind == "fenwick":
            assert row.prefix(stop) == algebra.fold(values[:stop])
    assert [row.get(position) for position in range(length)] == values


@pytest.mark.parametrize("build", BUILDERS.values(), ids=BUILDERS)
def test_an_empty_row_folds_to_the_identity(build):
    assert build(NUMBERS, []).fold(0, 0) == 0


@pytest.mark.parametrize("build", BUILDERS.values(), ids=BUILDERS)
def test_numpy_values_do_not_overflow_in_python(build):
    assert build(NUMBERS, np.full(4, 2**31 - 1, np.int32)).fold(0, 4) == 4 * (2**31 - 1)


@pytest.mark.parametrize("build", BUILDERS.values(), ids=BUILDERS)
def test_bad_positions_and_ranges_change_nothing(build):
    row = build(NUMBERS, [1, 2, 3])
    calls = [("get", -1), ("get", 3), ("set", -1, 9), ("set", 3, 9), ("add", -1, 9), ("add", 3, 9)]
    calls += [("prefix", -1), ("prefix", 4)]
    for start, stop in [(-1, 2), (0, 4), (2, 1)]:
        calls += [("fold", start, stop), ("apply", start, stop, 9)]
    for name, *arguments in calls:
        if hasattr(row, name):
            with pytest.raises(IndexError, match="no such"):
                getattr(row, name)(*arguments)
    assert row.fold(0, 3) == 6
