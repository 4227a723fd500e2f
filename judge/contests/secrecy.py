"""What contests keep from one student at one moment."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from judge.contests.model import Phase, Seat
from judge.report import Grading, TestOutcome

Veil = Mapping[str, Sequence[tuple[datetime, datetime]]]
"""By problem, the spans of time whose submissions no total may count."""


@dataclass(frozen=True)
class Restrictions:
    """Each set holds ids of problems. With none, these are an admin's."""

    unreadable: frozenset[str] = frozenset()
    contest_only: frozenset[str] = frozenset()
    """Hidden, and readable only for a contest or homework. Practice would be a free attempt."""
    sealed: frozenset[str] = frozenset()
    """In a running contest, so that nothing may help to solve them."""
    veil: Veil = field(default_factory=dict)


def restrictions(seats: Iterable[Seat], hidden: frozenset[str], now: datetime) -> Restrictions:
    """`seats` are the reader's in every contest, also in those that do not admit them."""
    in_play: set[str] = set()
    finished: set[str] = set()
    reserved: set[str] = set()
    sealed: set[str] = set()
    veil: dict[str, list[tuple[datetime, datetime]]] = {}
    for seat in seats:
        contest = seat.contest
        phase = (seat.span if contest.is_homework else contest.span).phase(now)
        if seat.admitted and seat.sees_problems(now):
            (finished if phase is Phase.OVER else in_play).update(contest.problems)
        if not contest.is_homework and phase is not Phase.OVER:
            reserved.update(contest.problems)
        if not contest.is_homework and phase is Phase.RUNNING:
            sealed.update(contest.problems)
        if contest.freezes_at and contest.is_frozen(now):
            for problem_id in contest.problems:
                veil.setdefault(problem_id, []).append((contest.freezes_at, contest.end))
    closed = hidden - (finished - reserved)
    return Restrictions(closed - in_play, closed & in_play, frozenset(sealed), veil)


def sealed_tests(tests: Iterable[TestOutcome]) -> tuple[TestOutcome, ...]:
    """A secret test keeps only its verdict, time and memory. Even its name could be a hint."""
    return tuple(
        replace(test, hint="")
        if test.is_sample
        else TestOutcome(f"secret/{number}", test.verdict, test.time_ms, test.memory_kib)
        for number, test in enumerate(tests, start=1)
    )


def sealed_grading(grading: Grading) -> Grading:
    """The message is about the first failure. On a secret test, even an exit code can quote it."""
    failure = grading.first_failure
    message = grading.message if failure is None or failure.is_sample else ""
    return replace(grading, message=message, tests=sealed_tests(grading.tests))
