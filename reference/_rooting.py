"""Turns edges, or parents in any order, into a rooted tree: no adjacency lists, no recursion.

Both functions return `(parent, bottom_up)`. The root's parent is -1. `bottom_up` lists every
vertex before its parent, so the root comes last. They take O(N), and reject all but trees.
"""

import numpy as np

from reference._checks import check_vertex
from reference._native.arguments import Integers
from reference._native.functions import compilable


@compilable
def root_edges(edges: Integers, root: int) -> tuple[Integers, Integers]:
    """Peel off leaves until only the root is left.

    Each vertex keeps the XOR of its remaining neighbours. A leaf has just one, its parent, so
    there the XOR is the parent itself.
    """
    count = len(edges) + 1
    check_vertex(root, count)
    if edges.shape[1] != 2:
        raise ValueError("an edge must be a pair of vertices")
    degree = np.zeros(count, np.int32)
    neighbours = np.zeros(count, np.int32)
    for edge in range(count - 1):
        u, v = edges[edge, 0], edges[edge, 1]
        check_vertex(u, count)
        check_vertex(v, count)
        degree[u] += 1
        degree[v] += 1
        neighbours[u] ^= v
        neighbours[v] ^= u

    bottom_up = np.zeros(count, np.int32)
    peeled = 0
    for start in range(count):
        leaf = start
        while degree[leaf] == 1 and leaf != root:
            bottom_up[peeled] = leaf
            peeled += 1
            parent = neighbours[leaf]
            neighbours[parent] ^= leaf
            degree[leaf] = 0
            degree[parent] -= 1
            leaf = parent
    if peeled != count - 1:
        raise ValueError("the edges are not a tree: they hold a cycle, a loop or a repeat")
    bottom_up[peeled] = root
    neighbours[root] = -1
    return neighbours, bottom_up


@compilable
def root_parents(parents: Integers) -> tuple[Integers, Integers]:
    """List a vertex as soon as the last of its children is listed."""
    count = len(parents)
    parent = np.zeros(count, np.int32)
    waiting = np.zeros(count, np.int32)
    roots = 0
    for vertex in range(count):
        parent[vertex] = parents[vertex]
        if parents[vertex] == -1:
            roots += 1
        else:
            check_vertex(parents[vertex], count)
            waiting[parents[vertex]] += 1
    if roots != 1:
        raise ValueError("the parents are not a tree: exactly one must be -1, the root's")

    bottom_up = np.zeros(count, np.int32)
    listed = 0
    for start in range(count):
        vertex = start
        while vertex != -1 and waiting[vertex] == 0:
            bottom_up[listed] = vertex
            listed += 1
            waiting[vertex] = -1
            vertex = parent[vertex]
            if vertex != -1:
                waiting[vertex] -= 1
    if listed != count:
        raise ValueError("the parents are not a tree: they hold a cycle")
    return parent, bottom_up
