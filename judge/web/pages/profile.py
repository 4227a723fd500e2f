"""A user's own password and API tokens."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from judge.store import accounts
from judge.store.accounts import AccountError
from judge.store.passwords import WeakPassword, hash_password
from judge.web.access import account, start_session, turn_away_strangers
from judge.web.context import site
from judge.web.downloads import text_download
from judge.web.kattis import kattisrc
from judge.web.throttle import limit_wrong_passwords

blueprint = Blueprint("profile", __name__, url_prefix="/account")
blueprint.before_request(turn_away_strangers)


@blueprint.get("")
def show() -> ResponseReturnValue:
    return _page()


@blueprint.post("/password")
@limit_wrong_passwords
def change_password() -> ResponseReturnValue:
    current = request.form.get("current_password", "")
    if not accounts.account_with_password(site().database, account().username, current):
        return _page(password_error="That is not your current password."), 403
    try:
        password_hash = hash_password(request.form.get("new_password", ""))
    except WeakPassword as error:
        return _page(password_error=str(error)), 422
    with site().database.write() as session:
        changed = accounts.set_password(session, account().id, password_hash)
    start_session(changed)
    flash("Your password is changed, and you are logged out everywhere else.", "good")
    return redirect(url_for(".show"), 303)


@blueprint.post("/tokens")
def create_token() -> ResponseReturnValue:
    name = request.form.get("name", "").strip()
    try:
        with site().database.write() as session:
            token = accounts.create_token(session, account().id, name)
    except AccountError as error:
        return _page(token_error=str(error)), 422
    return _page(new_token=token)


@blueprint.post("/kattisrc")
def download_kattisrc() -> ResponseReturnValue:
    """Each download makes a token, since none is stored in a form that could be given again."""
    try:
        with site().database.write() as session:
            token = accounts.create_token(session, account().id, "Kattis client")
    except AccountError as error:
        return _page(token_error=str(error)), 422
    # Browsers drop a leading dot from a name, and give plain text the ending .txt.
    file = kattisrc(account().username, token)
    return text_download(file, "kattisrc", "application/octet-stream")


@blueprint.post("/tokens/<id:token_id>/revoke")
def revoke_token(token_id: int) -> ResponseReturnValue:
    with site().database.write() as session:
        if not accounts.revoke_token(session, account().id, token_id):
            abort(404, "You have no such token. It may be revoked already.")
    flash("The token is revoked.", "good")
    return redirect(url_for(".show"), 303)


def _page(**outcome: str) -> str:
    with site().database.read() as session:
        tokens = accounts.list_tokens(session, account().id)
    return render_template("profile.html", tokens=tokens, **outcome)
