"""Keeps machine code on disk between processes.

Numba's own cache notices a change only in the file that defines a function, not in what the
function calls. It also numbers its entries through a shared index, which two processes can fill
differently. Here an entry is one file, named after its argument types, replaced atomically, and
used only while its fingerprint matches.
"""

# Numba's extension interface has no annotations.
# mypy: allow-untyped-calls, allow-untyped-decorators

import hashlib
import pickle
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core.caching import CompileResultCacheImpl
from numba.core.runtime.nrt import rtsys
from numba.core.serialize import dumps

from reference._native.fingerprint import LIBRARY_FINGERPRINT

_CHECKSUM_BYTES = hashlib.sha256().digest_size


class DiskCache:
    """Stands in for the cache of a Numba dispatcher, and uses the folder that Numba would."""

    def __init__(self, function: Callable[..., object], fingerprint: str) -> None:
        """Raises RuntimeError if the function has no source file, or no folder is writable."""
        self._format: Any = CompileResultCacheImpl(function)
        self._name = f"{function.__module__}.{function.__name__.strip('<>')}"
        self._stamp = (LIBRARY_FINGERPRINT + fingerprint).encode()
        self.cache_path = Path(self._format.locator.get_cache_path())

    def load_overload(self, arguments: tuple[object, ...], context: Any) -> object:
        try:
            entry = self._path(arguments, context.codegen()).read_bytes()
        except OSError:
            return None
        checksum, payload = entry[:_CHECKSUM_BYTES], entry[_CHECKSUM_BYTES:]
        if checksum != self._checksum(payload):
            return None
        # Numba's cache would also import every lowering it has, which only compiling needs.
        rtsys.initialize(context)
        result = self._format.rebuild(context, pickle.loads(payload))
        return result if tuple(result.signature.args) == tuple(arguments) else None

    def save_overload(self, arguments: tuple[object, ...], result: Any) -> None:
        if result.library.has_dynamic_globals:
            return
        payload = dumps(self._format.reduce(result))
        path = self._path(arguments, result.codegen)
        draft = path.with_suffix(f".{uuid.uuid4().hex}")
        # A full disk should cost a compilation next time, not the answer now.
        with suppress(OSError):
            try:
                draft.write_bytes(self._checksum(payload) + payload)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)

    def _checksum(self, payload: bytes) -> bytes:
        """Differs for an entry that is stale and for one that is damaged."""
        return hashlib.sha256(self._stamp + payload).digest()

    def _path(self, arguments: tuple[object, ...], codegen: Any) -> Path:
        variant = f"{[str(argument) for argument in arguments]} {codegen.magic_tuple()}"
        digest = hashlib.sha256(variant.encode()).hexdigest()[:20]
        return self.cache_path / f"{self._name}-{digest}.nbc"
