"""A fixed row of values of any one type: a list in Python, flat memory in compiled code."""

# Numba's extension interface has no annotations.
# mypy: allow-untyped-calls, allow-untyped-decorators

import mmap
import operator
from typing import Any, NoReturn, TypeVar

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.datamodel import models
from numba.core.datamodel.registry import register_default
from numba.core.errors import TypingError
from numba.core.imputils import lower_builtin
from numba.core.pythonapi import box
from numba.core.typeconv.castgraph import Conversion
from numba.core.typing import templates
from numba.core.typing.typeof import typeof_impl

from reference._native.functions import widened

T = TypeVar("T")

_HUGE_PAGE = 2 << 20
_CANNOT_CROSS = (
    "a structure over a monoid can't pass between Python and compiled code: "
    "build it on the side that uses it"
)


class Cells(list[T]):
    """Compiled code may index it and take its length. It checks no bounds there."""


def filled(count: int, value: T) -> Cells[T]:
    return Cells([value] * count)


class _CellsType(types.Type):
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"cells({item})")


@register_default(_CellsType)
class _CellsModel(models.StructModel):
    def __init__(self, manager: Any, kind: _CellsType) -> None:
        members = [
            ("meminfo", types.MemInfoPointer(types.byte)),
            ("data", types.CPointer(kind.item)),
            ("count", types.intp),
        ]
        super().__init__(manager, kind, members)


@typeof_impl.register(Cells)
def _refuse_entry(value: Cells[Any], context: Any) -> NoReturn:
    raise TypeError(_CANNOT_CROSS)


@box(_CellsType)
def _refuse_exit(kind: _CellsType, value: Any, boxer: Any) -> NoReturn:
    raise TypeError(_CANNOT_CROSS)


def _is_flat(kind: Any) -> bool:
    if hasattr(kind, "types"):
        return all(_is_flat(item) for item in kind.types)
    return isinstance(kind, types.Number | types.Boolean)


def _can_index(cells: Any, index: Any) -> bool:
    return isinstance(cells, _CellsType) and isinstance(index, types.Integer)


@templates.infer_global(filled)
class _Filled(templates.AbstractTemplate):
    def generic(self, args: Any, kws: Any) -> Any:
        item = widened(args[1])
        if not _is_flat(item):
            raise TypingError(f"compiled values must be numbers or tuples of them, not {item}")
        return _CellsType(item)(types.intp, item)


@templates.infer_global(len)
class _Length(templates.AbstractTemplate):
    def generic(self, args: Any, kws: Any) -> Any:
        return types.intp(*args) if isinstance(args[0], _CellsType) else None


@templates.infer_global(operator.getitem)
class _GetItem(templates.AbstractTemplate):
    def generic(self, args: Any, kws: Any) -> Any:
        cells, index = args
        return cells.item(cells, types.intp) if _can_index(cells, index) else None


@templates.infer_global(operator.setitem)
class _SetItem(templates.AbstractTemplate):
    def generic(self, args: Any, kws: Any) -> Any:
        cells, index, value = args
        if not _can_index(cells, index):
            return None
        if self.context.can_convert(value, cells.item) in (None, Conversion.unsafe):
            raise TypingError(f"a value is {value}, which won't fit the identity's {cells.item}")
        return types.none(cells, types.intp, cells.item)


def _address(context: Any, builder: Any, kind: _CellsType, cells: Any, index: Any) -> Any:
    return builder.gep(context.make_helper(builder, kind, cells).data, [index], inbounds=True)


def _ask_for_huge_pages(builder: Any, data: Any, size: Any) -> None:
    """As NumPy does for large arrays: a tree's scattered reads then miss the TLB less often."""
    with builder.if_then(builder.icmp_signed(">=", size, size.type(2 * _HUGE_PAGE))):
        address = builder.add(builder.ptrtoint(data, size.type), size.type(mmap.PAGESIZE - 1))
        start = builder.and_(address, size.type(-mmap.PAGESIZE))
        kind = ir.FunctionType(cgutils.int32_t, [size.type, size.type, cgutils.int32_t])
        madvise = cgutils.get_or_insert_function(builder.module, kind, "madvise")
        length = builder.sub(size, size.type(2 * mmap.PAGESIZE))
        builder.call(madvise, [start, length, cgutils.int32_t(mmap.MADV_HUGEPAGE)])


@lower_builtin(filled, types.intp, types.Any)
def _allocate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    count, value = arguments
    kind = signature.return_type
    stored = context.get_data_type(kind.item)
    size = builder.mul(count, count.type(context.get_abi_sizeof(stored)))
    cells = context.make_helper(builder, kind)
    cells.meminfo = context.nrt.meminfo_alloc(builder, size)
    data = context.nrt.meminfo_data(builder, cells.meminfo)
    _ask_for_huge_pages(builder, data, size)
    cells.data = builder.bitcast(data, stored.as_pointer())
    cells.count = count
    with cgutils.for_range(builder, count) as loop:
        context.pack_value(builder, kind.item, value, builder.gep(cells.data, [loop.index]))
    return cells._getvalue()


@lower_builtin(len, _CellsType)
def _length(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return context.make_helper(builder, signature.args[0], arguments[0]).count


@lower_builtin(operator.getitem, _CellsType, types.intp)
def _load(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind = signature.args[0]
    return context.unpack_value(builder, kind.item, _address(context, builder, kind, *arguments))


@lower_builtin(operator.setitem, _CellsType, types.intp, types.Any)
def _store(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind = signature.args[0]
    cells, index, value = arguments
    context.pack_value(builder, kind.item, value, _address(context, builder, kind, cells, index))
    return context.get_dummy_value()
