"""A contest's announcements, and its students' questions with their answers."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import ColumnElement, and_, func, or_, select
from sqlalchemy.orm import Session

from judge.contests.model import Contest, ContestError, Seat
from judge.store.jobs import lock_user
from judge.store.models import Message, User

LONGEST_MESSAGE = 4000

_MOST_UNANSWERED = 5


def announce(session: Session, contest: Contest, text: str, now: datetime) -> None:
    message = Message(contest_id=contest.id, created_at=now)
    answer(message, text, now, public=True)
    session.add(message)


def ask(
    session: Session,
    contest: Contest,
    user_id: int,
    problem_id: str | None,
    text: str,
    now: datetime,
) -> None:
    lock_user(session, user_id)
    waiting = select(Message.question).filter_by(
        contest_id=contest.id, asker_id=user_id, answered_at=None
    )
    earlier, text = session.scalars(waiting).all(), _checked(text)
    if text in earlier:  # A double click.
        return
    if len(earlier) >= _MOST_UNANSWERED:
        raise ContestError(f"You have {len(earlier)} questions waiting. Wait for an answer first.")
    session.add(
        Message(
            contest_id=contest.id,
            asker_id=user_id,
            problem_id=problem_id,
            question=text,
            created_at=now,
        )
    )


def answer(message: Message, text: str, now: datetime, *, public: bool) -> None:
    message.answer, message.answered_at, message.public = _checked(text), now, public


def for_student(session: Session, seat: Seat, user_id: int, now: datetime) -> Sequence[Message]:
    """Newest first. What was said since the start may give the problems away, so it waits too."""
    contest = seat.contest
    public: list[ColumnElement[bool]] = [Message.public.is_(True)]
    if not seat.sees_problems(now):
        public.append(Message.answered_at < contest.start)
    shown = or_(Message.asker_id == user_id, and_(*public))
    newest = func.coalesce(Message.answered_at, Message.created_at).desc()
    rows = select(Message).where(Message.contest_id == contest.id, shown)
    return session.scalars(rows.order_by(newest, Message.id.desc())).all()


def for_coach(session: Session, contest_id: str) -> list[tuple[Message, str | None]]:
    """Each with its asker's username, those that wait for an answer first."""
    rows = select(Message, User.name).outerjoin(User).where(Message.contest_id == contest_id)
    rows = rows.order_by(Message.answered_at.desc().nulls_first(), Message.id)
    return [(message, username) for message, username in session.execute(rows)]


def count_unanswered(session: Session) -> dict[str, int]:
    """By contest."""
    counts = select(Message.contest_id, func.count()).where(Message.answered_at.is_(None))
    return dict(session.execute(counts.group_by(Message.contest_id)).all())


def _checked(text: str) -> str:
    text = text.replace("\r\n", "\n").strip()
    if not 1 <= len(text) <= LONGEST_MESSAGE:
        raise ContestError(f"Write from 1 to {LONGEST_MESSAGE:,} characters.")
    return text
