"""The order in which waiting work runs.

Jobs run by priority. Within one, users stand in a line, and all of a user's waiting jobs carry that
user's `turn` in it. A newcomer joins at the back, and so does a user whose job has just been taken.
So a user's next job waits for at most one job of each other user.
"""

from dataclasses import dataclass
from itertools import chain

from sqlalchemy import ColumnElement, and_, bindparam, func, or_, select, update
from sqlalchemy.orm import Session

from judge.errors import JudgeError
from judge.store.database import database_now
from judge.store.models import ContestRow, Job, JobKind, Judging, Priority, Trial, Upload, User

ORDER = (Job.priority, Job.turn, Job.id)

Target = Judging | Trial | Upload

_COLUMN_OF = {Judging: Job.judging_id, Trial: Job.trial_id, Upload: Job.upload_id}
_JOB_OF = {
    kind: select(Job).where(column == bindparam("id")) for kind, column in _COLUMN_OF.items()
}
_AHEAD = (
    select(Job.priority, Job.user_id, func.count(), func.min(Job.turn))
    .where(
        Job.lease_token.is_(None),
        Job.priority <= bindparam("priority"),
        or_(
            Job.priority < bindparam("priority"),
            Job.user_id != bindparam("user_id"),
            Job.id < bindparam("id"),
        ),
    )
    .group_by(Job.priority, Job.user_id)
)
"""The waiting jobs that may run before a given one, counted for each user at each priority."""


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
    return session.scalar(_JOB_OF[type(target)], {"id": target.id})


def place_in_queue(session: Session, target: Target) -> int | None:
    """1 for the job that runs next; None unless the target is waiting."""
    job = job_of(session, target)
    if job is None or job.lease_token is not None:
        return None
    more_urgent = rounds = 0
    others = []
    given = {"priority": job.priority, "user_id": job.user_id, "id": job.id}
    for priority, user_id, count, turn in session.execute(_AHEAD, given):
        if priority < job.priority:
            more_urgent += count
        elif user_id == job.user_id:
            rounds = count
        else:
            others.append((count, turn))
    between: int = sum(min(count, rounds + (turn < job.turn)) for count, turn in others)
    return more_urgent + rounds + between + 1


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
