"""The form that makes or changes a contest: its values, and the fields that it sends."""

import re
from collections.abc import Collection
from datetime import timedelta
from itertools import count
from typing import Any

from anyascii import anyascii
from flask import request

from judge.contests.model import LABELS, Contest, ContestError, Kind, Scoring
from judge.web.context import now
from judge.web.zones import as_typed, form_zone, reader_zone, typed_time

_TEXTS = ("title", "description", "scoring", "best")
_TIMES = {"start": "The start", "end": "The end", "late_end": "The end of the late period"}
_NUMBERS = {
    "penalty_minutes": ("The penalty", 0),
    "freeze_minutes": ("The freeze", None),
    "window_minutes": ("The personal window", None),
    "late_deduction": ("The deduction", 0),
}
"""What to call each, and what an empty field means."""


def suggested(kind: Kind) -> Contest:
    """Homework opens now and runs for a week. A contest starts a day from now, and has 3 hours."""
    hour = now().astimezone(reader_zone()).replace(minute=0, second=0, microsecond=0)
    is_homework = kind is Kind.HOMEWORK
    start = hour if is_homework else hour + timedelta(days=1)
    end = start + (timedelta(days=7) if is_homework else timedelta(hours=3))
    scoring = Scoring.POINTS if is_homework else Scoring.ICPC
    return Contest(id="", title="", kind=kind, scoring=scoring, start=start, end=end, problems=())


def values(contest: Contest) -> dict[str, str]:
    """By the name of each input: what was just sent, or else what the contest has."""
    if request.method == "POST":
        return request.form.to_dict()
    zone = reader_zone()
    plain = {name: getattr(contest, name) for name in ("id", "group", *_TEXTS, *_NUMBERS)}
    return {
        **{name: "" if value is None else str(value) for name, value in plain.items()},
        **{name: as_typed(getattr(contest, name), zone) for name in _TIMES},
        **{f"problem_{label}": problem_id for problem_id, label in contest.labels.items()},
        "zone": zone.key,
    }


def sent_fields(before: Contest | None = None) -> dict[str, Any]:
    form, zone = request.form, form_zone()
    fields: dict[str, Any] = {name: form[name].strip() for name in _TEXTS if name in form}
    fields["group"] = form.get("group") or None
    fields["problems"] = [it for label in LABELS if (it := form.get(f"problem_{label}"))]
    for name, what in _TIMES.items():
        text, was = form.get(name, ""), getattr(before, name, None)
        fields[name] = typed_time(text, zone, what, was) if text or name != "late_end" else None
    for name, (what, empty) in _NUMBERS.items():
        if name in form:
            if not re.fullmatch("[0-9]{0,9}", text := form[name].strip()):
                raise ContestError(f"{what} must be a whole number.")
            fields[name] = int(text) if text else empty
    return fields


def new_id(kind: Kind, taken: Collection[str]) -> str:
    """The one that was typed, or one made of the title."""
    words = re.findall("[a-z0-9]+", anyascii(request.form.get("title", "")).lower())
    stem = "-".join(words)[:40].rstrip("-") or kind.value
    made = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return request.form.get("id", "").strip() or next(it for it in made if it not in taken)
