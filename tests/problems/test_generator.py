from collections import Counter
from dataclasses import replace
from itertools import product

import pytest

from judge.problemset.builtin import definition, problem_ids
from problems.kit.bounds import all_bounds, reached_bounds
from problems.kit.parser import Mode
from problems.kit.plan import Mix, Recipe, Shape
from problems.kit.stream import Stream


def test_the_stream_is_splitmix64_however_it_is_drawn():
    first_words = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]
    stream = Stream(0)
    drawn = [*stream.below(2**62, 1), *stream.below(2**62, 2)]
    assert drawn == [word % 2**62 for word in first_words]


@pytest.mark.parametrize("problem_id", problem_ids())
def test_every_shape_and_mix_gives_a_valid_input_at_any_size(problem_id):
    problem = definition(problem_id)
    for seed, (shape, mix) in enumerate(product(Shape, Mix)):
        size = problem.description.min_size + seed % 11
        recipe = Recipe(shape, size, 1 + seed % 7, mix, seed, shuffled=seed % 3 > 0)
        cases = problem.generate(recipe)
        assert problem.parse(problem.print(cases), Mode.STRICT) == cases
        assert cases[0].size == size
        assert problem.brute_force(cases).strip()


def test_the_seed_decides_the_input():
    problem, recipe = definition("pathxor"), Recipe(Shape.RANDOM, 20, 20, Mix.UNIFORM, 2**40)
    assert problem.generate(recipe) == problem.generate(recipe)
    assert problem.generate(recipe) != problem.generate(replace(recipe, seed=1))


def light_edges(shape, rule, problem_id="pathxor", size=2000, shuffled=False):
    """The fewest light edges on a query's path, when `rule` chooses the heavy child."""
    problem = definition(problem_id)
    (case,) = problem.generate(Recipe(shape, size, 20, Mix.FAR, 1, shuffled))
    tree = problem.start(case)
    sizes, heights, heavy = [1] * size, [0] * size, set()
    for vertex in reversed(tree.subtree(0)):
        if children := tree.children(vertex):
            sizes[vertex] += sum(sizes[child] for child in children)
            heights[vertex] = 1 + max(heights[child] for child in children)
            choices = {
                "first": children[0],
                "last": children[-1],
                "lightest": min(children, key=sizes.__getitem__),
                "tallest": max(children, key=heights.__getitem__),
                "largest": max(children, key=sizes.__getitem__),
            }
            heavy.add(choices[rule])
    steps = case.steps(problem.description)
    asked = [row for kind, row in steps if problem.description.operations[kind].answers]
    paths = [tree.path(*row) if len(row) == 2 else tree.path(0, *row) for row in asked]
    return min(len(set(path) - heavy) - 1 for path in paths)


@pytest.mark.parametrize("problem_id", ["pathxor", "lca", "rootpathsum"])
@pytest.mark.parametrize(
    ("shape", "rule", "shuffled", "least"),
    [
        (Shape.COMB_FIRST, "first", False, 950),
        (Shape.COMB_LAST, "last", False, 950),
        (Shape.COMB_LIGHTEST, "lightest", True, 620),
        (Shape.COMB_LIGHTEST, "first", True, 380),
        (Shape.COMB_LIGHTEST, "last", True, 380),
        (Shape.CHAINS, "tallest", True, 38),
    ],
)
def test_every_query_defeats_the_wrong_heavy_child(problem_id, shape, rule, shuffled, least):
    assert light_edges(shape, rule, problem_id, shuffled=shuffled) >= least
    assert light_edges(shape, "largest", problem_id, shuffled=shuffled) <= 11


def generated(problem_id, shape, mix, size=300, operations=400):
    problem = definition(problem_id)
    (case,) = problem.generate(Recipe(shape, size, operations, mix, 1))
    return problem.start(case), case.steps(problem.description)


def test_the_mixes_are_what_they_say():
    def sets_and_queries(mix):
        tree, steps = generated("pathxor", Shape.BINARY, mix)
        return tree, *([row for kind, row in steps if kind == wanted] for wanted in (0, 1))

    tree, _, queries = sets_and_queries(Mix.ANCESTOR)
    assert all(tree.common_ancestor(u, v) in (u, v) for u, v in queries)
    tree, _, queries = sets_and_queries(Mix.FAR)
    assert {len(tree.neighbours[end]) for query in queries for end in query} == {1}
    assert sum(u == v for u, v in sets_and_queries(Mix.SAME)[2]) > 100
    assert len(sets_and_queries(Mix.UPDATES)[1]) > 340
    assert len(sets_and_queries(Mix.QUERIES)[2]) > 360
    assert len({vertex for vertex, _ in sets_and_queries(Mix.REPEATED)[1]}) == 1
    assert {0, 10**9} <= {value for _, value in sets_and_queries(Mix.EXTREME)[1]}


def test_replacements_keep_a_deep_tree_deep():
    tree, steps = generated("linkcut", Shape.PATH, Mix.FAR, operations=300)
    for step in steps:
        tree.apply(step)
    assert max(tree.depths) > 100


@pytest.mark.parametrize(("problem_id", "dull"), [("jump", (-1,)), ("milkvisits", (0,))])
def test_tuned_queries_get_both_kinds_of_answer(problem_id, dull):
    tree, steps = generated(problem_id, Shape.RANDOM, Mix.FAR)
    assert 20 < Counter(map(tree.apply, steps))[dull] < 240


def test_an_input_reaches_only_the_bounds_that_it_touches():
    problem = definition("paintedges")
    reached = reached_bounds(problem.description, problem.parse(b"3 1 1 2 2 3 1 2 0"))
    assert reached == {"smallest Q", "largest e in operation 1", "smallest c in operation 1"}
    assert reached < set(all_bounds(problem.description))


@pytest.mark.slow
@pytest.mark.parametrize("problem_id", problem_ids())
def test_the_plan_reaches_every_bound(problem_id):
    problem = definition(problem_id)
    missing = set(all_bounds(problem.description))
    for recipe in problem.plan:
        if missing:
            missing -= reached_bounds(problem.description, problem.generate(recipe))
    assert not missing
