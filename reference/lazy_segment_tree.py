"""A lazy segment tree: update a whole range, or fold it, in O(log N)."""

from typing import Generic, NamedTuple

from reference._checks import check_position, check_range
from reference._lazy_nodes import LazyNodes, build_lazy_nodes
from reference._native.arguments import Values, as_values
from reference._native.functions import compilable, structure
from reference.algebra import Action, Monoid, T, U


@structure
class LazySegmentTree(NamedTuple, Generic[T, U]):
    """A perfect binary tree: node k has children 2k and 2k + 1, and value i is leaf 2^height + i.

    A range is covered by O(log N) nodes. Every node above those has an end of the range strictly
    inside it, so only such nodes are pushed before an operation and joined again after it.
    """

    nodes: LazyNodes[T, U]
    length: int
    height: int

    def get(self, position: int) -> T:
        check_position(position, self.length)
        return self.fold(position, position + 1)

    def set(self, position: int, value: T) -> None:
        check_position(position, self.length)
        leaf = (1 << self.height) + position
        self._push_above(leaf, leaf + 1)
        self.nodes.write(leaf, value)
        self._join_above(leaf, leaf + 1)

    def fold(self, start: int, stop: int, backwards: bool = False) -> T:
        """Combine the values from `start` up to but not including `stop`, or those in reverse."""
        check_range(start, stop, self.length)
        nodes, monoid = self.nodes, self.nodes.monoid
        if start == stop:
            return monoid.identity
        low, high = (1 << self.height) + start, (1 << self.height) + stop
        self._push_above(low, high)
        left = right = monoid.identity
        while low < high:
            if low % 2 == 1:
                part = nodes.read(low, backwards)
                left = monoid.combine(part, left) if backwards else monoid.combine(left, part)
                low += 1
            if high % 2 == 1:
                high -= 1
                part = nodes.read(high, backwards)
                right = monoid.combine(right, part) if backwards else monoid.combine(part, right)
            low, high = low // 2, high // 2
        return monoid.combine(right, left) if backwards else monoid.combine(left, right)

    def apply(self, start: int, stop: int, update: U) -> None:
        """Update every value from `start` up to but not including `stop`."""
        check_range(start, stop, self.length)
        self.nodes.require_action()
        if start == stop:
            return
        first, after = (1 << self.height) + start, (1 << self.height) + stop
        self._push_above(first, after)
        low, high, width = first, after, 1
        while low < high:
            if low % 2 == 1:
                self.nodes.act(low, width, update)
                low += 1
            if high % 2 == 1:
                high -= 1
                self.nodes.act(high, width, update)
            low, high, width = low // 2, high // 2, 2 * width
        self._join_above(first, after)

    def _prefetch(self, start: int, stop: int) -> None:
        self.nodes.prefetch((1 << self.height) + start)
        self.nodes.prefetch((1 << self.height) + stop)

    def _push_above(self, low: int, high: int) -> None:
        """Push the nodes that have only some of their leaves in [low, high), from the top."""
        if not self.nodes.action._changes_values:
            return
        for level in range(self.height, 0, -1):
            half = 1 << (level - 1)
            left, right = _straddling(low, high, level)
            if left:
                self.nodes.push(left, 2 * left, half, 2 * left + 1, half)
            if right:
                self.nodes.push(right, 2 * right, half, 2 * right + 1, half)

    def _join_above(self, low: int, high: int) -> None:
        """Join the same nodes, from the bottom."""
        for level in range(1, self.height + 1):
            left, right = _straddling(low, high, level)
            if left:
                self.nodes.join(left, 2 * left, 2 * left + 1)
            if right:
                self.nodes.join(right, 2 * right, 2 * right + 1)


@compilable
def _straddling(low: int, high: int, level: int) -> tuple[int, int]:
    """The distinct nodes `level` above the leaves that straddle `low` and `high`; 0 for none."""
    within = (1 << level) - 1
    left = low >> level if low & within else 0
    right = high >> level if high & within else 0
    return left, (right if right != left else 0)


@compilable
def build_lazy_segment_tree(
    monoid: Monoid[T], values: Values[T], action: Action[T, U]
) -> LazySegmentTree[T, U]:
    """O(N)."""
    leaves = as_values(values)
    height = 0
    while 1 << height < len(leaves):
        height += 1
    nodes = build_lazy_nodes(monoid, action, 2 << height)
    for position in range(len(leaves)):
        nodes.write((1 << height) + position, leaves[position])
    for node in range((1 << height) - 1, 0, -1):
        nodes.join(node, 2 * node, 2 * node + 1)
    return LazySegmentTree(nodes, len(leaves), height)
