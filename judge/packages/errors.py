"""The two ways to find fault with a package."""

from collections.abc import Callable

from judge.errors import JudgeError


class PackageError(JudgeError):
    """The package cannot be used. The message names the file and the cause."""


Warn = Callable[[str], None]
"""Told of whatever is ignored or assumed while the work goes on."""
