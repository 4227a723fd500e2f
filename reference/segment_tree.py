"""A segment tree: change one value, or fold a range, in O(log N)."""

from typing import Generic, NamedTuple

from reference._checks import check_position, check_range
from reference._native.arguments import Values, as_values
from reference._native.cells import Cells, filled
from reference._native.functions import compilable, structure
from reference.algebra import Monoid, T


@structure
class SegmentTree(NamedTuple, Generic[T]):
    """Value i is node `length + i`. Any lower node k combines nodes 2k and 2k + 1.

    If the length is no power of two, a few nodes join the end of the row to its start. No fold
    ever reads those.
    """

    monoid: Monoid[T]
    length: int
    nodes: Cells[T]

    def get(self, position: int) -> T:
        check_position(position, self.length)
        return self.nodes[self.length + position]

    def set(self, position: int, value: T) -> None:
        check_position(position, self.length)
        node = self.length + position
        self.nodes[node] = value
        while node > 1:
            node //= 2
            self.nodes[node] = self.monoid.combine(self.nodes[2 * node], self.nodes[2 * node + 1])

    def fold(self, start: int, stop: int) -> T:
        """Combine the values from `start` up to but not including `stop`, left to right."""
        check_range(start, stop, self.length)
        left = right = self.monoid.identity
        low, high = self.length + start, self.length + stop
        while low < high:
            # A node at either end whose sibling is outside the range can't be left to its parent.
            if low % 2 == 1:
                left = self.monoid.combine(left, self.nodes[low])
                low += 1
            if high % 2 == 1:
                high -= 1
                right = self.monoid.combine(self.nodes[high], right)
            low, high = low // 2, high // 2
        return self.monoid.combine(left, right)


@compilable
def build_segment_tree(monoid: Monoid[T], values: Values[T]) -> SegmentTree[T]:
    """O(N)."""
    leaves = as_values(values)
    length = len(leaves)
    nodes = filled(2 * length, monoid.identity)
    for position in range(length):
        nodes[length + position] = leaves[position]
    for node in range(length - 1, 0, -1):
        nodes[node] = monoid.combine(nodes[2 * node], nodes[2 * node + 1])
    return SegmentTree(monoid, length, nodes)
