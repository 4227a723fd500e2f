"""Splits a built-in problem's tests into subtasks, for contests that give points."""

from dataclasses import replace

from judge.problem.groups import Subtask
from judge.report import FULL_SCORE
from problems.kit.definition import Definition
from problems.kit.description import Count, Description, Rule
from problems.kit.plan import Shape

_SMALL = 1000
_SMALL_POINTS, _PATH_POINTS = 20, 30


def subtasks(definition: Definition) -> tuple[Subtask, ...]:
    """Each test is in one. A subtask with no tests leaves its points to the last."""
    small = list(definition.sample_paths())
    paths: list[str] = []
    rest: list[str] = []
    for name, recipe in definition.tests().items():
        if max(recipe.size, recipe.operations) <= _SMALL:
            small.append(name)
        else:
            (paths if recipe.shape is Shape.PATH else rest).append(name)
    description = definition.description
    every = (
        Subtask("small", _SMALL_POINTS, _small_limits(description), tuple(small)),
        Subtask("paths", _PATH_POINTS, _path_limits(description), tuple(paths)),
        Subtask("rest", 0, "No further limits.", tuple(rest)),
    )
    found = [subtask for subtask in every if subtask.tests]
    remainder = FULL_SCORE - sum(subtask.points for subtask in found[:-1])
    return (*found[:-1], *(replace(last, points=remainder) for last in found[-1:]))


def _small_limits(description: Description) -> str:
    edges = description.count is Count.WITH_EDGES
    operations = f" and {_SMALL:,} {'further edges' if edges else 'operations'}"
    return (
        f"{'Each case has at' if description.max_cases else 'At'} most {_SMALL:,} vertices"
        f"{operations if description.operations else ''}."
    )


def _path_limits(description: Description) -> str:
    changes = any(operation.rule is Rule.REPLACES_EDGE for operation in description.operations)
    return (
        f"{'At the start, the' if changes else 'The'} tree is a path: no vertex has more than two "
        "neighbours. The vertices may be numbered in any order."
    )
