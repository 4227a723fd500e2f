"""The routes under /api/v1/contests."""

from functools import partial

from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue

from judge.contests.validation import checked_contest
from judge.store import contests
from judge.store.models import Json
from judge.web.access import account, turn_away_strangers, turn_away_students
from judge.web.api import shapes
from judge.web.api.lists import listing, page_by_id, page_size
from judge.web.contest_view import views
from judge.web.context import now, site
from judge.web.visibility import forget_outlook, visible_seat, visible_seats

_READ_ONLY = ("status", "frozen", "joined", "your_start", "your_end", "url")
"""Passed over in a request, so that a program can send back what it has read."""

blueprint = Blueprint("contests_api", __name__, url_prefix="/api/v1/contests")
blueprint.before_request(turn_away_strangers)


@blueprint.get("")
def index() -> ResponseReturnValue:
    page = page_by_id(visible_seats(), lambda seat: seat.contest.id)
    with site().database.read() as session:
        listed = views(session, page.rows)
    return {"items": list(map(shapes.contest, listed)), "next": page.next_url}


@blueprint.post("")
def create() -> ResponseReturnValue:
    turn_away_students()
    contest = checked_contest(_fields(), site().catalog.ids(), now())
    with site().database.write() as session:
        contests.create(session, contest)
    return _contest(contest.id), 201, {"Location": url_for(".show", contest_id=contest.id)}


@blueprint.get("/<contest_id>")
def show(contest_id: str) -> ResponseReturnValue:
    return _contest(contest_id)


@blueprint.patch("/<contest_id>")
def change(contest_id: str) -> ResponseReturnValue:
    turn_away_students()
    visible_seat(contest_id)
    fields, known = _fields(), site().catalog.ids()
    with site().database.write() as session:
        before = contests.for_change(session, contest_id) or abort(404)
        contests.change(session, before, checked_contest(fields, known, now(), before))
    forget_outlook()
    return _contest(contest_id)


@blueprint.post("/<contest_id>/join")
def join(contest_id: str) -> ResponseReturnValue:
    visible_seat(contest_id)
    with site().database.write() as session:
        contests.join(session, contest_id, account().id, now())
    forget_outlook()
    return _contest(contest_id)


@blueprint.get("/<contest_id>/scoreboard")
def scoreboard(contest_id: str) -> ResponseReturnValue:
    seat = visible_seat(contest_id)
    with site().database.read() as session:
        (view,) = views(session, [seat])
        page = view.lines(view.board(session), page_size())
    return listing(page, partial(shapes.board_line, view))


def _fields() -> Json:
    try:
        sent = request.get_json(force=True, silent=True)
    except RecursionError:
        sent = None
    if not isinstance(sent, dict):
        abort(400, "Send the contest's fields as one JSON object.")
    return {name: value for name, value in sent.items() if name not in _READ_ONLY}


def _contest(contest_id: str) -> Json:
    seat = visible_seat(contest_id)
    with site().database.read() as session:
        return shapes.contest(*views(session, [seat]))
