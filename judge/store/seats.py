"""Reads contests, each with one user's place in it."""

from typing import Any

from sqlalchemy import Row, Select, and_, exists, false, or_, select
from sqlalchemy.orm import Session

from judge.contests.model import Contest, Seat
from judge.store.models import ContestRow, Group, Membership, Participation, User

_FIELDS = [column for column in ContestRow.__table__.columns if column.name != "group_id"]
_CONTESTS: Select[*tuple[Any, ...]] = (
    select(*_FIELDS, Group.name.label("group")).select_from(ContestRow).outerjoin(Group)
)
_NAMES = (*(column.name for column in _FIELDS), "group")


def contest_with_id(session: Session, contest_id: str) -> Contest | None:
    row = session.execute(_CONTESTS.where(ContestRow.id == contest_id)).first()
    return _contest(row) if row else None


def lock_contest(session: Session, contest_id: str, *, exclusively: bool = False) -> None:
    """Those who count by its rules share the lock, and one who changes them takes it alone.

    Take it after a user's lock, never before.
    """
    row = select(ContestRow.id).filter_by(id=contest_id)
    session.execute(row.with_for_update(read=not exclusively))


def seats_of(session: Session, user_id: int | None) -> list[Seat]:
    """In every contest, the latest first. None stands for someone who has not logged in."""
    rows = _seats(user_id).order_by(ContestRow.start.desc(), ContestRow.id)
    return [_seat(row) for row in session.execute(rows)]


def seat_of(session: Session, contest_id: str, user_id: int) -> Seat | None:
    row = session.execute(_seats(user_id).where(ContestRow.id == contest_id)).first()
    return _seat(row) if row else None


def participants(session: Session, contest: Contest) -> dict[int, Seat]:
    """By user."""
    rows = select(Participation.user_id, Participation.joined_at, Participation.extension)
    return {
        user_id: Seat(contest, True, joined_at, extension)
        for user_id, joined_at, extension in session.execute(rows.filter_by(contest_id=contest.id))
    }


def _seats(user_id: int | None) -> Select[*tuple[Any, ...]]:
    admitted = or_(
        ContestRow.group_id.is_(None),
        exists().where(Membership.group_id == ContestRow.group_id, Membership.user_id == user_id),
        exists().where(User.id == user_id, User.is_admin),
    )
    theirs = and_(Participation.contest_id == ContestRow.id, Participation.user_id == user_id)
    return _CONTESTS.outerjoin(Participation, theirs).add_columns(
        admitted if user_id else false(), Participation.joined_at, Participation.extension
    )


def _contest(row: Row[*tuple[Any, ...]]) -> Contest:
    fields: dict[str, Any] = dict(zip(_NAMES, row, strict=False))
    fields["problems"] = tuple(row.problems)
    return Contest(**fields)


def _seat(row: Row[*tuple[Any, ...]]) -> Seat:
    admitted, joined_at, extension = row[-3:]
    return Seat(_contest(row), bool(admitted), joined_at, extension)
