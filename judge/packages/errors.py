"""The two ways to find fault with a package."""

from collections.abc import Callable

from judge.errors import JudgeError


def printable(text: str) -> str:
    """A package's words, on one line and with nothing that a terminal would obey."""
    return "".join(character if character.isprintable() else " " for character in text)


class PackageError(JudgeError):
    """The package cannot be used. The message names the file and the cause."""

    def __init__(self, message: str) -> None:
        super().__init__(printable(message))


Warn = Callable[[str], None]
"""Told of whatever is ignored or assumed while the work goes on."""
