"""Keeps the commands that run at once to the number of cores, across processes.

A core is an flock on a file. The descriptor is handed to the supervisor along with the command, so
the core comes free when the command ends, even if the process that asked is frozen or dead.
"""

import fcntl
import os
import time
from contextlib import suppress
from pathlib import Path

from judge.sandbox.errors import Cancelled
from judge.sandbox.model import CancelCheck

_POLL_SECONDS = 0.002


class Core:
    """A claim on one core, until it is released or handed on."""

    def __init__(self, descriptor: int) -> None:
        self.descriptor = descriptor

    def release(self) -> None:
        if self.descriptor >= 0:
            os.close(self.descriptor)
            self.descriptor = -1


class Cores:
    def __init__(self, folder: Path, count: int) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.count = count
        self._files = [str(folder / str(number)) for number in range(count)]
        self._waiting_room = str(folder / "waiting")

    @staticmethod
    def none() -> Core:
        """A claim on nothing, for a command that may run without a core."""
        return Core(os.open(os.devnull, os.O_RDONLY))

    def take_idle(self) -> Core | None:
        """A core that is free and that nobody is waiting for."""
        empty_room = _lock(self._waiting_room, fcntl.LOCK_EX)
        if empty_room is None:
            return None
        os.close(empty_room)
        return self._take_free()

    def take(self, cancelled: CancelCheck) -> Core:
        if core := self.take_idle():
            return core
        seat = None
        try:
            # Sleeping first lets those who were already waiting go ahead.
            while not cancelled():
                if seat is None:
                    seat = _lock(self._waiting_room, fcntl.LOCK_SH)
                time.sleep(_POLL_SECONDS)
                if core := self._take_free():
                    return core
            raise Cancelled
        finally:
            if seat is not None:
                os.close(seat)

    def _take_free(self) -> Core | None:
        for path in self._files:
            if (descriptor := _lock(path, fcntl.LOCK_EX)) is not None:
                return Core(descriptor)
        return None


def _lock(path: str, kind: int) -> int | None:
    descriptor = os.open(path, os.O_RDONLY | os.O_CREAT, 0o644)
    with suppress(BlockingIOError):
        fcntl.flock(descriptor, kind | fcntl.LOCK_NB)
        return descriptor
    os.close(descriptor)
    return None
