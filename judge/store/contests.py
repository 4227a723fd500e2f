"""Contests and homework as they are stored, and who takes part. Each change recounts its board."""

from dataclasses import asdict
from datetime import datetime
from typing import Any

from sqlalchemy import delete, func, select, update
from sqlalchemy.orm import Session

from judge.contests.model import Contest, ContestError, Seat
from judge.store import boards
from judge.store.accounts import Account, list_accounts
from judge.store.database import upsert
from judge.store.groups import group_named
from judge.store.jobs import lock_user
from judge.store.models import (
    BoardRow,
    ContestRow,
    Message,
    Participation,
    ProblemRow,
    Submission,
    User,
)
from judge.store.seats import contest_with_id, lock_contest, seat_of


def create(session: Session, contest: Contest) -> None:
    made = upsert(session, ContestRow).values(_columns(session, contest)).on_conflict_do_nothing()
    alike = select(ContestRow.id).where(func.lower(ContestRow.id) == contest.id.lower())
    if session.scalar(alike) or session.scalar(made.returning(ContestRow.id)) is None:
        raise ContestError(f"The id {contest.id} is taken.")


def for_change(session: Session, contest_id: str) -> Contest | None:
    """Until the transaction ends, no verdict is counted by the rules that it has now."""
    lock_contest(session, contest_id, exclusively=True)
    return contest_with_id(session, contest_id)


def change(session: Session, before: Contest, after: Contest) -> None:
    """`before` comes from `for_change`."""
    session.execute(update(ContestRow).filter_by(id=before.id).values(_columns(session, after)))
    shown_only = ("title", "description", "group", "revealed")
    if any(
        value != getattr(before, it) for it, value in asdict(after).items() if it not in shown_only
    ):
        boards.recount_all(session, after)


def remove(session: Session, contest_id: str) -> None:
    """Its submissions stay, as practice, where a built-in problem gives no partial score."""
    its_own = update(Submission).filter_by(contest_id=contest_id)
    built_in = select(ProblemRow.id).where(~ProblemRow.imported)
    on_built_in = its_own.where(Submission.problem_id.in_(built_in))
    session.execute(on_built_in.values(score=None, max_score=None))
    session.execute(its_own.values(contest_id=None))
    for table in (BoardRow, Participation, Message):
        session.execute(delete(table).filter_by(contest_id=contest_id))
    session.execute(delete(ContestRow).filter_by(id=contest_id))


def join(session: Session, contest_id: str, user_id: int, now: datetime) -> None:
    """Joining again changes nothing, and so never restarts a window."""
    seat = _locked_seat(session, contest_id, user_id)
    if seat.joined_at:
        return
    # One may sign up early, but not for a window, which would then run out unnoticed.
    seat.require_open(now if seat.contest.window_minutes else max(now, seat.contest.start))
    _take_part(session, contest_id, user_id, now)
    boards.recount(session, contest_id, user_id)


def admit(session: Session, contest_id: str, user_id: int, problem_id: str, now: datetime) -> None:
    """Raises unless a submission would count. Without a window, submitting also joins."""
    seat = _locked_seat(session, contest_id, user_id)
    title = seat.contest.title
    seat.require_open(now)
    if seat.awaits_start(now):
        raise ContestError(f"You have not started your time for “{title}”. Join it first.")
    if problem_id not in seat.contest.problems:
        raise ContestError(f"“{title}” has no problem {problem_id[:80]!r}.")
    _take_part(session, contest_id, user_id, now)


def _locked_seat(session: Session, contest_id: str, user_id: int) -> Seat:
    lock_user(session, user_id)
    lock_contest(session, contest_id)
    if seat := seat_of(session, contest_id, user_id):
        return seat
    raise ContestError(f"There is no contest or homework {contest_id[:80]!r}.")


def _take_part(session: Session, contest_id: str, user_id: int, now: datetime) -> None:
    row = upsert(session, Participation).values(
        contest_id=contest_id, user_id=user_id, joined_at=now
    )
    session.execute(row.on_conflict_do_nothing())


def extend(
    session: Session, contest_id: str, user_id: int, deadline: datetime | None, now: datetime
) -> None:
    """Give one student a deadline of their own, or with None take it back."""
    seat = _locked_seat(session, contest_id, user_id)
    if not seat.contest.is_homework:
        raise ContestError("Only homework has extensions.")
    if deadline and not seat.admitted:
        raise ContestError(f"That student is not in the group {seat.contest.group}.")
    if deadline and deadline <= seat.contest.end:
        raise ContestError("An extension must end after the deadline.")
    _take_part(session, contest_id, user_id, now)
    theirs = update(Participation).filter_by(contest_id=contest_id, user_id=user_id)
    session.execute(theirs.values(extension=deadline))
    boards.recount(session, contest_id, user_id)


def extensions(session: Session, contest_id: str) -> dict[str, datetime | None]:
    """By username."""
    rows = select(User.name, Participation.extension).join(User).order_by(User.name_key)
    granted = rows.where(
        Participation.contest_id == contest_id, Participation.extension.is_not(None)
    )
    return dict(session.execute(granted).all())


def students_of(session: Session, contest: Contest) -> list[Account]:
    """Those whom it is set for, whether or not they have taken part."""
    group = group_named(session, contest.group) if contest.group else None
    return list_accounts(session, limit=None, students=True, group_id=group.id if group else None)


def _columns(session: Session, contest: Contest) -> dict[str, Any]:
    columns = asdict(contest)
    name = columns.pop("group")
    group = None if name is None else group_named(session, name)
    if name is not None and group is None:
        raise ContestError(f"There is no group {name[:100]!r}. Make it under Admin, Groups.")
    return {**columns, "group_id": group and group.id}
