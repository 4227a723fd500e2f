from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from reference import tree_from_edges, tree_from_parents
from tests.reference.naive import ONE_VERTEX, NaiveForest, seeds, trees


def build(naive, from_parents=False):
    if from_parents:
        return tree_from_parents([naive.parent(vertex) for vertex in range(naive.count)])
    return tree_from_edges(naive.edges, naive.root)


@given(trees(), st.booleans())
@example(ONE_VERTEX, False)
@example(ONE_VERTEX, True)
def test_each_vertex_matches_the_naive_tree(naive, from_parents):
    tree = build(naive, from_parents)
    assert (tree.vertex_count(), tree.root()) == (naive.count, naive.root)
    assert [(array.dtype, len(array)) for array in tree] == [(np.int32, naive.count)] * 4
    for vertex in range(naive.count):
        upwards, subtree = naive.upwards(vertex), naive.subtree(vertex)
        assert tree.parent(vertex) == naive.parent(vertex)
        assert tree.vertex_at(tree.position(vertex)) == vertex
        assert tree.subtree_size(vertex) == len(subtree)
        assert {tree.vertex_at(place) for place in range(*tree.subtree_range(vertex))} == subtree
        assert {v for v in range(naive.count) if tree.is_ancestor(vertex, v)} == subtree
        ancestors = [tree.level_ancestor(vertex, steps) for steps in range(len(upwards) + 2)]
        assert ancestors == [*upwards, -1, -1]


@given(trees(), st.booleans())
def test_a_chain_goes_on_through_one_largest_child(naive, from_parents):
    tree = build(naive, from_parents)
    assert tree.leader(naive.root) == naive.root
    for vertex in range(naive.count):
        if children := [v for v in range(naive.count) if tree.parent(v) == vertex]:
            (heavy,) = [child for child in children if tree.leader(child) != child]
            assert tree.leader(heavy) == tree.leader(vertex)
            assert tree.position(heavy) == tree.position(vertex) + 1
            assert tree.subtree_size(heavy) == max(map(tree.subtree_size, children))


def spelled_out(tree, segments):
    runs = [range(a, b + 1) if a <= b else range(a, b - 1, -1) for a, b in segments]
    return [tree.vertex_at(position) for run in runs for position in run]


@given(trees(largest=14))
@example(ONE_VERTEX)
def test_each_pair_matches_the_naive_tree(naive):
    tree = build(naive)
    for u, v in product(range(naive.count), repeat=2):
        path = naive.path(u, v)
        assert tree.lca(u, v) == naive.lca(u, v)
        assert tree.distance(u, v) == len(path) - 1
        assert tree.path(u, v).tolist() == path
        assert [tree.jump(u, v, steps) for steps in range(len(path) + 2)] == [*path, -1, -1]
        assert spelled_out(tree, tree.segments(u, v)) == path
        assert spelled_out(tree, tree.segments(u, v, on_edges=True)) == naive.lower_ends(u, v)
        assert len(tree.segments(u, v)) == len({tree.leader(vertex) for vertex in path})
        if len(path) == 2:
            assert [tree.lower_end(u, v)] == naive.lower_ends(u, v)
            assert [tree.vertex_at(tree.edge_position(u, v))] == naive.lower_ends(u, v)
        else:
            with pytest.raises(ValueError, match="no edge"):
                tree.edge_position(u, v)


@given(trees(largest=12), st.none() | st.lists(st.integers(0, 10**12), min_size=12, max_size=12))
@example(ONE_VERTEX, None)
def test_distances_and_diameter(naive, lengths):
    tree, vertices = build(naive), range(naive.count)
    lengths = lengths and lengths[: naive.count]
    table = [
        [sum(lengths[end] if lengths else 1 for end in naive.lower_ends(u, v)) for v in vertices]
        for u in vertices
    ]
    assert [tree.distance_table(source, lengths).tolist() for source in vertices] == table
    length, u, v = tree.diameter(lengths)
    assert length == table[u][v] == max(map(max, table))


