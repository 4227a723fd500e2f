"""The order in which waiting work runs.

Jobs run by priority, then by turn. A user's new job takes the turn after their last one, or the
turn now being served if they have none, so users alternate however many jobs each has queued.
"""

from dataclasses import dataclass

from sqlalchemy import func, select, tuple_
from sqlalchemy.orm import Session

from judge.errors import JudgeError
from judge.store.database import database_now
from judge.store.models import Job, Judging, Priority, Trial, User

ORDER = (Job.priority, Job.turn, Job.id)


class QueueFull(JudgeError):
    """The user already has as much waiting as one user may."""


@dataclass(frozen=True)
class Depth:
    priority: Priority
    waiting: int
    running: int
    longest_wait_seconds: float


def lock_user(session: Session, user_id: int) -> User:
    """Serialise changes to one user's jobs and standing until the transaction ends."""
    return session.get_one(
        User, user_id, with_for_update={"key_share": True}, populate_existing=True
    )


def enqueue(session: Session, priority: Priority, target: Judging | Trial) -> None:
    work = target.submission if isinstance(target, Judging) else target
    same_priority = Job.priority == priority
    serving = session.scalar(select(func.min(Job.turn)).where(same_priority)) or 0
    last = session.scalar(
        select(func.max(Job.turn)).where(same_priority, Job.user_id == work.user_id)
    )
    now = database_now(session)
    session.add(
        Job(
            priority=priority,
            turn=serving if last is None else last + 1,
            user_id=work.user_id,
            problem_id=work.problem_id,
            language=work.language,
            judging=target if isinstance(target, Judging) else None,
            trial=target if isinstance(target, Trial) else None,
            created_at=now,
            available_at=now,
        )
    )
    session.flush()


def require_room(session: Session, user: User, priority: Priority, limit: int) -> None:
    mine = select(func.count()).where(Job.user_id == user.id, Job.priority == priority)
    if not user.is_admin and (count := session.execute(mine).scalar_one()) >= limit:
        kind = "runs" if priority is Priority.TRIAL else "submissions"
        raise QueueFull(f"You already have {count} {kind} waiting. Try again when one finishes.")


def job_of(session: Session, target: Judging | Trial) -> Job | None:
    column = Job.judging_id if isinstance(target, Judging) else Job.trial_id
    return session.scalar(select(Job).where(column == target.id))


def place_in_queue(session: Session, target: Judging | Trial) -> int | None:
    """1 for the job that runs next; None unless the target is waiting."""
    job = job_of(session, target)
    if job is None or job.lease_token is not None:
        return None
    ahead = select(func.count()).where(
        Job.lease_token.is_(None), tuple_(*ORDER) < (job.priority, job.turn, job.id)
    )
    return session.execute(ahead).scalar_one() + 1


def depths(session: Session) -> list[Depth]:
    now = database_now(session)
    result = []
    for priority in Priority:
        jobs = select(func.count(), func.min(Job.created_at)).where(Job.priority == priority)
        waiting, oldest = session.execute(jobs.where(Job.lease_token.is_(None))).one()
        running, _ = session.execute(jobs.where(Job.lease_token.is_not(None))).one()
        result.append(Depth(priority, waiting, running, (now - (oldest or now)).total_seconds()))
    return result
