"""Submissions, the jobs that grade them, and their running totals."""

from datetime import datetime

from pydantic import TypeAdapter
from sqlalchemy import (
    ForeignKey,
    Index,
    UniqueConstraint,
)
from sqlalchemy.orm import Mapped, mapped_column, relationship

from judge.report import Grading, Points, TestOutcome, Verdict
from judge.store.columns import utc_now
from judge.store.models.base import Base, JobKind, Json, Status
from judge.store.models.people import User
from judge.store.models.problems import Upload

_POINTS: TypeAdapter[Points | None] = TypeAdapter(Points | None)


class Submission(Base):
    __tablename__ = "submissions"
    __table_args__ = (
        UniqueConstraint("user_id", "request_key"),
        Index(None, "user_id", "id"),
        Index(None, "user_id", "problem_id", "id"),
        Index(None, "problem_id", "id"),
        Index(None, "problem_id", "verdict", "id"),
        Index(None, "verdict", "id"),
        Index(None, "language", "id"),
        Index(None, "contest_id", "user_id", "id"),
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    problem_id: Mapped[str] = mapped_column(ForeignKey("problems.id"))
    language: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=utc_now)
    status: Mapped[Status] = mapped_column(default=Status.QUEUED)
    verdict: Mapped[Verdict | None]
    """It stands while a rejudge waits, and after one that ends in a judge error."""
    time_ms: Mapped[int | None]
    memory_kib: Mapped[int | None]
    score: Mapped[float | None]
    max_score: Mapped[float | None]
    """Both are None on a pass-fail problem."""
    request_key: Mapped[str | None]
    contest_id: Mapped[str | None] = mapped_column(ForeignKey("contests.id"))
    """None for practice."""
    source_bytes: Mapped[bytes] = mapped_column(deferred=True)

    user: Mapped[User] = relationship()
    judgings: Mapped[list["Judging"]] = relationship(
        back_populates="submission", order_by="Judging.id"
    )

    @property
    def source(self) -> str:
        return self.source_bytes.decode()

    @property
    def judging(self) -> "Judging":
        """The current judging: the newest, unless that is a rejudge that ended in a judge error."""
        newest = self.judgings[-1]
        if newest.verdict is not Verdict.JE:
            return newest
        return next((it for it in self.judgings[::-1] if it.verdict is self.verdict), newest)


class Rejudge(Base):
    __tablename__ = "rejudges"

    id: Mapped[int] = mapped_column(primary_key=True)
    description: Mapped[str]
    submission_count: Mapped[int]
    created_at: Mapped[datetime] = mapped_column(default=utc_now)


class Judging(Base):
    """One grading of a submission. `tests` fills in as it runs; the rest is set at the end."""

    __tablename__ = "judgings"

    id: Mapped[int] = mapped_column(primary_key=True)
    submission_id: Mapped[int] = mapped_column(ForeignKey("submissions.id"), index=True)
    rejudge_id: Mapped[int | None] = mapped_column(ForeignKey("rejudges.id"), index=True)
    previous_verdict: Mapped[Verdict | None]
    problem_version: Mapped[str | None]
    worker: Mapped[str | None]
    created_at: Mapped[datetime] = mapped_column(default=utc_now)
    finished_at: Mapped[datetime | None]
    verdict: Mapped[Verdict | None]
    time_ms: Mapped[int] = mapped_column(default=0)
    memory_kib: Mapped[int] = mapped_column(default=0)
    message: Mapped[str] = mapped_column(default="")
    compiler_output: Mapped[str] = mapped_column(default="")
    tests: Mapped[list[Json]] = mapped_column(default=list)
    points: Mapped[Json | None]
    mistake: Mapped[str | None] = mapped_column(index=True)
    """The name of its explanation's likely cause."""
    explanation: Mapped[Json | None] = mapped_column(deferred=True)
    attachment: Mapped[bytes | None] = mapped_column(deferred=True)
    """The explanation's failing input, compressed, when it is too large to show."""

    submission: Mapped[Submission] = relationship(back_populates="judgings")

    @property
    def outcomes(self) -> tuple[TestOutcome, ...]:
        return tuple(
            TestOutcome(**{**test, "verdict": Verdict(test["verdict"])}) for test in self.tests
        )

    @property
    def grading(self) -> Grading | None:
        if self.verdict is None:
            return None
        return Grading(
            self.verdict,
            self.time_ms,
            self.memory_kib,
            self.message,
            self.outcomes,
            self.compiler_output,
            _POINTS.validate_python(self.points),
        )


