"""Heavy-light decomposition: lay a tree out in a row so that any path is a few runs of it.

A vertex's *heavy* child is the one with the largest subtree; the rest are *light*. Following heavy
children cuts the tree into *chains*, and the top of a chain is its *leader*. A light child has
less than half of its parent's subtree, so the way to the root changes chain O(log N) times.

The row is a depth-first order that takes the heavy child first. Hence:

- a subtree is one run of the row, which starts at its root;
- a chain is one run of the row, which starts at its leader.

Vertices and positions count from 0. An edge shares the position of its lower end. Methods whose
names start with an underscore trust their arguments.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from reference._checks import check_position, check_vertex
from reference._native.arguments import Integers, as_integers
from reference._native.cells import Cells, filled
from reference._native.functions import allocating, compilable, compiled, structure
from reference._rooting import root_edges, root_parents

# Each half of a path changes chain at most 31 times, as vertices are 32-bit numbers.
MOST_SEGMENTS = 64


@structure
class HeavyLightTree(NamedTuple):
    """A rooted tree in four 32-bit arrays. Build it with `tree_from_edges` or `tree_from_parents`.

    There is no array of parents or of depths. A climb needs only the parents of leaders, and a
    leader needs no pointer to itself, so `up` serves both ends.
    """

    positions: Integers
    """Where each vertex stands in the row."""
    order: Integers
    """Which vertex stands at each position."""
    sizes: Integers
    """How many vertices each vertex has in its subtree."""
    up: Integers
    """A vertex's leader; but for a leader, the negative number `-2 - parent`."""

    # One vertex: O(1).

    def vertex_count(self) -> int:
        return len(self.order)

    def root(self) -> int:
        return int(self.order[0])

    def position(self, vertex: int) -> int:
        self._check(vertex)
        return int(self.positions[vertex])

    def vertex_at(self, position: int) -> int:
        check_position(position, len(self.order))
        return int(self.order[position])

    def leader(self, vertex: int) -> int:
        self._check(vertex)
        return self._leader(vertex)

    def parent(self, vertex: int) -> int:
        """The parent, or -1 for the root."""
        self._check(vertex)
        if self.up[vertex] < 0:
            return self._above(vertex)
        return int(self.order[self.positions[vertex] - 1])

    def lower_end(self, u: int, v: int) -> int:
        """Which of the two ends of an edge is the child."""
        self._check(v)
        if self.parent(u) == v:
            return u
        if self.parent(v) == u:
            return v
        raise ValueError("no edge joins these two vertices")

    def edge_position(self, u: int, v: int) -> int:
        return self.position(self.lower_end(u, v))

    def subtree_size(self, vertex: int) -> int:
        self._check(vertex)
        return int(self.sizes[vertex])

    def subtree_range(self, vertex: int) -> tuple[int, int]:
        """The subtree's positions: from `start`, up to but not including `stop`."""
        start = self.position(vertex)
        return start, start + int(self.sizes[vertex])

    def is_ancestor(self, ancestor: int, vertex: int) -> bool:
        """Whether `vertex` is in the subtree of `ancestor`. A vertex is in its own."""
        self._check(ancestor)
        self._check(vertex)
        return self._is_ancestor(ancestor, vertex)

    def _check(self, vertex: int) -> None:
        check_vertex(vertex, len(self.order))

    def _is_ancestor(self, ancestor: int, vertex: int) -> bool:
        offset = int(self.positions[vertex] - self.positions[ancestor])
        return 0 <= offset < int(self.sizes[ancestor])

    def _leader(self, vertex: int) -> int:
        return vertex if self.up[vertex] < 0 else int(self.up[vertex])

    def _above(self, leader: int) -> int:
        """The parent of a leader."""
        return -2 - int(self.up[leader])

    # Climbing chain by chain: O(log N).

    def lca(self, u: int, v: int) -> int:
        """The lowest common ancestor. Only the vertex that is later in the row has to climb."""
        if self.position(u) > self.position(v):
            u, v = v, u
        if self._is_ancestor(u, v):
            return u
        # The common ancestor's heavy child leads its other children in the row. So v, being later
        # than u, lies under a light child, and a climb by whole chains lands on that ancestor.
        while self.positions[v] > self.positions[u]:
            v = self._above(self._leader(v))
        return v

    def level_ancestor(self, vertex: int, steps: int) -> int:
        """The vertex `steps` edges above `vertex`, or -1 if that is above the root."""
        self._check(vertex)
        if steps < 0:
            raise ValueError("the number of steps must not be negative")
        while vertex != -1:
            leader = self._leader(vertex)
            steps_to_leader = int(self.positions[vertex] - self.positions[leader])
            if steps <= steps_to_leader:
                return int(self.order[self.positions[vertex] - steps])
            steps -= steps_to_leader + 1
            vertex = self._above(leader)
        return -1

    def distance(self, u: int, v: int) -> int:
        """The number of edges between u and v."""
        top = self.lca(u, v)
        return self._steps_up(u, top) + self._steps_up(v, top)

    def jump(self, u: int, v: int, steps: int) -> int:
        """The vertex `steps` edges along the path from u to v, or -1 if that is beyond v."""
        top = self.lca(u, v)
        ascent = self._steps_up(u, top)
        if steps <= ascent:
            return self.level_ancestor(u, steps)
        remaining = ascent + self._steps_up(v, top) - steps
        return self.level_ancestor(v, remaining) if remaining >= 0 else -1

    def _steps_up(self, vertex: int, ancestor: int) -> int:
        steps = 0
        leader = self._leader(vertex)
        while self.positions[leader] > self.positions[ancestor]:
            steps += int(self.positions[vertex] - self.positions[leader]) + 1
            vertex = self._above(leader)
            leader = self._leader(vertex)
        return steps + int(self.positions[vertex] - self.positions[ancestor])

    @allocating
    def segments(self, u: int, v: int, on_edges: bool = False) -> list[tuple[int, int]]:
        """The path from u to v, in order, as runs `(first, last)` of positions, both included.

        A run with `first > last` climbs. `on_edges` leaves out the common ancestor, whose
        position stands for an edge that is off the path.
        """
        found = filled(MOST_SEGMENTS, (0, 0))
        return [found[index] for index in range(self._write_segments(u, v, on_edges, found))]

    def _write_segments(self, u: int, v: int, on_edges: bool, found: Cells[tuple[int, int]]) -> int:
        """Put the `segments` at the front of `found`, and return their number."""
        self._check(u)
        self._check(v)
        # The half that descends is met last run first, so it waits at the back of `found`.
        front, back = 0, len(found)
        u_leader, v_leader = self._leader(u), self._leader(v)
        while u_leader != v_leader:
            # A chain whose leader is not above the other end lies below the common ancestor.
            # At least one does, and lifting both at once overlaps their waits for memory.
            if not self._is_ancestor(u_leader, v):
                found[front] = (int(self.positions[u]), int(self.positions[u_leader]))
                front += 1
                u = self._above(u_leader)
                u_leader = self._leader(u)
            if not self._is_ancestor(v_leader, u):
                back -= 1
                found[back] = (int(self.positions[v_leader]), int(self.positions[v]))
                v = self._above(v_leader)
                v_leader = self._leader(v)

        first, last = int(self.positions[u]), int(self.positions[v])
        if not on_edges:
            found[front] = (first, last)
            front += 1
        elif first != last:
            found[front] = (first + 1, last) if first < last else (first, last + 1)
            front += 1
        for waiting in range(back, len(found)):
            found[front] = found[waiting]
            front += 1
        return front

    # Whole paths and whole trees.

    @allocating
    def path(self, u: int, v: int) -> Integers:
        """The vertices from u to v, in time proportional to their number."""
        vertices = np.zeros(self.distance(u, v) + 1, np.int32)
        count = 0
        for first, last in self.segments(u, v):
            step = 1 if first <= last else -1
            for position in range(first, last + step, step):
                vertices[count] = self.order[position]
                count += 1
        return vertices

    @allocating
    def distance_table(self, source: int, lengths: ArrayLike | None = None) -> Integers:
        """The distance of every vertex from `source`, in O(N). From the root, these are depths.

        `lengths[vertex]` is the length of the edge above `vertex`, and is 1 unless given.
        """
        self._check(source)
        if lengths is None:
            return _distance_table(self, source, np.ones(len(self.order), np.int64))
        return _distance_table(self, source, as_integers(lengths))

    @allocating
    def diameter(self, lengths: ArrayLike | None = None) -> tuple[int, int, int]:
        """`(length, u, v)` of a longest path, in O(N).

        The farthest vertex from anywhere is an end of one.
        """
        u = int(self.distance_table(self.root(), lengths).argmax())
        from_u = self.distance_table(u, lengths)
        v = int(from_u.argmax())
        return int(from_u[v]), u, v

    @allocating
    def compressed_tree(self, vertices: ArrayLike) -> tuple[Integers, Integers]:
        """Keep only `vertices` (k of them, repeats allowed) and their common ancestors.

        Returns `(parents, originals)`: vertex i of the small tree is `originals[i]` here. They
        keep the order of the row, so `parents[0]` is -1 and `parents[i] < i`. O(k log k + k log N).
        """
        return _compress(self, as_integers(vertices))


