"""Reads a program from a form or an API request, and queues it."""

import logging
from collections.abc import Callable
from dataclasses import dataclass

from flask import abort, g, request
from werkzeug.exceptions import HTTPException, UnprocessableEntity

from judge.contests.model import ContestError, OutOfTime
from judge.errors import JudgeError
from judge.explain.results import MOST_TRIAL_BYTES
from judge.languages.source import SourceRefused, decode_source, language_for_filename
from judge.store.submissions import Entry, submit
from judge.web.access import account
from judge.web.context import now, offer_of, offers, site
from judge.web.visibility import restrictions, visible_problem, visible_seat
from judge.web.zones import local_time

_RESENT_FIELDS = ("language", "input", "form_key", "contest")

_log = logging.getLogger(__name__)


class Refused(UnprocessableEntity):
    """The program cannot be taken as it is. The description says why."""


@dataclass(frozen=True)
class SentProgram:
    source: str
    language: str


@dataclass(frozen=True)
class Unsent:
    """What a failed form held, so that the user can send it again."""

    code: str
    fields: dict[str, str]


def read_program() -> SentProgram:
    """From the uploaded `source` if there is one, else from the typed `code`."""
    return checked_program(*_sent_source(), request.form.get("language"))


def checked_program(filename: str, data: bytes, language: str | None) -> SentProgram:
    try:
        source = decode_source(data)
    except SourceRefused as refusal:
        raise Refused(as_sentence(str(refusal))) from None
    return SentProgram(source, _language(filename, language))


def queue_submission(
    problem_id: str,
    contest_id: str | None,
    request_key: str | None,
    read: Callable[[], SentProgram] = read_program,
) -> int:
    """The id of the request's submission, which is safely stored by the time this returns."""
    seat = visible_seat(contest_id) if contest_id else None
    # One who may not yet see a contest's problems is told why by the store, whatever they name.
    if seat is None or seat.sees_problems(now()):
        visible_problem(problem_id)
    if seat is None and problem_id in restrictions().contest_only:
        raise Refused(
            "This problem takes no practice until its contest or homework is over. "
            "Name that with the submission."
        )
    program = read()
    entry = Entry(account().id, problem_id, program.language, program.source, contest_id or None)
    limit = site().settings.queue_limit
    try:
        with site().database.write() as session:
            made = submit(session, entry, queue_limit=limit, request_key=request_key, now=now())
    except ContestError as error:
        raise Refused(f"{in_words(error)} Nothing was submitted.") from None
    site().broker.announce()
    _log.info("submission %d: %s in %s, stored", made.id, problem_id, program.language)
    return made.id


def in_words(error: JudgeError) -> str:
    """With any time in the reader's zone."""
    return (
        f"{error.reason} {local_time(error.moment)}."
        if isinstance(error, OutOfTime)
        else str(error)
    )


def unsent() -> Unsent | None:
    """Needs no database, since it serves when that has failed."""
    try:
        code = request.form.get("code", "")
        code = decode_source(_sent_source()[1])
    except SourceRefused:
        pass
    except (HTTPException, OSError):  # The body itself could not be read.
        return None
    fields = {name: request.form[name] for name in _RESENT_FIELDS if name in request.form}
    if len(fields.get("input", "").encode()) > MOST_TRIAL_BYTES:
        del fields["input"]  # The field is hidden, so sending again could only fail again.
    return Unsent(code, fields) if code.strip() else None


def as_sentence(message: str) -> str:
    """An error worded for the terminal, as a page words it."""
    return message[:1].upper() + message[1:] + ("" if message.endswith((".", "?")) else ".")


def _sent_source() -> tuple[str, bytes]:
    if "sent_source" not in g:
        if upload := request.files.get("source"):
            g.sent_source = (upload.filename, upload.read())
        else:
            typed = request.form.get("code") or request.form.get("source", "")
            g.sent_source = ("", typed.replace("\r\n", "\n").encode())
    sent: tuple[str, bytes] = g.sent_source
    return sent


def _language(filename: str, chosen: str | None) -> str:
    if not offers():
        abort(503, "No grader has started yet. Try again in a moment.")
    known = ", ".join(offer.id for offer in offers())
    if chosen:
        if offer_of(chosen) is None:
            raise Refused(f"The language {chosen[:40]!r} is not on offer. These are: {known}.")
        return chosen
    if guessed := language_for_filename(filename, offers()):
        return guessed
    raise Refused(f"The file's name does not tell its language. Name one of: {known}.")
