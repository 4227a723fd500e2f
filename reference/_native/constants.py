"""Objects whose attributes are fixed at compile time, so that calls through them are inlined."""

# Numba's extension interface has no annotations.
# mypy: allow-untyped-calls, allow-untyped-decorators

import functools
import inspect
from typing import Any

from numba.core import types
from numba.core.datamodel import models
from numba.core.datamodel.registry import register_default
from numba.core.imputils import lower_getattr_generic
from numba.core.pythonapi import NativeValue, unbox
from numba.core.typing import templates

from reference._native.fingerprint import fingerprint, source_function
from reference._native.functions import FunctionReference, widened

_by_type_name: dict[str, "Constant"] = {}


class Constant:
    """A base for frozen dataclasses. Each instance has a Numba type of its own, and no data."""

    @functools.cached_property
    def _numba_type_(self) -> "_ConstantType":
        # Named by content, so that another process finds the same type in the cache.
        name = f"{type(self).__name__}_{fingerprint(self)}"
        _by_type_name[name] = self
        return _ConstantType(name)


class _ConstantType(types.Dummy):
    pass


register_default(_ConstantType)(models.OpaqueModel)


@unbox(_ConstantType)
def _unbox(kind: _ConstantType, value: Any, unboxer: Any) -> Any:
    return NativeValue(unboxer.context.get_dummy_value())


def _attribute(typing_context: Any, kind: _ConstantType, name: str) -> tuple[Any, object]:
    value = getattr(_by_type_name[kind.name], name)
    function = source_function(value)
    if inspect.isfunction(function):
        return FunctionReference(function), function
    return widened(typing_context.resolve_value_type(value)), value


@templates.infer_getattr
class _Attributes(templates.AttributeTemplate):
    key = _ConstantType

    def generic_resolve(self, kind: _ConstantType, name: str) -> Any:  # type: ignore[override]
        if not hasattr(_by_type_name[kind.name], name):
            return None
        return _attribute(self.context, kind, name)[0]


@lower_getattr_generic(_ConstantType)
def _load_attribute(context: Any, builder: Any, kind: _ConstantType, _: Any, name: str) -> Any:
    return context.get_constant_generic(builder, *_attribute(context.typing_context, kind, name))
