"""What the known Python solutions share. It uses the standard library alone."""

import sys
from collections.abc import Iterable, Iterator
from itertools import islice


def read_numbers() -> Iterator[int]:
    return map(int, sys.stdin.buffer.read().split())


def read_rows(numbers: Iterator[int], count: int, width: int) -> Iterator[tuple[int, ...]]:
    return islice(zip(*[numbers] * width, strict=False), count)


def print_lines(answers: Iterable[object]) -> None:
    sys.stdout.write("".join([f"{answer}\n" for answer in answers]))


class HeavyLight:
    """A tree whose vertices are renamed by their positions, with the root at 0.

    Each subtree has consecutive positions, and so has each heavy chain, from its head down.
    `position` is indexed by the input's labels; every other list is indexed by position.
    """

    def __init__(self, size: int, edges: Iterable[tuple[int, ...]], root: int) -> None:
        """The labels run from `root` upwards."""
        parent, subtree, upwards = _peel_leaves(root + size, edges, root)
        heavy = [root] * (root + size)
        heaviest = [0] * (root + size)
        for vertex in upwards:
            if subtree[vertex] > heaviest[parent[vertex]]:
                heaviest[parent[vertex]] = subtree[vertex]
                heavy[parent[vertex]] = vertex

        self.position = position = [0] * (root + size)
        self.label = [root] * size
        self.parent = [0] * size
        self.head = head = [0] * size
        self.end = end = [size] * size
        """Where each subtree ends."""
        unused = [size] * size
        for vertex in reversed(upwards):
            above = position[parent[vertex]]
            if heavy[parent[vertex]] == vertex:
                here = above + 1
                head[here] = head[above]
            else:
                here = unused[above] = unused[above] - subtree[vertex]
                head[here] = here
            position[vertex] = here
            self.label[here] = vertex
            self.parent[here] = above
            end[here] = unused[here] = here + subtree[vertex]

    def lca(self, u: int, v: int) -> int:
        head, parent = self.head, self.parent
        while head[u] != head[v]:
            # The chain with the later position cannot hold an ancestor of both.
            if u > v:
                u = parent[head[u]]
            else:
                v = parent[head[v]]
        return u if u < v else v


def _peel_leaves(
    labels: int, edges: Iterable[tuple[int, ...]], root: int
) -> tuple[list[int], list[int], list[int]]:
    """Parents, subtree sizes, and the vertices other than the root with children first."""
    degree = [0] * labels
    neighbours = [0] * labels  # XORed together, so a leaf is left with its parent.
    for edge in edges:
        u, v = edge[0], edge[1]
        degree[u] += 1
        degree[v] += 1
        neighbours[u] ^= v
        neighbours[v] ^= u
    degree[root] = 0
    subtree = [1] * labels
    upwards = [vertex for vertex in range(labels) if degree[vertex] == 1]
    for vertex in upwards:
        parent = neighbours[vertex]
        neighbours[parent] ^= vertex
        subtree[parent] += subtree[vertex]
        degree[parent] -= 1
        if degree[parent] == 1:
            upwards.append(parent)
    return neighbours, subtree, upwards


class Fenwick:
    """Prefix sums of a list that changes."""

    def __init__(self, values: list[int]) -> None:
        self._sums = sums = [0, *values]
        for index in range(1, len(sums)):
            if (wider := index + (index & -index)) < len(sums):
                sums[wider] += sums[index]

    def add(self, index: int, amount: int) -> None:
        sums = self._sums
        size = len(sums)
        index += 1
        while index < size:
            sums[index] += amount
            index += index & -index

    def sum_before(self, end: int) -> int:
        sums = self._sums
        total = 0
        while end:
            total += sums[end]
            end &= end - 1
        return total
