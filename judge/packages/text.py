"""Text as a package should hold it, whatever editor wrote it: UTF-8, no mark, line feeds."""

import codecs
import re
from collections.abc import Mapping

from judge.packages.contents import Contents
from judge.packages.errors import PackageError, Warn

_WIDE_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def unix_text(data: bytes) -> bytes:
    """Data that holds a NUL is taken for binary, and left alone."""
    for mark, encoding in _WIDE_MARKS:
        if data.startswith(mark):
            try:
                data = data.decode(encoding).encode()
            except UnicodeDecodeError:
                return data
            break
    if b"\0" in data:
        return data
    data = data.removeprefix(codecs.BOM_UTF8)
    if b"\r" not in data:
        return data
    # Text that went through two Windows conversions ends its lines with two returns.
    data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
    return data if b"\n" in data else data.replace(b"\r", b"\n")


def read_text(contents: Contents, path: str, warn: Warn) -> str:
    data = unix_text(contents.read(path))
    if b"\0" in data:
        raise PackageError(f"{path} is not text. Save it as UTF-8.")
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        warn(
            f"{path}, line {line}: not UTF-8, so the file was read as Windows-1252. "
            "If its letters look wrong, save it as UTF-8 and import again."
        )
        return data.decode("windows-1252", "replace")


def fill_constants(text: str, constants: Mapping[str, str]) -> str:
    return re.sub(r"\{\{([\w.]+)\}\}", lambda use: constants.get(use[1], use[0]), text)
