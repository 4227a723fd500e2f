"""Accepting work: submissions, trials and rejudges. Commit, then tell the broker."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Self

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from judge.contests.secrecy import sealed_grading, sealed_tests
from judge.errors import JudgeError
from judge.report import Grading, TestOutcome, Verdict, report_json
from judge.store import boards, contests, jobs, leases
from judge.store.columns import utc_now
from judge.store.database import Database
from judge.store.models import (
    Job,
    JobKind,
    Json,
    Judging,
    Priority,
    ProblemRow,
    Rejudge,
    Status,
    Submission,
    Trial,
)
from judge.store.outdated import is_outdated

_TRIAL_LIFETIME = timedelta(days=1)
_REJUDGE_BATCH = 100


@dataclass(frozen=True)
class Entry:
    """A program that a user hands in."""

    user_id: int
    problem_id: str
    language: str
    source: str
    contest_id: str | None = None


@dataclass(frozen=True)
class Selection:
    """The submissions that match every field that is set."""

    submission_ids: tuple[int, ...] = ()
    problem_id: str | None = None
    verdict: Verdict | None = None
    outdated: bool = False
    """Only those whose verdict was given on an earlier version of the problem."""

    def __str__(self) -> str:
        parts = [f"submission {number}" for number in self.submission_ids]
        parts += [f"problem {self.problem_id}"] if self.problem_id else []
        parts += [f"verdict {self.verdict}"] if self.verdict else []
        parts += ["graded on an earlier version"] if self.outdated else []
        return ", ".join(parts) or "all submissions"


def submit(
    session: Session,
    entry: Entry,
    *,
    queue_limit: int,
    request_key: str | None = None,
    now: datetime | None = None,
) -> Submission:
    """Queue a submission as made at `now`, or raise `QueueFull` or `ContestError`.

    The same entry under the same `request_key` gives the first submission again, so a double
    click makes one. Changed code from a page brought back with the Back button makes another.
    """
    user = jobs.lock_user(session, entry.user_id)
    key = hashlib.sha256(ascii((request_key, entry)).encode()).hexdigest() if request_key else None
    if key:
        earlier = session.scalar(select(Submission).filter_by(user_id=user.id, request_key=key))
        if earlier:
            return earlier
    now, contest_id = now or utc_now(), entry.contest_id
    if contest_id:
        contests.admit(session, contest_id, user.id, entry.problem_id, now)
    jobs.require_room(session, user, Priority.VERDICT, queue_limit)
    submission = Submission(
        **_columns(entry),
        contest_id=contest_id,
        created_at=now,
        request_key=key,
        judgings=[Judging()],
    )
    session.add(submission)
    jobs.enqueue(session, JobKind.GRADE, Priority.VERDICT, submission.judging)
    if contest_id:
        boards.recount(session, contest_id, user.id)
    return submission


def start_trial(session: Session, entry: Entry, typed: bytes | None, *, queue_limit: int) -> Trial:
    """Queue a run on `typed`, or on the samples if that is None; or raise `QueueFull`."""
    jobs.require_room(session, jobs.lock_user(session, entry.user_id), Priority.TRIAL, queue_limit)
    trial = Trial(**_columns(entry), input=typed)
    session.add(trial)
    jobs.enqueue(session, JobKind.TRIAL, Priority.TRIAL, trial)
    return trial


def drop_old_trials(session: Session) -> None:
    session.execute(
        delete(Trial).where(
            Trial.status == Status.DONE, Trial.created_at < utc_now() - _TRIAL_LIFETIME
        )
    )


def rejudge(database: Database, selection: Selection) -> Rejudge:
    """Queue a new judging for each finished submission selected, keeping the earlier ones.

    One that is running starts again, and one that is still queued needs nothing.
    It commits in batches, so that a large rejudge never keeps the site from writing.
    """
    matching = (
        select(Submission.id).where(Submission.status != Status.QUEUED).order_by(Submission.id)
    )
    matching = matching.where(
        Submission.problem_id.not_in(select(ProblemRow.id).where(ProblemRow.removed))
    )
    if selection.submission_ids:
        matching = matching.where(Submission.id.in_(selection.submission_ids))
    if selection.problem_id:
        matching = matching.filter_by(problem_id=selection.problem_id)
    if selection.verdict is Verdict.JE:  # A failed rejudge leaves the submission's verdict alone.
        newest = select(Judging.verdict).where(Judging.submission_id == Submission.id)
        verdict = newest.order_by(Judging.id.desc()).limit(1).scalar_subquery()
        matching = matching.where(verdict == Verdict.JE)
    elif selection.verdict:
        matching = matching.filter_by(verdict=selection.verdict)
    if selection.outdated:
        matching = matching.where(is_outdated())
    with database.read() as session:
        ids = session.scalars(matching).all()
    if not ids:
        raise JudgeError(f"No finished submission matches: {selection}.")
    with database.write() as session:
        record = Rejudge(description=str(selection), submission_count=0)
        session.add(record)
    for start in range(0, len(ids), _REJUDGE_BATCH):
        some = ids[start : start + _REJUDGE_BATCH]
        with database.write() as session:
            session.add(record)
            _restart_running(session, some, record)
        batch = (
            select(Submission)
            .where(Submission.id.in_(some), ~Submission.judgings.any(rejudge_id=record.id))
            .filter_by(status=Status.DONE)
            .order_by(Submission.id)
            .with_for_update(key_share=True)
        )
        with database.write() as session:
            session.add(record)
            for submission in session.scalars(batch).all():
                submission.status = Status.QUEUED
                judging = Judging(
                    submission=submission, rejudge_id=record.id, previous_verdict=submission.verdict
                )
                session.add(judging)
                jobs.enqueue(session, JobKind.GRADE, Priority.REJUDGE, judging)
                record.submission_count += 1
    return record


def _restart_running(session: Session, submission_ids: Sequence[int], record: Rejudge) -> None:
    """They may have started on an earlier version of the problem."""
    running = (
        select(Job)
        .join(Job.judging)
        .where(Judging.submission_id.in_(submission_ids), Judging.verdict.is_(None))
        .where(Job.lease_token.is_not(None))
    )
    for job in session.scalars(running.with_for_update(of=Job)).all():
        leases.hand_back(session, job)
        if job.judging and job.judging.rejudge_id is None:
            job.judging.rejudge_id = record.id
            record.submission_count += 1


def explanation_pending(session: Session, judging: Judging) -> bool:
    return judging.verdict is not None and jobs.job_of(session, judging) is not None


@dataclass(frozen=True)
class Feedback:
    """What a reader may see of a submission's current judging, finished or not."""

    tests: tuple[TestOutcome, ...]
    grading: Grading | None
    explanation: Json | None

    @classmethod
    def of(cls, submission: Submission, *, sealed: bool) -> Self:
        """`sealed` is for a student, while the problem is in a running contest."""
        judging = submission.judging
        tests, grading = judging.outcomes, judging.grading
        if not sealed:
            return cls(tests, grading, judging.explanation if grading else None)
        return cls(sealed_tests(tests), grading and sealed_grading(grading), None)


def submission_json(submission: Submission, *, sealed: bool = False) -> dict[str, Any]:
    seen = Feedback.of(submission, sealed=sealed)
    report = (seen.grading or Grading(Verdict.JE, tests=seen.tests)).report
    public = report_json(submission.problem_id, submission.language, report, seen.explanation)
    if seen.grading is None:
        public.update(status=submission.status, verdict=None, time_ms=None, memory_kib=None)
        public.update(score=None, max_score=None)
    return {"id": submission.id, **public}


def _columns(entry: Entry) -> dict[str, Any]:
    return {
        "user_id": entry.user_id,
        "problem_id": entry.problem_id,
        "language": entry.language,
        "source_bytes": entry.source.encode(errors="replace"),
    }
