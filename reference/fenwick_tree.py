"""A Fenwick tree: the shortest way to keep prefix folds of a row whose values change."""

from typing import Generic, NamedTuple

from reference._checks import check_position, check_range
from reference._native.arguments import Values, as_values
from reference._native.cells import Cells, filled
from reference._native.functions import compilable, structure
from reference.algebra import Monoid, T


@structure
class FenwickTree(NamedTuple, Generic[T]):
    """`blocks[k]` is the fold of the last `k & -k` values before position k.

    A monoid need not have inverses, so a range can't be one prefix less another, and a block
    can't be corrected by a difference. Keeping `values` as well makes `fold` and `set` possible.
    """

    monoid: Monoid[T]
    values: Cells[T]
    blocks: Cells[T]

    def get(self, position: int) -> T:
        check_position(position, len(self.values))
        return self.values[position]

    def add(self, position: int, value: T) -> None:
        """Combine `value` onto the right of one value. O(log N) if commutative, else as `set`."""
        combined = self.monoid.combine(self.get(position), value)
        if not self.monoid.commutative:
            self.set(position, combined)
            return
        self.values[position] = combined
        block = position + 1
        while block < len(self.blocks):
            self.blocks[block] = self.monoid.combine(self.blocks[block], value)
            block += block & -block

    def set(self, position: int, value: T) -> None:
        """O(log² N)."""
        check_position(position, len(self.values))
        self.values[position] = value
        block = position + 1
        while block < len(self.blocks):
            self._rebuild(block)
            block += block & -block

    def prefix(self, stop: int) -> T:
        """Combine the values before position `stop`, left to right. O(log N)."""
        return self.fold(0, stop)

    def fold(self, start: int, stop: int) -> T:
        """Combine the values from `start` up to but not including `stop`. O(log² N)."""
        check_range(start, stop, len(self.values))
        result = self.monoid.identity
        while stop > start:
            width = stop & -stop
            if stop - width >= start:
                result = self.monoid.combine(self.blocks[stop], result)
                stop -= width
            else:
                stop -= 1
                result = self.monoid.combine(self.values[stop], result)
        return result

    def _rebuild(self, block: int) -> None:
        """A block is its last value, after the smaller blocks that fill the rest of it."""
        rest = self.fold(block - (block & -block), block - 1)
        self.blocks[block] = self.monoid.combine(rest, self.values[block - 1])


@compilable
def build_fenwick_tree(monoid: Monoid[T], values: Values[T]) -> FenwickTree[T]:
    """O(N), as the average block is made of two parts."""
    given = as_values(values)
    length = len(given)
    tree = FenwickTree(monoid, filled(length, monoid.identity), filled(length + 1, monoid.identity))
    for position in range(length):
        tree.values[position] = given[position]
        tree._rebuild(position + 1)
    return tree
