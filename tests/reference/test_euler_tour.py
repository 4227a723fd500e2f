from itertools import pairwise, product
from random import Random

import pytest
from hypothesis import example, given

from reference import build_edge_sums, build_euler_tour, tree_from_edges
from tests.reference.naive import NUMBERS, ONE_VERTEX, seeds, trees


@given(trees(largest=14))
@example(ONE_VERTEX)
def test_the_walk_takes_each_edge_both_ways_and_finds_common_ancestors(naive):
    tour = build_euler_tour(tree_from_edges(naive.edges, naive.root))
    walk = tour.walk.tolist()
    assert walk[0] == walk[-1] == naive.root
    assert sorted(pairwise(walk)) == sorted([*naive.edges, *((v, u) for u, v in naive.edges)])
    for u, v in product(range(naive.count), repeat=2):
        assert tour.lca(u, v) == naive.lca(u, v)


@given(trees(), seeds)
@example(ONE_VERTEX, 0)
def test_edge_sums_match_the_naive_tree(naive, seed):
    random = Random(seed)
    values = NUMBERS.values(random, naive.count)
    sums = build_edge_sums(tree_from_edges(naive.edges, naive.root), values)
    for _ in range(20):
        changed, u, v = random.choices(range(naive.count), k=3)
        if changed != naive.root:
            assert sums.get(changed) == values[changed]
            values[changed] = NUMBERS.value(random)
            sums.set(changed, values[changed])
        assert sums.fold(u, v) == sum(values[end] for end in naive.lower_ends(u, v))


def test_misuse_is_named():
    tree = tree_from_edges([(0, 1)])
    with pytest.raises(ValueError, match="one value for each vertex"):
        build_edge_sums(tree, [1])
    sums = build_edge_sums(tree, [0, 5])
    with pytest.raises(ValueError, match="no edge above the root"):
        sums.set(0, 1)
    for bad in (-1, 2):
        for name, *arguments in [("get", bad), ("set", bad, 1), ("fold", 0, bad), ("fold", bad, 0)]:
            with pytest.raises(IndexError, match="no such vertex"):
                getattr(sums, name)(*arguments)