class Trial(Base):
    """A run on the samples or on typed input. It is no attempt, and is dropped after a day."""

    __tablename__ = "trials"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    problem_id: Mapped[str] = mapped_column(ForeignKey("problems.id"))
    language: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=utc_now, index=True)
    status: Mapped[Status] = mapped_column(default=Status.QUEUED)
    error: Mapped[str] = mapped_column(default="")
    """Why a finished trial has no result."""
    result: Mapped[Json | None]
    input: Mapped[bytes | None] = mapped_column(deferred=True)
    source_bytes: Mapped[bytes] = mapped_column(deferred=True)

    @property
    def source(self) -> str:
        return self.source_bytes.decode()


class Job(Base):
    """Work that is waiting or leased. The row goes in the transaction that stores its result."""

    __tablename__ = "jobs"
    __table_args__ = (
        Index(None, "priority", "turn", "id"),
        Index(None, "user_id", "priority", "turn"),
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[JobKind]
    priority: Mapped[int]
    turn: Mapped[int]
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    problem_id: Mapped[str | None] = mapped_column(ForeignKey("problems.id"))
    language: Mapped[str | None]
    """An import has neither."""
    judging_id: Mapped[int | None] = mapped_column(ForeignKey("judgings.id"), unique=True)
    trial_id: Mapped[int | None] = mapped_column(ForeignKey("trials.id"), unique=True)
    upload_id: Mapped[int | None] = mapped_column(ForeignKey("uploads.id"), unique=True)
    created_at: Mapped[datetime]
    available_at: Mapped[datetime]
    started_at: Mapped[datetime | None]
    attempts: Mapped[int] = mapped_column(default=0)
    worker: Mapped[str | None] = mapped_column(index=True)
    lease_token: Mapped[str | None] = mapped_column(unique=True)
    lease_expires_at: Mapped[datetime | None]

    judging: Mapped[Judging | None] = relationship()
    trial: Mapped[Trial | None] = relationship()
    upload: Mapped[Upload | None] = relationship()


class Worker(Base):
    """A grader's last heartbeat, and what it can run."""

    __tablename__ = "workers"

    name: Mapped[str] = mapped_column(primary_key=True)
    cores: Mapped[int]
    started_at: Mapped[datetime]
    seen_at: Mapped[datetime]
    stopped: Mapped[bool] = mapped_column(default=False)
    offers: Mapped[list[Json]]
    problem_versions: Mapped[Json]
    unbuilt: Mapped[list[str]] = mapped_column(default=list, server_default="[]")
    """The built-in problems whose tests it has yet to build."""


class Progress(Base):
    """One user's standing on one problem, kept up to date by `summaries`."""

    __tablename__ = "progress"
    __table_args__ = (Index(None, "problem_id", "best_time_ms", "best_id"),)

    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True)
    problem_id: Mapped[str] = mapped_column(ForeignKey("problems.id"), primary_key=True)
    attempt_count: Mapped[int] = mapped_column(default=0)
    """Finished submissions, leaving out judge errors."""
    accepted_count: Mapped[int] = mapped_column(default=0)
    solved_id: Mapped[int | None] = mapped_column(ForeignKey("submissions.id"))
    """The first accepted submission."""
    best_id: Mapped[int | None] = mapped_column(ForeignKey("submissions.id"))
    """The fastest accepted submission."""
    best_time_ms: Mapped[int | None]
    partial_id: Mapped[int | None]
    partial_score: Mapped[float | None]
    partial_max: Mapped[float | None]
    """The first submission with the best score above 0, while the problem is unsolved."""


class VerdictTally(Base):
    """Ever-growing totals for the metrics, so that a scrape reads no large table."""

    __tablename__ = "verdict_tallies"

    verdict: Mapped[Verdict] = mapped_column(primary_key=True)
    count: Mapped[int]
    waited_seconds: Mapped[float]
