"""Claims one job, runs it, and stores what came of it."""

import logging
import shutil
import tempfile
import time
from collections.abc import Callable
from functools import partial

from sqlalchemy.orm import Session

from judge.catalog import changes
from judge.catalog.listing import Catalog
from judge.errors import JudgeError, PackageError
from judge.explain.clock import Budget
from judge.explain.engine import Interrupted, explain
from judge.explain.results import Explanation
from judge.grading.grader import Cancelled, Grader
from judge.problem.model import Problem
from judge.report import TestOutcome, Verdict
from judge.settings import Settings
from judge.store import leases, results
from judge.store.database import Database, DatabaseUnavailable
from judge.store.leases import Lease, LeaseLost, Task
from judge.store.models import Job, JobKind, Priority, Upload
from judge.store.workers import WorkerProfile
from judge.system.broker import Broker
from judge.trials.run import run_trial
from judge.worker.importing import import_upload
from judge.worker.lease_renewer import LeaseRenewer

_RETRY_SECONDS = 2
_LOW_DISK_BYTES = 256 << 20

_log = logging.getLogger(__name__)

_Ending = Callable[[Session, Job], bool | None]
"""Writes how a job ended. It returns True if that queued another job."""


class Runner:
    """One for each process of the Celery pool."""

    def __init__(self, settings: Settings, worker: WorkerProfile) -> None:
        self._settings = settings
        self._worker = worker
        self._database = Database(settings)
        self._catalog = Catalog(settings, self._database)
        self._broker = Broker(settings)
        self._grader = Grader(settings)

    def run_next(self, before: Priority | None = None) -> None:
        try:
            with self._database.write() as session:
                lease = leases.claim(session, self._worker, self._settings.lease_seconds, before)
        except DatabaseUnavailable as error:
            _log.warning("cannot claim a job: %s", error)
            return
        if lease is None:
            return
        purpose = lease.priority.name.lower()
        _log.info("%s: %s started, attempt %d", lease.label, purpose, lease.attempt)
        try:
            with LeaseRenewer(self._settings, self._database, self._worker, lease) as renewer:
                ending = self._attempt(lease, renewer)
            if self._store(lease, ending):
                self._broker.announce()
        except LeaseLost:
            _log.warning("%s: the lease was lost, so this result is dropped", lease.label)

    def _attempt(self, lease: Lease, renewer: LeaseRenewer) -> _Ending:
        try:
            if isinstance(task := lease.work, Upload):
                return self._import(task, renewer)
            problem = self._catalog.load(task.problem_id, task.revision_id)
            if problem.version != task.problem_version:
                raise JudgeError(f"{problem.id} changed on disk; restart the site and its workers")
            if lease.kind is JobKind.TRIAL:
                return self._try_input(task, problem, renewer)
            if lease.kind is JobKind.EXPLAIN:
                return self._explain(task, problem, renewer)
            return self._grade(lease, task, problem, renewer)
        except LeaseLost:
            raise
        except Cancelled:
            _log.info("%s: stopped, to run again later", lease.label)
            return leases.hand_back
        except DatabaseUnavailable as error:
            return self._postponed(lease, str(error))
        except JudgeError as error:
            return self._failed(lease, str(error))
        except Exception as error:
            _log.exception("%s: unexpected failure", lease.label)
            return self._failed(lease, f"{type(error).__name__}; see the worker's log")

    def _grade(self, lease: Lease, task: Task, problem: Problem, renewer: LeaseRenewer) -> _Ending:
        tests = self._catalog.tests(problem)
        if task.for_points:
            problem, tests = problem.for_points(tests)
        grading = self._grader.grade(
            problem,
            tests,
            task.source,
            task.language,
            on_test=renewer.on_test,
            cancelled=renewer.cancelled,
        )
        if grading.verdict is Verdict.JE:
            return self._failed(lease, grading.message, grading.tests)
        _log.info("%s: %s on %s", lease.label, grading.verdict, problem.id)
        share = self._settings.explain_limit if self._settings.explain else 0
        return lambda session, job: results.save_grading(session, job, grading, share)

    def _explain(self, task: Task, problem: Problem, renewer: LeaseRenewer) -> _Ending:
        assert task.grading is not None, "only a finished judging is explained"
        try:
            found = explain(
                self._grader,
                problem,
                task.source,
                task.language,
                task.grading,
                budget=Budget.of(self._settings),
                disclosure=task.disclosure,
                cancelled=renewer.cancelled,
            )
        except Interrupted as interruption:
            return partial(_keep_and_hand_back, interruption.found)
        return lambda session, job: results.save_explanation(
            session, job, found.to_json(), found.attachment
        )

    def _try_input(self, task: Task, problem: Problem, renewer: LeaseRenewer) -> _Ending:
        result = run_trial(
            self._grader,
            problem,
            task.source,
            task.language,
            task.typed_input,
            budget=Budget.of(self._settings),
            cancelled=renewer.cancelled,
        )
        return lambda session, job: results.save_trial(session, job, result.to_json())

    def _import(self, upload: Upload, renewer: LeaseRenewer) -> _Ending:
        def progress(step: str) -> None:
            renewer.on_step(step)
            if renewer.cancelled():
                raise Cancelled
            # An import can take minutes, and would lose them all if it stopped to make way.
            if renewer.take_urgent_work():
                self.run_next(before=Priority.IMPORT)

        try:
            revision = import_upload(
                self._settings, self._database, upload, progress, renewer.cancelled
            )
        except PackageError as error:
            cause = str(error)
            return lambda session, job: results.save_import(session, job, None, cause)

        def ending(session: Session, job: Job) -> None:
            changes.receive(session, revision)
            results.save_import(session, job, revision.id)

        return ending

    def _failed(self, lease: Lease, reason: str, tests: tuple[TestOutcome, ...] = ()) -> _Ending:
        for folder in (self._settings.cache, self._settings.home, tempfile.gettempdir()):
            if shutil.disk_usage(folder).free < _LOW_DISK_BYTES:
                return self._postponed(lease, f"the disk of {folder} is nearly full: {reason}")
        return lambda session, job: leases.fail(session, job, reason, _RETRY_SECONDS, tests)

    def _postponed(self, lease: Lease, reason: str) -> _Ending:
        _log.warning("%s: postponed: %s", lease.label, reason)
        return lambda session, job: leases.hand_back(session, job, _RETRY_SECONDS)

    def _store(self, lease: Lease, ending: _Ending) -> bool | None:
        while True:
            try:
                with self._database.write() as session:
                    return ending(session, leases.held(session, lease))
            except DatabaseUnavailable as error:
                _log.warning("%s: holding the result until it can be saved: %s", lease.label, error)
                time.sleep(1)


def _keep_and_hand_back(found: Explanation, session: Session, job: Job) -> None:
    results.keep_explanation(job, found.to_json(), found.attachment)
    leases.hand_back(session, job)
