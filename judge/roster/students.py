"""Reads a student from each row of a class list, or says why the row holds none."""

import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from judge.errors import RosterError
from judge.roster.headings import (
    EMAIL,
    IDENTIFIERS,
    NAMES,
    SINGLE,
    Role,
    count_known,
    is_ideographic,
    plain,
    puts_family_first,
)
from judge.roster.table import Column, Table
from judge.text import one_line, shorten

_MOST_STUDENTS = 1000
_GRADEBOOK_ROWS = {"pointspossible", "points", "date", "classaverage", "average", "total"}
_NO_GROUP = {"nogroups", "nogroup", "none"}


@dataclass(frozen=True)
class Student:
    row: int
    """Counted from 1, as the spreadsheet shows it."""
    full_name: str = ""
    username: str = ""
    email: str = ""
    school_id: str = ""
    password: str | None = None
    groups: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    """By heading, the cells that the school knows this student by, as the school wrote them."""

    @property
    def has_login(self) -> bool:
        return bool(self.username or self.email)

    @property
    def has_identifier(self) -> bool:
        return self.has_login or bool(self.school_id)


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    remarks: tuple[str, ...]
    """Everything in the file that is not used, besides its ignored columns."""


def read_students(table: Table) -> Roster:
    _check_columns(table)
    header = [column.heading for column in table.columns]
    students: list[Student] = []
    remarks = [f"The sheet “{name}” is not read." for name in table.other_sheets]
    if not table.has(*NAMES):
        remarks.append("No column is read as a name, so the accounts will have none.")
    end = _end_of_list(table)
    for row, cells in enumerate(table.rows[:end], start=1):
        if cells is None and row > table.heading_row:
            raise RosterError(f"row {row}: a double quote is not closed properly")
        if not cells or not any(cells) or cells == header:
            continue
        quoted = shorten(one_line(", ".join(filter(None, cells))), 80)
        if row < table.heading_row:
            remarks.append(f"Row {row} is left out, as it is above the headings: {quoted}")
            continue
        if any(cells[len(header) :]):
            raise RosterError(
                f"row {row}: there are more cells than the header has. "
                "A cell that holds the separator must be in double quotes."
            )
        student = _student(row, table.columns, cells)
        if reason := _not_a_student(student):
            remarks.append(f"Row {row} is left out, as {reason}: {quoted}")
        else:
            students.append(student)
    if end < len(table.rows):
        remarks.append(f"Everything from row {end + 1} on is left out, as it is another table.")
    if not students:
        raise RosterError(f"row {table.heading_row or 1}: there are no students below this header")
    if len(students) > _MOST_STUDENTS:
        raise RosterError(f"a roster may have {_MOST_STUDENTS} students; split this one")
    students = _with_own_addresses(_each_once(students, remarks), remarks)
    return Roster(tuple(students), tuple(remarks))


def _end_of_list(table: Table) -> int:
    """The last row before another table: an empty row, perhaps a title, and other headings."""
    rows, header = table.rows, [column.heading for column in table.columns]
    for at in range(table.heading_row + 2, len(rows)):
        has_title = sum(map(bool, rows[at - 1] or ())) == 1
        follows_a_gap = not any(rows[at - 1 - has_title] or ())
        if follows_a_gap and rows[at] != header and count_known(rows[at] or ()) > 1:
            return at - has_title
    return len(rows)


def _check_columns(table: Table) -> None:
    row = table.heading_row or 1
    if not table.has(*IDENTIFIERS, *NAMES):
        raise RosterError(
            f"row {row}: no column is headed “username”, “email” or “name”. "
            "Add such a heading, or say what each column holds."
        )
    for role in SINGLE:
        headings = [column.heading for column in table.columns if column.role is role]
        if len(headings) > 1 and plain(headings[0]) == plain(headings[1]) != "":
            raise RosterError(f"row {row}: two columns are headed {headings[0]!r}")
        if len(headings) > 1:
            raise RosterError(f"row {row}: two columns are read as “{role.label}”; choose one")


