"""The problem list, and a problem's page with its submit form."""

import secrets

from flask import Blueprint, abort, make_response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import Session

from judge.course.chapters import by_chapter, chapter_of
from judge.drawing.sample import draw_sample
from judge.problem.model import Problem
from judge.store import listings, standings, workers
from judge.store.listings import Filter, SubmissionRow
from judge.store.standings import Standing
from judge.web import downloads
from judge.web.access import is_admin, login_required, viewer
from judge.web.contest_view import Destinations, due_soonest, views
from judge.web.context import offers, site
from judge.web.intake import Refused, SentProgram, queue_submission, unsent
from judge.web.lookup import own_submission
from judge.web.problem_filter import STATUSES, ProblemFilter
from judge.web.statement_view import StatementView
from judge.web.throttle import limit_submissions
from judge.web.visibility import (
    hidden_ids,
    is_sealed,
    shows_fastest,
    visible_by_id,
    visible_fastest,
    visible_problem,
    visible_problems,
    visible_seats,
    visible_tallies,
)

_RECENT_SHOWN = 5
_USUAL_LANGUAGE = "cpp"

_pictures: dict[str, str | None] = {}

blueprint = Blueprint("problems", __name__)


@blueprint.get("/")
def index() -> ResponseReturnValue:
    problems, hidden = visible_problems(), hidden_ids()
    with site().database.read() as session:
        tallies, progress = visible_tallies(session), _own_progress(session)
        unbuilt = workers.unbuilt_problems(session)
        current = views(session, due_soonest(visible_seats()))
    problems = [problem for members in by_chapter(problems).values() for problem in members]
    wanted = ProblemFilter.from_request()
    topics = {topic for problem in problems for topic in problem.topics}
    solved = {it.id for it in problems if it.id in progress and progress[it.id].solved}
    return render_template(
        "problems.html",
        problems=problems,
        chapters=by_chapter(it for it in problems if wanted.admits(it, solved=it.id in solved)),
        numbers={problem.id: number for number, problem in enumerate(problems, start=1)},
        wanted=wanted,
        topics=[(topic, topic) for topic in sorted(topics, key=str.casefold)],
        statuses=STATUSES,
        hidden=hidden if is_admin() else (),
        current=current,
        unbuilt=unbuilt,
        builtin_count=len(site().catalog.builtin_ids),
        tallies=tallies,
        progress=progress,
        solved=len(solved),
    )


@blueprint.get("/problems/<problem_id>")
def show(problem_id: str) -> ResponseReturnValue:
    response = make_response(_page(visible_problem(problem_id), None, request.args.get("contest")))
    # Without JavaScript there is no draft, and only a stored page gets its code back on Back.
    response.headers["Cache-Control"] = "private, no-cache"
    return response


@blueprint.get("/submissions/<id:submission_id>/edit")
@login_required
def edit(submission_id: int) -> ResponseReturnValue:
    with site().database.read() as session:
        submission = own_submission(session, submission_id)
        program = SentProgram(
            submission.source, request.args.get("language") or submission.language
        )
    return _page(visible_problem(submission.problem_id), program, submission.contest_id)


@blueprint.post("/problems/<problem_id>")
@login_required
@limit_submissions
def submit(problem_id: str) -> ResponseReturnValue:
    contest_id = request.form.get("contest")
    try:
        submission_id = queue_submission(problem_id, contest_id, request.form.get("form_key"))
    except Refused as refusal:
        if problem_id not in visible_by_id():
            raise
        kept = unsent()
        program = SentProgram(kept.code if kept else "", request.form.get("language", ""))
        return _page(visible_problem(problem_id), program, contest_id, refusal.description), 422
    return redirect(url_for("submissions.show", submission_id=submission_id), 303)


@blueprint.get("/problems/<problem_id>/samples/<id:number>.<any(in, ans):part>")
def sample(problem_id: str, number: int, part: str) -> ResponseReturnValue:
    samples = StatementView.requested(problem_id).problem.samples
    if number > len(samples):
        abort(404, f"This problem has no sample {number}.")
    input, answer = samples[number - 1].files
    return downloads.text_download(
        input if part == "in" else answer, f"{problem_id}-{number}.{part}"
    )


@blueprint.get("/problems/<problem_id>/samples.zip")
def samples(problem_id: str) -> ResponseReturnValue:
    """Laid out as `oj test` wants them."""
    files = {
        f"test/sample-{number}.{ending}": text
        for number, sample in enumerate(
            StatementView.requested(problem_id).problem.samples, start=1
        )
        if not sample.dialogue
        for ending, text in zip(("in", "out"), sample.files, strict=True)
    }
    if not files:
        abort(404, "This problem has no sample that is an input and an output.")
    return downloads.zip_download(files, f"{problem_id}-samples.zip")


@blueprint.get("/problems/<problem_id>/images/<name>")
def image(problem_id: str, name: str) -> ResponseReturnValue:
    images = StatementView.requested(problem_id).statement.images
    return downloads.statement_image(images.get(name) or abort(404))


@blueprint.get("/problems/<problem_id>/statement.pdf")
def statement_pdf(problem_id: str) -> ResponseReturnValue:
    return downloads.statement_document(
        StatementView.requested(problem_id).statement.pdf or abort(404)
    )


@blueprint.get("/problems/<problem_id>/attachments/<path:name>")
def attachment(problem_id: str, name: str) -> ResponseReturnValue:
    files = StatementView.requested(problem_id).problem.attachments
    return downloads.file_download(files.get(name) or abort(404), name.rpartition("/")[2])


def _page(
    problem: Problem, program: SentProgram | None, contest_id: str | None, error: str | None = None
) -> str:
    destinations = Destinations.of(problem.id, contest_id)
    with site().database.read() as session:
        standing = _own_progress(session).get(problem.id)
        recent = _own_submissions(session, problem.id, _RECENT_SHOWN)
        latest = recent or _own_submissions(session, None, 1)
        fastest = visible_fastest(session, problem.id)
        tally = visible_tallies(session)[problem.id] if shows_fastest(problem.id) else None
    return render_template(
        "problem.html",
        problem=problem,
        chapter=None if is_sealed(problem.id) else chapter_of(problem),
        sealed=is_sealed(problem.id),
        destinations=destinations,
        view=StatementView(problem),
        picture=_picture(problem),
        standing=standing,
        hidden=is_admin() and problem.id in hidden_ids(),
        recent=recent,
        fastest=fastest,
        tally=tally,
        offers=offers(),
        program=program or SentProgram("", latest[0].language if latest else _USUAL_LANGUAGE),
        error=error,
        form_key=secrets.token_hex(16),
        trials_enabled=site().settings.explain,
    )


def _own_progress(session: Session) -> dict[str, Standing]:
    account = viewer()
    return standings.progress(session, [account.id])[account.id] if account else {}


def _own_submissions(session: Session, problem_id: str | None, limit: int) -> list[SubmissionRow]:
    account = viewer()
    return listings.history(session, Filter(account.id, problem_id), limit=limit) if account else []


def _picture(problem: Problem) -> str | None:
    if problem.version not in _pictures:
        _pictures[problem.version] = draw_sample(problem)
    return _pictures[problem.version]
