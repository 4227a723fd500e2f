"""The ways in which a run can end with no outcome."""

from judge.errors import JudgeError


class SandboxUnavailable(JudgeError):
    """No sandbox can be made on this machine. The message names the cure."""


class SandboxFailure(JudgeError):
    """One sandbox broke. That is never the fault of the command in it."""


class Cancelled(Exception):
    """The caller no longer wants the result."""
