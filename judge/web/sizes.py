"""How much a request may hold, and what to say to one that holds more."""

from flask import request

from judge.explain.results import MOST_TRIAL_BYTES
from judge.languages.source import MAX_SOURCE_BYTES
from judge.roster.table import ROSTER_LIMIT

LARGEST_REQUEST_BYTES = 8 << 20
"""Far more than a source may have, so that one which is too long is still handed back whole."""
PIECE_BYTES = 4 << 20
"""A package is uploaded in pieces of this size."""

SOURCE_LIMIT = f"A source may have {MAX_SOURCE_BYTES >> 10} KiB."
INPUT_LIMIT = f"Your own input may have {MOST_TRIAL_BYTES >> 20} MiB."

_LIMITS: dict[str | None, str] = {
    "admin.roster.enrol": ROSTER_LIMIT,
    "admin.roster.preview": ROSTER_LIMIT,
    "admin.uploads.start": (
        f"The statement may have {LARGEST_REQUEST_BYTES >> 20} MiB, and so may the package unless "
        "JavaScript is on. `judge import` takes larger files."
    ),
    "api.submit": SOURCE_LIMIT,
    "problems.submit": f"{SOURCE_LIMIT} {INPUT_LIMIT}",
    "trials.create": f"{INPUT_LIMIT} {SOURCE_LIMIT}",
    "trials_api.start": f"{INPUT_LIMIT} {SOURCE_LIMIT}",
}


def too_large() -> str:
    """The body has not been read, so this names the limit of each thing that the form sends."""
    general = f"A request may have {LARGEST_REQUEST_BYTES >> 20} MiB."
    return f"That is too large to send. {_LIMITS.get(request.endpoint, general)}"
