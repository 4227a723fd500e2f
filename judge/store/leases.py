"""Who may work on a job.

A worker claims a job under a random token, and every later write first finds the job by that
token. The sweep takes the token from a lease that ran out, so its old holder can write nothing.
"""

import logging
import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import Select, exists, func, or_, select, tuple_
from sqlalchemy.orm import Session, aliased

from judge.contests.model import Scoring
from judge.problem.model import Disclosure
from judge.report import Grading, TestOutcome
from judge.store import results
from judge.store.database import database_now
from judge.store.jobs import ORDER, send_to_back
from judge.store.models import (
    ContestRow,
    Job,
    JobKind,
    Priority,
    ProblemRow,
    Status,
    Submission,
    Trial,
    Upload,
)
from judge.store.workers import WorkerProfile

MAX_ATTEMPTS = 3

_log = logging.getLogger(__name__)


class LeaseLost(Exception):
    """The job is finished, or is now someone else's."""


@dataclass(frozen=True)
class Task:
    """A program to run on one version of a problem."""

    problem_id: str
    problem_version: str
    revision_id: int | None
    language: str
    source: str
    grading: Grading | None
    """What there is to explain, for an explanation."""
    typed_input: bytes | None
    disclosure: Disclosure
    for_points: bool = False
    """It was submitted to a contest or to homework that is scored by points."""


@dataclass(frozen=True)
class Lease:
    """A claimed job, with all that is needed to run it."""

    token: str
    kind: JobKind
    priority: Priority
    label: str
    attempt: int
    work: Task | Upload


def claim(
    session: Session, worker: WorkerProfile, seconds: float, before: Priority | None = None
) -> Lease | None:
    """Lease the first waiting job that this worker can run; with `before`, a more urgent one."""
    first = _claimable(session, worker, before).order_by(*ORDER).limit(1)
    job = session.scalar(first.with_for_update(of=Job, skip_locked=True))
    if job is None:
        return None
    job.started_at = database_now(session)
    job.lease_expires_at = job.started_at + timedelta(seconds=seconds)
    job.lease_token = token = secrets.token_hex(16)
    job.worker = worker.name
    job.attempts += 1
    send_to_back(session, job)
    results.mark(job, Status.RUNNING)
    subject = results.subject(job)
    work = subject if isinstance(subject, Upload) else _task(session, job, subject)
    return Lease(token, job.kind, Priority(job.priority), _label(job), job.attempts, work)


def _task(session: Session, job: Job, program: Submission | Trial) -> Task:
    problem = session.get_one(ProblemRow, program.problem_id)
    if job.judging and job.kind is JobKind.GRADE:
        job.judging.problem_version, job.judging.worker = problem.version, job.worker
    contest_id = job.judging and job.judging.submission.contest_id
    contest = session.get(ContestRow, contest_id) if contest_id else None
    return Task(
        problem_id=problem.id,
        problem_version=problem.version,
        revision_id=problem.revision_id,
        language=program.language,
        source=program.source,
        grading=job.judging.grading if job.judging else None,
        typed_input=job.trial.input if job.trial else None,
        disclosure=Disclosure(problem.shrinks_tests, problem.shows_smallest_test),
        for_points=contest is not None and contest.scoring is Scoring.POINTS,
    )


def count_claimable(
    session: Session, worker: WorkerProfile, *, most: int, before: Priority | None = None
) -> int:
    """How many jobs, up to `most`, the worker could claim; with `before`, only more urgent ones."""
    jobs = _claimable(session, worker, before)
    counted = select(func.count()).select_from(jobs.limit(most).subquery())
    return session.execute(counted).scalar_one()


def held(session: Session, lease: Lease) -> Job:
    """The lease's job, locked until the transaction ends."""
    job = session.scalar(select(Job).filter_by(lease_token=lease.token).with_for_update())
    if job is None:
        raise LeaseLost(lease.label)
    return job


def renew(session: Session, job: Job, seconds: float) -> None:
    job.lease_expires_at = database_now(session) + timedelta(seconds=seconds)


def hand_back(session: Session, job: Job, delay_seconds: float = 0) -> None:
    """Requeue a job that was stopped through no fault of its own; the attempt does not count."""
    job.attempts -= 1
    _requeue(session, job, delay_seconds)


def fail(
    session: Session,
    job: Job,
    reason: str,
    delay_seconds: float = 0,
    tests: tuple[TestOutcome, ...] = (),
) -> None:
    """Requeue a job whose attempt failed. After its last, give it up, and keep `tests`."""
    _log.warning("%s: attempt %d failed: %s", _label(job), job.attempts, reason)
    if job.attempts < MAX_ATTEMPTS:
        _requeue(session, job, delay_seconds)
    else:
        results.give_up(
            session, job, f"The judge gave up after {job.attempts} attempts: {reason}", tests
        )


def expired(session: Session) -> Job | None:
    """One job whose lease ran out, locked."""
    late = select(Job).where(Job.worker.is_not(None), Job.lease_expires_at < database_now(session))
    return session.scalar(late.limit(1).with_for_update(skip_locked=True))


def held_by(session: Session, worker_name: str) -> Sequence[Job]:
    return session.scalars(select(Job).filter_by(worker=worker_name).with_for_update()).all()


def count_held(session: Session, worker_name: str) -> int:
    return session.execute(select(func.count()).where(Job.worker == worker_name)).scalar_one()


def _claimable(session: Session, worker: WorkerProfile, before: Priority | None) -> Select[Job]:
    # A worker retries one job at a time. Otherwise a job that kills workers would take the same
    # neighbour down with it on every attempt, and both would end as judge errors.
    other = aliased(Job)
    retrying = exists().where(other.worker == worker.name, other.attempts > 1)
    same_tests = tuple_(ProblemRow.id, ProblemRow.version).in_(
        list(worker.problem_versions.items())
    )
    offered = Job.language.in_([offer.id for offer in worker.offers])
    jobs = (
        select(Job)
        .outerjoin(ProblemRow)
        .where(
            Job.lease_token.is_(None),
            Job.available_at <= database_now(session),
            or_(Job.kind == JobKind.IMPORT, offered & or_(ProblemRow.imported, same_tests)),
            or_(Job.attempts == 0, ~retrying),
        )
    )
    return jobs if before is None else jobs.where(Job.priority < before)


def _requeue(session: Session, job: Job, delay_seconds: float) -> None:
    job.available_at = database_now(session) + timedelta(seconds=delay_seconds)
    job.worker = job.lease_token = job.lease_expires_at = None
    results.mark(job, Status.QUEUED)


def _label(job: Job) -> str:
    subject = results.subject(job)
    return f"{type(subject).__name__.lower()} {subject.id}"
