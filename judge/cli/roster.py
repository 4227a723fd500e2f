"""`judge user import`."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from typing import BinaryIO

import click

from judge.errors import RosterError
from judge.roster.headings import Role
from judge.roster.matching import Decision, Match
from judge.roster.spreadsheet import spreadsheet
from judge.roster.students import read_students
from judge.roster.table import LARGEST_ROSTER_BYTES, Choices, Table, read_table, with_roles
from judge.settings import load_settings
from judge.store import enrolment, groups
from judge.store.schema import open_database
from judge.text import counted, one_line, shorten


def _roles(_context: object, _option: object, given: str | None) -> tuple[Role, ...] | None:
    try:
        return tuple(Role(word.strip()) for word in given.split(",")) if given else None
    except ValueError:
        raise click.BadParameter(f"each must be one of {', '.join(Role)}") from None


@click.command("import")
@click.argument("file", type=click.File("rb"))
@click.option("--group", metavar="NAME", help="Put everybody in this group, made if it is new.")
@click.option("--dry-run", is_flag=True, help="Say what would be done, and change nothing.")
@click.option(
    "--columns",
    callback=_roles,
    metavar="ROLE,...",
    help=f"What each column holds, from the first on: {', '.join(Role)}.",
)
@click.option("--heading-row", type=click.IntRange(0), metavar="N", help="0 if there is none.")
@click.option("--sheet", metavar="NAME", help="Of a workbook. By default, the first with headings.")
@click.option("--encoding", help="Of a CSV file that is not Unicode, such as windows-1250.")
@click.option(
    "--doubtful",
    type=click.Choice([decision.value for decision in Decision]),
    help="For each row that may belong to an existing account: make a new one, take it as the "
    "same person's, or skip the row. By default you are asked.",
)
def command(
    file: BinaryIO,
    group: str | None,
    dry_run: bool,
    columns: tuple[Role, ...] | None,
    heading_row: int | None,
    sheet: str | None,
    encoding: str | None,
    doubtful: str | None,
) -> None:
    """Make accounts from the class list FILE, and print their passwords as CSV.

    Exits with 1 if it left out rows that need your answer.
    """
    if group is not None:
        groups.check_name(group := group.strip())
    table = read_table(file.read(LARGEST_ROSTER_BYTES + 1), Choices(encoding, sheet, heading_row))
    table = with_roles(table, columns) if columns else table
    _say(*_column_lines(table))
    try:
        roster = read_students(table)
    except RosterError:
        _say("To correct how the file is read, see --columns and --heading-row.")
        raise
    _say(*roster.remarks)

    def answer(match: Match) -> Decision | None:
        if match.decision or not (doubtful or (sys.stdin.isatty() and not dry_run)):
            return None
        return Decision(doubtful or _ask(match))

    database = open_database(load_settings())
    matches = enrolment.plan(database, roster, answer)
    _say(*map(_outcome, matches))
    if dry_run:
        _say("Nothing was changed.")
        return
    made = enrolment.enrol(database, matches, group or "")
    rows = [("username", "full name", "password"), *map(astuple, made)]
    sys.stdout.buffer.write(spreadsheet(rows).removeprefix("\ufeff").replace("\r\n", "\n").encode())
    sys.stdout.flush()
    _summarise(matches, group)


def _say(*lines: str) -> None:
    for line in lines:
        click.echo(one_line(line), err=True)


def _column_lines(table: Table) -> Iterator[str]:
    for number, column in enumerate(table.columns, start=1):
        if column.heading or column.examples:
            note = ", guessed from its cells" * column.is_guessed
            if column.drops_names:
                note = f", though it may hold names, such as {shorten(column.examples[0], 40)}"
            name = (
                f"“{column.heading}”"
                if column.heading
                else f"with {shorten(column.examples[0], 40)}"
            )
            yield f"Column {number}, {name}: {column.role.label.lower()}{note}"


def _who(match: Match) -> str:
    student = match.student
    name = student.full_name or student.username or student.email or student.school_id
    return f"Row {student.row}, {name}"


def _doubt(match: Match) -> str:
    assert match.account is not None, "a doubt is about an account"
    name = f" ({match.account.full_name})" if match.account.full_name else ""
    return f"The account {match.account.username}{name} {match.doubt}."


def _ask(match: Match) -> str:
    question = one_line(f"{_who(match)}: {_doubt(match)} The same person, a new account, or skip?")
    return str(click.prompt(question, type=click.Choice([it.value for it in Decision]), err=True))


def _outcome(match: Match) -> str:
    if match.decision is Decision.SAME and match.account:
        disabled = ", which is disabled" * match.account.disabled
        return f"{_who(match)}: already has the account {match.account.username}{disabled}."
    what = f"new, as {match.username}" if match.decision is Decision.NEW else "left out"
    return f"{_who(match)}: {what}. {_doubt(match) if match.doubt else ''}".rstrip()


def _summarise(matches: Sequence[Match], group: str | None) -> None:
    decisions = [match.decision for match in matches]
    new, known = decisions.count(Decision.NEW), decisions.count(Decision.SAME)
    _say(f"Made {counted(new, 'account')}; {known} already had one.")
    if group and new + known:
        _say(f"They are in the group {group}.")
    if undecided := decisions.count(None):
        _say(
            f"Left out {counted(undecided, 'row')} that may belong to existing accounts. Run this "
            "again in a terminal or with --doubtful, or import the file under Admin, Roster."
        )
        raise SystemExit(1)