@given(trees(), st.integers(0, 8), seeds)
def test_compressed_tree(naive, count, seed):
    random = Random(seed)
    tree = build(naive)
    chosen = random.choices(range(naive.count), k=count)
    parents, originals = (array.tolist() for array in tree.compressed_tree(chosen))
    kept = {naive.lca(u, v) for u in chosen for v in chosen}
    assert originals == sorted(kept, key=tree.position)
    for parent, vertex in zip(parents, originals, strict=True):
        above = [originals.index(v) for v in naive.upwards(vertex)[1:] if v in kept]
        assert parent == [*above, -1][0]


def test_a_long_path_needs_no_recursion():
    count = 2_000_000
    tree = tree_from_parents(np.arange(count) - 1)
    assert tree.segments(count - 1, 0) == [(count - 1, 0)]
    assert tree.diameter()[0] == count - 1


@given(st.integers(1, 6), seeds)
def test_edges_are_accepted_exactly_when_they_are_a_tree(count, seed):
    random = Random(seed)
    for _ in range(20):
        edges = [random.choices(range(count), k=2) for _ in range(count - 1)]
        root = random.randrange(count)
        if all(NaiveForest(count, edges).path(0, vertex) for vertex in range(count)):
            assert tree_from_edges(edges, root).subtree_size(root) == count
        else:
            with pytest.raises(ValueError, match="not a tree"):
                tree_from_edges(edges, root)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: tree_from_edges([(0, 2)]), IndexError, "no such vertex"),
        (lambda: tree_from_edges([(0, -1)]), IndexError, "no such vertex"),
        (lambda: tree_from_edges([(0, 2**32 + 1)]), IndexError, "no such vertex"),
        (lambda: tree_from_edges([(0, 1)], root=2), IndexError, "no such vertex"),
        (lambda: tree_from_edges([(0, 1)], root=0.5), TypeError, "integers"),
        (lambda: tree_from_edges([(0, 1.5)]), TypeError, "integers"),
        (lambda: tree_from_edges([(0, 2**64 - 1)]), TypeError, "integers"),
        (lambda: tree_from_edges([(0, 1, 7)]), ValueError, "rows of 2"),
        (lambda: tree_from_edges([0, 1]), ValueError, "rows of 2"),
        (lambda: tree_from_parents([]), ValueError, "exactly one"),
        (lambda: tree_from_parents([-1, -1]), ValueError, "exactly one"),
        (lambda: tree_from_parents([1, 0]), ValueError, "exactly one"),
        (lambda: tree_from_parents([-1, 2, 1]), ValueError, "cycle"),
        (lambda: tree_from_parents([-1, 1]), ValueError, "cycle"),
        (lambda: tree_from_parents([-1, 2]), IndexError, "no such vertex"),
        (lambda: tree_from_parents([-1, -2]), IndexError, "no such vertex"),
        (lambda: pair().level_ancestor(1, -1), ValueError, "negative"),
        (lambda: pair().jump(0, 1, -1), ValueError, "negative"),
        (lambda: pair().distance_table(0, [1]), ValueError, "one length for each"),
        (lambda: pair().diameter([0, -1]), ValueError, "negative"),
        (lambda: tree_from_parents([-1, 0, 1]).diameter([0, 2**62, 2**62]), ValueError, "64 bits"),
    ],
)
def test_bad_arguments_are_named(call, error, message):
    with pytest.raises(error, match=message):
        call()


def pair():
    return tree_from_edges([(0, 1)])


@pytest.mark.parametrize("bad", [-1, 2])
def test_every_operation_rejects_a_bad_vertex(bad):
    tree = pair()
    of_one = "position vertex_at leader parent subtree_size subtree_range distance_table"
    of_two = "lower_end edge_position is_ancestor lca distance segments path"
    calls = [(name, bad) for name in of_one.split()]
    calls += [(name, *ends) for name in of_two.split() for ends in [(bad, 0), (0, bad)]]
    calls += [("level_ancestor", bad, 0), ("jump", bad, 0, 0), ("jump", 0, bad, 0)]
    for name, *arguments in [*calls, ("compressed_tree", [0, bad])]:
        with pytest.raises(IndexError, match="no such"):
            getattr(tree, name)(*arguments)
