"""The decorators that hand functions and methods to Numba.

Numba's `register_jitable` and `overload_method` do the same job, but compile a function again for
every literal argument, integer width and calling context, and can't use our cache.
"""

# Numba's extension interface has no annotations.
# mypy: allow-untyped-calls, allow-untyped-decorators

import functools
import inspect
from collections.abc import Callable
from contextlib import suppress
from types import FunctionType
from typing import Any, ParamSpec, TypeVar, cast

import numba
from numba.core import types
from numba.core.datamodel import models
from numba.core.datamodel.registry import register_default
from numba.core.errors import TypingError
from numba.core.typing import templates

from reference._native.cache import DiskCache
from reference._native.fingerprint import fingerprint

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")
_Function = TypeVar("_Function", bound=Callable[..., object])
_Class = TypeVar("_Class", bound=type)

_called_from_python: set[Callable[..., object]] = set()
_without_reference_counts: set[Callable[..., object]] = set()
_allocating: set[Callable[..., object]] = set()
_structures: set[type] = set()


def compiled(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    """Run `function` as machine code, compiled at its first call and cached on disk."""

    @functools.wraps(function)
    def run(*arguments: _Parameters.args, **keywords: _Parameters.kwargs) -> _Result:
        return cast(_Result, _dispatcher(function)(*arguments, **keywords))

    vars(run)["py_func"] = function
    _called_from_python.add(function)
    templates.infer_global(run, FunctionReference(function))
    return run


def compilable(function: _Function) -> _Function:
    """Let compiled code call `function`. Called from Python, it stays plain Python."""
    templates.infer_global(function, FunctionReference(function))
    return function


def structure(named_tuple: _Class) -> _Class:
    """Make every method of a NamedTuple `compilable`.

    Counting references to a structure's arrays would cost more than most methods do. So a method
    only borrows them, and can't create or return an array or a list unless it is `allocating`.
    """
    _structures.add(named_tuple)
    methods = {value for value in vars(named_tuple).values() if inspect.isfunction(value)}
    _without_reference_counts.update(methods - _allocating)
    return named_tuple


def allocating(method: _Function) -> _Function:
    """Mark a method of a `structure` that creates arrays or lists."""
    _allocating.add(method)
    return method


@functools.cache
def _dispatcher(function: FunctionType) -> Any:
    digest = fingerprint(function)
    twin = FunctionType(
        function.__code__, function.__globals__, None, function.__defaults__, function.__closure__
    )
    # The name becomes a linker symbol, which cached code for another lambda must not share.
    twin.__qualname__ = f"{function.__qualname__}_{digest}"
    options: dict[str, Any] = {
        "_nrt": function not in _without_reference_counts,
        "no_cpython_wrapper": function not in _called_from_python,
        "no_cfunc_wrapper": True,
        "nogil": True,
        # A call that is left in copies every field of the structure.
        "forceinline": function in _without_reference_counts,
    }
    dispatcher: Any = numba.njit(**options)(twin)
    with suppress(RuntimeError):
        dispatcher._cache = DiskCache(function, digest)
    return dispatcher


def widened(kind: Any) -> Any:
    """The type that stands for all of its kind: int64 for literals and narrow integers."""
    kind = types.unliteral(kind)
    if kind in types.integer_domain and kind.bitwidth < 64:
        return types.int64
    if isinstance(kind, types.Tuple | types.UniTuple):
        return types.Tuple([widened(item) for item in kind])
    return kind


def _resolve_call(function: Any, arguments: Any, keywords: Any) -> Any:
    """Compile `function` for a call with these types, and return the call's signature."""
    parameters = inspect.signature(function, follow_wrapped=False)
    try:
        bound = parameters.bind(*arguments, **dict(keywords))
    except TypeError as error:
        raise TypingError(f"{function.__qualname__}: {error}") from None
    bound.apply_defaults()
    kinds = tuple(
        widened(value if isinstance(value, types.Type) else numba.typeof(value))
        for value in bound.arguments.values()
    )
    dispatcher = _dispatcher(function)
    if dispatcher.is_compiling:
        raise TypingError(f"{function.__qualname__} calls itself: compiled code must use a loop")
    dispatcher.compile(kinds)
    return dispatcher.overloads[kinds].signature.replace(pysig=parameters)


def _entry_point(function: Any, signature: Any) -> object:
    return _dispatcher(function).overloads[tuple(signature.args)].entry_point


class FunctionReference(types.Callable, types.Dummy):
    """The Numba type of one Python function."""

    def __init__(self, function: Callable[..., object]) -> None:
        self.function = function
        super().__init__(f"function({function.__qualname__})")

    @property
    def key(self) -> object:
        return self.function

    def get_call_type(self, context: Any, args: Any, kws: Any) -> Any:
        return _resolve_call(self.function, args, kws)

    def get_call_signatures(self) -> tuple[tuple[()], bool]:
        return (), True

    def get_impl_key(self, sig: Any) -> object:
        return _entry_point(self.function, sig)


class _MethodReference(types.BoundFunction):
    """The Numba type of one method, bound to a structure."""

    def get_call_type(self, context: Any, args: Any, kws: Any) -> Any:
        return _resolve_call(self.typing_key, (self.this, *args), kws).as_method()

    def get_impl_key(self, sig: Any) -> object:
        return _entry_point(self.typing_key, sig)


register_default(FunctionReference)(models.OpaqueModel)
register_default(_MethodReference)(lambda manager, kind: manager[kind.this])


@templates.infer_getattr
class _Methods(templates.AttributeTemplate):
    key = types.BaseNamedTuple

    def generic_resolve(self, kind: Any, name: str) -> Any:  # type: ignore[override]
        method = vars(kind.instance_class).get(name)
        if kind.instance_class not in _structures or not inspect.isfunction(method):
            return None
        return _MethodReference(type(name, (), {"key": method}), kind)
