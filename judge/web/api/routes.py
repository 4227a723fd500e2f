"""The routes under /api/v1."""

from collections.abc import Sequence

from flask import Blueprint, request, url_for
from flask.typing import ResponseReturnValue

from judge.problem.model import Problem
from judge.store import standings
from judge.store.jobs import place_in_queue
from judge.store.models import Json, Status
from judge.store.submissions import submission_json
from judge.web.access import account, login_required
from judge.web.api import shapes
from judge.web.api.description import openapi_document
from judge.web.api.lists import listing, page_by_id, page_size
from judge.web.contest_view import Destinations
from judge.web.context import offers, site
from judge.web.intake import Refused, queue_submission
from judge.web.lookup import (
    awaits_explanation,
    count_tests,
    history_page,
    own_submission,
    source_download,
)
from judge.web.paging import after_number, cut_page
from judge.web.presentation import iso_time
from judge.web.throttle import limit_submissions
from judge.web.visibility import (
    hidden_ids,
    is_sealed,
    visible_fastest,
    visible_problem,
    visible_problems,
    visible_ranking,
    visible_tallies,
)

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")


@blueprint.get("/openapi.json")
def description() -> ResponseReturnValue:
    return openapi_document() | {"servers": [{"url": request.script_root or "/"}]}


@blueprint.get("/me")
@login_required
def me() -> ResponseReturnValue:
    return shapes.account(account())


@blueprint.get("/problems")
@login_required
def problems() -> ResponseReturnValue:
    page = page_by_id(visible_problems(), lambda problem: problem.id)
    return {"items": _summaries(page.rows), "next": page.next_url}


@blueprint.get("/problems/<problem_id>")
@login_required
def problem(problem_id: str) -> ResponseReturnValue:
    found = visible_problem(problem_id)
    with site().database.read() as session:
        fastest = visible_fastest(session, found.id)
    return {**_summaries([found])[0], **shapes.problem_details(found, fastest)}


@blueprint.get("/languages")
@login_required
def languages() -> ResponseReturnValue:
    return listing(page_by_id(offers(), lambda offer: offer.id), shapes.language)


@blueprint.get("/ranking")
@login_required
def ranking() -> ResponseReturnValue:
    size = page_size()
    with site().database.read() as session:
        places = visible_ranking(session, after=after_number() or 0, limit=size + 1)
    return listing(cut_page(places, size, lambda place: place.rank), shapes.place)


@blueprint.get("/submissions")
@login_required
def submissions() -> ResponseReturnValue:
    return listing(history_page(page_size()), shapes.submission_summary)


@blueprint.post("/submissions")
@login_required
@limit_submissions
def submit() -> ResponseReturnValue:
    if "problem" not in request.form or not ("source" in request.files or "source" in request.form):
        raise Refused("Send multipart form data with `problem`, an id, and `source`, a file.")
    key = request.headers.get("Idempotency-Key")
    submission_id = queue_submission(request.form["problem"], request.form.get("contest"), key)
    location = url_for(".submission", submission_id=submission_id)
    return _report(submission_id), 201, {"Location": location}


@blueprint.get("/submissions/<id:submission_id>")
@login_required
def submission(submission_id: int) -> ResponseReturnValue:
    return _report(submission_id)


@blueprint.get("/submissions/<id:submission_id>/source")
@login_required
def source(submission_id: int) -> ResponseReturnValue:
    return source_download(submission_id)


def _report(submission_id: int) -> Json:
    with site().database.read() as session:
        found = own_submission(session, submission_id)
        queued = found.status is Status.QUEUED
        report = {
            **submission_json(found, sealed=is_sealed(found.problem_id)),
            "contest": found.contest_id,
            "explanation_pending": awaits_explanation(session, found),
            "queue_position": place_in_queue(session, found.judging) if queued else None,
            "user": found.user.name,
            "created_at": iso_time(found.created_at),
            "url": shapes.submission_url(found.id),
        }
    is_own_practice = found.contest_id is None and found.user_id == account().id
    open_to_it = Destinations.of(found.problem_id, None).seats if is_own_practice else []
    return {
        **report,
        "test_count": count_tests(found),
        "open_contests": [seat.contest.id for seat in open_to_it],
    }


def _summaries(chosen: Sequence[Problem]) -> list[Json]:
    with site().database.read() as session:
        tallies, hidden = visible_tallies(session), hidden_ids()
        progress = standings.progress(session, [account().id])[account().id]
    return [
        shapes.problem_summary(one, tallies[one.id], progress.get(one.id), one.id in hidden)
        for one in chosen
    ]
