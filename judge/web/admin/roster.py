"""Importing a class list: a preview that the coach can correct, and then the accounts."""

import base64
from dataclasses import astuple, dataclass, field
from urllib.parse import quote

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from judge.errors import RosterError
from judge.roster.delimited import CODE_PAGES
from judge.roster.headings import Role
from judge.roster.matching import Decision, Match
from judge.roster.spreadsheet import spreadsheet
from judge.roster.students import read_students
from judge.roster.table import LARGEST_ROSTER_BYTES, Choices, Table, read_table, with_roles
from judge.store import enrolment, groups
from judge.store.accounts import AccountError
from judge.web.context import site
from judge.web.intake import as_sentence

blueprint = Blueprint("roster", __name__, url_prefix="/roster")


@dataclass
class _Reading:
    """As far as the file could be read. The preview sends the file along, so none is stored."""

    data: bytes = b""
    group: str = ""
    table: Table | None = None
    remarks: tuple[str, ...] = ()
    matches: list[Match] = field(default_factory=list)
    error: str = ""

    @property
    def layout(self) -> str:
        """The coach's corrections hold only while this stays the same."""
        return f"{self.table.sheet} {self.table.heading_row}" if self.table else ""

    @property
    def roles(self) -> str:
        return ",".join(column.role for column in self.table.columns) if self.table else ""


@blueprint.get("")
def form() -> ResponseReturnValue:
    return _page(_Reading())


@blueprint.post("/preview")
def preview() -> ResponseReturnValue:
    reading = _read()
    return _page(reading), 422 if reading.error else 200


@blueprint.post("")
def enrol() -> ResponseReturnValue:
    reading = _read()
    previewed = request.form.get("previewed_layout"), request.form.get("previewed_roles")
    if not reading.error and previewed not in ((None, None), (reading.layout, reading.roles)):
        reading.error = "You have changed how the file is read. Check this new preview."
    if not reading.error and (asked := [it for it in reading.matches if it.decision is None]):
        first = asked[0]
        reading.error = f"Row {first.student.row}: say whose the account is, or leave the row out."
    try:
        if not reading.error:
            return _enrolled(
                reading, enrolment.enrol(site().database, reading.matches, reading.group)
            )
    except RosterError as error:
        reading.error = as_sentence(str(error))
    reading.error += " No account was made."
    return _page(reading), 422


def _read() -> _Reading:
    reading = _Reading(group=request.form.get("group", "").strip())
    try:
        reading.data, choices = _sent_file(), _choices()
        reading.table = read_table(reading.data, choices)
        if request.form.get("previewed_layout") == reading.layout:
            reading.table = with_roles(reading.table, _sent_roles())
        roster = read_students(reading.table)
        reading.remarks = roster.remarks
        reading.matches = enrolment.plan(site().database, roster, _answer)
        if reading.group:
            groups.check_name(reading.group)
    except (RosterError, AccountError) as error:
        reading.error = as_sentence(str(error))
    return reading


def _sent_file() -> bytes:
    if upload := request.files.get("roster"):
        return bytes(upload.read(LARGEST_ROSTER_BYTES + 1))
    try:
        return base64.b64decode(request.form["previewed_file"], validate=True)
    except (KeyError, ValueError):
        raise RosterError("choose a CSV file or a workbook") from None


def _choices() -> Choices:
    encoding, sheet, row = (
        request.form.get(it) or None for it in ("encoding", "sheet", "heading_row")
    )
    if encoding and encoding not in CODE_PAGES:
        raise RosterError("choose one of the encodings in the list")
    if row and not (row.isascii() and row.isdecimal() and len(row) < 6):
        raise RosterError("the row of the headings must be a number")
    # A row that was found on one sheet means nothing on another.
    same_sheet = request.form.get("previewed_layout", "").rpartition(" ")[0] == (sheet or "")
    return Choices(encoding, sheet, int(row) if row and same_sheet else None)


def _sent_roles() -> list[Role]:
    try:
        return [Role(role) for role in request.form.getlist("role")]
    except ValueError:
        raise RosterError("choose for each column from its list") from None


def _answer(match: Match) -> Decision | None:
    """An answer names its account, so that it never passes to another."""
    own = match.account and request.form.get(f"row_{match.student.row}_{match.account.id}")
    given = own or (request.form.get("other_rows") if match.decision is None else None)
    return Decision(given) if given in list(Decision) else None


def _page(reading: _Reading) -> str:
    return render_template(
        "admin/roster_preview.html" if reading.table else "admin/roster.html",
        reading=reading,
        file=base64.b64encode(reading.data).decode() if reading.table else "",
        code_pages=CODE_PAGES,
        roles=list(Role),
    )


def _enrolled(reading: _Reading, made: list[enrolment.NewAccount]) -> str:
    sheet = spreadsheet([("username", "full name", "password"), *map(astuple, made)])
    # The passwords are never stored, so the download has to travel inside this one page.
    sheet_url = f"data:text/csv;charset=utf-8,{quote(sheet)}"
    return render_template("admin/enrolled.html", made=made, reading=reading, sheet_url=sheet_url)
