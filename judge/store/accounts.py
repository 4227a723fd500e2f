"""Who has an account, and how they prove it: passwords, sessions and API tokens."""

import hashlib
import re
import secrets
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from typing import Any

from sqlalchemy import Select, bindparam, delete, exists, func, select, update
from sqlalchemy.orm import Session

from judge.errors import JudgeError
from judge.roster.headings import EMAIL
from judge.store.database import Database, upsert
from judge.store.models import EndedLogin, Membership, Token, User
from judge.store.passwords import password_matches

_USERNAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,31}")
_LONGEST_LABEL = 100
_MOST_TOKENS = 100
_TOKEN_PREFIX = "tj_"
_STROKED = str.maketrans("đłø\N{LATIN SMALL LETTER DOTLESS I}", "dloi")


class AccountError(JudgeError):
    """A name is malformed or taken, or a token cannot be made."""


@dataclass(frozen=True)
class Account:
    id: int
    username: str
    full_name: str
    is_admin: bool
    disabled: bool
    solved: int
    session_key: str
    email: str | None = None
    school_id: str = ""

    def may_see(self, author_id: int) -> bool:
        """Whether this account may see what that user submitted."""
        return self.is_admin or self.id == author_id


@dataclass(frozen=True)
class TokenRecord:
    id: int
    name: str
    created_at: datetime


_COLUMNS = (
    User.id,
    User.name,
    User.full_name,
    User.is_admin,
    User.disabled,
    User.solved_count,
    User.session_key,
    User.email,
    User.school_id,
)
_ACCOUNTS: Select[*tuple[Any, ...]] = select(*_COLUMNS)
_WITH_DIGEST = _ACCOUNTS.join(Token).where(Token.digest == bindparam("digest"))
_WITH_LOGIN = _ACCOUNTS.where(
    User.id == bindparam("user_id"),
    ~exists().where(EndedLogin.user_id == User.id, EndedLogin.login_key == bindparam("login_key")),
)


def check_names(username: str, full_name: str = "") -> None:
    if not _USERNAME.fullmatch(username):
        raise AccountError(
            f"{username[:40]!r} cannot be a username. Use 1 to 32 of the letters A to Z, digits, "
            "dots, hyphens and underscores, starting with a letter or a digit."
        )
    check_label(full_name, "A full name")


def create_account(
    session: Session,
    username: str,
    password_hash: str,
    *,
    full_name: str = "",
    admin: bool = False,
    vouched: bool = False,
) -> Account:
    check_names(username, full_name)
    created = session.execute(
        upsert(session, User)
        .values(
            name=username,
            name_key=username.lower(),
            full_name=full_name,
            password_hash=password_hash,
            is_admin=admin,
            vouched=vouched,
        )
        .on_conflict_do_nothing(index_elements=["name_key"])
        .returning(*_COLUMNS)
    ).first()
    if created is None:
        raise AccountError(f"The username {username} is taken.")
    return Account(*created)


def edit_account(
    session: Session, user_id: int, *, username: str, full_name: str, email: str, school_id: str
) -> None:
    check_names(username, full_name)
    check_label(school_id, "An id")
    if email and not (EMAIL.fullmatch(email) and email.isprintable()):
        raise AccountError(f"{email[:80]!r} is not an e-mail address.")
    for name in filter(None, (username, email)):
        if (other := account_named(session, name)) and other.id != user_id:
            raise AccountError(f"{name} already belongs to the account {other.username}.")
    user = session.get_one(User, user_id)
    corrected = {user.email or "": email, user.school_id: school_id}
    if user.school_columns:  # So that exports carry the correction.
        user.school_columns = {
            heading: (cell and corrected.get(cell, corrected.get(cell.lower()))) or cell
            for heading, cell in user.school_columns.items()
        }
    user.name, user.name_key, user.full_name = username, username.lower(), full_name
    user.email, user.school_id = email.lower() or None, school_id


def account_with_id(session: Session, user_id: int) -> Account | None:
    return _first(session, _ACCOUNTS.where(User.id == user_id))


def account_named(session: Session, name: str) -> Account | None:
    """By its username, or by its e-mail address."""
    column = User.email if "@" in name else User.name_key
    return _first(session, _ACCOUNTS.where(column == name.lower()))


def account_with_token(session: Session, token: str) -> Account | None:
    return account_with_digest(session, token_digest(token))


def account_with_digest(session: Session, digest: str) -> Account | None:
    return _first(session, _WITH_DIGEST, digest=digest)


def account_with_login(session: Session, user_id: int, login_key: str) -> Account | None:
    """None once that log-in has been ended."""
    return _first(session, _WITH_LOGIN, user_id=user_id, login_key=login_key)


