"""One participant's submissions in, their line of the scoreboard out."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from judge.contests.model import Best, Seat
from judge.report import FULL_SCORE, Verdict

_DECIMALS = 2


@dataclass(frozen=True, slots=True)
class Part:
    """What a submission earned on a subtask, or on a whole problem."""

    name: str
    score: float
    max_score: float


@dataclass(frozen=True, slots=True)
class Attempt:
    problem: str
    at: datetime
    verdict: Verdict | None
    whole: Part
    subtasks: tuple[Part, ...] = ()

    @property
    def is_pending(self) -> bool:
        """A judge error is not the solver's doing, so it waits to be judged again."""
        return self.verdict in (None, Verdict.JE)

    @property
    def ran(self) -> bool:
        return not self.is_pending and self.verdict is not Verdict.CE

    @property
    def solves(self) -> bool:
        return self.ran and self.whole.score >= self.whole.max_score


@dataclass(frozen=True, slots=True)
class Cell:
    """One participant on one problem. Nothing after the first solve is counted."""

    attempts: int = 0
    """Those that ran, the solve included."""
    pending: int = 0
    solved: bool = False
    minute: int | None = None
    """Of the first submission with the full score, from the participant's own start."""
    score: float = 0
    late: bool = False
    """A late submission has raised the score."""


@dataclass(frozen=True)
class Result:
    score: float = 0
    """Under ICPC scoring, 100 for each solve."""
    solved: int = 0
    penalty: int = 0
    last_solve: int = 0
    """These two are in minutes, and 0 where time breaks no tie."""
    cells: Mapping[str, Cell] = field(default_factory=dict)

    @property
    def is_pending(self) -> bool:
        return any(cell.pending for cell in self.cells.values())

    @property
    def is_late(self) -> bool:
        return any(cell.late for cell in self.cells.values())

    @property
    def order(self) -> tuple[float, int, int]:
        """The least leads, and equals share a rank."""
        return -self.score, self.penalty, self.last_solve


def result(seat: Seat, attempts: Iterable[Attempt], *, frozen: bool = False) -> Result:
    """If `frozen`, every submission since the freeze is pending, whatever its verdict."""
    contest, span = seat.contest, seat.span
    blind_from = (frozen and contest.freezes_at) or span.close
    by_problem = defaultdict(list)
    for attempt in sorted(attempts, key=lambda it: it.at):
        if attempt.problem in contest.problems and span.start <= attempt.at < span.close:
            seen = attempt if attempt.at < blind_from else replace(attempt, verdict=None)
            by_problem[attempt.problem].append(seen)
    cells = {problem: _cell(seat, tries) for problem, tries in by_problem.items()}
    solves = [
        (cell.minute, cell.attempts - 1)
        for cell in cells.values()
        if contest.has_penalty and cell.minute is not None
    ]
    return Result(
        score=round(sum(cell.score for cell in cells.values()), _DECIMALS),
        solved=sum(cell.solved for cell in cells.values()),
        penalty=sum(minute + contest.penalty_minutes * rejected for minute, rejected in solves),
        last_solve=max((minute for minute, _ in solves), default=0),
        cells=cells,
    )


def _cell(seat: Seat, attempts: Sequence[Attempt]) -> Cell:
    span = seat.span
    solve = next((index for index, it in enumerate(attempts) if it.solves), None)
    counted = attempts if solve is None else attempts[: solve + 1]
    ran = [it for it in counted if it.ran]
    on_time = [it for it in ran if it.at < span.deadline]
    score = _score(seat, ran)
    return Cell(
        attempts=len(ran),
        pending=sum(it.is_pending for it in counted),
        solved=solve is not None or _solve_together(seat, ran),
        minute=None if solve is None else (counted[-1].at - span.start) // timedelta(minutes=1),
        score=round(score, _DECIMALS),
        late=len(on_time) < len(ran) and score > _score(seat, on_time),
    )


def _score(seat: Seat, attempts: Iterable[Attempt]) -> float:
    """Each part counts with its best. Parts combine only among submissions that have the same."""
    deadline, late_share = seat.span.deadline, 1 - seat.contest.late_deduction / 100
    best: dict[tuple[tuple[str, float], ...], list[float]] = {}
    for attempt in attempts:
        parts, share = _parts(seat, attempt), 1 if attempt.at < deadline else late_share
        layout = tuple((part.name, part.max_score) for part in parts)
        earned = [part.score * share for part in parts]
        best[layout] = list(map(max, earned, best.get(layout, earned)))
    return max(map(sum, best.values()), default=0)


def _solve_together(seat: Seat, attempts: Sequence[Attempt]) -> bool:
    """Whether submissions of which none has the full score have it between them."""
    if not attempts or not seat.contest.gives_points:
        return False
    undeducted = replace(seat, contest=replace(seat.contest, late_deduction=0))
    return math.isclose(_score(undeducted, attempts), attempts[-1].whole.max_score)


def _parts(seat: Seat, attempt: Attempt) -> tuple[Part, ...]:
    contest, whole, subtasks = seat.contest, attempt.whole, attempt.subtasks
    if not contest.gives_points:
        return (Part("", FULL_SCORE * attempt.solves, FULL_SCORE),)
    # A package may take the least or the mean of its groups. Those are no subtasks.
    add_up = all(
        math.isclose(
            sum(getattr(part, name) for part in subtasks), getattr(whole, name), abs_tol=1e-4
        )
        for name in ("score", "max_score")
    )
    return subtasks if contest.best is Best.SUBTASK and subtasks and add_up else (whole,)
