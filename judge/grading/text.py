"""Makes what a program or a compiler wrote safe to store and to show."""

import re

from judge.sandbox.model import PROGRAM_FOLDER

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(data: bytes) -> str:
    """Without NUL, invalid UTF-8, or anything that a terminal would obey."""
    return _CONTROL.sub("\ufffd", data.decode(errors="replace").replace("\r\n", "\n"))


def diagnostics(data: bytes) -> str:
    """Printable, and naming source files as their author would."""
    return printable(data).replace(f"{PROGRAM_FOLDER}/", "")


def shorten(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
