"""Decides, for each student of a roster, whether the judge already has their account."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import count

from anyascii import anyascii

from judge.roster.headings import is_ideographic, plain
from judge.roster.students import Student

_SAME_NAME = "has the same name"
_LONGEST_STEM = 28  # A username has 32 characters, and may need a number.


@dataclass(frozen=True)
class Person:
    """An account that exists."""

    id: int
    username: str
    full_name: str = ""
    email: str | None = None
    school_id: str = ""
    columns: Mapping[str, str] | None = None
    vouched: bool = True
    """A coach made it, or has said whose it is."""
    is_admin: bool = False
    disabled: bool = False


class Decision(StrEnum):
    NEW = "new"
    SAME = "same"
    SKIP = "skip"


@dataclass(frozen=True)
class Match:
    student: Student
    decision: Decision | None
    """None until the coach has answered."""
    account: Person | None = None
    doubt: str = ""
    """Why the account may or may not be theirs. If set, the coach decides."""
    username: str = ""
    """For a new account."""


def match(
    students: Sequence[Student],
    accounts: Sequence[Person],
    answer: Callable[[Match], Decision | None] = lambda _: None,
) -> list[Match]:
    """`answer` gives the coach's word on a doubtful match, if there is one."""
    matches = _Directory(accounts).matches(students)
    matches = [
        replace(it, decision=answer(it) or it.decision) if it.doubt else it for it in matches
    ]
    taken = {account.username.lower() for account in accounts}
    # A username that the file gives comes before one that is made up.
    for index in sorted(range(len(matches)), key=lambda at: not students[at].username):
        if matches[index].decision in (Decision.NEW, None):
            username = next(it for it in _usernames(students[index]) if it.lower() not in taken)
            taken.add(username.lower())
            matches[index] = replace(matches[index], username=username)
    return matches


def _usernames(student: Student) -> Iterator[str]:
    """Theirs, or one made of their address or name; then that with a number."""
    # Chinese characters are read otherwise in Japanese and Korean, so an id is the safer choice.
    name = "" if student.school_id and is_ideographic(student.full_name[:1]) else student.full_name
    sources = (student.email.partition("@")[0], name, student.school_id, "student")
    made = (
        re.sub(r"[^a-z0-9_-]+", ".", anyascii(source).lower().replace("'", ""))
        .lstrip("._-")[:_LONGEST_STEM]
        .rstrip(".")
        for source in sources
    )
    stem = student.username or next(filter(None, made))
    yield stem
    yield from (f"{stem[:_LONGEST_STEM]}{number}" for number in count(2))


def _name_key(name: str) -> str:
    """The same whichever part comes first."""
    return " ".join(sorted(filter(None, map(plain, re.split(r"[\s,]", name)))))


class _Directory:
    """For one roster: each account goes to one row at most."""

    def __init__(self, accounts: Sequence[Person]) -> None:
        self._by_username = {it.username.lower(): it for it in accounts}
        self._by_email = {it.email: it for it in accounts if it.email}
        self._by_id: dict[str, list[Person]] = defaultdict(list)
        self._by_name: dict[str, list[Person]] = defaultdict(list)
        for account in accounts:
            self._by_id[account.school_id].append(account)
            # The coach may have corrected the name that the school's list still has.
            names = (account.full_name, " ".join((account.columns or {}).values()))
            for key in set(map(_name_key, names)) - {""}:
                self._by_name[key].append(account)
        self._given: set[int] = set()

    def matches(self, students: Sequence[Student]) -> list[Match]:
        found: dict[int, Match] = {}
        for find in (self._as_listed, self._by_identifier, self._by_their_username, self._namesake):
            for student in students:
                if student.row not in found and (it := find(student)) and it.account:
                    found[student.row] = it
                    self._given.add(it.account.id)
        # One name in common may be chance. Most of them in common is the same class again.
        if len(found) > max(1, len(students) / 2):
            for row, it in found.items():
                if self._is_plainly_theirs(it, students):
                    found[row] = replace(it, decision=Decision.SAME, doubt="")
        return [found.get(student.row) or Match(student, Decision.NEW) for student in students]

    def _is_plainly_theirs(self, it: Match, students: Sequence[Student]) -> bool:
        """Whether a match by name has no rival, among the accounts or in the list."""
        student, account = it.student, it.account
        if student.has_login or account is None or _distrust(account):
            return False
        if [person for person in self._namesakes(student) if _unchanged(student, person)] == [
            account
        ]:
            return sum(other.columns == student.columns for other in students) == 1
        is_alone = sum(other.full_name == student.full_name for other in students) == 1
        return is_alone and self._namesakes(student) == [account]

    def _as_listed(self, student: Student) -> Match | None:
        """An earlier roster had this very row."""
        alike = (it for it in self._namesakes(student) if _unchanged(student, it))
        if (account := next((it for it in alike if it.id not in self._given), None)) is None:
            return None
        doubt = _distrust(account) or ("" if student.has_identifier else _SAME_NAME)
        return _proposal(student, account, doubt)

    def _by_identifier(self, student: Student) -> Match | None:
        """Siblings may share an address, and two lists may give one number to different people."""
        with_id = self._by_id[student.school_id] if student.school_id else []
        candidates = (
            self._by_email.get(student.email),
            *(it for it in with_id if student.full_name and _same_name(student, it)),
        )
        if (
            account := next((it for it in candidates if it and it.id not in self._given), None)
        ) is None:
            return None
        other_name = "" if _same_name(student, account) else "has this address, but another name"
        return _proposal(student, account, _distrust(account) or other_name)

    def _by_their_username(self, student: Student) -> Match | None:
        account = self._by_username.get(next(_usernames(student)).lower())
        if account is None or account.id in self._given or not student.has_login:
            return None
        difference = _difference(student, account)
        if account.vouched and not student.username and (difference or not account.full_name):
            return None  # The username was only our own idea.
        return _proposal(student, account, _distrust(account) or difference)

    def _namesake(self, student: Student) -> Match | None:
        account = next((it for it in self._namesakes(student) if it.id not in self._given), None)
        if account is None:
            return None
        doubt = " and ".join(filter(None, (_SAME_NAME, _distrust(account))))
        return Match(student, Decision.NEW if student.has_login else None, account, doubt)

    def _namesakes(self, student: Student) -> list[Person]:
        as_listed = _name_key(" ".join(student.columns.values()))
        return self._by_name[_name_key(student.full_name)] or self._by_name[as_listed]


def _proposal(student: Student, account: Person, doubt: str) -> Match:
    return Match(student, None if doubt else Decision.SAME, account, doubt)


def _distrust(account: Person) -> str:
    if account.is_admin:
        return "is an admin’s"
    return "" if account.vouched else "may be one that somebody registered for themselves"


def _same_name(student: Student, account: Person) -> bool:
    keys = {_name_key(student.full_name), _name_key(account.full_name)}
    return len(keys - {""}) <= 1 or _unchanged(student, account)


def _unchanged(student: Student, account: Person) -> bool:
    return bool(student.columns) and student.columns.items() <= (account.columns or {}).items()


def _difference(student: Student, account: Person) -> str:
    if student.email and account.email and student.email != account.email:
        return "has another e-mail address"
    if student.school_id and account.school_id:
        return "" if student.school_id == account.school_id else "has another school id"
    return "" if _same_name(student, account) else "has another name"
