"""Times as a reader sees and types them: in their own zone, which site.js puts in a cookie."""

from datetime import UTC, datetime
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from flask import request

from judge.contests.model import ContestError
from judge.contests.validation import YEARS

_COOKIE = "treejudge_zone"
_TYPED = "%Y-%m-%dT%H:%M"


@cache
def zone_names() -> tuple[str, ...]:
    return tuple(sorted(available_timezones() - {"localtime", "Factory"}))


def reader_zone() -> ZoneInfo:
    name = request.cookies.get(_COOKIE)
    return ZoneInfo(name if name and name in zone_names() else "UTC")


def form_zone() -> ZoneInfo:
    """A form names the zone of its times, which stays right if the reader's changes meanwhile."""
    name = request.form.get("zone", "UTC")
    if name not in zone_names():
        raise ContestError("Choose one of the time zones in the list.")
    return ZoneInfo(name)


def local_time(moment: datetime) -> str:
    """Such as "Sun 25 Oct 2026, 09:00 CET"."""
    local = moment.astimezone(reader_zone())
    seconds = f":{local:%S}" if local.second else ""
    offset = "" if f"{local:%Z}".isalpha() else "UTC"
    return f"{local:%a} {local.day} {local:%b %Y, %H:%M}{seconds} {offset}{local:%Z}"


def as_typed(moment: datetime | None, zone: ZoneInfo) -> str:
    return moment.astimezone(zone).strftime(_TYPED) if moment else ""


def typed_time(text: str, zone: ZoneInfo, what: str, was: datetime | None = None) -> datetime:
    """`was` is what the form showed. Left alone, it keeps its seconds and its offset."""
    if was and text == as_typed(was, zone):
        return was
    try:
        typed = datetime.fromisoformat(text)
    except ValueError:
        typed = None
    if typed is None or typed.tzinfo or typed.year not in YEARS:
        raise ContestError(f"{what} must be a date and a time, such as 2030-03-01T09:00.")
    first, second = (typed.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))
    if first != second:
        fault = "happens twice" if first < second else "does not exist"
        raise ContestError(
            f"{what}, {typed:%H:%M} on {typed:%Y-%m-%d}, {fault} in {zone.key}, because the "
            "clocks change then. Choose another time, or give it in UTC."
        )
    return first