def _student(row: int, columns: Sequence[Column], cells: Sequence[str]) -> Student:
    used = [
        (column, cell if column.role is Role.PASSWORD else " ".join(cell.split()))
        for column, cell in zip(columns, cells, strict=False)
        if column.role is not Role.IGNORED
    ]
    if any(unicodedata.category(symbol) == "Cc" for _, cell in used for symbol in cell):
        raise RosterError(f"row {row}: a cell holds a line break or another control character")
    text = {role: " ".join(cell for it, cell in used if it.role is role and cell) for role in Role}
    # Brightspace puts # before these two, so that a spreadsheet leaves them as they are.
    username, school_id = (text[role].removeprefix("#") for role in (Role.USERNAME, Role.ID))
    email = text[Role.EMAIL]
    if EMAIL.fullmatch(username):
        username, email = "", email or username
    return Student(
        row,
        _full_name(text, any(puts_family_first(column.heading) for column, _ in used)),
        username,
        email.lower(),
        school_id,
        text[Role.PASSWORD] or None,
        tuple(name for it, cell in used if it.role is Role.GROUP for name in _groups(it, cell)),
        {it.heading or it.role.label: cell for it, cell in used if it.role is not Role.PASSWORD},
    )


def _full_name(text: Mapping[Role, str], family_first: bool) -> str:
    if text[Role.FULL_NAME]:
        return text[Role.FULL_NAME]
    # Systems that insist on a family name are given a dot or a dash.
    given, middle, family = (text[role] if plain(text[role]) else "" for role in NAMES[2:])
    if text[Role.FAMILY_GIVEN]:
        family, _, given = (part.strip() for part in text[Role.FAMILY_GIVEN].rpartition(","))
    if not middle and is_ideographic(given) and is_ideographic(family):
        return family + given
    if f" {given} " in f" {family} " and given != family:  # "Name" held the whole name after all.
        return family
    if f" {family} " in f" {given} " and given != family:
        return given
    return " ".join(filter(None, (given, middle, family)[:: -1 if family_first else 1]))


def _groups(column: Column, cell: str) -> list[str]:
    """Moodle's "Groups" holds a list."""
    names = cell.split(",") if plain(column.heading).endswith("s") else [cell]
    return [name.strip() for name in names if plain(name) and plain(name) not in _NO_GROUP]


def _not_a_student(student: Student) -> str:
    if "Student, Test" in student.columns.values() and "SIS Login ID" in student.columns:
        return "it is Canvas’s test student"
    if student.has_identifier:
        return ""
    if plain(student.full_name) in _GRADEBOOK_ROWS:
        return "it is part of the gradebook"
    return "" if student.full_name else "it has no name, username or e-mail address"


def _each_once(students: Sequence[Student], remarks: list[str]) -> list[Student]:
    """An export lists a student once for each section that they are in."""
    kept: dict[object, Student] = {}
    for student in students:
        identity = (plain(student.full_name), student.email, student.school_id)
        key = student.username.lower() or (identity if student.has_identifier else student.row)
        first = kept.setdefault(key, student)
        if first is student:
            continue
        if student.username and (not first.full_name or first.full_name != student.full_name):
            raise RosterError(
                f"row {student.row}: the user name {student.username!r} is also in row {first.row}"
            )
        kept[key] = replace(first, groups=(*first.groups, *student.groups))
        remarks.append(f"Row {student.row} lists the student of row {first.row} again.")
    return list(kept.values())


def _with_own_addresses(students: Sequence[Student], remarks: list[str]) -> list[Student]:
    """An address opens an account, so one that siblings share is given to neither."""
    uses = Counter(student.email for student in students)
    faults = {
        student.row: "is in several rows" if EMAIL.fullmatch(student.email) else "is no address"
        for student in students
        if student.email and not (EMAIL.fullmatch(student.email) and uses[student.email] == 1)
    }
    remarks += [
        f"Row {it.row} gets no e-mail address, as “{shorten(it.email, 80)}” {faults[it.row]}."
        for it in students
        if it.row in faults
    ]
    return [replace(it, email="") if it.row in faults else it for it in students]
