"""Keeps each participant's result, and reads a scoreboard from those.

A result is always counted afresh from the participant's submissions, and never adjusted.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from sqlalchemy import ColumnElement, Row, Select, delete, func, insert, null, select, tuple_
from sqlalchemy.orm import Session

from judge.contests.model import Best, Contest, Seat
from judge.contests.scoring import Attempt, Cell, Part, Result, result
from judge.report import FULL_SCORE, Verdict
from judge.store.models import BOARD_ORDER, BoardRow, Json, Judging, Submission, User
from judge.store.seats import lock_contest, participants, seat_of

_RESULT = (BoardRow.score, BoardRow.solved, BoardRow.penalty, BoardRow.last_solve, BoardRow.cells)


@dataclass(frozen=True)
class Line:
    rank: int
    user_id: int
    username: str
    full_name: str
    result: Result


def recount(session: Session, contest_id: str, user_id: int) -> None:
    """The caller holds the user's lock."""
    lock_contest(session, contest_id)
    if (seat := seat_of(session, contest_id, user_id)) and seat.joined_at:
        session.execute(delete(BoardRow).filter_by(contest_id=contest_id, user_id=user_id))
        _store(session, seat.contest, {user_id: seat}, Submission.user_id == user_id)


def recount_all(session: Session, contest: Contest) -> None:
    """The caller holds the contest's lock alone."""
    session.execute(delete(BoardRow).filter_by(contest_id=contest.id))
    if seats := participants(session, contest):
        _store(session, contest, seats)


def _store(
    session: Session, contest: Contest, seats: Mapping[int, Seat], *only: ColumnElement[bool]
) -> None:
    attempts = defaultdict(list)
    for row in session.execute(_submissions(contest).where(*only)):
        attempts[row.user_id].append(_attempt(row))
    rows = [
        {
            "contest_id": contest.id,
            "user_id": user_id,
            "frozen": frozen,
            **asdict(result(seat, attempts[user_id], frozen=frozen)),
        }
        for user_id, seat in seats.items()
        for frozen in ((False, True) if contest.freezes_at else (False,))
    ]
    session.execute(insert(BoardRow), rows)


def _submissions(contest: Contest) -> Select[*tuple[Any, ...]]:
    standing_judging = (
        select(Judging.points)
        .where(Judging.submission_id == Submission.id, Judging.verdict == Submission.verdict)
        .order_by(Judging.id.desc())
        .limit(1)
    )
    by_subtask = contest.gives_points and contest.best is Best.SUBTASK
    return (
        select(
            Submission.user_id,
            Submission.problem_id,
            Submission.created_at,
            Submission.verdict,
            Submission.score,
            Submission.max_score,
            standing_judging.scalar_subquery() if by_subtask else null(),
        )
        .where(Submission.contest_id == contest.id)
        .order_by(Submission.user_id, Submission.id)
    )


def _attempt(row: Row[*tuple[Any, ...]]) -> Attempt:
    _, problem_id, created_at, verdict, score, max_score, points = row
    if score is None:
        score, max_score = FULL_SCORE * (verdict is Verdict.AC), FULL_SCORE
    groups = points["groups"] if points else ()
    subtasks = tuple(Part(group["name"], group["score"], group["max_score"]) for group in groups)
    return Attempt(problem_id, created_at, verdict, Part("", score, max_score), subtasks)


@dataclass(frozen=True)
class Board:
    """Admins and disabled accounts are not on it."""

    session: Session
    contest_id: str
    frozen: bool = False

    def lines(self, *, after: int = 0, limit: int | None = None) -> list[Line]:
        """From the top, less the first `after`."""
        rows = self._lines().order_by(*BOARD_ORDER).offset(after).limit(limit)
        return list(self._ranked(self.session.execute(rows).all(), after))

    def line_of(self, user_id: int) -> Line | None:
        rows = self.session.execute(self._lines().where(BoardRow.user_id == user_id)).all()
        return next(self._ranked(rows, None), None)

    def _ranked(self, rows: Sequence[Row[*tuple[Any, ...]]], after: int | None) -> Iterator[Line]:
        last = None
        for position, (user_id, username, full_name, *figures) in enumerate(rows, (after or 0) + 1):
            found = _result(*figures)
            if last is None:
                rank = 1 if after == 0 else self._count_ahead_of(found) + 1
            elif found.order != last:
                rank = position
            last = found.order
            yield Line(rank, user_id, username, full_name, found)

    def _count_ahead_of(self, found: Result) -> int:
        ahead = tuple_(-BoardRow.score, BoardRow.penalty, BoardRow.last_solve) < found.order
        counted = self._lines().with_only_columns(func.count()).where(ahead)
        return self.session.execute(counted.where(BoardRow.score >= found.score)).scalar_one()

    def _lines(self) -> Select[*tuple[Any, ...]]:
        return (
            select(User.id, User.name, User.full_name, *_RESULT)
            .select_from(BoardRow)
            .join(User)
            .where(BoardRow.contest_id == self.contest_id, BoardRow.frozen == self.frozen)
            .where(~User.is_admin, ~User.disabled)
        )


def results(
    session: Session, contest_ids: Collection[str], user_ids: Collection[int]
) -> dict[tuple[str, int], Result]:
    """By contest and user, and never frozen: for the coach, and for students about themselves."""
    rows: Select[*tuple[Any, ...]] = select(BoardRow.contest_id, BoardRow.user_id, *_RESULT).where(
        BoardRow.contest_id.in_(contest_ids), BoardRow.user_id.in_(user_ids), ~BoardRow.frozen
    )
    return {
        (contest_id, user_id): _result(*figures)
        for contest_id, user_id, *figures in session.execute(rows)
    }


def _result(score: float, solved: int, penalty: int, last_solve: int, cells: Json) -> Result:
    by_problem = {problem_id: Cell(**cell) for problem_id, cell in cells.items()}
    return Result(score, solved, penalty, last_solve, by_problem)
