"""Who has solved what.

These read the running totals. Only a problem under a contest's freeze is counted from its
submissions, since the totals know what the freeze hides.
"""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, FromClause, and_, case, exists, func, or_, select
from sqlalchemy.orm import Session

from judge.contests.secrecy import Veil
from judge.report import Verdict
from judge.store.models import ProblemRow, Progress, Submission, User
from judge.store.summaries import IS_PARTIAL, SOLVES, totals


@dataclass(frozen=True)
class Tally:
    """Over everyone's finished submissions to one problem."""

    submissions: int
    accepted: int
    solvers: int

    @property
    def acceptance(self) -> float | None:
        return self.accepted / self.submissions if self.submissions else None


@dataclass(frozen=True, slots=True)
class Standing:
    """One user's, on a problem that they have tried."""

    attempts: int
    solved: bool
    score: float | None = None
    max_score: float | None = None
    """Set for an unsolved problem on which they have some points."""


@dataclass(frozen=True)
class Place:
    rank: int
    username: str
    solved: int
    last_solved_at: datetime
    partial_points: float = 0


def tallies(session: Session, veil: Veil | None = None) -> dict[str, Tally]:
    rows = select(
        ProblemRow.id, ProblemRow.attempt_count, ProblemRow.accepted_count, ProblemRow.solver_count
    )
    found = {problem_id: Tally(*counts) for problem_id, *counts in session.execute(rows)}
    if veil:
        solver = case((SOLVES, Submission.user_id))
        recounted = (
            select(
                Submission.problem_id,
                func.count(),
                func.count(solver),
                func.count(solver.distinct()),
            )
            .where(_unveiled(veil), Submission.verdict != Verdict.JE)
            .group_by(Submission.problem_id)
        )
        found |= dict.fromkeys(veil, Tally(0, 0, 0))
        found |= {problem_id: Tally(*counts) for problem_id, *counts in session.execute(recounted)}
    return found


def progress(session: Session, user_ids: Collection[int]) -> dict[int, dict[str, Standing]]:
    """By user, then by problem."""
    rows = select(
        Progress.user_id,
        Progress.problem_id,
        Progress.attempt_count,
        Progress.accepted_count,
        Progress.partial_score,
        Progress.partial_max,
    ).where(Progress.user_id.in_(user_ids), Progress.attempt_count > 0)
    grid: dict[int, dict[str, Standing]] = {user_id: {} for user_id in user_ids}
    for user_id, problem_id, attempts, accepted, score, most in session.execute(rows).all():
        grid[user_id][problem_id] = Standing(attempts, accepted > 0, score, most)
    return grid


def ranking(
    session: Session, veil: Veil | None = None, *, after: int = 0, limit: int
) -> list[Place]:
    """Students who have any points, from rank `after` + 1 down: by solves, then partial scores.

    A rank is a position, so this skips along the ranking's index: a cost in users, at worst. While
    a problem that somebody has tried is hidden or removed, the totals are counted without it.
    """
    points = select(
        User.id.label("user_id"), User.solved_count, User.partial_points, User.last_solved_id
    ).subquery()
    withdrawn = ProblemRow.hidden | ProblemRow.removed
    if veil or session.scalar(select(exists().where(withdrawn, ProblemRow.attempt_count > 0))):
        rows = _progress_under(veil) if veil else Progress.__table__
        shown = rows.c.problem_id.in_(select(ProblemRow.id).where(~withdrawn))
        points = (
            select(rows.c.user_id, *totals(rows)).where(shown).group_by(rows.c.user_id).subquery()
        )
    solved, partial = points.c.solved_count, points.c.partial_points
    users = session.execute(
        select(User.name, solved, partial, points.c.last_solved_id)
        .join(points, points.c.user_id == User.id)
        .where(points.c.last_solved_id > 0, ~User.is_admin, ~User.disabled)
        .order_by(solved.desc(), partial.desc(), points.c.last_solved_id, points.c.user_id)
        .offset(after)
        .limit(limit)
    ).all()
    last_solves = select(Submission.id, Submission.created_at).where(
        Submission.id.in_([user.last_solved_id for user in users])
    )
    solved_at = {row.id: row.created_at for row in session.execute(last_solves)}
    return [
        Place(rank, name, solved, solved_at[last_id], partial)
        for rank, (name, solved, partial, last_id) in enumerate(users, start=after + 1)
    ]


def _unveiled(veil: Veil) -> ColumnElement[bool]:
    """The submissions to veiled problems that may be counted."""
    hidden = (
        and_(
            Submission.problem_id == problem_id,
            Submission.created_at >= start,
            Submission.created_at < end,
        )
        for problem_id, spans in veil.items()
        for start, end in spans
    )
    return and_(Submission.problem_id.in_(veil), ~or_(*hidden))


def _progress_under(veil: Veil) -> FromClause:
    """The columns of `Progress` that make a rank, as they would be without what the veil hides."""
    share = case((SOLVES, 1), else_=Submission.score / Submission.max_score)
    place = func.row_number().over(
        partition_by=(Submission.user_id, Submission.problem_id),
        order_by=(share.desc(), Submission.id),
    )
    partial = (Submission.id, Submission.score, Submission.max_score)
    scored = (
        select(
            place,
            Submission.user_id,
            Submission.problem_id,
            case((SOLVES, Submission.id)),
            *(case((~SOLVES, column)) for column in partial),
        )
        .where(_unveiled(veil), SOLVES | IS_PARTIAL)
        .subquery()
    )
    place_column, *best = scored.c
    others = select(
        Progress.user_id,
        Progress.problem_id,
        Progress.solved_id,
        Progress.partial_id,
        Progress.partial_score,
        Progress.partial_max,
    ).where(Progress.problem_id.not_in(veil))
    return others.union_all(select(*best).where(place_column == 1)).subquery()
