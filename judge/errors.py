"""The errors that are meant for a person to read."""

from collections.abc import Callable

from judge.text import one_line


class JudgeError(Exception):
    """Says what was wrong, where, and what to do. The CLI prints it and exits with status 2."""


class RosterError(JudgeError):
    """The file is not a usable roster. The message names the row and the cause."""


class PackageError(JudgeError):
    """A problem package cannot be used. The message names the file and the cause."""

    def __init__(self, message: str) -> None:
        super().__init__(one_line(message))


Warn = Callable[[str], None]
"""Told of whatever is ignored or assumed while the work goes on."""
