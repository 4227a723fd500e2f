"""Accounts: finding one, resetting its password, disabling it, and closing registration."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import Session

from judge.store import accounts, switches
from judge.store.accounts import Account
from judge.store.passwords import generate_password
from judge.web.access import account
from judge.web.context import site
from judge.web.paging import cut_page

_ACCOUNTS_A_PAGE = 50

blueprint = Blueprint("people", __name__)


@blueprint.get("/accounts")
def index() -> ResponseReturnValue:
    with site().database.read() as session:
        found = accounts.list_accounts(
            session,
            search=request.args.get("search", "").strip(),
            after=request.args.get("after", ""),
            limit=_ACCOUNTS_A_PAGE + 1,
        )
        registration_open = switches.registration_is_open(session)
    return render_template(
        "admin/people.html",
        page=cut_page(found, _ACCOUNTS_A_PAGE, lambda person: person.username),
        registration_open=registration_open,
    )


@blueprint.post("/accounts/<id:user_id>/password")
def reset_password(user_id: int) -> ResponseReturnValue:
    password = generate_password()
    with site().database.write() as session:
        person = _someone_else(session, user_id)
        accounts.set_password(session, user_id, password.hash)
        accounts.revoke_all_tokens(session, user_id)  # Whoever had the password could make one.
    return render_template("admin/new_password.html", person=person, password=password.text)


@blueprint.post("/accounts/<id:user_id>/<any(disable, enable):action>")
def switch(user_id: int, action: str) -> ResponseReturnValue:
    with site().database.write() as session:
        person = _someone_else(session, user_id)
        accounts.set_disabled(session, user_id, action == "disable")
    flash(f"The account {person.username} is {action}d.", "good")
    return _back_to_list()


@blueprint.post("/registration/<any(open, close):action>")
def registration(action: str) -> ResponseReturnValue:
    with site().database.write() as session:
        switches.set_registration(session, action == "open")
    return _back_to_list()


def _someone_else(session: Session, user_id: int) -> Account:
    if user_id == account().id:
        abort(422, "That would lock you out. Change your own password on your account page.")
    return accounts.account_with_id(session, user_id) or abort(404, "There is no such account.")


def _back_to_list() -> ResponseReturnValue:
    search, after = request.args.get("search"), request.args.get("after")
    return redirect(url_for(".index", search=search, after=after), 303)
