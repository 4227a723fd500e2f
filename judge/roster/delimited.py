"""Splits a CSV file into cells, however a spreadsheet has saved it."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise

from judge.errors import RosterError
from judge.text import marked_encoding

Rows = list[list[str] | None]
"""None stands for a row whose quotes make no sense."""

CODE_PAGES = {
    "windows-1252": "Western European",
    "windows-1250": "Central European",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1255": "Hebrew",
    "windows-1256": "Arabic",
    "windows-1257": "Baltic",
    "windows-1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gbk": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp949": "Korean",
    "macintosh": "Mac Roman",
    "cp850": "MS-DOS",
}
"""The encodings that a form should offer, and what to call them."""

_SEPARATORS = ",;\t|"


def evident_encoding(data: bytes) -> str | None:
    if marked := marked_encoding(data):
        return marked.removesuffix("-sig")  # An error names it, and `splittings` drops the mark.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        row = data[: error.start].count(b"\n") + 1
        raise RosterError(
            f"row {row}: the text is not valid {encoding}. "
            "Choose another encoding, or save the file as CSV UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise RosterError(f"{encoding!r} is not the name of a text encoding") from None


def is_believable(text: str) -> bool:
    """A wrong code page leaves symbols, mixed scripts or stray capitals in people's names."""
    if not all(symbol.isascii() or symbol.isalpha() or symbol in "’–" for symbol in text):
        return False
    return not any(
        (left + right).isalpha()
        and not (left + right).isascii()
        and (_is_latin(left) != _is_latin(right) or (left.islower() and right.isupper()))
        for left, right in pairwise(text)
    )


def _is_latin(letter: str) -> bool:
    return unicodedata.name(letter, "").startswith("LATIN")


def splittings(text: str) -> list[Rows]:
    """The rows, by each separator that the file may be using."""
    text = text.replace("\ufeff", "").rstrip("\x1a")
    separators = _SEPARATORS
    if declared := re.match(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', text, re.IGNORECASE):
        separators, text = declared[1], text[declared.end() :]
    return [list(_rows(text, separator)) for separator in separators]


def _rows(text: str, separator: str) -> Iterator[list[str] | None]:
    # Hand-aligned files have spaces after a closing quote, which a strict reader refuses.
    edge = rf"[^{re.escape(separator)}\r\n]"
    text = re.sub(rf'(?<!{edge})( *"(?:[^"]|"")*+") *(?!{edge})', r"\1", text)
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    while True:
        try:
            yield [clean(cell) for cell in next(reader)]
        except csv.Error:
            yield None
        except StopIteration:
            return


def clean(cell: str) -> str:
    cell = unicodedata.normalize("NFC", cell).replace("\u200b", "").strip()
    # Exporters write ="007" so that a spreadsheet keeps the leading zeros.
    return quoted[1] if (quoted := re.fullmatch(r'="([^"]*)"', cell)) else cell
