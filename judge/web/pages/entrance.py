"""Registering, logging in and logging out."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from judge.store import accounts
from judge.store.accounts import AccountError
from judge.store.passwords import WeakPassword, hash_password
from judge.store.switches import registration_is_open
from judge.web.access import come_back_to, end_session, start_session, viewer
from judge.web.context import site
from judge.web.throttle import limit_log_ins, limit_registrations, limit_wrong_passwords

blueprint = Blueprint("entrance", __name__)


@blueprint.get("/login")
def log_in() -> ResponseReturnValue:
    return _onwards() if viewer() else _form("log_in.html")


@blueprint.post("/login")
@limit_log_ins
@limit_wrong_passwords
def check_password() -> ResponseReturnValue:
    account = accounts.account_with_password(
        site().database, _field("username"), request.form.get("password", "")
    )
    if account is None:
        return _form("log_in.html", "The username or the password is wrong."), 403
    if account.disabled:
        return _form("log_in.html", "This account is disabled. Ask your coach."), 403
    start_session(account)
    return _onwards()


@blueprint.get("/register")
def register() -> ResponseReturnValue:
    return _onwards() if viewer() else _form("register.html")


@blueprint.post("/register")
@limit_registrations
def create_account() -> ResponseReturnValue:
    if not _registration_is_open():
        return _form("register.html"), 403
    username, full_name = _field("username"), _field("full_name")
    try:
        accounts.check_names(username, full_name)
        password_hash = hash_password(request.form.get("password", ""))
        with site().database.write() as session:
            account = accounts.create_account(session, username, password_hash, full_name=full_name)
    except (AccountError, WeakPassword) as error:
        return _form("register.html", str(error)), 422
    start_session(account)
    return _onwards()


@blueprint.post("/logout")
def log_out() -> ResponseReturnValue:
    end_session()
    return redirect(url_for("problems.index"), 303)


def _field(name: str) -> str:
    return request.form.get(name, "").strip()


def _registration_is_open() -> bool:
    with site().database.read() as session:
        return registration_is_open(session)


def _form(template: str, error: str = "") -> str:
    return render_template(template, error=error, registration_open=_registration_is_open())


def _onwards() -> ResponseReturnValue:
    return redirect(come_back_to() or url_for("problems.index"), 303)
