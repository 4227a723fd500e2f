"""Groups of students, and the codes by which they join one."""

from collections import defaultdict
from collections.abc import Sequence

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from judge.store.accounts import AccountError, check_label
from judge.store.database import upsert
from judge.store.models import ContestRow, Group, Membership
from judge.store.passwords import legible_secret

_CODE_BLOCKS = 2


def list_groups(session: Session, member_id: int | None = None) -> Sequence[Group]:
    groups = select(Group).order_by(Group.name_key)
    if member_id is not None:
        groups = groups.join(Membership).where(Membership.user_id == member_id)
    return session.scalars(groups).all()


def sizes(session: Session) -> dict[int, int]:
    counts = select(Membership.group_id, func.count()).group_by(Membership.group_id)
    return dict(session.execute(counts).all())


def names_by_member(session: Session) -> dict[int, set[str]]:
    names = defaultdict(set)
    for user_id, name in session.execute(select(Membership.user_id, Group.name).join(Group)):
        names[user_id].add(name)
    return names


def group_named(session: Session, name: str) -> Group | None:
    return session.scalar(select(Group).filter_by(name_key=name.strip().casefold()))


def group_with_code(session: Session, code: str) -> Group | None:
    """However it is spaced, and in any case."""
    letters = "".join(filter(str.isalnum, code.lower()))
    return session.scalar(select(Group).where(func.replace(Group.join_code, "-", "") == letters))


def check_name(name: str) -> None:
    if not name:
        raise AccountError("A group needs a name.")
    check_label(name, "A group’s name")


def ensure_group(session: Session, name: str) -> Group:
    check_name(name)
    made = upsert(session, Group).values(name=name, name_key=name.casefold())
    session.execute(made.on_conflict_do_nothing())
    return session.scalars(select(Group).filter_by(name_key=name.casefold())).one()


def rename(session: Session, group: Group, name: str) -> None:
    check_name(name)
    if group_named(session, name) not in (None, group):
        raise AccountError(f"There is already a group named {name}.")
    group.name, group.name_key = name, name.casefold()


def new_code() -> str:
    return legible_secret(_CODE_BLOCKS)


def add_member(session: Session, group_id: int, user_id: int) -> None:
    member = upsert(session, Membership).values(group_id=group_id, user_id=user_id)
    session.execute(member.on_conflict_do_nothing())


def remove_member(session: Session, group_id: int, user_id: int) -> None:
    session.execute(delete(Membership).filter_by(group_id=group_id, user_id=user_id))


def delete_group(session: Session, group: Group) -> None:
    """Its members keep their accounts."""
    if title := session.scalar(select(ContestRow.title).filter_by(group_id=group.id).limit(1)):
        raise AccountError(f"“{title}” is for this group. Delete it, or change its group, first.")
    session.execute(delete(Membership).filter_by(group_id=group.id))
    session.delete(group)
