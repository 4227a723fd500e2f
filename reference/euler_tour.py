"""The Euler tour: walk round the tree, going down each edge once and later back up it.

The walk takes 2(N - 1) steps. *Time* t is the moment after t of them.
"""

from typing import NamedTuple

import numpy as np

from reference._checks import check_vertex
from reference._native.arguments import Integers, Values, as_values
from reference._native.cells import filled
from reference._native.functions import compilable, compiled, structure
from reference.algebra import MINIMUM, SUM
from reference.fenwick_tree import FenwickTree, build_fenwick_tree
from reference.heavy_light import HeavyLightTree
from reference.segment_tree import SegmentTree, build_segment_tree


@structure
class EulerTour(NamedTuple):
    """Lowest common ancestors by range minimum."""

    walk: Integers
    """The vertex at each time."""
    first_visit: Integers
    last_visit: Integers
    earliest: SegmentTree[int]
    """At each time, the first visit to the vertex that the walk is at."""

    def lca(self, u: int, v: int) -> int:
        """O(log N).

        Between u and v the walk passes their common ancestor and stays in its subtree. So of all
        the vertices met, that one was visited first.
        """
        check_vertex(u, len(self.first_visit))
        check_vertex(v, len(self.first_visit))
        u_time, v_time = int(self.first_visit[u]), int(self.first_visit[v])
        return int(self.walk[self.earliest.fold(min(u_time, v_time), max(u_time, v_time) + 1)])


@compilable
def build_euler_tour(tree: HeavyLightTree) -> EulerTour:
    """O(N)."""
    walk, first_visit, last_visit, first_by_time = _walk(tree)
    return EulerTour(walk, first_visit, last_visit, build_segment_tree(MINIMUM, first_by_time))


@compiled
def _walk(tree: HeavyLightTree) -> tuple[Integers, Integers, Integers, Integers]:
    """Visit the vertices in the order of the tree's row, climbing to each one's parent first."""
    count = tree.vertex_count()
    walk = np.zeros(2 * count - 1, np.int32)
    first_by_time = np.zeros(2 * count - 1, np.int32)
    first_visit = np.zeros(count, np.int32)
    last_visit = np.zeros(count, np.int32)
    here = walk[0] = tree.root()
    visited = 1
    for time in range(1, len(walk)):
        if visited < count and tree.parent(tree.order[visited]) == here:
            here = tree.order[visited]
            first_visit[here] = time
            visited += 1
        else:
            here = tree.parent(here)
        walk[time] = here
        first_by_time[time] = first_visit[here]
        last_visit[here] = time
    return walk, first_visit, last_visit, first_by_time


@structure
class EdgeSums(NamedTuple):
    """Sums of integers on edges, in O(log N) an operation. An edge is named by its lower end.

    `forward` has each edge's value at the step that goes down it, and `backward` at the step that
    comes back. By the first visit to a vertex, the walk has come back up every edge it went down
    except those above that vertex. So forward less backward is the sum from the root.
    """

    tour: EulerTour
    forward: FenwickTree[int]
    backward: FenwickTree[int]

    def get(self, vertex: int) -> int:
        return self.forward.get(self._step_down(vertex))

    def set(self, vertex: int, value: int) -> None:
        change = value - self.get(vertex)
        self.forward.add(self._step_down(vertex), change)
        self.backward.add(int(self.tour.last_visit[vertex]), change)

    def fold(self, u: int, v: int) -> int:
        """The sum of the edges between u and v."""
        top = self.tour.lca(u, v)
        return self._from_root(u) + self._from_root(v) - 2 * self._from_root(top)

    def _step_down(self, vertex: int) -> int:
        check_vertex(vertex, len(self.tour.first_visit))
        if self.tour.first_visit[vertex] == 0:
            raise ValueError("there is no edge above the root")
        return int(self.tour.first_visit[vertex]) - 1

    def _from_root(self, vertex: int) -> int:
        time = int(self.tour.first_visit[vertex])
        return self.forward.prefix(time) - self.backward.prefix(time)


@compilable
def build_edge_sums(tree: HeavyLightTree, values: Values[int]) -> EdgeSums:
    """`values[vertex]` belongs to the edge above `vertex`; the root's is ignored. O(N)."""
    given = as_values(values)
    if len(given) != tree.vertex_count():
        raise ValueError("there must be one value for each vertex")
    tour = build_euler_tour(tree)
    forward = filled(len(tour.walk) - 1, 0)
    backward = filled(len(tour.walk) - 1, 0)
    for vertex in range(len(given)):
        if vertex != tree.root():
            forward[tour.first_visit[vertex] - 1] = given[vertex]
            backward[tour.last_visit[vertex]] = given[vertex]
    return EdgeSums(tour, build_fenwick_tree(SUM, forward), build_fenwick_tree(SUM, backward))
