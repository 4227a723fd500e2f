"""The history of submissions, and one submission's page, which fills in as it is graded."""

from dataclasses import dataclass

from flask import Blueprint, abort, render_template
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import Session

from judge.report import Report, TestOutcome
from judge.store.jobs import place_in_queue
from judge.store.models import Json, Status, Submission
from judge.store.workers import unbuilt_problems
from judge.web.access import turn_away_strangers
from judge.web.context import offer_of, offers, site
from judge.web.downloads import file_download
from judge.web.highlight import highlight_source
from judge.web.lookup import (
    awaits_explanation,
    count_tests,
    feedback_on,
    graded_on_earlier_version,
    has_sealed_results,
    history_page,
    own_submission,
    source_download,
)
from judge.web.shown_test import shown_test
from judge.web.visibility import visible_by_id, visible_problems, visible_seats

_ROWS_A_PAGE = 25
_SHORTEST_WAIT_MS = 400
_WAIT_FOR_EACH_AHEAD_MS = 400
_EXPLANATION_WAIT_MS = 1000

blueprint = Blueprint("submissions", __name__, url_prefix="/submissions")
blueprint.before_request(turn_away_strangers)


@dataclass(frozen=True)
class _Outcome:
    """The part of the page that changes while a submission is graded."""

    status: Status
    place: int | None
    tests: tuple[TestOutcome, ...]
    report: Report | None
    scored: bool
    failure: TestOutcome | None
    explanation: Json | None
    explaining: bool
    building: bool
    """Its worker is building the problem's tests."""

    @property
    def pending(self) -> bool:
        return self.report is None or self.explaining

    @property
    def wait_ms(self) -> int:
        """Until the next poll. Those far back ask seldom, so a long queue adds few requests."""
        if self.explaining:
            return _EXPLANATION_WAIT_MS
        return _SHORTEST_WAIT_MS + _WAIT_FOR_EACH_AHEAD_MS * ((self.place or 1) - 1)


@blueprint.get("")
def index() -> ResponseReturnValue:
    problems = visible_problems()
    return render_template(
        "submissions.html",
        page=history_page(_ROWS_A_PAGE),
        titles={problem.id: problem.title for problem in problems},
        contests={seat.contest.id: seat.contest.title for seat in visible_seats()},
        language_names={offer.id: offer.name for offer in offers()},
    )


@blueprint.get("/<id:submission_id>")
def show(submission_id: int) -> ResponseReturnValue:
    with site().database.read() as session:
        submission = own_submission(session, submission_id)
        outcome = _outcome(session, submission)
        source, author = submission.source, submission.user.name
    offer = offer_of(submission.language)
    return _render(
        "submission.html",
        submission,
        outcome,
        author=author,
        seat=next((it for it in visible_seats() if it.contest.id == submission.contest_id), None),
        problem=visible_by_id().get(submission.problem_id),
        source=highlight_source(
            source, offer.lexer if offer else "text", (outcome.explanation or {}).get("line")
        ),
    )


@blueprint.get("/<id:submission_id>/outcome")
def outcome(submission_id: int) -> ResponseReturnValue:
    with site().database.read() as session:
        submission = own_submission(session, submission_id)
        current = _outcome(session, submission)
    return _render("outcome.html", submission, current)


@blueprint.get("/<id:submission_id>/source")
def source(submission_id: int) -> ResponseReturnValue:
    return source_download(submission_id)


@blueprint.get("/<id:submission_id>/tests/<id:number>")
def test(submission_id: int, number: int) -> ResponseReturnValue:
    return render_template("test.html", shown=shown_test(submission_id, number))


@blueprint.get("/<id:submission_id>/tests/<id:number>.<any(in, ans):part>")
def test_file(submission_id: int, number: int, part: str) -> ResponseReturnValue:
    shown = shown_test(submission_id, number)
    path = shown.files.get(part) or abort(404, "The judge cannot give you this test's files.")
    return file_download(path, f"{shown.submission.problem_id}-test-{number}.{part}")


def _render(template: str, submission: Submission, outcome: _Outcome, **extra: object) -> str:
    settings = site().settings
    return render_template(
        template,
        submission=submission,
        outcome=outcome,
        sealed=has_sealed_results(submission),
        test_count=None if outcome.place else count_tests(submission),
        outdated=graded_on_earlier_version(submission),
        explanations_an_hour=settings.explain_limit if settings.explain else 0,
        **extra,
    )


def _outcome(session: Session, submission: Submission) -> _Outcome:
    seen = feedback_on(submission)
    grading = seen.grading
    queued = submission.status is Status.QUEUED
    is_starting = submission.status is Status.RUNNING and not seen.tests
    return _Outcome(
        status=submission.status,
        place=place_in_queue(session, submission.judging) if queued else None,
        tests=seen.tests,
        scored=bool(grading and grading.points),
        failure=grading.first_failure if grading else None,
        report=grading.report if grading else None,
        explanation=seen.explanation,
        explaining=awaits_explanation(session, submission),
        building=is_starting
        and submission.problem_id in unbuilt_problems(session, submission.judging.worker),
    )
