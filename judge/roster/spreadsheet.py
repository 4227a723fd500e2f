"""Writes CSV that a spreadsheet will not run."""

import csv
import io
from collections.abc import Iterable

_FORMULA_STARTS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")


def spreadsheet(rows: Iterable[Iterable[str | float]]) -> str:
    """CSV in which no cell is a formula. The byte-order mark makes Excel read it as UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in rows)
    return "\ufeff" + text.getvalue()


def _inert(cell: str | float) -> str | float:
    if not isinstance(cell, str):
        return cell
    parts = cell.split(";")  # In much of the world, a spreadsheet starts a new cell there.
    return ";".join(f"'{part}" if _starts_formula(part) else part for part in parts)


def _starts_formula(text: str) -> bool:
    return text.lstrip().lstrip('"').startswith(_FORMULA_STARTS)
