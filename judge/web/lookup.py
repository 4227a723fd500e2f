"""Finds the submissions that a request asks for, among those that its sender may see."""

from contextlib import suppress

from flask import Response, abort, request
from sqlalchemy.orm import Session

from judge.problem.model import BrokenProblem, UnknownProblem
from judge.report import Verdict
from judge.store import listings
from judge.store.accounts import account_named
from judge.store.listings import Filter, SubmissionRow
from judge.store.models import Submission
from judge.store.submissions import Feedback, explanation_pending
from judge.web.access import account
from judge.web.context import offer_of, site
from judge.web.downloads import text_download
from judge.web.paging import Page, after_number, cut_page
from judge.web.visibility import is_sealed


def own_submission(session: Session, submission_id: int) -> Submission:
    """Another student's submission looks just like one that does not exist."""
    submission = session.get(Submission, submission_id)
    if submission is None or not account().may_see(submission.user_id):
        abort(404, f"You have no submission {submission_id}.")
    return submission


def feedback_on(submission: Submission) -> Feedback:
    return Feedback.of(submission, sealed=has_sealed_results(submission))


def has_sealed_results(submission: Submission) -> bool:
    """Most polls are for one with no results yet, and need not read the contests."""
    judging = submission.judging
    return bool(judging.tests or judging.verdict) and is_sealed(submission.problem_id)


def awaits_explanation(session: Session, submission: Submission) -> bool:
    """Nobody should wait for one that they may not read until a contest is over."""
    return explanation_pending(session, submission.judging) and not is_sealed(submission.problem_id)


def count_tests(submission: Submission) -> int:
    """The problem's tests as they are now, but never fewer than the submission has run."""
    judging = submission.judging
    if judging.verdict is not Verdict.AC:
        with suppress(BrokenProblem, UnknownProblem):
            return max(site().catalog.get(submission.problem_id).test_count, len(judging.tests))
    return len(judging.tests)


def graded_on_earlier_version(submission: Submission) -> bool:
    judging = submission.judging
    if judging.verdict in (None, Verdict.CE) or judging.problem_version is None:
        return False
    try:
        return judging.problem_version != site().catalog.get(submission.problem_id).version
    except (BrokenProblem, UnknownProblem):
        return False


def source_download(submission_id: int) -> Response:
    with site().database.read() as session:
        submission = own_submission(session, submission_id)
        source = submission.source
    offer = offer_of(submission.language)
    extension = offer.extensions[0] if offer and offer.extensions else ".txt"
    return text_download(source, f"{submission.problem_id}-{submission_id}{extension}")


def history_page(size: int) -> Page[SubmissionRow]:
    """Filtered by the query's `user`, `problem`, `verdict`, `language` and `contest`."""
    user_id = None if account().is_admin else account().id
    with site().database.read() as session:
        if username := request.args.get("user", "").strip():
            author = account_named(session, username)
            if author is None or not account().may_see(author.id):
                return Page([], None)
            user_id = author.id
        wanted = Filter(
            user_id,
            request.args.get("problem"),
            chosen_verdict(request.args.get("verdict")),
            request.args.get("language"),
            request.args.get("contest"),
        )
        rows = listings.history(session, wanted, after=after_number(), limit=size + 1)
    return cut_page(rows, size, lambda row: row.id)


def chosen_verdict(text: str | None) -> Verdict | None:
    try:
        return Verdict(text.upper()) if text else None
    except ValueError:
        abort(400, f"The verdict must be one of {', '.join(Verdict)}.")
