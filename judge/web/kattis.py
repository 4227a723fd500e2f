"""The three routes that the official Kattis client uses, and the file that points it at them.

The client sends no CSRF token. So these routes ignore the site's cookie, and take only their own.
That one names an API token: it dies with the token, and no other route reads it.
"""

from urllib.parse import quote

from flask import Blueprint, Response, abort, current_app, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from flask_limiter import RateLimitExceeded
from itsdangerous import BadSignature, Signer
from markupsafe import Markup
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from judge.errors import JudgeError
from judge.report import Verdict
from judge.store import accounts
from judge.store.database import DatabaseUnavailable
from judge.store.models import Json, Status
from judge.text import one_line, points_text
from judge.web.contest_view import Destinations
from judge.web.context import KATTIS_PREFIX, offers, site
from judge.web.intake import Refused, SentProgram, checked_program, queue_submission
from judge.web.lookup import count_tests, feedback_on, own_submission
from judge.web.sizes import SOURCE_LIMIT
from judge.web.throttle import limit_submissions, too_fast

_COOKIE = "treejudge_kattis"
_WAITING, _RUNNING = 1, 5
_STATUS_IDS = {
    Verdict.JE: 6,
    Verdict.CE: 8,
    Verdict.RTE: 9,
    Verdict.MLE: 10,
    Verdict.OLE: 11,
    Verdict.TLE: 12,
    Verdict.WA: 14,
    Verdict.AC: 16,
}
# The client guesses Python 2 from a line such as `print [1]`, or from the word raw_input.
_LANGUAGES = {
    "c++": "cpp",
    "python 2": "python",
    "python 3": "python",
    "javascript (node.js)": "javascript",
}

blueprint = Blueprint("kattis", __name__, url_prefix=KATTIS_PREFIX)


def kattisrc(username: str, token: str) -> str:
    root = request.url_root.rstrip("/") + KATTIS_PREFIX
    text = (
        f"[user]\nusername: {username}\ntoken: {token}\n\n[kattis]\nhostname: {request.host}\n"
        f"loginurl: {root}/login\nsubmissionurl: {root}/submit\n"
        f"submissionsurl: {root}/submissions\n"
    )
    return text.replace("%", "%%")  # As configparser wants it.


@blueprint.before_request
def _identify() -> None:
    if request.endpoint == "kattis.log_in" or _wants_the_page():
        return
    try:
        digest = _signer().unsign(request.cookies.get(_COOKIE, "")).decode()
    except BadSignature:
        digest = ""
    with site().database.read() as session:
        found = accounts.account_with_digest(session, digest)
    if found is None or found.disabled:
        abort(Response("Log in with the token in your .kattisrc.", 403, mimetype="text/plain"))
    g.account = found


@blueprint.post("/login")
def log_in() -> ResponseReturnValue:
    """It must not redirect: the client keeps only the cookies of the last response."""
    token = request.form.get("token", "").strip()
    with site().database.read() as session:
        found = accounts.account_with_token(session, token)
        named = accounts.account_named(session, request.form.get("user", "").strip())
    if found is None or found.disabled or found != named:
        abort(403, "The user or the token is wrong. Get a new .kattisrc from your account page.")
    response = _text("Login successful!")
    response.set_cookie(
        _COOKIE,
        _signer().sign(accounts.token_digest(token)).decode(),
        path=quote(request.script_root) + KATTIS_PREFIX,
        secure=request.is_secure,
        httponly=True,
        samesite="Strict",
    )
    return response


@blueprint.post("/submit")
def submit() -> ResponseReturnValue:
    """The client shows what we say only with the status 200, so a refusal has that too."""
    try:
        with limit_submissions:
            return _text(_submitted())
    except RateLimitExceeded as error:
        reason = too_fast(error)
    except RequestEntityTooLarge:
        reason = SOURCE_LIMIT
    except HTTPException as error:
        reason = error.description or error.name
    except DatabaseUnavailable:
        raise
    except JudgeError as error:
        reason = str(error)
    # The reason may quote the request, and must not pass for a receipt.
    return _text(f"Refused: {one_line(reason).replace('Submission ID', 'submission id')}")


@blueprint.get("/submissions/<id:submission_id>")
def status(submission_id: int) -> ResponseReturnValue:
    if _wants_the_page():
        return redirect(url_for("submissions.show", submission_id=submission_id))
    with site().database.read() as session:
        submission = own_submission(session, submission_id)
        seen = feedback_on(submission)
    classes = ["accepted" if test.verdict is Verdict.AC else "rejected" for test in seen.tests]
    classes += ["is-empty"] * (count_tests(submission) - len(classes))
    # The client counts one icon more than there are tests.
    row = Markup("<i></i>") + Markup().join(
        Markup('<i class="{}" title=""></i>').format(it) for it in classes
    )
    answer: Json = {"status_id": _RUNNING if submission.status is Status.RUNNING else _WAITING}
    if grading := seen.grading:
        report = grading.report
        score = f" ({points_text(report.score)})" if grading.points else ""
        cells = Markup('<span data-type="status">{}</span><span data-type="cpu">{:.2f} s</span>')
        row += cells.format(report.verdict.label + score, report.time_ms / 1000)
        said = f"{report.message}\n{report.compiler_output}".strip()
        answer = {
            "status_id": _STATUS_IDS[Verdict.AC if report.solved else report.verdict],
            "feedback_html": Markup("<pre>{}\n</pre>").format(said),
        }
    return {"feedback_html": "", **answer, "testcase_index": len(seen.tests), "row_html": row}


@blueprint.errorhandler(DatabaseUnavailable)
def _unavailable(_error: DatabaseUnavailable) -> ResponseReturnValue:
    """A client that is polling crashes on anything but a status."""
    if request.endpoint == "kattis.status":
        return {"status_id": _WAITING, "testcase_index": 0, "row_html": "<i></i>"}, 503
    return _text("The judge cannot use its database just now. Try again in a moment."), 503


def _submitted() -> str:
    problem_id = request.form.get("problem", "")
    contest_id = request.form.get("contest", request.form.get("assignment"))
    if contest_id is None:  # The client leaves it to the server to guess.
        chosen = Destinations.of(problem_id, None).chosen
        contest_id = chosen.contest.id if chosen else ""
    number = queue_submission(problem_id, contest_id, None, _program)
    page = url_for("submissions.show", submission_id=number, _external=True)
    return (
        f"Submission received. Submission ID: {number}.\n"
        f"It counts {f'for {contest_id}' if contest_id else 'as practice'}. "
        f"The details, and any explanation: {page}"
    )


def _program() -> SentProgram:
    files = request.files.getlist("sub_file[]")
    if len(files) != 1:
        raise Refused(f"A submission is one source file, and this has {len(files)}.")
    name = request.form.get("language", "").lower()
    ids = {**_LANGUAGES, **{offer.name.lower(): offer.id for offer in offers()}}
    return checked_program(files[0].filename or "", files[0].read(), ids.get(name, name))


def _wants_the_page() -> bool:
    return request.endpoint == "kattis.status" and "json" not in request.args


def _signer() -> Signer:
    return Signer(current_app.config["SECRET_KEY"], salt=_COOKIE)


def _text(message: str) -> Response:
    return Response(message, mimetype="text/plain")
