"""What templates may call: formats for figures and times, and addresses of static files."""

import hashlib
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from flask import Flask, url_for

from judge.report import Verdict
from judge.store.passwords import SHORTEST_PASSWORD
from judge.text import points_text
from judge.web.access import come_back_to, viewer
from judge.web.context import now, offer_of
from judge.web.paging import page_url
from judge.web.zones import local_time, reader_zone

_STATIC = Path(__file__).with_name("static")
_UNITS = (("d", 86_400), ("h", 3_600), ("min", 60))
_WEEK_SECONDS = 7 * 86_400
_YEAR_SECONDS = 365 * 86_400


def init_app(app: Flask) -> None:
    app.config["SEND_FILE_MAX_AGE_DEFAULT"] = _YEAR_SECONDS
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.filters.update(
        ago=_ago,
        duration=_duration,
        iso=iso_time,
        kib=_kib,
        local=local_time,
        label=lambda verdict: Verdict(verdict).label,
        language_name=_language_name,
        ms=lambda milliseconds: f"{milliseconds:,} ms",
        number=lambda number: f"{number:,}",
        percent=lambda share: "–" if share is None else f"{share:.0%}",
        points=points_text,
        seconds=lambda milliseconds: f"{milliseconds / 1000:g} s",
        time_left=_time_left,
        tone=_tone,
    )
    app.jinja_env.globals.update(
        asset=_asset,
        come_back_to=come_back_to,
        now=now,
        page_url=page_url,
        reader_zone=reader_zone,
        shortest_password=SHORTEST_PASSWORD,
        verdict_labels={verdict.value: verdict.label for verdict in Verdict},
    )
    app.context_processor(lambda: {"viewer": viewer()})


def iso_time(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds").replace("+00:00", "Z")


def _ago(moment: datetime) -> str:
    seconds = (datetime.now(UTC) - moment).total_seconds()
    if seconds >= _WEEK_SECONDS:
        return moment.date().isoformat()
    return "just now" if seconds < 60 else f"{_duration(seconds)} ago"


def _duration(seconds: float) -> str:
    unit, length = next((unit for unit in _UNITS if seconds >= unit[1]), ("s", 1))
    return f"{int(seconds // length)} {unit}"


def _time_left(until: datetime) -> str:
    """In its two largest units, rounded down."""
    seconds = max(0, int((until - now()).total_seconds()))
    parts: list[str] = []
    for unit, length in _UNITS:
        count, seconds = divmod(seconds, length)
        if count or parts:
            parts.append(f"{count} {unit}" if count else "")
    return " ".join(parts[:2]).strip() if parts else "less than a minute"


def _kib(kibibytes: int) -> str:
    return f"{kibibytes} KiB" if kibibytes < 1024 else f"{kibibytes / 1024:.1f} MiB"


def _tone(verdict: str) -> str:
    if verdict == Verdict.AC:
        return "good"
    return "warn" if verdict in (Verdict.CE, Verdict.JE) else "bad"


def _language_name(language: str) -> str:
    offer = offer_of(language)
    return offer.name if offer else language


def _asset(name: str) -> str:
    """The address changes with the content, so browsers may keep the file for good."""
    return url_for("static", filename=name, v=_fingerprint(name))


@cache
def _fingerprint(name: str) -> str:
    return hashlib.sha256((_STATIC / name).read_bytes()).hexdigest()[:10]
