"""Makes a contest of fields that a coach has typed or sent, or says what is wrong with them."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import asdict, fields, replace
from datetime import UTC, datetime, timedelta
from typing import Any

from pydantic import TypeAdapter, ValidationError

from judge.contests.model import LABELS, Contest, ContestError
from judge.text import one_line

FIELDS = tuple(field.name for field in fields(Contest))

_CONTEST = TypeAdapter(Contest)
_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")
_TIMES = ("start", "end", "late_end")
YEARS = range(1970, 3000)
_MOST_MINUTES = 1_000_000
_LONGEST_TITLE = 200
_LONGEST_DESCRIPTION = 20_000


def checked_contest(
    given: Mapping[str, Any],
    known_problems: Collection[str],
    now: datetime,
    before: Contest | None = None,
) -> Contest:
    """With `before`, the fields that are not given keep their values."""
    if unknown := sorted(given.keys() - set(FIELDS)):
        raise ContestError(
            f"There is no field {unknown[0][:40]!r}. The fields are: {', '.join(FIELDS)}."
        )
    times = {
        name: checked_time(given[name], name) for name in _TIMES if given.get(name) is not None
    }
    try:
        contest = _CONTEST.validate_python({**(asdict(before) if before else {}), **given, **times})
    except ValidationError as error:
        fault = error.errors()[0]
        cause = fault["msg"].replace("valid tuple", "list")
        raise ContestError(f"`{fault['loc'][0]}` cannot be used. {cause}.") from None
    known = {*known_problems, *(before.problems if before else ())}
    if reason := next(_faults(contest, known, before), None):
        raise ContestError(reason)
    is_moved = before is not None and before.end != contest.end and "revealed" not in given
    if is_moved and contest.freezes_at and contest.freezes_at > now:
        return replace(contest, revealed=False)  # What was revealed was another freeze.
    return contest


def holding_the_freeze(before: Contest, after: Contest, now: datetime) -> Contest:
    """A freeze is counted from the end. Moving that should neither show results nor hide them."""
    was, would_be = before.freezes_at, after.freezes_at
    only_the_end = (before.start, before.freeze_minutes) == (after.start, after.freeze_minutes)
    if not (was and would_be and only_the_end) or before.revealed or now < min(was, would_be):
        return after
    minutes = math.ceil((after.end - min(was, now)) / timedelta(minutes=1))
    return after if was == would_be else replace(after, freeze_minutes=max(0, minutes))


def checked_time(given: object, name: str) -> datetime:
    try:
        moment = given if isinstance(given, datetime) else datetime.fromisoformat(str(given))
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is None or moment.year not in YEARS:
        raise ContestError(
            f"`{name}` must be a time from {YEARS[0]} to {YEARS[-1]} with an offset, "
            "such as 2030-03-01T09:00:00+01:00."
        )
    return moment.astimezone(UTC)


def _faults(contest: Contest, known: Collection[str], before: Contest | None) -> Iterator[str]:
    if before and contest.id != before.id:
        yield "The id cannot be changed, because addresses and scripts rely on it."
    if not _ID.fullmatch(contest.id):
        yield (
            "The id needs 1 to 64 of the letters A to Z, digits, dots, hyphens and underscores, "
            "and starts with a letter or a digit."
        )
    title = contest.title
    if not title.strip() or len(title) > _LONGEST_TITLE or one_line(title) != title:
        yield f"The title must be one line of 1 to {_LONGEST_TITLE} characters."
    if len(contest.description) > _LONGEST_DESCRIPTION:
        yield f"The description may have {_LONGEST_DESCRIPTION:,} characters."
    if not 1 <= len(contest.problems) <= len(LABELS):
        yield f"Choose from 1 to {len(LABELS)} problems."
    for problem_id in contest.problems:
        if problem_id not in known:
            yield f"There is no problem {problem_id[:80]!r}."
        if contest.problems.count(problem_id) > 1:
            yield f"The problem {problem_id} is listed twice."
    yield from _time_faults(contest, before)


def _time_faults(contest: Contest, before: Contest | None) -> Iterator[str]:
    if contest.end <= contest.start:
        yield "The end must come after the start."
    for what, minutes, least in (
        ("penalty", contest.penalty_minutes, 0),
        ("freeze", contest.freeze_minutes, 0),
        ("personal window", contest.window_minutes, 1),
    ):
        if minutes is not None and not least <= minutes <= _MOST_MINUTES:
            yield f"The {what} must be from {least} to {_MOST_MINUTES:,} minutes."
    # A coach who ends a contest early should not have to shorten its freeze first.
    is_new = before is None or before.freeze_minutes != contest.freeze_minutes
    if is_new and timedelta(minutes=contest.freeze_minutes or 0) > contest.end - contest.start:
        yield "The freeze is longer than the contest."
    if not 0 <= contest.late_deduction <= 100:
        yield "The late deduction must be from 0 to 100 percent."
    if contest.late_end and contest.late_end <= contest.end:
        yield "The late period must end after the deadline."
    if contest.is_homework and (contest.freeze_minutes or contest.window_minutes):
        yield "Homework has no freeze and no personal window."
    if not contest.is_homework and (contest.late_end or contest.late_deduction):
        yield "Only homework has a late period."