@compilable
def tree_from_edges(edges: ArrayLike, root: int = 0) -> HeavyLightTree:
    """The tree whose N - 1 edges are these pairs of vertices, in any order. O(N)."""
    return _from_edges(as_integers(edges, 2), as_integers([root])[0])


@compilable
def tree_from_parents(parents: ArrayLike) -> HeavyLightTree:
    """The tree in which vertex i hangs from `parents[i]`, which is -1 for the root. O(N)."""
    return _from_parents(as_integers(parents))


@compiled
def _from_edges(edges: Integers, root: int) -> HeavyLightTree:
    parent, bottom_up = root_edges(edges, root)
    return _decompose(parent, bottom_up)


@compiled
def _from_parents(parents: Integers) -> HeavyLightTree:
    parent, bottom_up = root_parents(parents)
    return _decompose(parent, bottom_up)


@compilable
def _decompose(parent: Integers, bottom_up: Integers) -> HeavyLightTree:
    """Hand out the positions of a depth-first search without running one.

    The heavy child stands right after its parent, and each light child takes the last free
    stretch of its parent's run, so any order that has parents first will do. The two arguments
    are overwritten, to become `up` and `order`.
    """
    count = len(parent)
    sizes = np.zeros(count, np.int32)
    heavy = np.zeros(count, np.int32)
    for vertex in bottom_up:
        sizes[vertex] += 1
        above = parent[vertex]
        if above != -1:
            if sizes[above] == 0 or sizes[vertex] > sizes[heavy[above]]:
                heavy[above] = vertex
            sizes[above] += sizes[vertex]

    positions = np.zeros(count, np.int32)
    free_stop = np.zeros(count, np.int32)
    up = parent
    for rank in range(count - 1, -1, -1):
        vertex = bottom_up[rank]
        above = parent[vertex]
        if above == -1:
            up[vertex] = -2 - above
        elif heavy[above] == vertex:
            positions[vertex] = positions[above] + 1
            up[vertex] = above if up[above] < 0 else up[above]
        else:
            free_stop[above] -= sizes[vertex]
            positions[vertex] = free_stop[above]
            up[vertex] = -2 - above
        free_stop[vertex] = positions[vertex] + sizes[vertex]

    order = bottom_up
    for vertex in range(count):
        order[positions[vertex]] = vertex
    return HeavyLightTree(positions, order, sizes, up)


