"""Making, changing, revealing and deleting contests and homework."""

from dataclasses import replace

from flask import Blueprint, abort, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from judge.contests.model import LABELS, Contest, ContestError, Kind
from judge.contests.validation import checked_contest, holding_the_freeze
from judge.store import contests, messages
from judge.web.admin import contest_form
from judge.web.contest_view import views
from judge.web.context import now, site
from judge.web.visibility import hidden_ids, visible_problems, visible_seat, visible_seats
from judge.web.zones import zone_names

blueprint = Blueprint("contests", __name__)


@blueprint.get("/contests")
def index() -> ResponseReturnValue:
    with site().database.read() as session:
        listed, waiting = views(session, visible_seats()), messages.count_unanswered(session)
    return render_template("admin/contests.html", views=listed, waiting=waiting)


@blueprint.get("/new/<any(contest, homework):kind>")
def new(kind: str) -> ResponseReturnValue:
    return _form(contest_form.suggested(Kind(kind)))


@blueprint.post("/new/<any(contest, homework):kind>")
def create(kind: str) -> ResponseReturnValue:
    contest_id = contest_form.new_id(Kind(kind), [seat.contest.id for seat in visible_seats()])
    try:
        fields = {**contest_form.sent_fields(), "id": contest_id, "kind": kind}
        contest = checked_contest(fields, site().catalog.ids(), now())
        with site().database.write() as session:
            contests.create(session, contest)
    except ContestError as error:
        return _form(contest_form.suggested(Kind(kind)), str(error)), 422
    return _done(contest, f"“{contest.title}” is made.")


@blueprint.get("/contests/<contest_id>/edit")
def edit(contest_id: str) -> ResponseReturnValue:
    return _form(visible_seat(contest_id).contest)


@blueprint.post("/contests/<contest_id>/edit")
def change(contest_id: str) -> ResponseReturnValue:
    shown, known = visible_seat(contest_id).contest, site().catalog.ids()
    try:
        with site().database.write() as session:
            before = contests.for_change(session, contest_id) or abort(404)
            asked = checked_contest(contest_form.sent_fields(before), known, now(), before)
            after = holding_the_freeze(before, asked, now())
            contests.change(session, before, after)
    except ContestError as error:
        return _form(shown, str(error)), 422
    if after != asked:
        flash(
            f"The freeze is now {after.freeze_minutes} minutes, so that it hides the same results.",
            "warn",
        )
    if after.gives_points and not before.gives_points:
        flash(
            "Earlier submissions to built-in problems earn subtasks only if you rejudge them.",
            "warn",
        )
    return _done(after, "Your changes are saved, and the results follow them.")


@blueprint.post("/contests/<contest_id>/reveal")
def reveal(contest_id: str) -> ResponseReturnValue:
    with site().database.write() as session:
        contest = contests.for_change(session, contest_id) or abort(404)
        contests.change(session, contest, replace(contest, revealed=True))
    return _done(contest, "Everybody now sees the whole scoreboard.")


@blueprint.post("/contests/<contest_id>/delete")
def delete(contest_id: str) -> ResponseReturnValue:
    with site().database.write() as session:
        contest = contests.for_change(session, contest_id) or abort(404)
        contests.remove(session, contest.id)
    flash(f"“{contest.title}” is deleted. Its submissions stay, as practice.", "good")
    return redirect(url_for(".index"), 303)


def _form(contest: Contest, error: str = "") -> str:
    titles = {problem_id: f"{problem_id} (removed)" for problem_id in contest.problems}
    for problem in sorted(visible_problems(), key=lambda it: it.id not in hidden_ids()):
        titles.pop(problem.id, None)
        titles[problem.id] = (
            f"{problem.title} ({problem.id}{', hidden' * (problem.id in hidden_ids())})"
        )
    return render_template(
        "admin/contest_form.html",
        contest=contest,
        values=contest_form.values(contest),
        titles=titles,
        labels=LABELS,
        zones=zone_names(),
        error=error,
    )


def _done(contest: Contest, message: str) -> ResponseReturnValue:
    flash(message, "good")
    return redirect(url_for("admin.running.show", contest_id=contest.id), 303)
