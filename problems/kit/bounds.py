"""Which of a statement's bounds an input reaches. Together, the tests should reach them all."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from problems.kit.case import Case
from problems.kit.description import Description, Field, Rule, TreeFormat

_Bound = tuple[str, bool]


def all_bounds(description: Description) -> tuple[str, ...]:
    nothing = Case.of(
        description, [], vertex_values=[[0] * len(description.vertex_values)], edge_values=[]
    )
    return tuple(name for name, _ in _bounds(description, nothing, 1))


def reached_bounds(description: Description, cases: Sequence[Case]) -> set[str]:
    found = (bound for case in cases for bound in _bounds(description, case, len(cases)))
    return {name for name, reached in found if reached}


def _bounds(description: Description, case: Case, case_count: int) -> Iterator[_Bound]:
    def of_field(name: str, field: Field, numbers: ArrayLike) -> list[_Bound]:
        return _both(name, numbers, *field.bounds(case.size))

    if description.max_cases is not None:
        yield from _both("T", case_count, 1, description.max_cases)
    yield from _both("N", case.size, description.min_size, description.max_size)
    if description.operations:
        yield from _both("Q", len(case.kinds), 1, description.max_operations)
    for field, column in zip(description.vertex_values, case.vertex_values.T, strict=True):
        yield from of_field(f"vertex value {field.name}", field, column)
    for field, column in zip(description.edge_values, case.edge_values.T, strict=True):
        yield from of_field(f"edge value {field.name}", field, column)
    if description.tree is TreeFormat.PARENTS:
        yield from _both("parent", case.edges[:, 0], 0, case.edges[:, 1] - 1)
    if description.has_lists:
        yield "smallest k", bool((np.diff(case.arguments) == 1).any())
        yield "largest sum of k", len(case.listed) == description.max_listed
        yield from of_field("listed vertex", description.operations[0].fields[0], case.listed)
        return
    for kind, operation in enumerate(description.operations):
        rows = case.arguments[case.kinds == kind]
        for index, field in enumerate(operation.fields):
            name = f"{field.name} in operation {operation.tag}" if operation.tag else field.name
            smallest, largest = of_field(name, field, rows[:, index])
            ascending = operation.rule is Rule.ASCENDING
            if not (ascending and index == 1):
                yield smallest
            if not (ascending and index == 0):
                yield largest


def _both(name: str, numbers: ArrayLike, low: ArrayLike, high: ArrayLike) -> list[_Bound]:
    return [
        (f"smallest {name}", bool(np.equal(numbers, low).any())),
        (f"largest {name}", bool(np.equal(numbers, high).any())),
    ]
