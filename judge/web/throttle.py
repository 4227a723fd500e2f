"""Rate limits. They are counted in the broker's Redis, and in each process while that is down."""

import hashlib
import math
import time
from contextlib import suppress

from flask import Flask, request
from flask_limiter import Limiter, RateLimitExceeded
from limits import parse_many
from redis import RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from judge.errors import JudgeError
from judge.settings import Settings
from judge.store.accounts import account_named
from judge.system.broker import limiter_url
from judge.web.access import account, is_admin, viewer
from judge.web.context import site

_REDIS_PATIENCE_SECONDS = 0.5
_RATES = ("submit_rate", "trial_rate", "login_rate", "failed_login_rate", "register_rate")


def _address() -> str:
    return request.remote_addr or "local"


def _user() -> str:
    return str(account().id)


def _account_at_address() -> str:
    """With the address in the key, a stranger's guesses cannot lock a student out.

    The session key changes with the password, so a reset starts the count afresh.
    """
    name = account().username if viewer() else ""
    if request.blueprint == "entrance":
        name = request.form.get("username", "").strip()
    with site().database.read() as session:
        known = account_named(session, name)
    key = f"{_address()} {known.session_key if known else name.lower()}"
    return hashlib.sha256(key.encode()).hexdigest()


_limiter = Limiter(_address, in_memory_fallback_enabled=True, swallow_errors=True)

limit_submissions = _limiter.shared_limit(
    lambda: site().settings.submit_rate,
    "submit",
    key_func=_user,
    exempt_when=is_admin,
    error_message="submissions",
)
limit_trials = _limiter.shared_limit(
    lambda: site().settings.trial_rate,
    "trial",
    key_func=_user,
    exempt_when=is_admin,
    error_message="runs",
)
limit_log_ins = _limiter.shared_limit(
    lambda: site().settings.login_rate, "login", error_message="log-ins from this address"
)
limit_wrong_passwords = _limiter.shared_limit(
    lambda: site().settings.failed_login_rate,
    "password",
    key_func=_account_at_address,
    deduct_when=lambda response: response.status_code == 403,
    error_message="wrong passwords",
)
limit_wrong_codes = _limiter.shared_limit(
    lambda: site().settings.failed_login_rate,
    "code",
    key_func=_user,
    deduct_when=lambda response: response.status_code == 422,
    error_message="wrong join codes",
)
limit_registrations = _limiter.shared_limit(
    lambda: site().settings.register_rate,
    "register",
    error_message="registrations from this address",
)


def init_app(app: Flask, settings: Settings) -> None:
    check_rates(settings)
    app.config.update(
        RATELIMIT_STORAGE_URI=limiter_url(settings),
        RATELIMIT_STORAGE_OPTIONS={
            "socket_timeout": _REDIS_PATIENCE_SECONDS,
            "socket_connect_timeout": _REDIS_PATIENCE_SECONDS,
            "retry": Retry(NoBackoff(), 0),
        },
    )
    _limiter.init_app(app)


def too_fast(error: RateLimitExceeded) -> str:
    return (
        f"Too many {error.description}: the limit is {error.limit.limit}. "
        f"Try again in {seconds_until_allowed(error)} s."
    )


def seconds_until_allowed(error: RateLimitExceeded) -> int:
    with suppress(RedisError):
        if breached := _limiter.current_limit:
            return max(1, math.ceil(breached.window.reset_time - time.time()))
    return error.limit.limit.get_expiry()


def check_rates(settings: Settings) -> None:
    """Flask-Limiter would only log a rate that it cannot read, and then limit nothing."""
    for name in _RATES:
        rate = getattr(settings, name)
        try:
            parse_many(rate)
        except ValueError:
            raise JudgeError(
                f"bad setting JUDGE_{name.upper()}={rate}: write it like '20 per minute'"
            ) from None
