"""Compiled code checks no bounds, so every public operation starts with one of these."""

from reference._native.functions import compilable


@compilable
def check_vertex(vertex: int, count: int) -> None:
    if not 0 <= vertex < count:
        raise IndexError("no such vertex: a tree of N vertices numbers them from 0 to N - 1")


@compilable
def check_position(position: int, length: int) -> None:
    if not 0 <= position < length:
        raise IndexError("no such position: it must satisfy 0 <= position < length")


@compilable
def check_range(start: int, stop: int, length: int) -> None:
    if not 0 <= start <= stop <= length:
        raise IndexError("no such range: it must satisfy 0 <= start <= stop <= length")
