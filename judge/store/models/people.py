"""Accounts, their groups, and the site's own switches."""

import secrets
from datetime import datetime

from sqlalchemy import (
    ForeignKey,
    Index,
    false,
)
from sqlalchemy.orm import Mapped, mapped_column, relationship

from judge.store.columns import utc_now
from judge.store.models.base import Base, Json


class User(Base):
    __tablename__ = "users"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    name_key: Mapped[str] = mapped_column(unique=True)
    """The name with case folded, so that `Ada` and `ada` are one account."""
    full_name: Mapped[str] = mapped_column(default="")
    email: Mapped[str | None] = mapped_column(index=True, unique=True)
    """In lower case. Only a coach sets it, so a roster can rely on it."""
    school_id: Mapped[str] = mapped_column(default="", server_default="")
    school_columns: Mapped[Json | None] = mapped_column(deferred=True)
    """The cells, by heading, that name this student in the last roster that listed them."""
    vouched: Mapped[bool] = mapped_column(default=False, server_default=false())
    """A coach made the account, or has said whose it is."""
    password_hash: Mapped[str]
    session_key: Mapped[str] = mapped_column(default=lambda: secrets.token_hex(16))
    """Part of every log-in cookie: replacing it ends the user's sessions."""
    is_admin: Mapped[bool] = mapped_column(default=False)
    disabled: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[datetime] = mapped_column(default=utc_now)
    solved_count: Mapped[int] = mapped_column(default=0)
    partial_points: Mapped[float] = mapped_column(default=0, server_default="0")
    """The best scores on unsolved problems, each as a percentage, added up."""
    last_solved_id: Mapped[int] = mapped_column(default=0)
    """The last solve, or without one the last partial score. The earlier wins a tie in rank."""


Index(
    "ix_users_ranking",
    User.solved_count.desc(),
    User.partial_points.desc(),
    User.last_solved_id,
    User.id,
)


class Group(Base):
    __tablename__ = "student_groups"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    name_key: Mapped[str] = mapped_column(unique=True)
    join_code: Mapped[str | None] = mapped_column(unique=True)


class Membership(Base):
    __tablename__ = "memberships"

    group_id: Mapped[int] = mapped_column(ForeignKey("student_groups.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True, index=True)


class Token(Base):
    __tablename__ = "tokens"

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), index=True)
    label: Mapped[str] = mapped_column(default="")
    digest: Mapped[str] = mapped_column(unique=True)
    created_at: Mapped[datetime] = mapped_column(default=utc_now)

    user: Mapped[User] = relationship()


class EndedLogin(Base):
    """A log-in whose user has logged out, so that a copy of its cookie opens nothing."""

    __tablename__ = "ended_logins"

    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True)
    login_key: Mapped[str] = mapped_column(primary_key=True)


class SiteOption(Base):
    """A switch that the coach sets in the admin area."""

    __tablename__ = "site_options"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]
