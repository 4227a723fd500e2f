"""Takes what a Python caller passes. Compiled callers are held to their types already."""

from collections.abc import Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numba.core import types
from numba.extending import overload
from numpy.typing import ArrayLike, NDArray

T = TypeVar("T")

Integers: TypeAlias = NDArray[np.signedinteger[Any]]
Values: TypeAlias = Sequence[T] | NDArray[Any]


def as_integers(numbers: ArrayLike, columns: int = 0) -> Integers:
    """An array of `numbers`: a flat one, or one with a row of `columns` for each of them."""
    array = np.asarray(numbers)
    row_shape = (columns,) if columns else ()
    if array.shape[:1] == (0,):
        return np.empty((0, *row_shape), np.int64)
    if array.dtype.kind not in "iu" or (array.dtype == np.uint64 and array.max() >= 2**63):
        raise TypeError(f"expected signed integers of at most 64 bits, not {array.dtype}")
    if array.ndim == 0 or array.shape[1:] != row_shape:
        wanted = f"rows of {columns} integers" if columns else "a flat sequence of integers"
        raise ValueError(f"expected {wanted}, not an array of shape {array.shape}")
    return np.require(array, np.int64, ["C", "W"])


@overload(as_integers)
def _compile_as_integers(numbers, columns=0):  # type: ignore[no-untyped-def]
    if not isinstance(numbers, types.Array):
        return lambda numbers, columns=0: np.array(numbers)
    if isinstance(numbers.dtype, types.Integer):
        return lambda numbers, columns=0: numbers
    return None


def as_values(values: Values[T]) -> Sequence[T]:
    """Python's own numbers in place of NumPy's, which would overflow."""
    if isinstance(values, np.ndarray):
        return values.tolist() if values.ndim == 1 else list(values)
    return values


@overload(as_values)
def _compile_as_values(values):  # type: ignore[no-untyped-def]
    return lambda values: values
