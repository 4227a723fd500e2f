"""The root of every error that is meant for a person to read."""


class JudgeError(Exception):
    """Says what was wrong, where, and what to do. The CLI prints it and exits with status 2."""
