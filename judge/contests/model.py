"""A set of problems for a group over a span of time, and how it stands for one user."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from string import ascii_uppercase

from judge.errors import JudgeError

LABELS = (*ascii_uppercase, *(f"A{letter}" for letter in ascii_uppercase))


class ContestError(JudgeError):
    """The rules forbid it. The message says which."""


class OutOfTime(ContestError):
    """Too early or too late. `reason` leads up to the `moment`, so that a page can localise it."""

    def __init__(self, reason: str, moment: datetime) -> None:
        super().__init__(f"{reason} {moment:%Y-%m-%d %H:%M:%S %Z}.")
        self.reason, self.moment = reason, moment


class Kind(StrEnum):
    CONTEST = "contest"
    HOMEWORK = "homework"


class Scoring(StrEnum):
    ICPC = "icpc"
    """A problem is solved or it is not. In a contest, penalty time breaks ties."""
    POINTS = "points"


class Best(StrEnum):
    """What counts of several submissions to one problem, under points scoring."""

    SUBTASK = "subtask"
    SUBMISSION = "submission"


class Phase(StrEnum):
    UPCOMING = "upcoming"
    RUNNING = "running"
    LATE = "late"
    OVER = "over"


@dataclass(frozen=True)
class Span:
    """A submission counts from `start` until just before `close`, and is late from `deadline`."""

    start: datetime
    deadline: datetime
    close: datetime

    def phase(self, now: datetime) -> Phase:
        if now < self.start:
            return Phase.UPCOMING
        if now < self.deadline:
            return Phase.RUNNING
        return Phase.LATE if now < self.close else Phase.OVER


@dataclass(frozen=True, kw_only=True)
class Contest:
    id: str
    title: str
    kind: Kind
    scoring: Scoring
    start: datetime
    end: datetime
    problems: tuple[str, ...]
    description: str = ""
    group: str | None = None
    """Its name. None opens it to everybody."""
    best: Best = Best.SUBTASK
    penalty_minutes: int = 20
    freeze_minutes: int | None = None
    revealed: bool = False
    window_minutes: int | None = None
    late_end: datetime | None = None
    late_deduction: int = 0
    """In percent."""

    @property
    def is_homework(self) -> bool:
        return self.kind is Kind.HOMEWORK

    @property
    def gives_points(self) -> bool:
        return self.scoring is Scoring.POINTS

    @property
    def has_penalty(self) -> bool:
        return self.scoring is Scoring.ICPC and not self.is_homework

    @property
    def labels(self) -> dict[str, str]:
        """A, B and so on, by problem."""
        return dict(zip(self.problems, LABELS, strict=False))

    @property
    def span(self) -> Span:
        return Span(self.start, self.end, self.late_end or self.end)

    @property
    def freezes_at(self) -> datetime | None:
        if not self.freeze_minutes:
            return None
        return max(self.start, self.end - timedelta(minutes=self.freeze_minutes))

    def is_frozen(self, now: datetime) -> bool:
        return self.freezes_at is not None and self.freezes_at <= now and not self.revealed


@dataclass(frozen=True)
class Seat:
    """One user's relation to a contest."""

    contest: Contest
    admitted: bool = True
    """They are logged in, and in its group if it has one."""
    joined_at: datetime | None = None
    extension: datetime | None = None

    @property
    def span(self) -> Span:
        """Their own times. A window that has not been started has the contest's."""
        contest, common = self.contest, self.contest.span
        if contest.window_minutes and self.joined_at:
            start = max(self.joined_at, contest.start)
            end = min(start + timedelta(minutes=contest.window_minutes), contest.end)
            return Span(min(start, end), end, end)
        if contest.is_homework and self.extension and self.extension > contest.end:
            return Span(
                contest.start, self.extension, common.close + (self.extension - contest.end)
            )
        return common

    @property
    def is_listed(self) -> bool:
        """To anyone outside its group, a contest does not exist."""
        return self.admitted or self.contest.group is None

    def awaits_start(self, now: datetime) -> bool:
        """Whether they have a personal window that they could start now."""
        is_running = self.contest.span.phase(now) is Phase.RUNNING
        return is_running and bool(self.contest.window_minutes) and not self.joined_at

    def sees_problems(self, now: datetime) -> bool:
        return self.is_listed and now >= self.contest.start and not self.awaits_start(now)

    def may_submit(self, now: datetime) -> bool:
        in_time = self.span.phase(now) in (Phase.RUNNING, Phase.LATE)
        return self.admitted and in_time and not self.awaits_start(now)

    def require_open(self, now: datetime) -> None:
        """Raises unless they are admitted and their time is running, or could be started."""
        title, span = self.contest.title, self.span
        if not self.admitted:
            raise ContestError(f"“{title}” is for a group that you are not in.")
        if now < span.start:
            raise OutOfTime(f"“{title}” has not started. It starts at", span.start)
        if now >= span.close:
            whose = "Your time for " if span.close < self.contest.end else ""
            raise OutOfTime(f"{whose}“{title}” is over. It ended at", span.close)