def end_login(session: Session, user_id: int, login_key: str) -> None:
    """Only the end is stored, so people can still log in while nothing can be written."""
    ended = upsert(session, EndedLogin).values(user_id=user_id, login_key=login_key)
    session.execute(ended.on_conflict_do_nothing())


def account_with_password(database: Database, username: str, password: str) -> Account | None:
    with database.read() as session:
        account = account_named(session, username)
        stored = session.get_one(User, account.id).password_hash if account else None
    return account if password_matches(password, stored) else None


def list_accounts(
    session: Session,
    *,
    search: str = "",
    after: str = "",
    limit: int | None,
    students: bool = False,
    group_id: int | None = None,
) -> list[Account]:
    """By username, starting after `after`. `students` leaves out admins and the disabled."""
    query = _ACCOUNTS.where(User.name_key > after.lower()).order_by(User.name_key)
    if students:
        query = query.where(~User.is_admin, ~User.disabled)
    if group_id is not None:
        query = query.join(Membership).where(Membership.group_id == group_id)
    if not search:
        return [Account(*row) for row in session.execute(query.limit(limit))]
    # SQLite knows only ASCII's capitals, and PostgreSQL ignores accents only with an extension.
    wanted, everyone = searchable(search), (Account(*row) for row in session.execute(query).all())
    found = (
        it
        for it in everyone
        if wanted in searchable(f"{it.username} {it.full_name} {it.email or ''} {it.school_id}")
    )
    return list(islice(found, limit))


def school_columns(session: Session) -> dict[int, dict[str, str]]:
    """By user, for those whom a roster has listed."""
    rows = session.execute(select(User.id, User.school_columns))
    return {user_id: columns for user_id, columns in rows if columns}


def set_password(session: Session, user_id: int, password_hash: str) -> Account:
    """Also ends the user's sessions."""
    return _change_and_log_out(session, user_id, password_hash=password_hash)


def reset_password(session: Session, user_id: int, password_hash: str) -> None:
    """Also revokes the account's tokens, since whoever had the password could make one."""
    set_password(session, user_id, password_hash)
    session.execute(delete(Token).filter_by(user_id=user_id))


def set_disabled(session: Session, user_id: int, disabled: bool) -> Account:
    """Also ends the user's sessions, so that enabling the account does not revive them."""
    return _change_and_log_out(session, user_id, disabled=disabled)


def create_token(session: Session, user_id: int, name: str) -> str:
    """The token itself, which is never stored and so cannot be shown again."""
    if not name:
        raise AccountError("Give the token a name, so that you can tell it from others later.")
    check_label(name, "A token's name")
    held = session.execute(select(func.count()).where(Token.user_id == user_id)).scalar_one()
    if held >= _MOST_TOKENS:
        raise AccountError(f"This account has {held} tokens. Revoke one on its account page first.")
    token = _TOKEN_PREFIX + secrets.token_hex(24)
    session.add(Token(user_id=user_id, label=name, digest=token_digest(token)))
    return token


def list_tokens(session: Session, user_id: int) -> list[TokenRecord]:
    rows = select(Token.id, Token.label, Token.created_at).where(Token.user_id == user_id)
    return [TokenRecord(*row) for row in session.execute(rows.order_by(Token.id.desc()))]


def revoke_token(session: Session, user_id: int, token_id: int) -> bool:
    """False if the user has no such token."""
    revoked = delete(Token).filter_by(id=token_id, user_id=user_id).returning(Token.id)
    return session.scalar(revoked) is not None


def searchable(text: str) -> str:
    """Without capitals or accents. Some letters with a stroke have no decomposition."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_STROKED)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _first(session: Session, query: Select[*tuple[Any, ...]], **values: object) -> Account | None:
    row = session.execute(query, values).first()
    return Account(*row) if row else None


def _change_and_log_out(session: Session, user_id: int, **values: object) -> Account:
    session.execute(delete(EndedLogin).filter_by(user_id=user_id))  # The new key ends them all.
    change = update(User).filter_by(id=user_id).values(session_key=secrets.token_hex(16), **values)
    return Account(*session.execute(change.returning(*_COLUMNS)).one())


def check_label(text: str, what: str) -> None:
    if len(text) > _LONGEST_LABEL:
        raise AccountError(f"{what} may have {_LONGEST_LABEL} characters; this has {len(text)}.")
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in text):
        raise AccountError(f"{what} must be one line, with no control characters.")


def token_digest(token: str) -> str:
    """A token is too random to guess, so a fast hash with no salt is enough."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
