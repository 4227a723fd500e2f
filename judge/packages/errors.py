"""The two ways to find fault with a package."""

import re
from collections.abc import Callable

from judge.errors import JudgeError

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """A package's words, on one line and with nothing that a terminal would obey."""
    return _UNPRINTABLE.sub(" ", text)


class PackageError(JudgeError):
    """The package cannot be used. The message names the file and the cause."""

    def __init__(self, message: str) -> None:
        super().__init__(printable(message))


Warn = Callable[[str], None]
"""Told of whatever is ignored or assumed while the work goes on."""
