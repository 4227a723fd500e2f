"""Contests and homework as students see them, and joining a group."""

from collections.abc import Sequence

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from sqlalchemy.orm import Session

from judge.contests.model import ContestError, Seat
from judge.contests.scoring import Result
from judge.store import contests, groups, messages
from judge.store.models import Message
from judge.web.access import account, is_admin, login_required, turn_away_strangers, viewer
from judge.web.contest_view import ContestView, own_line, views
from judge.web.context import now, site
from judge.web.markup import render_markdown
from judge.web.throttle import limit_wrong_codes
from judge.web.visibility import visible_seat, visible_seats

_LINES_A_PAGE = 50

blueprint = Blueprint("contests", __name__)


@blueprint.before_request
def _ask_to_log_in() -> ResponseReturnValue | None:
    """A student may follow a link to their group's homework before they have logged in."""
    wanted = (request.view_args or {}).get("contest_id")
    is_listed = wanted is None or any(seat.contest.id == wanted for seat in visible_seats())
    return None if is_listed else turn_away_strangers()


@blueprint.get("/contests")
def index() -> ResponseReturnValue:
    return _list()


@blueprint.post("/groups/join")
@login_required
@limit_wrong_codes
def join_group() -> ResponseReturnValue:
    with site().database.write() as session:
        if group := groups.group_with_code(session, request.form.get("code", "")):
            groups.add_member(session, group.id, account().id)
    if group is None:
        return _list("No group has this code. Check it with your coach."), 422
    flash(f"You are in the group {group.name}.", "good")
    return redirect(url_for(".index"), 303)


@blueprint.get("/contests/<contest_id>")
def show(contest_id: str) -> ResponseReturnValue:
    return _page(visible_seat(contest_id))


@blueprint.post("/contests/<contest_id>/join")
@login_required
def join(contest_id: str) -> ResponseReturnValue:
    contest = visible_seat(contest_id).contest
    with site().database.write() as session:
        contests.join(session, contest.id, account().id, now())
    return redirect(url_for(".show", contest_id=contest.id), 303)


@blueprint.post("/contests/<contest_id>/questions")
@login_required
def ask(contest_id: str) -> ResponseReturnValue:
    seat, label = visible_seat(contest_id), request.form.get("problem", "")
    by_label = {label: problem_id for problem_id, label in seat.contest.labels.items()}
    try:
        if label and label not in by_label:
            raise ContestError("Choose one of the problems in the list.")
        with site().database.write() as session:
            text = request.form.get("question", "")
            messages.ask(session, seat.contest, account().id, by_label.get(label), text, now())
    except ContestError as error:
        return _page(seat, str(error)), 422
    flash("Your question is sent. The answer will appear on this page.", "good")
    return redirect(url_for(".show", contest_id=contest_id), 303)


@blueprint.get("/contests/<contest_id>/scoreboard")
def scoreboard(contest_id: str) -> ResponseReturnValue:
    seat = visible_seat(contest_id)
    if seat.contest.is_homework and not is_admin():
        return turn_away_strangers() or abort(404, "Marks for homework are private.")
    with site().database.read() as session:
        (view,) = views(session, [seat])
        board = view.board(session, as_public="public" in request.args)
        page, own = view.lines(board, _LINES_A_PAGE), own_line(board)
    return render_template(
        "contests/scoreboard.html", view=view, page=page, own=own, frozen=board.frozen
    )


@blueprint.get("/contests/<contest_id>/banner")
def banner(contest_id: str) -> ResponseReturnValue:
    return _banner(visible_seat(contest_id))


@blueprint.app_template_global("contest_banner")
def _banner(seat: Seat) -> Markup:
    """The time that is left and the latest news, above a problem or a submission."""
    with site().database.read() as session:
        news = [message for message in _messages(session, seat) if message.answer]
        waiting = messages.count_unanswered(session).get(seat.contest.id) if is_admin() else None
    view = ContestView(seat, Result())
    return Markup(render_template("contests/banner.html", view=view, news=news, waiting=waiting))


def _list(error: str = "") -> str:
    user = viewer()
    with site().database.read() as session:
        listed = views(session, visible_seats())
        own_groups = groups.list_groups(session, user.id) if user else ()
    return render_template("contests/index.html", views=listed, groups=own_groups, error=error)


def _page(seat: Seat, error: str = "") -> str:
    with site().database.read() as session:
        (view,), said = views(session, [seat]), _messages(session, seat)
    # Like the problems, it waits for the start: it may well describe them.
    description = render_markdown(seat.contest.description) if view.shows_problems else ""
    return render_template(
        "contests/show.html", view=view, description=description, messages=said, error=error
    )


def _messages(session: Session, seat: Seat) -> Sequence[Message]:
    return messages.for_student(session, seat, account().id, now()) if seat.admitted else ()
