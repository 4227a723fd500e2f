"""The other tests run the structures as Python. These hold the machine code to the same answers."""

import functools
import operator

import numba
import numpy as np
import pytest
from hypothesis import example, given
from numba.core.errors import TypingError

from reference import (
    BALANCED,
    HLD,
    SUM,
    Action,
    Monoid,
    build_edge_sums,
    build_fenwick_tree,
    build_link_cut_tree,
    build_paths,
    build_segment_tree,
    compilable,
    compiled,
    tree_from_edges,
    tree_from_parents,
)
from tests.reference.naive import ONE_VERTEX, seeds, trees

MODULUS = 1009


@compilable
def join(left, right):
    """A polynomial hash as (hash, base to the length, the hash of as many ones)."""
    return (
        (left[0] * right[1] + right[0]) % MODULUS,
        left[1] * right[1] % MODULUS,
        (left[2] * right[1] + right[2]) % MODULUS,
    )


HASH = Monoid((0, 1, 0), join)
AFFINE = Action(
    (1, 0),
    lambda a, b: (a[0] * b[0] % MODULUS, (a[1] * b[0] + b[1]) % MODULUS),
    lambda update, x, _: ((update[0] * x[0] + update[1] * x[2]) % MODULUS, x[1], x[2]),
)


@compilable
def letters(count):
    return [(vertex, 31, 1) for vertex in range(count)]


@compilable
def exercise(paths, steps):
    answers = []
    for index in range(len(steps)):
        u, v, w = int(steps[index, 0]), int(steps[index, 1]), int(steps[index, 2])
        paths.apply(u, w, (v + 2, u))
        paths.set(w, (v, 31, 1))
        answers.append(join(paths.fold(u, v), paths.get(v)))
    return answers


def on_chains(engine, tree, steps):
    return exercise(build_paths(tree, HASH, letters(tree.vertex_count()), AFFINE, engine), steps)


def on_link_cut_tree(tree, steps):
    forest = build_link_cut_tree(HASH, letters(tree.vertex_count()), AFFINE)
    for vertex in tree.order[1:]:
        forest.link(vertex, tree.parent(vertex))
        forest.cut(tree.parent(vertex), vertex)
        forest.link(tree.parent(vertex), vertex)
    return exercise(forest, steps)


def on_rows(tree, steps):
    values = letters(tree.vertex_count())
    fenwick, segment = build_fenwick_tree(HASH, values), build_segment_tree(HASH, values)
    sums = build_edge_sums(tree, tree.sizes)
    answers = []
    for index in range(len(steps)):
        u, v, w = int(steps[index, 0]), int(steps[index, 1]), int(steps[index, 2])
        fenwick.add(w, (v, 31, 1))
        segment.set(w, (v, 31, 1))
        if w != tree.root():
            sums.set(w, u)
        start, stop = min(u, v), max(u, v) + 1
        answers.append((fenwick.fold(start, stop), segment.fold(start, stop), sums.fold(u, v)))
    return answers


def on_the_tree(tree, steps):
    parents = np.array([tree.parent(vertex) for vertex in range(tree.vertex_count())])
    again = tree_from_parents(parents)
    answers = []
    for index in range(len(steps)):
        u, v, w = int(steps[index, 0]), int(steps[index, 1]), int(steps[index, 2])
        originals = again.compressed_tree([u, v, w])[1]
        answers.append((tree.jump(u, v, w), tree.path(u, v)[-1], len(originals), again.diameter()))
    return answers


PROGRAMS = [
    pytest.param(on_chains, (BALANCED,), id="balanced"),
    pytest.param(on_chains, (HLD,), id="hld"),
    pytest.param(on_link_cut_tree, (), id="link-cut"),
    pytest.param(on_rows, (), id="rows", marks=pytest.mark.slow),
    pytest.param(on_the_tree, (), id="tree", marks=pytest.mark.slow),
]
compiled_once = functools.cache(compiled)


@pytest.mark.slow
@pytest.mark.parametrize(("program", "constants"), PROGRAMS)
@given(naive=trees(largest=40), seed=seeds)
@example(naive=ONE_VERTEX, seed=0)
def test_machine_code_agrees_with_python(program, constants, naive, seed):
    tree = tree_from_edges(naive.edges, naive.root)
    steps = np.random.default_rng(seed).integers(naive.count, size=(20, 3))
    assert compiled_once(program)(*constants, tree, steps) == program(*constants, tree, steps)


@pytest.mark.parametrize(("program", "constants"), PROGRAMS)
@pytest.mark.parametrize("step", [(0, 0, 2), (-1, 0, 0), (0, 2**32, 0)])
def test_machine_code_rejects_bad_vertices(program, constants, step):
    with pytest.raises(IndexError, match="no such"):
        compiled_once(program)(*constants, tree_from_edges([(0, 1)]), np.array([step]))


@compiled
def fold_all(monoid, values):
    return build_segment_tree(monoid, values).fold(0, len(values))


def test_a_monoid_may_be_an_argument_and_each_keeps_its_own_code():
    def modulo(modulus):
        return Monoid(0, lambda left, right: (left + right) % modulus)

    values = np.array([5, 6, 7])
    monoids = [modulo(7), modulo(10), Monoid(1, operator.mul)]
    assert [fold_all(monoid, values) for monoid in monoids] == [4, 8, 210]


def test_a_decorator_on_a_monoid_is_not_dropped():
    def add(left, right):
        return left + right

    @functools.wraps(add)
    def add_digits(left, right):
        return (left + right) % 10

    assert fold_all(Monoid(0, add_digits), np.array([5, 6, 7])) == 8


def test_plain_njit_can_use_the_library():
    @numba.njit
    def common_ancestor(tree):
        return tree.lca(1, 2)

    assert common_ancestor(tree_from_edges([(3, 1), (3, 2), (0, 3)])) == 3


def test_values_are_never_truncated_to_the_type_of_the_identity():
    with pytest.raises(TypingError, match="won't fit the identity"):
        fold_all(SUM, np.array([0.5]))


def test_values_that_machine_code_cannot_hold_are_refused():
    with pytest.raises(TypingError, match="numbers or tuples"):
        fold_all(Monoid("", operator.add), ("a", "b"))


def test_a_structure_cannot_change_sides_and_lose_its_updates():
    with pytest.raises(TypeError, match="build it on the side that uses it"):
        compiled(lambda row: row.set(0, 5))(build_segment_tree(SUM, [1]))
    with pytest.raises(TypeError, match="build it on the side that uses it"):
        compiled(lambda values: build_segment_tree(SUM, values))(np.array([1]))


@compiled
def count_down(number):
    return count_down(number - 1) if number else 0


def test_recursion_is_refused_by_name():
    with pytest.raises(TypingError, match="count_down calls itself"):
        count_down(3)
