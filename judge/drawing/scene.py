"""What a picture of a tree shows, with no geometry: this is stored, and drawn when it is viewed."""

from dataclasses import dataclass

MOST_VERTICES = 64
"""A larger tree is not drawn: its labels could not be read."""


@dataclass(frozen=True)
class Vertex:
    number: int
    """As the input numbers it."""
    value: str | None = None
    black: bool | None = None
    """Null unless the problem colours its vertices."""
    marked: bool = False
    """The operation covers it."""
    named: bool = False
    """The operation names it, as an end of its path for example."""


@dataclass(frozen=True)
class Edge:
    ends: tuple[int, int]
    value: str | None = None
    number: int | None = None
    """Null unless operations refer to edges by number."""
    marked: bool = False


@dataclass(frozen=True)
class Scene:
    """A tree at one moment, with the part that one operation covers."""

    root: int
    vertices: tuple[Vertex, ...]
    edges: tuple[Edge, ...]
    caption: str = ""
