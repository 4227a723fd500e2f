"""Keeps the running totals that let pages skip the submissions table."""

from typing import Any

from sqlalchemy import Double, FromClause, Label, and_, func, or_, select, update
from sqlalchemy.orm import Session

from judge.report import Verdict
from judge.store.database import upsert
from judge.store.jobs import lock_user
from judge.store.models import ProblemRow, Progress, Submission, VerdictTally

SOLVES = func.coalesce(Submission.score >= Submission.max_score, Submission.verdict == Verdict.AC)
IS_PARTIAL = and_(
    Submission.score > 0,
    Submission.score < Submission.max_score,
    or_(
        Submission.contest_id.is_(None),
        Submission.problem_id.in_(select(ProblemRow.id).where(ProblemRow.imported)),
    ),
)
"""The subtasks that a built-in problem has in a contest count for nothing outside it."""


def totals(progress: FromClause) -> tuple[Label[Any], ...]:
    """What a user's rows of `progress`, or of a table with the same columns, add up to."""
    row = progress.c
    # Each is rounded, so that equal totals compare as equal in whatever order they were added.
    percent = func.round(1e8 * row.partial_score / row.partial_max)
    last = func.coalesce(func.max(row.solved_id), func.max(row.partial_id), 0)
    return (
        func.count(row.solved_id).label("solved_count"),
        func.coalesce(func.sum(percent) / 1e6, 0).cast(Double).label("partial_points"),
        last.label("last_solved_id"),
    )


_TOTALS = select(*totals(Progress.__table__))


def refresh_standing(session: Session, user_id: int, problem_id: str) -> None:
    """Recount one user's standing on one problem, and carry the change to the totals."""
    user = lock_user(session, user_id)
    progress = session.get(Progress, (user_id, problem_id))
    if progress is None:
        progress = Progress(
            user_id=user_id, problem_id=problem_id, attempt_count=0, accepted_count=0
        )
        session.add(progress)
    attempts = session.execute(
        select(
            Submission.id,
            SOLVES.label("solves"),
            IS_PARTIAL.label("is_partial"),
            Submission.time_ms,
            Submission.score,
            Submission.max_score,
        )
        .filter_by(user_id=user_id, problem_id=problem_id)
        .where(Submission.verdict != Verdict.JE)
    ).all()
    accepted = [(row.time_ms, row.id) for row in attempts if row.solves]
    solver_change = bool(accepted) - bool(progress.accepted_count)
    session.execute(
        update(ProblemRow)
        .filter_by(id=problem_id)
        .values(
            attempt_count=ProblemRow.attempt_count + (len(attempts) - progress.attempt_count),
            accepted_count=ProblemRow.accepted_count + (len(accepted) - progress.accepted_count),
            solver_count=ProblemRow.solver_count + solver_change,
        )
    )
    progress.attempt_count = len(attempts)
    progress.accepted_count = len(accepted)
    progress.solved_id = min((number for _, number in accepted), default=None)
    progress.best_time_ms, progress.best_id = min(accepted, default=(None, None))
    scored = (row for row in attempts if not accepted and row.is_partial)
    best = max(scored, key=lambda row: (row.score / row.max_score, -row.id), default=None)
    progress.partial_id = best.id if best else None
    progress.partial_score = best.score if best else None
    progress.partial_max = best.max_score if best else None
    session.flush()
    added_up = session.execute(_TOTALS.where(Progress.user_id == user_id)).one()
    user.solved_count, user.partial_points, user.last_solved_id = added_up


def tally(session: Session, verdict: Verdict, waited_seconds: float) -> None:
    session.execute(
        upsert(session, VerdictTally)
        .values(verdict=verdict, count=1, waited_seconds=waited_seconds)
        .on_conflict_do_update(
            index_elements=["verdict"],
            set_={
                "count": VerdictTally.count + 1,
                "waited_seconds": VerdictTally.waited_seconds + waited_seconds,
            },
        )
    )
