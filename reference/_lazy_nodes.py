"""The nodes of a binary tree with lazy updates, whatever its shape. Nothing here checks bounds.

A node stands for a run of values. It holds their fold, and an update that is *pending*: already
applied to the node itself, but not yet to its children. So a node is up to date once every node
above it has been pushed.
"""

from typing import Generic, NamedTuple

from reference._native.cells import Cells, filled
from reference._native.functions import compilable, structure
from reference._native.prefetch import prefetch
from reference.algebra import Action, Monoid, T, U


@structure
class LazyNodes(NamedTuple, Generic[T, U]):
    """A path may cross a run in either direction, so there are two folds, unless they are equal.

    The tests of `commutative` and `_changes_values` are settled at compile time.
    """

    monoid: Monoid[T]
    action: Action[T, U]
    forward: Cells[T]
    backward: Cells[T]
    pending: Cells[U]

    def read(self, node: int, backwards: bool) -> T:
        if not self.monoid.commutative and backwards:
            return self.backward[node]
        return self.forward[node]

    def write(self, leaf: int, value: T) -> None:
        self.forward[leaf] = value
        if not self.monoid.commutative:
            self.backward[leaf] = value

    def join(self, node: int, left: int, right: int) -> None:
        """Work out the folds of a node, with nothing pending, from its children."""
        self.forward[node] = self.monoid.combine(self.forward[left], self.forward[right])
        if not self.monoid.commutative:
            self.backward[node] = self.monoid.combine(self.backward[right], self.backward[left])

    def act(self, node: int, length: int, update: U) -> None:
        """Update all `length` values under a node."""
        self.forward[node] = self.action.apply(update, self.forward[node], length)
        if not self.monoid.commutative:
            self.backward[node] = self.action.apply(update, self.backward[node], length)
        self.pending[node] = self.action.compose(self.pending[node], update)

    def push(self, node: int, left: int, left_length: int, right: int, right_length: int) -> None:
        """Pass a node's pending update on to its children."""
        if self.action._changes_values:
            update = self.pending[node]
            self.act(left, left_length, update)
            self.act(right, right_length, update)
            self.pending[node] = self.action.identity

    def prefetch(self, node: int) -> None:
        prefetch(self.forward, node)
        prefetch(self.pending, node)

    def require_action(self) -> None:
        if not self.action._changes_values:
            raise TypeError("this structure was built without an action, so it takes no updates")


@compilable
def build_lazy_nodes(monoid: Monoid[T], action: Action[T, U], count: int) -> LazyNodes[T, U]:
    forward = filled(count, monoid.identity)
    backward = forward if monoid.commutative else filled(count, monoid.identity)
    pending = filled(count if action._changes_values else 0, action.identity)
    return LazyNodes(monoid, action, forward, backward, pending)
