"""Trying a program without submitting it, and what the site serves of an explanation."""

import gzip
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from judge.drawing.plot import Axes, draw_plot, draw_plot_legend
from judge.drawing.tree import draw_tree
from judge.explain import wording
from judge.explain.results import MOST_TRIAL_BYTES, Explanation, Growth, Series, Timing, TrialResult
from judge.store.jobs import place_in_queue
from judge.store.models import Json, Status, Trial
from judge.store.submissions import Entry, start_trial
from judge.web.access import account, login_required
from judge.web.context import site
from judge.web.downloads import text_download
from judge.web.intake import Refused, read_program
from judge.web.lookup import feedback_on, own_submission
from judge.web.sizes import INPUT_LIMIT
from judge.web.throttle import limit_trials
from judge.web.visibility import is_sealed, visible_problem

pages = Blueprint("trials", __name__)
api = Blueprint("trials_api", __name__, url_prefix="/api/v1")

_MOST_PLOTS = 3


@pages.post("/problems/<problem_id>/trials")
@login_required
@limit_trials
def create(problem_id: str) -> ResponseReturnValue:
    return redirect(url_for(".show", trial_id=_queue_trial(problem_id)), 303)


@pages.get("/trials/<id:trial_id>")
@login_required
def show(trial_id: int) -> ResponseReturnValue:
    return _render("explain/trial.html", trial_id)


@pages.get("/trials/<id:trial_id>/result")
@login_required
def result(trial_id: int) -> ResponseReturnValue:
    return _render("explain/trial_result.html", trial_id)


@api.post("/trials")
@login_required
@limit_trials
def start() -> ResponseReturnValue:
    if "problem" not in request.form:
        raise Refused("Send multipart form data with `problem`, an id, and `source`, a file.")
    trial_id = _queue_trial(request.form["problem"])
    return _trial_json(trial_id), 201, {"Location": url_for(".trial", trial_id=trial_id)}


@api.get("/trials/<id:trial_id>")
@login_required
def trial(trial_id: int) -> ResponseReturnValue:
    return _trial_json(trial_id)


@pages.get("/submissions/<id:submission_id>/counterexample")
@api.get("/submissions/<id:submission_id>/counterexample")
@login_required
def counterexample(submission_id: int) -> Response:
    with site().database.read() as session:
        submission = own_submission(session, submission_id)
        stored = feedback_on(submission).explanation
        attachment = submission.judging.attachment if stored else None
    example = Explanation.from_json(stored).counterexample if stored else None
    text = gzip.decompress(attachment).decode() if attachment else example and example.input
    if not text:
        abort(404, f"Submission {submission_id} has no counterexample.")
    return text_download(text, f"counterexample-{submission_id}.txt")


def _queue_trial(problem_id: str) -> int:
    settings = site().settings
    if not settings.explain:
        abort(403, "Trying a program without submitting it is switched off on this judge.")
    problem, program = visible_problem(problem_id), read_program()
    entry = Entry(account().id, problem.id, program.language, program.source)
    typed = _typed_input()
    with site().database.write() as session:
        queued = start_trial(session, entry, typed, queue_limit=settings.queue_limit)
    site().broker.announce()
    return queued.id


def _typed_input() -> bytes | None:
    upload = request.files.get("input")
    typed = upload.read() if upload else request.form.get("input", "").encode()
    if len(typed) > MOST_TRIAL_BYTES:
        raise Refused(f"{INPUT_LIMIT} Try a shorter one.")
    return typed if typed.strip() else None


def _trial_json(trial_id: int) -> Json:
    with site().database.read() as session:
        found = session.get(Trial, trial_id)
        if found is None or not account().may_see(found.user_id):
            abort(404, f"You have no run {trial_id}. Runs are kept for a day.")
        place = place_in_queue(session, found) if found.status is Status.QUEUED else None
        withheld = is_sealed(found.problem_id) and found.input is not None
    failure = f"The judge failed, through no fault of the program: {found.error}"
    result = found.result or TrialResult(message=failure if found.error else "").to_json()
    return {
        "id": found.id,
        "problem": found.problem_id,
        "language": found.language,
        "status": found.status,
        "queue_position": place,
        **(TrialResult.from_json(result).without_answers().to_json() if withheld else result),
    }


def _render(template: str, trial_id: int) -> str:
    found = _trial_json(trial_id)
    pending = found["status"] is not Status.DONE
    return render_template(
        template, trial=found, pending=pending, result=TrialResult.from_json(found)
    )


@pages.app_template_global("explain")
def _template_tools() -> dict[str, Any]:
    return {
        "read": Explanation.from_json,
        "wording": wording,
        "tree": draw_tree,
        "plots": _plots,
        "plot_legend": draw_plot_legend,
    }


def _plots(growth: Growth) -> list[tuple[Series, Markup]]:
    """The worst shapes, and for contrast the first on which the program does better."""
    worst, *others = growth.series
    contrast = [series for series in others if series.pace is not worst.pace][:1]
    rest = [series for series in others if series not in contrast]
    chosen: Sequence[Series] = [worst, *rest[: _MOST_PLOTS - 1 - len(contrast)], *contrast]

    def own(series: Series) -> list[Timing]:
        return [
            it if it.steps is None else replace(it, time_ms=it.steps / 1000)
            for it in series.timings
        ]

    points = [timing for series in chosen for timing in (*own(series), *series.accepted)]
    axes = Axes.around(points, None if growth.is_counted else growth.limit_ms)
    return [
        (series, draw_plot(axes, own(series), series.accepted, wording.in_figures(series)))
        for series in chosen
    ]
