"""Makes a roster's accounts and fills its groups: all of them, or none."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from judge.errors import RosterError
from judge.roster.matching import Decision, Match, Person, match
from judge.roster.students import Roster, Student
from judge.store import accounts, groups
from judge.store.accounts import AccountError
from judge.store.database import Database
from judge.store.models import User
from judge.store.passwords import WeakPassword, check_password, generate_password, hash_password

_HASHING_THREADS = 2

_PEOPLE: Select[*tuple[Any, ...]] = select(
    User.id,
    User.name,
    User.full_name,
    User.email,
    User.school_id,
    User.school_columns,
    User.vouched,
    User.is_admin,
    User.disabled,
).order_by(User.id)


@dataclass(frozen=True)
class NewAccount:
    username: str
    full_name: str
    password: str
    """Empty if the roster gave one."""


def plan(
    database: Database, roster: Roster, answer: Callable[[Match], Decision | None]
) -> list[Match]:
    """What `enrol` would do. It raises for any row that `enrol` would refuse."""
    with database.read() as session:
        people = [Person(*row) for row in session.execute(_PEOPLE)]
    matches = match(roster.students, people, answer)
    for it in matches:
        with _naming_row(it.student):
            accounts.check_names(it.username or "unused", it.student.full_name)
            accounts.check_label(it.student.school_id, "An id")
            for name in it.student.groups:
                groups.check_name(name)
            if it.username and it.student.password is not None:
                check_password(it.student.password)
    return matches


def enrol(database: Database, matches: Sequence[Match], group: str = "") -> list[NewAccount]:
    """Rows that are undecided are left out. No account that exists gets another password."""
    newcomers = [it for it in matches if it.decision is Decision.NEW]
    with ThreadPoolExecutor(_HASHING_THREADS) as pool:
        passwords = list(pool.map(_password, (it.student for it in newcomers)))
    with database.write() as session:
        for it, (password_hash, _) in zip(newcomers, passwords, strict=True):
            with _naming_row(it.student):
                made = accounts.create_account(session, it.username, password_hash)
            _describe(session, made.id, it.student, group)
        for it in matches:
            if it.decision is Decision.SAME and it.account:
                _describe(session, it.account.id, it.student, group)
    return [
        NewAccount(it.username, it.student.full_name, text)
        for it, (_, text) in zip(newcomers, passwords, strict=True)
    ]


def _password(student: Student) -> tuple[str, str]:
    """Its hash and, if it was made here, its text."""
    if student.password is not None:
        return hash_password(student.password), ""
    made = generate_password()
    return made.hash, made.text


def _describe(session: Session, user_id: int, student: Student, group: str) -> None:
    if (user := session.get(User, user_id)) is None:
        raise RosterError(f"row {student.row}: the account has just been deleted")
    # A name that the coach has vouched for may be a correction of the school's.
    names = (user.full_name, student.full_name)
    user.full_name = next(filter(None, names if user.vouched else names[::-1]), "")
    user.vouched = True
    user.school_id = student.school_id or user.school_id
    user.school_columns = {**(user.school_columns or {}), **student.columns}
    if student.email and not accounts.account_named(session, student.email):
        user.email = student.email
    for name in filter(None, (group, *student.groups)):
        groups.add_member(session, groups.ensure_group(session, name).id, user_id)


@contextmanager
def _naming_row(student: Student) -> Iterator[None]:
    try:
        yield
    except (AccountError, WeakPassword) as error:
        raise RosterError(f"row {student.row}: {error}") from None