@compiled
def _distance_table(tree: HeavyLightTree, source: int, lengths: Integers) -> Integers:
    if len(lengths) != tree.vertex_count():
        raise ValueError("there must be one length for each vertex; the root's is ignored")
    root = tree.root()
    total = 0
    for vertex in range(len(lengths)):
        if vertex != root:
            if not 0 <= lengths[vertex] <= np.iinfo(np.int64).max - total:
                raise ValueError("lengths must not be negative, and their sum must fit 64 bits")
            total += lengths[vertex]

    # The ancestors of the source are reached from below, and every other vertex from its parent.
    distances = np.zeros(len(lengths), np.int64)
    vertex = source
    while vertex != root:
        distances[tree.parent(vertex)] = distances[vertex] + lengths[vertex]
        vertex = tree.parent(vertex)
    for vertex in tree.order:
        if not tree.is_ancestor(vertex, source):
            distances[vertex] = distances[tree.parent(vertex)] + lengths[vertex]
    return distances


@compiled
def _compress(tree: HeavyLightTree, vertices: Integers) -> tuple[Integers, Integers]:
    """In row order, the common ancestors of neighbours are the common ancestors of all pairs."""
    chosen = _in_row_order(tree, [int(vertex) for vertex in vertices])
    forks = [tree.lca(chosen[index - 1], chosen[index]) for index in range(1, len(chosen))]
    kept = _in_row_order(tree, chosen + forks)

    parents = np.zeros(len(kept), np.int32)
    originals = np.zeros(len(kept), np.int32)
    for index in range(len(kept)):
        # The parent is on the way up from the previous vertex, and what is passed is finished.
        above = index - 1
        while above != -1 and not tree.is_ancestor(kept[above], kept[index]):
            above = parents[above]
        parents[index], originals[index] = above, kept[index]
    return parents, originals


@compilable
def _in_row_order(tree: HeavyLightTree, vertices: list[int]) -> list[int]:
    """Sorted by position, without repeats."""
    positions = [tree.position(vertex) for vertex in vertices]
    positions.sort()
    return [
        tree.vertex_at(positions[index])
        for index in range(len(positions))
        if index == 0 or positions[index] != positions[index - 1]
    ]
