"""Checks that replacing edges keeps a tree, in O(log N) amortised time a replacement.

This is a link-cut tree with no values. It is not the one in `reference`, which it guards, and which
can't run without Numba. Vertex v is node v + 1, so that node 0 can stand for "none".
"""

import numpy as np
from numpy.typing import NDArray

from problems.kit._compiling import suited
from problems.kit.case import Numbers

_Nodes = NDArray[np.int32]
_LEFT, _RIGHT, _PARENT, _FLIPPED = range(4)
_COST_IN_NUMBERS = 10


def first_invalid(edges: NDArray[np.int32], replacements: Numbers) -> tuple[int, bool]:
    """The first row `u v w x` that can't be done, or -1; and whether its edge `u v` exists."""
    nodes = np.zeros((len(edges) + 2, 4), np.int32)
    work = _COST_IN_NUMBERS * (len(edges) + len(replacements))
    helpers = (_is_top, _push, _rotate, _splay, _expose, _make_root)
    return suited(_replace_all, work, *helpers)(nodes, edges, replacements)


def _replace_all(nodes: _Nodes, edges: NDArray[np.int32], rows: Numbers) -> tuple[int, bool]:
    for row in range(len(edges)):
        _make_root(nodes, edges[row, 0] + 1)
        nodes[edges[row, 0] + 1, _PARENT] = edges[row, 1] + 1
    for row in range(len(rows)):
        u, v, w, x = rows[row, 0] + 1, rows[row, 1] + 1, rows[row, 2] + 1, rows[row, 3] + 1
        _make_root(nodes, u)
        _expose(nodes, v)
        if nodes[v, _LEFT] != u or nodes[u, _LEFT] or nodes[u, _RIGHT]:
            return row, False
        nodes[v, _LEFT] = nodes[u, _PARENT] = 0
        _make_root(nodes, w)
        _expose(nodes, x)
        if w == x or nodes[w, _PARENT]:
            return row, True
        nodes[w, _PARENT] = x
    return -1, True


def _is_top(nodes: _Nodes, node: int) -> bool:
    parent = nodes[node, _PARENT]
    return bool(nodes[parent, _LEFT] != node and nodes[parent, _RIGHT] != node)


def _push(nodes: _Nodes, node: int) -> None:
    if nodes[node, _FLIPPED]:
        left, right = nodes[node, _LEFT], nodes[node, _RIGHT]
        nodes[node, _LEFT], nodes[node, _RIGHT], nodes[node, _FLIPPED] = right, left, 0
        nodes[left, _FLIPPED] ^= 1
        nodes[right, _FLIPPED] ^= 1


def _rotate(nodes: _Nodes, node: int) -> None:
    parent = nodes[node, _PARENT]
    grandparent = nodes[parent, _PARENT]
    side = _RIGHT if nodes[parent, _RIGHT] == node else _LEFT
    if not _is_top(nodes, parent):
        nodes[grandparent, _RIGHT if nodes[grandparent, _RIGHT] == parent else _LEFT] = node
    inner = nodes[node, 1 - side]
    nodes[parent, side], nodes[inner, _PARENT] = inner, parent
    nodes[node, 1 - side], nodes[parent, _PARENT] = parent, node
    nodes[node, _PARENT] = grandparent


def _splay(nodes: _Nodes, node: int) -> None:
    _push(nodes, node)
    while not _is_top(nodes, node):
        parent = nodes[node, _PARENT]
        grandparent, twice = nodes[parent, _PARENT], not _is_top(nodes, parent)
        if twice:
            _push(nodes, grandparent)
        _push(nodes, parent)
        _push(nodes, node)
        if twice:
            in_line = (nodes[grandparent, _LEFT] == parent) == (nodes[parent, _LEFT] == node)
            _rotate(nodes, parent if in_line else node)
        _rotate(nodes, node)


def _expose(nodes: _Nodes, node: int) -> None:
    """Make the path from the root to `node` one splay tree, with `node` at its top."""
    below, above = 0, node
    while above:
        _splay(nodes, above)
        nodes[above, _RIGHT] = below
        below, above = above, nodes[above, _PARENT]
    _splay(nodes, node)


def _make_root(nodes: _Nodes, node: int) -> None:
    _expose(nodes, node)
    nodes[node, _FLIPPED] ^= 1
