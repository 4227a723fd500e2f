"""Runs one loop either way: interpreted on small data, which is done before Numba has loaded."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

Loop = TypeVar("Loop", bound=Callable[..., Any])

_WORTH_COMPILING = 30_000


def suited(loop: Loop, numbers: int, *helpers: Callable[..., Any]) -> Loop:
    """`loop`, compiled if it is to handle many numbers. `helpers` are the functions it calls."""
    return loop if numbers < _WORTH_COMPILING else cast(Loop, _compiled(loop, *helpers))


@cache
def _compiled(loop: Callable[..., Any], *helpers: Callable[..., Any]) -> Any:
    from reference import compilable, compiled

    for helper in helpers:
        compilable(helper)
    return compiled(loop)
