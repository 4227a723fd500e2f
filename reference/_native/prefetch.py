"""A hint to the processor, which changes no result."""

# Numba's extension interface has no annotations.
# mypy: allow-untyped-calls, allow-untyped-decorators

from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.imputils import lower_builtin
from numba.core.typing import templates

_FOR_READING, _KEEP_CLOSE, _DATA = (cgutils.int32_t(flag) for flag in (0, 3, 1))


def prefetch(row: object, index: int) -> None:
    """Start loading `row[index]`, of a flat array or cells. Any index is harmless."""


@templates.infer_global(prefetch)
class _Prefetch(templates.AbstractTemplate):
    def generic(self, args: Any, kws: Any) -> Any:
        return types.none(args[0], types.intp)


@lower_builtin(prefetch, types.Any, types.intp)
def _prefetch(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    row, index = arguments
    address = builder.gep(context.make_helper(builder, signature.args[0], row).data, [index])
    kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
    hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(
        hint, [builder.bitcast(address, cgutils.voidptr_t), _FOR_READING, _KEEP_CLOSE, _DATA]
    )
    return context.get_dummy_value()
