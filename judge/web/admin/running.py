"""The coach's desk for one contest: announcements, answers and extensions."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from judge.contests.model import ContestError
from judge.store import accounts, contests, messages
from judge.store.models import Message
from judge.web.contest_view import views
from judge.web.context import now, site
from judge.web.visibility import hidden_ids, visible_seat
from judge.web.zones import form_zone, typed_time

blueprint = Blueprint("running", __name__, url_prefix="/contests/<contest_id>")


@blueprint.errorhandler(ContestError)
def _refused(error: ContestError) -> ResponseReturnValue:
    """The page again, with what was typed."""
    return _page((request.view_args or {})["contest_id"], str(error)), 422


@blueprint.get("")
def show(contest_id: str) -> ResponseReturnValue:
    return _page(contest_id)


@blueprint.post("/announcements")
def announce(contest_id: str) -> ResponseReturnValue:
    contest = visible_seat(contest_id).contest
    with site().database.write() as session:
        messages.announce(session, contest, request.form.get("announcement", ""), now())
    return _done(contest_id, "It is announced.")


@blueprint.post("/messages/<id:message_id>")
def answer(contest_id: str, message_id: int) -> ResponseReturnValue:
    audience = request.form.get("audience")
    with site().database.write() as session:
        message = session.get(Message, message_id)
        if message is None or message.contest_id != contest_id:
            abort(404, "There is no such question. It may have been deleted.")
        if audience == "nobody":
            session.delete(message)
            return _done(contest_id, "It is deleted.")
        public = audience == "everybody" or message.question is None
        messages.answer(message, request.form.get("answer", ""), now(), public=public)
    return _done(contest_id, f"Your answer went to {'everybody' if public else 'the student'}.")


@blueprint.post("/extensions")
def extend(contest_id: str) -> ResponseReturnValue:
    """Without a deadline, it takes the student's extension back."""
    visible_seat(contest_id)
    name, typed = request.form.get("student", "").strip(), request.form.get("deadline")
    deadline = typed_time(typed, form_zone(), "The new deadline") if typed else None
    with site().database.write() as session:
        if (student := accounts.account_named(session, name)) is None:
            raise ContestError(f"There is no account {name[:80]!r}.")
        contests.extend(session, contest_id, student.id, deadline, now())
    return _done(contest_id, f"{student.username} has {'an' if deadline else 'no'} extension.")


def _page(contest_id: str, error: str = "") -> str:
    seat = visible_seat(contest_id)
    with site().database.read() as session:
        (view,) = views(session, [seat])
        said = messages.for_coach(session, contest_id)
        extensions = contests.extensions(session, contest_id)
        students = contests.students_of(session, seat.contest) if seat.contest.is_homework else ()
    return render_template(
        "admin/contest.html",
        view=view,
        messages=said,
        extensions=extensions,
        students=students,
        hidden=hidden_ids(),
        error=error,
    )


def _done(contest_id: str, message: str) -> ResponseReturnValue:
    flash(message, "good")
    return redirect(url_for(".show", contest_id=contest_id), 303)
