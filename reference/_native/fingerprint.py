"""Digests of everything that Numba freezes into machine code."""

import dataclasses
import hashlib
import pickle
import sys
import uuid
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType

import numba
import numpy as np

_LIBRARY = Path(__file__).parent.parent
_VERSIONED = {"reference", "numba", "numpy", *sys.stdlib_module_names}


def _digest(parts: Iterator[object]) -> str:
    return hashlib.sha256(repr(list(parts)).encode()).hexdigest()[:20]


def _library_parts() -> Iterator[object]:
    yield sys.version, numba.__version__, np.__version__
    for path in sorted(_LIBRARY.rglob("*.py")):
        yield hashlib.sha256(path.read_bytes()).digest()


# Taken at import, so that it describes the code that is running and not a later edit.
LIBRARY_FINGERPRINT = _digest(_library_parts())


def fingerprint(value: object) -> str:
    """A digest of `value` and of all the code and constants it reaches outside this library."""
    return _digest(_parts(value, (), {}))


def source_function(value: object) -> object:
    """The function behind `compiled` or `njit`. Any other decorator is part of the meaning."""
    source = getattr(value, "py_func", None)
    return source if source and source is getattr(value, "__wrapped__", None) else value


def _parts(value: object, names: tuple[str, ...], seen: dict[object, int]) -> Iterator[object]:
    """`names` are the attributes that the code in hand may look up, should `value` be a module."""
    value = source_function(value)
    if isinstance(value, FunctionType | ModuleType):
        key = (value, names if isinstance(value, ModuleType) else ())
        if key in seen:
            yield seen[key]
            return
        seen[key] = len(seen)

    if isinstance(value, FunctionType):
        yield value.__module__, value.__qualname__
        if not _is_versioned(value.__module__) or value.__closure__:
            yield from _function_parts(value, seen)
    elif isinstance(value, ModuleType):
        yield value.__name__
        if not _is_versioned(value.__name__):
            for name in names:
                yield from _parts(vars(value).get(name), names, seen)
    elif isinstance(value, CodeType):
        yield value.co_code, value.co_names, value.co_varnames
        yield from _parts(value.co_consts, names, seen)
    elif isinstance(value, type):
        yield value.__module__, value.__qualname__, getattr(value, "_fields", None)
        yield repr(getattr(value, "__members__", None))
    elif isinstance(value, tuple):
        yield type(value).__qualname__, len(value)
        for item in value:
            yield from _parts(item, names, seen)
    elif dataclasses.is_dataclass(value):
        fields = (getattr(value, field.name) for field in dataclasses.fields(value))
        yield from _parts((type(value), *fields), names, seen)
    else:
        yield _pickled(value)


def _function_parts(function: FunctionType, seen: dict[object, int]) -> Iterator[object]:
    names = tuple(_names(function.__code__))
    used = tuple(function.__globals__.get(name) for name in names)
    captured = tuple(cell.cell_contents for cell in function.__closure__ or ())
    return _parts((function.__code__, function.__defaults__, used, captured), names, seen)


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _is_versioned(module: str | None) -> bool:
    """Whether LIBRARY_FINGERPRINT already stands for the module's contents."""
    return module is not None and module.partition(".")[0] in _VERSIONED


def _pickled(value: object) -> bytes:
    try:
        return hashlib.sha256(pickle.dumps(value)).digest()
    except (pickle.PicklingError, TypeError, AttributeError):
        return uuid.uuid4().bytes  # What can't be described must never match.
