"""A contest as one reader sees it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cached_property
from typing import Self

from sqlalchemy.orm import Session

from judge.contests.model import Contest, Phase, Seat
from judge.contests.scoring import Result
from judge.problem.model import Problem
from judge.report import FULL_SCORE
from judge.store import boards
from judge.store.boards import Board, Line
from judge.web.access import is_admin, viewer
from judge.web.context import now
from judge.web.paging import Page, after_number, page_url
from judge.web.visibility import restrictions, visible_by_id, visible_seats

_AHEAD = _BEHIND = timedelta(days=14)
"""How near a start or an end must be for the front page to list it."""


@dataclass(frozen=True)
class Slot:
    """One of a contest's problems."""

    label: str
    id: str
    """The key to its results. Show it only if `is_named`."""
    is_named: bool
    problem: Problem | None
    """None unless the reader may open it."""
    max_score: float


@dataclass(frozen=True)
class ContestView:
    seat: Seat
    own: Result

    @property
    def contest(self) -> Contest:
        return self.seat.contest

    @property
    def phase(self) -> Phase:
        """By the reader's own times."""
        return self.seat.span.phase(now())

    @property
    def shows_problems(self) -> bool:
        return is_admin() or self.seat.sees_problems(now())

    @property
    def is_frozen(self) -> bool:
        return self.contest.is_frozen(now())

    @cached_property
    def slots(self) -> list[Slot]:
        slots = []
        for problem_id, label in self.contest.labels.items():
            is_named = self.shows_problems and problem_id not in restrictions().unreadable
            problem = visible_by_id().get(problem_id) if is_named else None
            scored = self.contest.gives_points and problem and problem.scoring
            most = scored.max_score if scored else FULL_SCORE
            slots.append(Slot(label, problem_id, is_named, problem, most))
        return slots

    @property
    def max_score(self) -> float:
        return sum(slot.max_score for slot in self.slots)

    def board(self, session: Session, *, as_public: bool = False) -> Board:
        """An admin sees through a freeze."""
        return Board(session, self.contest.id, self.is_frozen and (as_public or not is_admin()))

    def lines(self, board: Board, size: int) -> Page[Line]:
        """Marks for homework are private, so a student gets a board of their own line alone."""
        if self.contest.is_homework and not is_admin():
            own = own_line(board)
            return Page([replace(own, rank=1)] if own else [], None)
        after = after_number() or 0
        lines = board.lines(after=after, limit=size + 1)
        return Page(lines[:size], page_url(after + size) if len(lines) > size else None)


def own_line(board: Board) -> Line | None:
    account = viewer()
    return board.line_of(account.id) if account else None


def views(session: Session, seats: Sequence[Seat]) -> list[ContestView]:
    account = viewer()
    if account is None or not seats:
        return [ContestView(seat, Result()) for seat in seats]
    results = boards.results(session, [seat.contest.id for seat in seats], [account.id])
    return [ContestView(it, results.get((it.contest.id, account.id), Result())) for it in seats]


def due_soonest(seats: Iterable[Seat]) -> list[Seat]:
    """For a student's front page: what is open, then what is coming, then recent marks."""
    moment, phases = now(), (Phase.LATE, Phase.RUNNING, Phase.UPCOMING, Phase.OVER)
    near = [
        seat
        for seat in seats
        if seat.admitted
        and seat.span.start < moment + _AHEAD
        and moment < seat.span.close + (_BEHIND if seat.contest.is_homework else timedelta())
    ]
    near.sort(key=lambda it: (phases.index(it.span.phase(moment)), abs(it.span.deadline - moment)))
    return near


@dataclass(frozen=True)
class Destinations:
    """What a submission to one problem could count for just now."""

    seats: list[Seat]
    chosen: Seat | None
    allows_practice: bool

    @classmethod
    def of(cls, problem_id: str, wanted: str | None) -> Self:
        """Unless told, it prefers a joined contest, then homework in time, late work and practice.

        If the one that is `wanted` has closed, no other takes its place unasked.
        """
        seats = [
            seat
            for seat in visible_seats()
            if problem_id in seat.contest.problems and seat.may_submit(now())
        ]
        seats.sort(
            key=lambda it: (it.contest.is_homework, now() >= it.span.deadline, it.span.deadline)
        )
        allows_practice = problem_id not in restrictions().contest_only
        if wanted:
            usual = [seat for seat in seats if seat.contest.id == wanted]
        else:
            theirs = (it for it in seats if it.contest.is_homework or it.joined_at)
            usual = [] if is_admin() else list(theirs)
        return cls(
            seats, next(iter(usual if usual or allows_practice else seats), None), allows_practice
        )
