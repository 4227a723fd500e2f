"""Writes what a job found. Every function takes a job that the caller has locked."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import timedelta

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from judge.report import Grading, TestOutcome, Verdict
from judge.store import boards, jobs, summaries
from judge.store.database import database_now
from judge.store.models import (
    Job,
    JobKind,
    Json,
    Judging,
    Priority,
    Status,
    Submission,
    Trial,
    Upload,
    UploadPart,
)
from judge.store.seats import lock_contest

_EXPLAINABLE = tuple(verdict for verdict in Verdict if verdict.fails_a_test)


def subject(job: Job) -> Submission | Trial | Upload:
    return job.upload or job.trial or judging_of(job).submission


def judging_of(job: Job) -> Judging:
    assert job.judging is not None, "only a grading or an explanation has a judging"
    return job.judging


def mark(job: Job, status: Status) -> None:
    """Show a job as queued or running. An explanation leaves its finished submission alone."""
    if job.kind is not JobKind.EXPLAIN:
        subject(job).status = status
        if job.judging:
            job.judging.tests = []


def save_tests(job: Job, tests: Iterable[TestOutcome]) -> None:
    judging_of(job).tests = [
        {key: value for key, value in asdict(test).items() if value not in ("", None)}
        for test in tests
    ]


def save_grading(
    session: Session, job: Job, grading: Grading, explanations_an_hour: int = 0
) -> bool:
    """Finish a judging. True if that queued an explanation, within the user's hourly share."""
    judging = judging_of(job)
    submission = judging.submission
    jobs.lock_user(session, submission.user_id)
    if submission.contest_id:
        lock_contest(session, submission.contest_id)
    save_tests(job, grading.tests)
    judging.finished_at = database_now(session)
    points = grading.points
    judging.points = asdict(points) if points else None
    figures = (grading.verdict, grading.time_ms, grading.memory_kib)
    judging.verdict, judging.time_ms, judging.memory_kib = figures
    if grading.verdict is not Verdict.JE or submission.verdict is None:
        submission.verdict, submission.time_ms, submission.memory_kib = figures
        submission.score = points.score if points else None
        submission.max_score = points.max_score if points else None
    judging.message = grading.message
    judging.compiler_output = grading.compiler_output
    submission.status = Status.DONE
    waited = (job.started_at or job.created_at) - job.created_at
    session.delete(job)
    summaries.refresh_standing(session, submission.user_id, submission.problem_id)
    if submission.contest_id:
        boards.recount(session, submission.contest_id, submission.user_id)
    summaries.tally(session, grading.verdict, waited.total_seconds())
    if grading.verdict not in _EXPLAINABLE or _inherit_explanation(judging):
        return False
    if not explanations_an_hour or not _within_share(session, submission, explanations_an_hour):
        return False
    is_fresh = job.priority == Priority.VERDICT
    jobs.enqueue(
        session,
        JobKind.EXPLAIN,
        Priority.EXPLANATION if is_fresh else Priority.REJUDGE_EXPLANATION,
        judging,
    )
    return True


def save_explanation(
    session: Session, job: Job, explanation: Json | None, attachment: bytes | None = None
) -> None:
    """One that found nothing does not replace what an interrupted one had found."""
    evidence = ("counterexample", "growth", "line")
    if explanation and (any(map(explanation.get, evidence)) or not judging_of(job).explanation):
        keep_explanation(job, explanation, attachment)
    session.delete(job)


def keep_explanation(job: Job, explanation: Json, attachment: bytes | None) -> None:
    judging = judging_of(job)
    judging.explanation, judging.attachment = explanation, attachment
    judging.mistake = (explanation.get("likely_cause") or {}).get("name")


def save_trial(session: Session, job: Job, result: Json | None, error: str = "") -> None:
    assert job.trial is not None, "only a trial's job has a trial's result"
    job.trial.status, job.trial.result, job.trial.error = Status.DONE, result, error
    session.delete(job)


def save_import(session: Session, job: Job, revision_id: int | None, error: str = "") -> None:
    assert job.upload is not None, "only an import's job has an upload"
    job.upload.status, job.upload.revision_id, job.upload.error = Status.DONE, revision_id, error
    job.upload.statement = None
    session.execute(delete(UploadPart).filter_by(upload_id=job.upload_id))
    session.delete(job)


def give_up(session: Session, job: Job, reason: str, tests: tuple[TestOutcome, ...] = ()) -> None:
    if job.kind is JobKind.IMPORT:
        save_import(session, job, None, reason)
    elif job.kind is JobKind.TRIAL:
        save_trial(session, job, None, reason)
    elif job.kind is JobKind.EXPLAIN:
        save_explanation(session, job, None)
    else:
        save_grading(session, job, Grading(Verdict.JE, message=reason, tests=tests))


def _inherit_explanation(judging: Judging) -> bool:
    """A rejudge that ends the same way, on the same tests, keeps the explanation it had."""
    outcome = (judging.verdict, judging.problem_version)
    for earlier in judging.submission.judgings[-2:-1]:
        if (earlier.verdict, earlier.problem_version) == outcome and earlier.explanation:
            judging.explanation, judging.attachment = earlier.explanation, earlier.attachment
            judging.mistake = earlier.mistake
            return True
    return False


def _within_share(session: Session, submission: Submission, an_hour: int) -> bool:
    failures = select(func.count()).where(
        Submission.user_id == submission.user_id,
        Submission.id <= submission.id,
        Submission.created_at > submission.created_at - timedelta(hours=1),
        Submission.verdict.in_(_EXPLAINABLE),
    )
    return submission.user.is_admin or session.execute(failures).scalar_one() <= an_hour
