"""Contests and homework, who takes part, and how they stand."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from judge.contests.model import Best, Kind, Scoring
from judge.store.models.base import Base, Json


class ContestRow(Base):
    """The fields of a `Contest`."""

    __tablename__ = "contests"

    id: Mapped[str] = mapped_column(primary_key=True)
    title: Mapped[str]
    description: Mapped[str]
    kind: Mapped[Kind]
    scoring: Mapped[Scoring]
    best: Mapped[Best]
    problems: Mapped[list[str]]
    group_id: Mapped[int | None] = mapped_column(ForeignKey("student_groups.id"))
    start: Mapped[datetime]
    end: Mapped[datetime]
    penalty_minutes: Mapped[int]
    freeze_minutes: Mapped[int | None]
    revealed: Mapped[bool]
    window_minutes: Mapped[int | None]
    late_end: Mapped[datetime | None]
    late_deduction: Mapped[int]


class Participation(Base):
    __tablename__ = "participations"

    contest_id: Mapped[str] = mapped_column(ForeignKey("contests.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True, index=True)
    joined_at: Mapped[datetime]
    extension: Mapped[datetime | None]
    """This student's own deadline."""


class BoardRow(Base):
    """A participant's `Result`, kept up to date by `boards` so that no page has to count."""

    __tablename__ = "board_rows"

    contest_id: Mapped[str] = mapped_column(ForeignKey("contests.id"), primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True)
    frozen: Mapped[bool] = mapped_column(primary_key=True)
    """A contest with a freeze has a second row, which is blind to the results since then."""
    score: Mapped[float]
    solved: Mapped[int]
    penalty: Mapped[int]
    last_solve: Mapped[int]
    cells: Mapped[Json]


BOARD_ORDER = (BoardRow.score.desc(), BoardRow.penalty, BoardRow.last_solve, BoardRow.user_id)
Index("ix_board_rows_order", BoardRow.contest_id, BoardRow.frozen, *BOARD_ORDER)


class Message(Base):
    """A student's question with its answer or, with no question, an announcement."""

    __tablename__ = "messages"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    contest_id: Mapped[str] = mapped_column(ForeignKey("contests.id"), index=True)
    asker_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))
    problem_id: Mapped[str | None]
    question: Mapped[str | None]
    created_at: Mapped[datetime]
    answer: Mapped[str | None]
    answered_at: Mapped[datetime | None] = mapped_column(index=True)
    public: Mapped[bool] = mapped_column(default=False)
