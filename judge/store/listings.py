"""Submissions and rejudges as pages list them. Each list is one walk along an index."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.orm import InstrumentedAttribute, Session

from judge.report import Verdict
from judge.store.models import Judging, Progress, Rejudge, Status, Submission, User


@dataclass(frozen=True)
class SubmissionRow:
    id: int
    user_id: int
    username: str
    problem: str
    language: str
    created_at: datetime
    contest: str | None
    status: Status
    verdict: Verdict | None = None
    """None until the current judging is done, as are the time and memory."""
    time_ms: int | None = None
    memory_kib: int | None = None
    score: float | None = None
    max_score: float | None = None
    """Both stay None on a pass-fail problem."""

    @property
    def ran(self) -> bool:
        return self.verdict not in (None, Verdict.CE, Verdict.JE)


@dataclass(frozen=True)
class Filter:
    user_id: int | None = None
    problem: str | None = None
    verdict: Verdict | None = None
    language: str | None = None
    contest: str | None = None


@dataclass(frozen=True)
class RejudgeRow:
    id: int
    description: str
    submission_count: int
    created_at: datetime


@dataclass(frozen=True)
class RejudgeProgress:
    finished: int
    changed: int


@dataclass(frozen=True)
class Change:
    submission_id: int
    username: str
    problem: str
    before: Verdict
    after: Verdict


_ROWS: Select[*tuple[Any, ...]] = select(
    Submission.id,
    Submission.user_id,
    User.name,
    Submission.problem_id,
    Submission.language,
    Submission.created_at,
    Submission.contest_id,
    Submission.status,
    Submission.verdict,
    Submission.time_ms,
    Submission.memory_kib,
    Submission.score,
    Submission.max_score,
).join(Submission.user)
_UNJUDGED_COLUMNS = 8
_REJUDGES = select(Rejudge.id, Rejudge.description, Rejudge.submission_count, Rejudge.created_at)
_CHANGED = Judging.verdict != Judging.previous_verdict


def history(
    session: Session, wanted: Filter, *, after: int | None = None, limit: int
) -> list[SubmissionRow]:
    """Newest first, starting below the id `after`."""
    query = _ROWS.order_by(Submission.id.desc()).limit(limit)
    if after is not None:
        query = query.where(Submission.id < after)
    if wanted.user_id is not None:
        query = query.where(Submission.user_id == wanted.user_id)
    if wanted.problem:
        query = query.where(Submission.problem_id == wanted.problem)
    if wanted.contest:
        query = query.where(Submission.contest_id == wanted.contest)
    if wanted.verdict:
        by_index = wanted.user_id is None
        query = query.where(_equals(Submission.verdict, wanted.verdict, by_index=by_index))
        query = query.where(Submission.status == Status.DONE)
    if wanted.language:
        by_index = wanted == Filter(language=wanted.language)
        query = query.where(_equals(Submission.language, wanted.language, by_index=by_index))
    return _rows(session, query)


def fastest(session: Session, problem_id: str, *, limit: int) -> list[SubmissionRow]:
    """Each student's best accepted submission, quickest first."""
    query = (
        _ROWS.join(Progress, Progress.best_id == Submission.id)
        .where(Progress.problem_id == problem_id, Progress.best_time_ms.is_not(None))
        .where(~User.is_admin, ~User.disabled)
        .order_by(Progress.best_time_ms, Progress.best_id)
        .limit(limit)
    )
    return [SubmissionRow(*row) for row in session.execute(query)]


def rejudges(session: Session, *, after: int | None = None, limit: int) -> list[RejudgeRow]:
    query = _REJUDGES.order_by(Rejudge.id.desc()).limit(limit)
    if after is not None:
        query = query.where(Rejudge.id < after)
    return [RejudgeRow(*row) for row in session.execute(query)]


def rejudge_row(session: Session, rejudge_id: int) -> RejudgeRow | None:
    row = session.execute(_REJUDGES.where(Rejudge.id == rejudge_id)).first()
    return RejudgeRow(*row) if row else None


def rejudge_progress(session: Session, rejudge_id: int) -> RejudgeProgress:
    counts = select(func.count(Judging.verdict), func.count().filter(_CHANGED))
    return RejudgeProgress(*session.execute(counts.where(Judging.rejudge_id == rejudge_id)).one())


def changed_verdicts(
    session: Session, rejudge_id: int, *, after: int | None = None, limit: int
) -> list[Change]:
    query: Select[*tuple[Any, ...]] = (
        select(
            Submission.id,
            User.name,
            Submission.problem_id,
            Judging.previous_verdict,
            Judging.verdict,
        )
        .select_from(Judging)
        .join(Judging.submission)
        .join(Submission.user)
        .where(Judging.rejudge_id == rejudge_id, _CHANGED, Judging.submission_id > (after or 0))
        .order_by(Judging.id)
        .limit(limit)
    )
    return [Change(*row) for row in session.execute(query)]


def _rows(session: Session, query: Select[*tuple[Any, ...]]) -> list[SubmissionRow]:
    """While a rejudge waits, the table keeps the old verdict for the standings; lists hide it."""
    return [
        SubmissionRow(*(row if row.status is Status.DONE else row[:_UNJUDGED_COLUMNS]))
        for row in session.execute(query)
    ]


def _equals(
    column: InstrumentedAttribute[Any], value: str, *, by_index: bool
) -> ColumnElement[bool]:
    """SQLite keeps no statistics, and would as soon walk every AC as one user's submissions.

    Wrapping a column in a function keeps the planner off its index.
    """
    return column == value if by_index else func.coalesce(column, column) == value
