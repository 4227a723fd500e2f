import hashlib
from collections import Counter
from dataclasses import replace
from itertools import pairwise, product

import pytest

from judge.problem.builtin import definition, problem_ids
from problems.kit.bounds import all_bounds, reached_bounds
from problems.kit.parser import Mode
from problems.kit.plan import Mix, Recipe, Shape, Values, standard_plan
from problems.kit.stream import Stream


def test_the_stream_is_splitmix64_however_it_is_drawn():
    first_words = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]
    stream = Stream(0)
    drawn = [*stream.below(2**62, 1), *stream.below(2**62, 2)]
    assert drawn == [word % 2**62 for word in first_words]


@pytest.mark.parametrize("problem_id", problem_ids())
def test_every_shape_mix_and_pattern_gives_a_valid_input_at_any_size(problem_id):
    problem = definition(problem_id)
    for seed, (shape, mix) in enumerate(product(Shape, Mix)):
        size = problem.description.min_size + seed % 11
        values = [*Values][seed % len(Values)]
        recipe = Recipe(shape, size, 1 + seed % 7, mix, seed, seed % 3 > 0, values=values)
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


def generated(problem_id, shape, mix, size=300, operations=400, values=Values.RANDOM):
    problem = definition(problem_id)
    (case,) = problem.generate(Recipe(shape, size, operations, mix, 1, values=values))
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


@pytest.mark.parametrize(
    ("shape", "arms"), [(Shape.TWO_ARMS, [994, 995]), (Shape.UNEVEN_ARMS, [100, 1889])]
)
def test_arms_fork_just_below_the_first_vertex_and_far_paths_join_their_ends(shape, arms):
    tree, steps = generated("pathminmax", shape, Mix.FAR, size=2000, operations=20)
    (fork,) = (vertex for vertex in range(2000) if len(tree.children(vertex)) > 1)
    assert tree.depths[fork] == 10
    assert sorted(len(tree.subtree(child)) for child in tree.children(fork)) == arms
    assert {tree.common_ancestor(*ends) for _, ends in steps} == {fork}


def test_paths_of_every_length_include_each_power_of_two_and_its_neighbours():
    tree, steps = generated("pathminmax", Shape.PATH, Mix.SCALES, operations=2000)
    lengths = {abs(tree.depths[u] - tree.depths[v]) for _, (u, v) in steps}
    assert lengths >= {2**power + step for power in range(1, 8) for step in (-1, 0, 1)}


@pytest.mark.parametrize(("mix", "order"), [(Mix.DOWNWARD, 1), (Mix.UPWARD, -1)])
def test_a_sweep_passes_along_the_whole_path_twice_before_any_toggle(mix, order):
    tree, steps = generated("samecolor", Shape.PATH, mix, operations=900)
    assert [tree.depths[vertex] for _, (vertex,) in steps] == [*range(300)][::order] * 3
    assert {kind for kind, _ in steps[:600]} == {0}
    assert {kind for kind, _ in steps[600:]} == {0, 1}


@pytest.mark.parametrize(
    ("values", "order"), [(Values.RISING, 1), (Values.FALLING, -1), (Values.HIGHEST, -1)]
)
def test_a_slope_of_values_follows_the_depth(values, order):
    tree, _ = generated("pathmax", Shape.PATH, Mix.FAR, values=values)
    downwards = [tree.values[vertex] for vertex in tree.subtree(0)]
    assert all(one < other for one, other in pairwise(downwards[::order]))
    assert (min(downwards) > 10**9 - 300) == (values is Values.HIGHEST)


@pytest.mark.parametrize("problem_id", ["pathmax", "edgemax", "firstblack", "samecolor"])
def test_needles_keep_moving_the_answer_on_a_long_path(problem_id):
    def distinct_answers(values):
        tree, steps = generated(problem_id, Shape.PATH, Mix.FAR, 1000, 4000, values)
        return len(set(map(tree.apply, steps)))

    assert distinct_answers(Values.NEEDLES) > max(50, 3 * distinct_answers(Values.RANDOM))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem_id", "released"),
    [
        ("pathxor", "7217e2f853a13ef3"),
        ("edgemax", "84fd626108a1819b"),
        ("linkcut", "ba4addd60283ea76"),
        ("virtualtree", "f0e11cf864f4bb4d"),
        ("grassplant", "cf4af61ab0cb71b6"),
        ("lca", "33d1e6659e9e9fc4"),
        ("samecolor", "0dc1ac41082592b6"),
    ],
)
def test_the_standard_plan_still_gives_the_inputs_of_7aeaec5(problem_id, released):
    """A coach's own problem has committed their hashes."""
    problem = definition(problem_id)
    listed = 4000 if problem.description.has_lists else 0
    smaller = replace(problem.description, max_size=2000, max_operations=2000, max_listed=listed)
    problem = replace(problem, description=smaller, plan=standard_plan(smaller))
    digest = hashlib.sha256()
    for name, recipe in problem.tests().items():
        digest.update(name.encode() + problem.print(problem.generate(recipe)))
    assert digest.hexdigest()[:16] == released


def test_a_recipe_is_printed_as_a_plan_would_have_it():
    recipe = Recipe(Shape.BROOM, 9, 8, Mix.LONG, 7, shuffled=False, cases=2, values=Values.NEEDLES)
    for one in (recipe, Recipe(Shape.STAR, 3, 2, Mix.SAME, 1)):
        assert eval(one.as_python()) == one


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
