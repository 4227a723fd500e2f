"""Who is asking."""

import re
import secrets
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

from flask import Flask, abort, g, redirect, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import LoginManager, UserMixin, current_user, login_user
from flask_wtf import CSRFProtect

from judge.store import accounts
from judge.store.accounts import Account
from judge.web.context import from_program, site

_Arguments = ParamSpec("_Arguments")

# Browsers read `//host` and `/\host` as another site, and skip tabs and line breaks to do so.
_LOCAL_ADDRESS = re.compile(r"/(?![/\\])[!-~]{0,2000}")


class _Login(UserMixin):  # type: ignore[misc]
    def __init__(self, account: Account, key: str) -> None:
        self.account = account
        self.key = key
        self.id = f"{account.id}:{account.session_key}:{key}"


def init_app(app: Flask) -> None:
    app.config.update(
        WTF_CSRF_CHECK_DEFAULT=False,
        WTF_CSRF_TIME_LIMIT=None,  # A solution may take all afternoon.
        WTF_CSRF_SSL_STRICT=False,  # The token is enough, and a proxy may rewrite the host.
        SESSION_PROTECTION=None,
    )
    csrf = CSRFProtect(app)
    LoginManager(app, add_context_processor=False).user_loader(_login_of_cookie)

    @app.before_request
    def identify() -> None:
        if request.endpoint == "static":
            return
        if request.blueprint == "kattis":  # It has a cookie of its own, and takes nothing else.
            return
        if from_program():
            g.account = _account_of_token()
            return
        g.account = current_user.account if current_user.is_authenticated else None
        if request.endpoint:
            csrf.protect()


def start_session(account: Account) -> None:
    login_user(_Login(account, secrets.token_hex(16)))


def end_session() -> None:
    session.clear()
    if viewer():
        with site().database.write() as database_session:
            accounts.end_login(database_session, account().id, current_user.key)


def viewer() -> Account | None:
    current: Account | None = g.get("account")
    return current


def account() -> Account:
    """The one who is asking, in a view behind `login_required`."""
    current = viewer()
    assert current is not None, "the view must require a log-in"
    return current


def is_admin() -> bool:
    current = viewer()
    return current is not None and current.is_admin


def bearer_token() -> str:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    return token.strip() if scheme.lower() == "bearer" else ""


def turn_away_strangers() -> ResponseReturnValue | None:
    """What to answer someone who has not logged in; None for someone who has."""
    if viewer():
        return None
    if from_program() and bearer_token():
        abort(401, "This token is unknown or revoked, or its account is disabled.")
    if from_program():
        abort(401, "Send an API token in the header `Authorization: Bearer TOKEN`.")
    if request.method == "POST":
        abort(401, "You are logged out, so nothing was done. Log in, then try again.")
    return redirect(url_for("entrance.log_in", next=come_back_to()))


def turn_away_students() -> ResponseReturnValue | None:
    if viewer() and not is_admin():
        abort(403, "This is for admins only.")
    return turn_away_strangers()


def login_required(
    view: Callable[_Arguments, ResponseReturnValue],
) -> Callable[_Arguments, ResponseReturnValue]:
    @wraps(view)
    def guarded(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> ResponseReturnValue:
        return turn_away_strangers() or view(*args, **kwargs)

    return guarded


def require_owner(user_id: int) -> None:
    if not account().may_see(user_id):
        abort(404, "There is nothing of yours at this address.")


def come_back_to() -> str | None:
    """Where to go after logging in: always an address on this site."""
    if request.blueprint == "entrance":
        address = request.args.get("next", "")
    elif request.method == "GET" and request.endpoint:
        address = request.script_root + request.full_path.removesuffix("?")
    else:
        return None
    return address if _LOCAL_ADDRESS.fullmatch(address) and address != "/" else None


def _login_of_cookie(login_id: str) -> _Login | None:
    user_id, _, keys = login_id.partition(":")
    session_key, _, login_key = keys.partition(":")  # Release 7aeaec5 set no log-in key.
    with site().database.read() as database_session:
        found = accounts.account_with_login(database_session, int(user_id), login_key)
    if found is None or found.disabled or found.session_key != session_key:
        return None
    return _Login(found, login_key)


def _account_of_token() -> Account | None:
    if not (token := bearer_token()):
        return None
    with site().database.read() as database_session:
        found = accounts.account_with_token(database_session, token)
    return None if found is None or found.disabled else found
