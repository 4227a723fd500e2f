"""The order in which waiting work runs.

Jobs run by priority. Within one, users stand in a line, and all of a user's waiting jobs carry that
user's `turn` in it. A newcomer joins at the back, and so does a user whose job has just been taken.
So a user's next job waits for at most one job of each other user.
"""

from dataclasses import dataclass
from itertools import chain

from sqlalchemy import ColumnElement, and_, func, select, update
from sqlalchemy.orm import Session

from judge.errors import JudgeError
from judge.store.database import database_now
from judge.store.models import ContestRow, Job, JobKind, Judging, Priority, Trial, Upload, User

ORDER = (Job.priority, Job.turn, Job.id)

Target = Judging | Trial | Upload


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


def enqueue(session: Session, kind: JobKind, priority: Priority, target: Target) -> None:
    work = target.submission if isinstance(target, Judging) else target
    own_turn = session.scalar(
        select(func.max(Job.turn)).where(_waiting(priority), Job.user_id == work.user_id)
    )
    now = database_now(session)
    session.add(
        Job(
            kind=kind,
            priority=priority,
            turn=_last_turn(session, priority) + 1 if own_turn is None else own_turn,
            user_id=work.user_id,
            problem_id=None if isinstance(work, Upload) else work.problem_id,
            language=None if isinstance(work, Upload) else work.language,
            judging=target if isinstance(target, Judging) else None,
            trial=target if isinstance(target, Trial) else None,
            upload=target if isinstance(target, Upload) else None,
            created_at=now,
            available_at=now,
        )
    )
    session.flush()


def send_to_back(session: Session, taken: Job) -> None:
    """Let every other user go before the next job of the user whose job has been taken."""
    last = _last_turn(session, taken.priority)
    earlier = select(Job.id).where(
        _waiting(taken.priority), Job.user_id == taken.user_id, Job.turn < last
    )
    # Waiting for a row that another worker is claiming could deadlock, and that row needs no turn.
    unclaimed = earlier.with_for_update(skip_locked=True)
    session.execute(update(Job).where(Job.id.in_(unclaimed)).values(turn=last + 1))


def _waiting(priority: int) -> ColumnElement[bool]:
    return and_(Job.priority == priority, Job.lease_token.is_(None))


def _last_turn(session: Session, priority: int) -> int:
    return session.scalar(select(func.max(Job.turn)).where(Job.priority == priority)) or 0


def require_room(session: Session, user: User, priority: Priority, limit: int) -> None:
    mine = select(func.count()).where(Job.user_id == user.id, Job.priority == priority)
    if not user.is_admin and (count := session.execute(mine).scalar_one()) >= limit:
        kind = "runs" if priority is Priority.TRIAL else "submissions"
        raise QueueFull(f"You already have {count} {kind} waiting. Try again when one finishes.")


def job_of(session: Session, target: Target) -> Job | None:
    column = {Judging: Job.judging_id, Trial: Job.trial_id, Upload: Job.upload_id}[type(target)]
    return session.scalar(select(Job).where(column == target.id))


def place_in_queue(session: Session, target: Target) -> int | None:
    """1 for the job that runs next; None unless the target is waiting."""
    job = job_of(session, target)
    if job is None or job.lease_token is not None:
        return None
    count = select(func.count())
    more_urgent = count.where(Job.lease_token.is_(None), Job.priority < job.priority)
    own_earlier = count.where(_waiting(job.priority), Job.user_id == job.user_id, Job.id < job.id)
    rounds = session.execute(own_earlier).scalar_one()
    others = (
        select(func.count(), func.min(Job.turn))
        .where(_waiting(job.priority), Job.user_id != job.user_id)
        .group_by(Job.user_id)
    )
    between = sum(min(jobs, rounds + (turn < job.turn)) for jobs, turn in session.execute(others))
    return session.execute(more_urgent).scalar_one() + rounds + between + 1


def depths(session: Session) -> list[Depth]:
    now = database_now(session)
    result = []
    for priority in Priority:
        jobs = select(func.count(), func.min(Job.created_at)).where(Job.priority == priority)
        waiting, oldest = session.execute(jobs.where(Job.lease_token.is_(None))).one()
        running, _ = session.execute(jobs.where(Job.lease_token.is_not(None))).one()
        result.append(Depth(priority, waiting, running, (now - (oldest or now)).total_seconds()))
    return result


def problems_in_demand(session: Session) -> list[str]:
    """Those of waiting jobs in their order, then those of contests that are not over."""
    waiting = select(Job.problem_id).where(Job.lease_token.is_(None)).order_by(*ORDER)
    is_open = func.coalesce(ContestRow.late_end, ContestRow.end) > database_now(session)
    planned = session.scalars(select(ContestRow.problems).where(is_open).order_by(ContestRow.start))
    return list(dict.fromkeys(filter(None, chain(session.scalars(waiting).all(), *planned))))
