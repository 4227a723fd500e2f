"""Reads the sheets of an Excel or OpenDocument workbook.

A process of its own does it. The library makes room for every cell up to the last one used, so
one stray cell in a far corner would otherwise take the site's memory, and end it.
"""

import io
import json
import resource
import subprocess
import sys

from judge.errors import RosterError

_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MEMORY_BYTES = 512 << 20
_SECONDS = 20
_MOST_CELLS = 1_000_000
_TOO_LARGE = "it is too large, or has a cell far outside the list"


def is_workbook(data: bytes) -> bool:
    return data.startswith(_MARKS)


def read_sheets(data: bytes) -> dict[str, list[list[str]]]:
    """Those that are not empty, by name. Hidden ones come last."""
    command = [sys.executable, "-P", "-m", __name__]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS)
        answer = json.loads(done.stdout)
    except (subprocess.TimeoutExpired, ValueError):
        answer = _TOO_LARGE
    if isinstance(answer, dict):
        return answer
    raise RosterError(f"this workbook cannot be read: {answer}. Save the list as CSV instead.")


def _sheets(data: bytes) -> dict[str, list[list[str]]] | str:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        listed = sorted(book.sheets_metadata, key=lambda it: it.visible != SheetVisibleEnum.Visible)
        sheets = {
            it.name: book.get_sheet_by_name(it.name).to_python(skip_empty_area=False)
            for it in listed
            if it.typ == SheetTypeEnum.WorkSheet
        }
    except CalamineError as error:
        if "limit" in str(error):
            return _TOO_LARGE
        return f"it is damaged, has a password, or is no spreadsheet ({error})"
    if sum(len(row) for rows in sheets.values() for row in rows) > _MOST_CELLS:
        return _TOO_LARGE
    return {
        name: [[_text(cell) for cell in row] for row in rows]
        for name, rows in sheets.items()
        if rows
    }


def _text(cell: object) -> str:
    """A workbook keeps the student number 1234 as 1234.0."""
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    json.dump(_sheets(sys.stdin.buffer.read()), sys.stdout)
