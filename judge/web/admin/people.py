"""Accounts: finding, editing, disabling and deleting one, and closing registration."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import Session

from judge.store import accounts, groups, switches
from judge.store.accounts import Account, AccountError
from judge.store.deletion import delete_account
from judge.store.passwords import generate_password
from judge.web.access import account
from judge.web.admin.students import page_of_accounts
from judge.web.context import site

_ACCOUNTS_A_PAGE = 50
_EDITABLE = ("username", "full_name", "email", "school_id")

blueprint = Blueprint("people", __name__)


@blueprint.get("/accounts")
def index() -> ResponseReturnValue:
    with site().database.read() as session:
        page = page_of_accounts(session, _ACCOUNTS_A_PAGE, students=False)
        registration_open = switches.registration_is_open(session)
    return render_template("admin/people.html", page=page, registration_open=registration_open)


@blueprint.get("/accounts/<id:user_id>")
def show(user_id: int) -> ResponseReturnValue:
    return _page(user_id)


@blueprint.post("/accounts/<id:user_id>")
def edit(user_id: int) -> ResponseReturnValue:
    fields = {name: request.form.get(name, "").strip() for name in _EDITABLE}
    try:
        with site().database.write() as session:
            accounts.edit_account(session, _person(session, user_id).id, **fields)
    except AccountError as error:
        return _page(user_id, str(error)), 422
    flash("The account is saved.", "good")
    return redirect(url_for(".show", user_id=user_id), 303)


@blueprint.post("/accounts/<id:user_id>/delete")
def delete(user_id: int) -> ResponseReturnValue:
    with site().database.write() as session:
        person = _someone_else(session, user_id)
        if is_meant := request.form.get("confirmation", "").strip() == person.username:
            delete_account(session, user_id)
    if not is_meant:
        return _page(user_id, f"Nothing was deleted: type {person.username} to confirm."), 422
    flash(f"The account {person.username} is deleted, with its submissions.", "good")
    return redirect(url_for(".index"), 303)


@blueprint.post("/accounts/<id:user_id>/password")
def reset_password(user_id: int) -> ResponseReturnValue:
    password = generate_password()
    with site().database.write() as session:
        person = _someone_else(session, user_id)
        accounts.reset_password(session, user_id, password.hash)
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
    return _person(session, user_id)


def _page(user_id: int, error: str = "") -> str:
    with site().database.read() as session:
        person, theirs = _person(session, user_id), groups.list_groups(session, user_id)
    return render_template("admin/person.html", person=person, groups=theirs, error=error)


def _person(session: Session, user_id: int) -> Account:
    return accounts.account_with_id(session, user_id) or abort(404, "There is no such account.")


def _back_to_list() -> ResponseReturnValue:
    search, group, after = map(request.args.get, ("search", "group", "after"))
    return redirect(url_for(".index", search=search, group=group, after=after), 303)
