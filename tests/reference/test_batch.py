import numpy as np
import pytest

from reference import ADD_TO_SUM, BALANCED, HLD, SUM, run_batch, tree_from_parents


@pytest.mark.parametrize("engine", [BALANCED, HLD], ids=lambda engine: engine.name)
@pytest.mark.parametrize("count", [0, 1, 4096, 4097, 9000])
def test_a_batch_gives_what_walking_each_path_gives(engine, count):
    chance = np.random.default_rng(count)
    tree = tree_from_parents([-1, *(chance.integers(max(0, it - 9), it) for it in range(1, 60))])
    values, ends = chance.integers(-99, 99, 60), chance.integers(0, 60, (count, 2))
    is_update, updates = chance.random(count) < 0.5, chance.integers(-99, 99, count)
    answers = run_batch(tree, SUM, values, ADD_TO_SUM, ends, is_update, updates, engine)
    expected = []
    for (u, v), adds, amount in zip(ends.tolist(), is_update, updates, strict=True):
        if adds:
            values[tree.path(u, v)] += amount
        else:
            expected.append(values[tree.path(u, v)].sum())
    assert answers.tolist() == expected


@pytest.mark.parametrize(
    ("values", "ends", "updates", "error", "message"),
    [
        ([0, 0], [[0, 2]], [1], IndexError, "no such vertex"),
        ([0], [[0, 1]], [1], ValueError, "one value for each vertex"),
        ([0, 0], [[0, 1]], [], ValueError, "each operation needs"),
        ([0, 0], [[0, 1, 1]], [1], ValueError, "rows of 2 integers"),
        ([0.5, 0], [[0, 1]], [1], TypeError, "expected signed integers"),
    ],
)
def test_a_bad_batch_is_refused(values, ends, updates, error, message):
    with pytest.raises(error, match=message):
        run_batch(tree_from_parents([-1, 0]), SUM, values, ADD_TO_SUM, ends, [True], updates)
