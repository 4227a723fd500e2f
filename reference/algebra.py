"""What a structure holds (a monoid) and how a whole range of it changes at once (an action)."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Never, TypeVar

from reference._native.constants import Constant

# T is the type of a value, and U that of an update. Without an action there are no updates.
T = TypeVar("T")
if TYPE_CHECKING:
    import typing_extensions

    U = typing_extensions.TypeVar("U", default=Never)
else:
    U = TypeVar("U")


@dataclass(frozen=True)
class Monoid(Constant, Generic[T]):
    """Values that can be folded: `combine` is associative, and `identity` changes nothing.

    `combine(left, right)` must not modify its arguments. Declare it `commutative` only if their
    order never matters: structures then keep one fold of each range, not one for each direction.
    """

    identity: T
    combine: Callable[[T, T], T]
    commutative: bool = False


@dataclass(frozen=True)
class Action(Constant, Generic[T, U]):
    """Updates that can be applied to the fold of a range without visiting its values.

    `apply(update, fold, length)` is what the fold of `length` values becomes once each of them is
    updated. `compose(earlier, later)` is one update with the effect of both, and `identity` is
    the update that changes nothing.
    """

    identity: U
    compose: Callable[[U, U], U]
    apply: Callable[[U, T, int], T]

    @property
    def _changes_values(self) -> bool:
        return self.apply is not _leave


def _keep(earlier: bool, later: object) -> bool:
    return earlier


def _leave(update: bool, fold: T, length: int) -> T:
    return fold


def _add(left: int, right: int) -> int:
    return left + right


def _smaller(left: int, right: int) -> int:
    return left if left < right else right


def _larger(left: int, right: int) -> int:
    return left if left > right else right


def _add_to_sum(amount: int, total: int, length: int) -> int:
    return total + amount * length


SUM = Monoid(0, _add, commutative=True)
MINIMUM = Monoid(2**63 - 1, _smaller, commutative=True)
MAXIMUM = Monoid(-(2**63), _larger, commutative=True)

ADD_TO_SUM = Action(0, _add, _add_to_sum)
NO_ACTION: Action[Any, Any] = Action(False, _keep, _leave)
