"""Reads contests, each with one user's place in it."""

from typing import Any

from sqlalchemy import Integer, Row, Select, and_, bindparam, exists, or_, select
from sqlalchemy.orm import Session

from judge.contests.model import Contest, Seat
from judge.store.models import ContestRow, Group, Membership, Participation, User

_FIELDS = [column for column in ContestRow.__table__.columns if column.name != "group_id"]
_CONTESTS: Select[*tuple[Any, ...]] = (
    select(*_FIELDS, Group.name.label("group")).select_from(ContestRow).outerjoin(Group)
)
_NAMES = (*(column.name for column in _FIELDS), "group")

_USER = bindparam("user_id", type_=Integer)
_IS_ADMITTED = or_(
    and_(ContestRow.group_id.is_(None), _USER.is_not(None)),
    exists().where(Membership.group_id == ContestRow.group_id, Membership.user_id == _USER),
    exists().where(User.id == _USER, User.is_admin),
)
_IS_THEIRS = and_(Participation.contest_id == ContestRow.id, Participation.user_id == _USER)
_SEATS = (
    _CONTESTS.outerjoin(Participation, _IS_THEIRS)
    .add_columns(_IS_ADMITTED, Participation.joined_at, Participation.extension)
    .order_by(ContestRow.start.desc(), ContestRow.id)
)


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
    return [_seat(row) for row in session.execute(_SEATS, {"user_id": user_id})]


def seat_of(session: Session, contest_id: str, user_id: int) -> Seat | None:
    row = session.execute(_SEATS.where(ContestRow.id == contest_id), {"user_id": user_id}).first()
    return _seat(row) if row else None


def participants(session: Session, contest: Contest) -> dict[int, Seat]:
    """By user."""
    rows = select(Participation.user_id, Participation.joined_at, Participation.extension)
    return {
        user_id: Seat(contest, True, joined_at, extension)
        for user_id, joined_at, extension in session.execute(rows.filter_by(contest_id=contest.id))
    }


def _contest(row: Row[*tuple[Any, ...]]) -> Contest:
    fields: dict[str, Any] = dict(zip(_NAMES, row, strict=False))
    fields["problems"] = tuple(row.problems)
    return Contest(**fields)


def _seat(row: Row[*tuple[Any, ...]]) -> Seat:
    admitted, joined_at, extension = row[-3:]
    return Seat(_contest(row), bool(admitted), joined_at, extension)
