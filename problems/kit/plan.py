"""A test is a tree shape, a size, an operation mix and a seed."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import Self

from problems.kit.description import Description, Role, Rule, Target


class _Labelled(Enum):
    """The value is for file names, and the label for sentences."""

    label: str

    def __new__(cls, slug: str, label: str = "") -> Self:
        member = object.__new__(cls)
        member._value_ = slug
        member.label = label
        return member


class Shape(_Labelled):
    RANDOM = "random", "a random tree"
    PATH = "path", "a path"
    NEAR_PATH = "near-path", "a path with short side branches"
    STAR = "star", "a star"
    CATERPILLAR = "caterpillar", "a caterpillar"
    BROOM = "broom", "a broom"
    BINARY = "binary", "a perfect binary tree"
    STRETCHED = "stretched", "a binary tree whose edges are stretched into chains"
    CHAINS = "chains", "about √N chains of falling length"
    COMB_FIRST = "comb-first", "a comb whose teeth are the first children"
    COMB_LAST = "comb-last", "a comb whose teeth are the last children"
    COMB_LIGHTEST = "comb-lightest", "a comb with teeth on both sides"


class Mix(_Labelled):
    UNIFORM = "uniform", "uniformly random operations"
    FAR = "far", "far-apart vertices"
    ANCESTOR = "ancestor", "ancestors and their descendants"
    SAME = "same", "the same vertex twice"
    UPDATES = "updates", "mostly updates"
    QUERIES = "queries", "mostly queries"
    REPEATED = "repeated", "one place changed again and again"
    EXTREME = "extreme", "extreme values, zero included"
    LARGEST = "largest", "the largest values"
    SMALLEST = "smallest", "the smallest values"


@dataclass(frozen=True)
class Recipe:
    shape: Shape
    size: int
    operations: int
    mix: Mix
    seed: int
    shuffled: bool = True
    """Else vertices are numbered from the root down, and edges come in that order."""
    cases: int = 1

    @property
    def name(self) -> str:
        return f"{self.shape.value}-{self.size}-{self.mix.value}"


def mixes_for(description: Description) -> tuple[Mix, ...]:
    """The mixes that make a difference to this problem."""
    operations = description.operations
    fields = [*description.vertex_values, *description.edge_values]
    fields += [field for operation in operations for field in operation.fields]
    has_values = any(field.role is Role.VALUE for field in fields)
    has_both = len({operation.answers > 0 for operation in operations}) == 2
    pair_rules = {operation.rule for operation in operations if operation.target is Target.PATH}
    if description.has_lists:
        pair_rules.add(None)
    applies = {
        Mix.UNIFORM: True,
        Mix.FAR: bool(operations),
        Mix.ANCESTOR: bool(pair_rules),
        Mix.SAME: bool(pair_rules - set(Rule)),
        **dict.fromkeys((Mix.UPDATES, Mix.QUERIES, Mix.REPEATED), has_both),
        **dict.fromkeys((Mix.EXTREME, Mix.LARGEST, Mix.SMALLEST), has_values),
    }
    return tuple(mix for mix in Mix if applies[mix])


def standard_plan(description: Description, *extra: Recipe) -> tuple[Recipe, ...]:
    """Every shape and mix, and any `extra` tests, from the smallest to the largest.

    Six tests are at full size: more would cost disk and grading time, and catch nothing new.
    """
    least, most, longest = description.min_size, description.max_size, description.max_operations
    small = [
        Recipe(Shape.PATH, least, 1, Mix.UNIFORM, 1),
        Recipe(Shape.PATH, least, 24, Mix.EXTREME, 2),
        Recipe(Shape.RANDOM, 5, 24, Mix.UNIFORM, 3),
        Recipe(Shape.PATH, 8, 40, Mix.ANCESTOR, 4, shuffled=False),
        Recipe(Shape.STAR, 10, 40, Mix.SAME, 5),
        Recipe(Shape.BINARY, 15, 60, Mix.FAR, 6, shuffled=False),
        Recipe(Shape.CATERPILLAR, 30, 120, Mix.EXTREME, 7),
        Recipe(Shape.BROOM, 40, 120, Mix.REPEATED, 8),
        Recipe(Shape.COMB_LAST, 60, 120, Mix.SMALLEST, 9),
        Recipe(Shape.RANDOM, 100, 400, Mix.UPDATES, 10),
        Recipe(Shape.NEAR_PATH, 200, 500, Mix.UNIFORM, 11),
        Recipe(Shape.STRETCHED, 400, 600, Mix.ANCESTOR, 12),
        Recipe(Shape.CHAINS, 600, 600, Mix.UNIFORM, 13),
        Recipe(Shape.RANDOM, 1000, 1000, Mix.QUERIES, 14),
    ]
    large = [
        Recipe(Shape.CATERPILLAR, most // 8, longest // 8, Mix.ANCESTOR, 15),
        Recipe(Shape.BINARY, 2 ** (most // 4).bit_length() // 2 - 1, longest // 4, Mix.FAR, 16),
        Recipe(Shape.STAR, most // 4, longest // 4, Mix.REPEATED, 17),
        Recipe(Shape.COMB_FIRST, most // 4, longest // 4, Mix.FAR, 18, shuffled=False),
        Recipe(Shape.COMB_LAST, most // 4, longest // 4, Mix.QUERIES, 19, shuffled=False),
        Recipe(Shape.NEAR_PATH, most // 2, longest // 2, Mix.UPDATES, 20),
        Recipe(Shape.RANDOM, most, longest, Mix.UNIFORM, 21),
        Recipe(Shape.PATH, most, longest, Mix.LARGEST, 22, shuffled=False),
        Recipe(Shape.COMB_LIGHTEST, most, longest, Mix.FAR, 23),
        Recipe(Shape.BROOM, most, longest, Mix.REPEATED, 24),
        Recipe(Shape.STRETCHED, most, longest, Mix.FAR, 25),
        Recipe(Shape.CHAINS, most, longest, Mix.FAR, 26),
    ]
    most_cases = description.max_cases or 1
    recipes = [
        _fitted(description, small[0], Mix.UNIFORM, 1),
        *(_fitted(description, recipe, Mix.UNIFORM, min(3, most_cases)) for recipe in small[1:]),
        *(_fitted(description, recipe, Mix.FAR, most_cases) for recipe in large),
        *extra,
    ]
    return tuple(sorted(recipes, key=lambda recipe: recipe.size))


def _fitted(description: Description, recipe: Recipe, fallback: Mix, cases: int) -> Recipe:
    mixes = mixes_for(description)
    return replace(
        recipe,
        size=min(max(recipe.size, description.min_size), description.max_size),
        operations=min(max(recipe.operations, 1), description.max_operations),
        mix=next(mix for mix in (recipe.mix, fallback, Mix.UNIFORM) if mix in mixes),
        cases=cases,
    )
