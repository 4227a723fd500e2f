"""Turns every error into a page that keeps the user's code, or into JSON for a program."""

import logging
from http import HTTPStatus

from flask import Flask, Response, jsonify, make_response, render_template
from flask_limiter import RateLimitExceeded
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import (
    HTTPException,
    InternalServerError,
    MethodNotAllowed,
    NotFound,
    RequestEntityTooLarge,
)

from judge.contests.model import ContestError
from judge.problem.model import BrokenProblem
from judge.store.database import DatabaseUnavailable
from judge.store.jobs import QueueFull
from judge.web.context import from_program
from judge.web.intake import in_words, unsent
from judge.web.sizes import too_large
from judge.web.throttle import seconds_until_allowed, too_fast

_RETRY_SECONDS = 5

# Spelled out, because programs depend on them and Python renames its own between releases.
_CODES = {
    400: "bad_request",
    401: "unauthorized",
    403: "forbidden",
    404: "not_found",
    405: "method_not_allowed",
    413: "too_large",
    422: "refused",
    429: "too_many_requests",
    500: "internal_error",
    503: "unavailable",
}
_HEADINGS = {
    400: "That did not work",
    401: "Please log in",
    403: "Not allowed",
    404: "Not found",
    413: "Too large",
    422: "That could not be taken",
    429: "A little too fast",
    500: "Something went wrong",
    503: "The judge is briefly unavailable",
}
_PLAIN_WORDS: dict[str | None, str] = {
    NotFound.description: "There is nothing at this address.",
    InternalServerError.description: "The fault is ours, and it is in the judge's log.",
}

_log = logging.getLogger(__name__)


def init_app(app: Flask) -> None:
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(RequestEntityTooLarge, lambda _error: _answer(413, too_large()))
    app.register_error_handler(BrokenProblem, _broken_problem)
    app.register_error_handler(ContestError, lambda error: _answer(422, in_words(error)))
    app.register_error_handler(CSRFError, _stale_form)
    app.register_error_handler(RateLimitExceeded, _too_fast)
    app.register_error_handler(QueueFull, _queue_full)
    app.register_error_handler(DatabaseUnavailable, _storage_failed)
    app.register_error_handler(OSError, _storage_failed)


def _http_error(error: HTTPException) -> Response:
    response = _answer(error.code or 500, _PLAIN_WORDS.get(error.description, error.description))
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    return response


def _stale_form(_error: CSRFError) -> Response:
    return _answer(
        400, "This form has expired, so nothing was done. Try again, with cookies allowed."
    )


def _too_fast(error: RateLimitExceeded) -> Response:
    return _answer(429, too_fast(error), seconds_until_allowed(error))


def _queue_full(error: QueueFull) -> Response:
    return _answer(429, str(error))


def _broken_problem(error: BrokenProblem) -> Response:
    _log.error("%s", error)
    return _answer(
        503, "This problem's files are damaged, so it cannot be used just now. Tell your coach."
    )


def _storage_failed(error: Exception) -> Response:
    _log.error("refused a request: %s", error)
    return _answer(
        503, "The judge cannot use its database or its disk just now. Try again in a moment."
    )


def _answer(status: int, message: str | None, retry_seconds: int = _RETRY_SECONDS) -> Response:
    if from_program():
        response = jsonify(error={"code": _CODES.get(status, "error"), "message": message})
        if status == 401:
            response.headers["WWW-Authenticate"] = "Bearer"
    else:
        heading = _HEADINGS.get(status, HTTPStatus(status).phrase)
        response = make_response(
            render_template(
                "error.html", status=status, heading=heading, message=message, unsent=unsent()
            )
        )
    response.status_code = status
    if status in (429, 503):
        response.headers["Retry-After"] = str(retry_seconds)
    return response
