"""Finds the headings and the rows in a class list, as CSV or as a workbook."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat

from judge.errors import RosterError
from judge.roster import workbook
from judge.roster.delimited import (
    CODE_PAGES,
    Rows,
    clean,
    decoded,
    evident_encoding,
    is_believable,
    splittings,
)
from judge.roster.headings import (
    EMAIL,
    Role,
    by_headings,
    count_known,
    looks_like_names,
    with_guesses,
)

LARGEST_ROSTER_BYTES = 1 << 20
ROSTER_LIMIT = f"A roster may have {LARGEST_ROSTER_BYTES >> 20} MiB."

_USUAL_PAGE = "windows-1252"
_MOST_TITLE_ROWS = 50
_MOST_ROWS = 20_000
_MOST_COLUMNS = 1000
_EXAMPLES = 3


@dataclass(frozen=True)
class Choices:
    """What the coach has said of the file. The rest is worked out."""

    encoding: str | None = None
    """For a file that is neither marked as Unicode nor valid UTF-8."""
    sheet: str | None = None
    heading_row: int | None = None
    """0 if there is none."""


@dataclass(frozen=True)
class Column:
    heading: str
    role: Role
    cells: tuple[str, ...]
    is_guessed: bool = False
    """From its cells, as its heading is unknown."""

    @property
    def examples(self) -> list[str]:
        return list(dict.fromkeys(filter(None, self.cells)))[:_EXAMPLES]

    @property
    def drops_names(self) -> bool:
        return self.role is Role.IGNORED and looks_like_names(self.cells)


@dataclass(frozen=True)
class Table:
    rows: Rows
    heading_row: int
    """Counted from 1, as a spreadsheet shows it. 0 if there is none."""
    columns: tuple[Column, ...]
    sheet: str = ""
    other_sheets: tuple[str, ...] = ()

    def has(self, *roles: Role) -> bool:
        return any(column.role in roles for column in self.columns)


def read_table(data: bytes, choices: Choices) -> Table:
    if len(data) > LARGEST_ROSTER_BYTES:
        raise RosterError(f"this file is too large. {ROSTER_LIMIT}")
    if workbook.is_workbook(data):
        return _from_workbook(data, choices)
    if data.startswith(b"%PDF") or data.lstrip().startswith(b"<"):
        raise RosterError("this is a PDF or a web page. Export the list as CSV or as a workbook.")
    if encoding := evident_encoding(data) or choices.encoding:
        return _from_text(decoded(data, encoding), choices)
    return _from_unknown_code_page(data, choices)


def with_roles(table: Table, roles: Sequence[Role]) -> Table:
    """As the coach says, from the first column on. Any further columns are ignored."""
    if len(roles) > len(table.columns):
        raise RosterError(f"the file has {len(table.columns)} columns, not {len(roles)}")
    columns = tuple(
        column if role is column.role else Column(column.heading, role, column.cells)
        for column, role in zip(table.columns, chain(roles, repeat(Role.IGNORED)), strict=False)
    )
    return replace(table, columns=columns)


def _from_workbook(data: bytes, choices: Choices) -> Table:
    sheets: dict[str, Rows] = {
        name: [[clean(cell) for cell in row] for row in rows]
        for name, rows in workbook.read_sheets(data).items()
    }
    if not sheets:
        raise RosterError("the workbook is empty")
    usual = next((name for name, rows in sheets.items() if _headings(rows)[0]), next(iter(sheets)))
    if (name := choices.sheet or usual) not in sheets:
        raise RosterError(f"there is no sheet {name[:40]!r}; there are: {', '.join(sheets)}")
    others = tuple(other for other in sheets if other != name)
    return replace(_table(sheets[name], choices), sheet=name, other_sheets=others)


def _from_text(text: str, choices: Choices) -> Table:
    def merit(rows: Rows) -> tuple[int, int]:
        known, row = _headings(rows)
        widths = sorted(len(cells or ()) for cells in rows if cells != [])
        return known, len(rows[row - 1] or ()) if row else sum(widths[len(widths) // 2 :][:1])

    return _table(max(splittings(text), key=merit), choices)


def _headings(rows: Rows) -> tuple[int, int]:
    """How many headings are known in the first row that has most of them, and that row."""
    best = (0, 0)
    for number, cells in enumerate(rows[:_MOST_TITLE_ROWS], start=1):
        if (known := count_known((cells or [])[:_MOST_COLUMNS])) > best[0]:
            best = (known, number)
    return best


def _table(rows: Rows, choices: Choices) -> Table:
    if not any(cells is None or any(cells) for cells in rows):
        raise RosterError("the file is empty")
    heading_row = choices.heading_row
    if heading_row is None:
        heading_row = _headings(rows)[1] or _row_above_addresses(rows)
    if heading_row > len(rows):
        raise RosterError(f"row {heading_row}: the file ends before it")
    body = [cells for cells in rows[heading_row:] if cells and any(cells)]
    headings = (rows[heading_row - 1] or []) if heading_row else []
    width = len(headings) or max(map(len, body), default=0)
    if width > _MOST_COLUMNS or len(body) > _MOST_ROWS:
        raise RosterError("this file has far more rows or columns than a class list")
    headings = headings or [""] * width
    cells = [tuple(row[at] if at < len(row) else "" for row in body) for at in range(width)]
    announced = by_headings(headings)
    roles = with_guesses(announced, headings, cells)
    if not heading_row and Role.EMAIL not in roles:
        roles = announced  # The first row may be a heading that we do not know, and no student.
    columns = (
        Column(heading, role, column, is_guessed=said is Role.IGNORED and role is not said)
        for heading, role, column, said in zip(headings, roles, cells, announced, strict=True)
    )
    return Table(rows, heading_row, tuple(columns))


def _row_above_addresses(rows: Rows) -> int:
    """Where no heading is known: the row that stands directly above the first e-mail address."""
    first = next((at for at, it in enumerate(rows) if any(map(EMAIL.fullmatch, it or ()))), 0)
    return first if first and any(rows[first - 1] or ()) else 0


def _from_unknown_code_page(data: bytes, choices: Choices) -> Table:
    """Take a code page only where no other gives a different, believable roster."""
    tables = {_USUAL_PAGE: _from_text(data.decode(_USUAL_PAGE, "replace"), choices)}
    for page in CODE_PAGES:
        try:
            tables[page] = _from_text(decoded(data, page), choices)
        except RosterError:
            continue
    # A heading such as 姓名 is known in one code page alone.
    known = {page: _headings(table.rows)[0] for page, table in tables.items()}
    tables = {page: it for page, it in tables.items() if known[page] == max(known.values())}
    first_page, first = next(iter(tables.items()))
    usual = _used_text(first)
    doubtful = [row for row, text in usual.items() if not text.isascii()]
    believable: dict[tuple[tuple[int, str], ...], str] = {}
    for page, table in tables.items():
        texts = _used_text(table)
        if texts.keys() == usual.keys() and all(map(is_believable, texts.values())):
            believable.setdefault(tuple(texts.items()), page)
    if not doubtful or len(tables) == 1 or list(believable.values()) == [first_page]:
        return first
    row = max(doubtful, key=lambda at: len({dict(texts)[at] for texts in believable}))
    readings = {dict(texts)[row]: page for texts, page in reversed(believable.items())}
    offered = [f"“{text}” in {page}" for text, page in reversed(readings.items())][:4]
    raise RosterError(
        f"row {row}: the file does not say which encoding it uses"
        + (f", and the row reads {', '.join(offered)}" if offered else "")
        + ". Choose its encoding, or save it as CSV UTF-8."
    )


def _used_text(table: Table) -> dict[int, str]:
    """By row, the cells that are read and whose code page matters."""
    used = [at for at, column in enumerate(table.columns) if column.role is not Role.IGNORED]
    return {
        number: " ".join(cells[at] for at in used if at < len(cells) and not cells[at].isascii())
        for number, cells in enumerate(table.rows, start=1)
        if cells and number > table.heading_row
    }
