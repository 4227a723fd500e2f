"""Marks for homework, on a page and as CSV, and the results of one contest as CSV."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import Session

from judge.contests.model import Contest, Phase, Seat
from judge.contests.scoring import Cell, Result
from judge.roster.marks import MarkedStudent, mark_sheet
from judge.store import accounts, boards, contests, groups
from judge.store.accounts import Account
from judge.store.boards import Board
from judge.store.seats import participants
from judge.web.admin.students import all_students, chosen_group, page_of_accounts
from judge.web.contest_view import ContestView, views
from judge.web.context import now, site
from judge.web.downloads import csv_download
from judge.web.visibility import visible_seat, visible_seats

_STUDENTS_A_PAGE = 50

blueprint = Blueprint("gradebook", __name__)


@dataclass(frozen=True)
class _Mark:
    seat: Seat
    result: Result

    @property
    def value(self) -> float | str:
        """Empty where it is not set for them, or where they have sent nothing and still may."""
        is_missed = self.seat.admitted and self.seat.span.phase(now()) is Phase.OVER
        return _number(self.result.score) if self.result.cells or is_missed else ""


@blueprint.get("/gradebook")
def show() -> ResponseReturnValue:
    with site().database.read() as session:
        page, homework = (
            page_of_accounts(session, _STUDENTS_A_PAGE, students=True),
            _homework(session),
        )
        marks = _marks(session, [view.contest for view in homework], page.rows)
    return render_template("admin/gradebook.html", page=page, homework=homework, marks=marks)


@blueprint.get("/gradebook.csv")
def export() -> ResponseReturnValue:
    with site().database.read() as session:
        students, homework = all_students(session), [view.contest for view in _homework(session)]
        marks = _marks(session, homework, students)
        cells = {user_id: [mark.value for mark in row] for user_id, row in marks.items()}
        uses = Counter(contest.title for contest in homework)
        titles = [it.title if uses[it.title] == 1 else f"{it.title} ({it.id})" for it in homework]
        sheet = _sheet(session, titles, students, cells)
    return csv_download(sheet, "gradebook.csv")


@blueprint.get("/contests/<contest_id>/results.csv")
def results(contest_id: str) -> ResponseReturnValue:
    """Homework lists everybody whom it is set for, and a contest those who took part."""
    contest, cells = visible_seat(contest_id).contest, {}
    with site().database.read() as session:
        lines = {line.user_id: line for line in Board(session, contest.id).lines()}
        everybody = {student.id: student for student in all_students(session)}
        if contest.is_homework:
            wanted = {it.id for it in contests.students_of(session, contest)} | lines.keys()
            students = [student for student in everybody.values() if student.id in wanted]
        else:
            students = [everybody[user_id] for user_id in lines if user_id in everybody]
        for user_id, (mark,) in _marks(session, [contest], students).items():
            result = mark.result
            standing = (
                [] if contest.is_homework else [lines[user_id].rank, result.solved, result.penalty]
            )
            each = (_number(result.cells.get(it, Cell()).score) for it in contest.problems)
            cells[user_id] = [
                mark.value,
                *standing,
                *("" if mark.value == "" else it for it in each),
            ]
        standing_titles = [] if contest.is_homework else ["rank", "solved", "penalty"]
        titles = [contest.title, *standing_titles, *contest.problems]
        sheet = _sheet(session, titles, students, cells)
    return csv_download(sheet, f"{contest.id}.csv")


def _homework(session: Session) -> list[ContestView]:
    """Of the chosen group, by deadline."""
    group = chosen_group(session)
    seats = [
        seat
        for seat in visible_seats()
        if seat.contest.is_homework and (not group or seat.contest.group in (None, group.name))
    ]
    return views(session, sorted(seats, key=lambda seat: (seat.contest.end, seat.contest.id)))


def _marks(
    session: Session, chosen: Sequence[Contest], students: Sequence[Account]
) -> dict[int, list[_Mark]]:
    """By student, one for each that is `chosen`."""
    found = boards.results(session, [it.id for it in chosen], [it.id for it in students])
    memberships = groups.names_by_member(session)
    marks: dict[int, list[_Mark]] = {student.id: [] for student in students}
    for contest in chosen:
        seats = participants(session, contest)
        for user_id, row in marks.items():
            admitted = contest.group is None or contest.group in memberships.get(user_id, ())
            seat = seats.get(user_id) or Seat(contest, admitted)
            row.append(_Mark(seat, found.get((contest.id, user_id), Result())))
    return marks


def _sheet(
    session: Session,
    titles: Sequence[str],
    students: Sequence[Account],
    cells: Mapping[int, Sequence[float | str]],
) -> list[list[str | float]]:
    columns = accounts.school_columns(session)
    marked = [
        MarkedStudent(
            columns.get(it.id, {}),
            it.username,
            it.full_name,
            it.email or "",
            it.school_id,
            cells[it.id],
        )
        for it in students
    ]
    return list(mark_sheet(titles, marked))


def _number(score: float) -> float:
    return int(score) if score == int(score) else score
