"""Which problems and contests the one who is asking may see, and how much of them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from flask import g
from sqlalchemy.orm import Session
from werkzeug.exceptions import NotFound

from judge.contests import secrecy
from judge.contests.model import Seat
from judge.contests.secrecy import Restrictions
from judge.problem.model import Problem, UnknownProblem
from judge.store import listings, standings
from judge.store.listings import SubmissionRow
from judge.store.seats import seats_of
from judge.store.standings import Place, Tally
from judge.store.switches import hidden_problems
from judge.web.access import is_admin, viewer
from judge.web.context import now, site

_FASTEST_SHOWN = 10


@dataclass(frozen=True)
class _Outlook:
    seats: list[Seat]
    hidden: frozenset[str]
    restrictions: Restrictions

    @cached_property
    def problems(self) -> Mapping[str, Problem]:
        return {problem.id: problem for problem in visible_problems()}


def restrictions() -> Restrictions:
    return _outlook().restrictions


def hidden_ids() -> frozenset[str]:
    return _outlook().hidden


def is_sealed(problem_id: str) -> bool:
    return problem_id in restrictions().sealed


def visible_problems() -> list[Problem]:
    unreadable = restrictions().unreadable
    return [_as_shown(it) for it in site().catalog.problems() if it.id not in unreadable]


def visible_by_id() -> Mapping[str, Problem]:
    """Read once a request, however often it is asked for."""
    return _outlook().problems


def visible_problem(problem_id: str) -> Problem:
    """To a student, a hidden problem is one that does not exist, until a contest opens it."""
    if problem_id not in restrictions().unreadable:
        with suppress(UnknownProblem):
            return _as_shown(site().catalog.get(problem_id))
    raise NotFound(f"There is no problem {problem_id[:80]!r}.")


def visible_seats() -> list[Seat]:
    """The latest first."""
    return [seat for seat in _outlook().seats if seat.is_listed]


def visible_seat(contest_id: str) -> Seat:
    for seat in visible_seats():
        if seat.contest.id == contest_id:
            return seat
    raise NotFound(f"There is no contest or homework {contest_id[:80]!r} for you.")


def visible_tallies(session: Session) -> dict[str, Tally]:
    return standings.tallies(session, restrictions().veil)


def visible_ranking(session: Session, *, after: int, limit: int) -> list[Place]:
    return standings.ranking(session, restrictions().veil, after=after, limit=limit)


def shows_fastest(problem_id: str) -> bool:
    return not is_sealed(problem_id) and problem_id not in restrictions().veil


def visible_fastest(session: Session, problem_id: str) -> list[SubmissionRow]:
    if not shows_fastest(problem_id):
        return []
    return listings.fastest(session, problem_id, limit=_FASTEST_SHOWN)


def forget_outlook() -> None:
    """For a request that has changed a contest, and goes on to show it."""
    g.pop("outlook", None)


def _as_shown(problem: Problem) -> Problem:
    return replace(problem, editorial="", topics=()) if is_sealed(problem.id) else problem


def _outlook() -> _Outlook:
    """Read once a request."""
    if "outlook" not in g:
        account = viewer()
        with site().database.read() as session:
            seats, hidden = (
                seats_of(session, account.id if account else None),
                hidden_problems(session),
            )
        kept = Restrictions() if is_admin() else secrecy.restrictions(seats, hidden, now())
        g.outlook = _Outlook(seats, hidden, kept)
    outlook: _Outlook = g.outlook
    return outlook
