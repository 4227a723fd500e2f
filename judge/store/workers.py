"""Which graders are alive, and which languages the site may therefore offer."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, and_, delete, inspect, select, update
from sqlalchemy.orm import Session

from judge.report import LanguageOffer
from judge.store.database import Database, database_now
from judge.store.models import Job, ProblemRow, Worker

HEARTBEAT_SECONDS = 5

_SILENCE = timedelta(seconds=30)
_MEMORY = timedelta(days=1)


@dataclass(frozen=True)
class WorkerProfile:
    """What one grader is and holds."""

    name: str
    cores: int
    offers: tuple[LanguageOffer, ...]
    problem_versions: Mapping[str, str]


@dataclass(frozen=True)
class WorkerState:
    name: str
    cores: int
    alive: bool
    seen_at: datetime
    languages: tuple[str, ...]
    running: int
    outdated_problems: tuple[str, ...]
    """Built-in problems that it will not grade, because its version is not the site's."""


def heartbeat(session: Session, profile: WorkerProfile, unbuilt: Sequence[str] = ()) -> None:
    now = database_now(session)
    worker = session.get(Worker, profile.name)
    if worker is None:
        session.execute(delete(Worker).where(Worker.seen_at < now - _MEMORY))
        worker = Worker(
            name=profile.name,
            cores=profile.cores,
            started_at=now,
            offers=[asdict(offer) for offer in profile.offers],
            problem_versions=dict(profile.problem_versions),
        )
        session.add(worker)
    worker.seen_at, worker.unbuilt = now, list(unbuilt)


def unbuilt_problems(session: Session, worker_name: str | None = None) -> set[str]:
    """Those whose tests that worker, or else some live worker, has yet to build."""
    live = select(Worker.unbuilt).where(_live(session))
    lists = session.scalars(live.filter_by(name=worker_name) if worker_name else live)
    return {problem_id for unbuilt in lists for problem_id in unbuilt}


def sign_off(session: Session, name: str) -> None:
    session.execute(update(Worker).filter_by(name=name).values(stopped=True))


def running_worker(database: Database) -> str | None:
    """The name of one, at any schema. A worker that was killed looks alive for a while, so this
    waits for a new heartbeat."""

    def heartbeats() -> dict[str, datetime]:
        with database.read() as session:
            tables = inspect(session.connection()).get_table_names()
            if not {"workers", "judgings"} <= set(tables):
                return {}
            live = select(Worker.name, Worker.seen_at).where(_live(session))
            return dict(session.execute(live).all())

    deadline = time.monotonic() + 2 * HEARTBEAT_SECONDS
    first = latest = heartbeats()
    while latest and time.monotonic() < deadline:
        time.sleep(0.2)
        latest = heartbeats()
        if beating := latest.items() - first.items():
            return min(beating)[0]
    return None


def offered_languages(session: Session) -> tuple[LanguageOffer, ...]:
    """The languages of the live workers; with none alive, those of the workers seen last.

    So a submission made while the graders restart is queued, not refused.
    """
    workers = session.scalars(select(Worker).order_by(Worker.started_at, Worker.name)).all()
    if not workers:
        return ()
    now = database_now(session)
    latest = max(worker.seen_at for worker in workers)
    current = [worker for worker in workers if _is_alive(worker, now)] or [
        worker for worker in workers if latest - worker.seen_at < _SILENCE
    ]
    offers = {offer["id"]: offer for worker in current for offer in worker.offers}
    return tuple(
        LanguageOffer(**{**offer, "extensions": tuple(offer["extensions"])})
        for offer in offers.values()
    )


def worker_states(session: Session) -> list[WorkerState]:
    """Every worker seen in the last day that did not stop in good order."""
    now = database_now(session)
    holders = list(session.scalars(select(Job.worker).where(Job.worker.is_not(None))))
    return [
        WorkerState(
            name=worker.name,
            cores=worker.cores,
            alive=_is_alive(worker, now),
            seen_at=worker.seen_at,
            languages=tuple(offer["id"] for offer in worker.offers),
            running=holders.count(worker.name),
            outdated_problems=outdated_problems(session, worker.problem_versions),
        )
        for worker in session.scalars(select(Worker).where(~Worker.stopped).order_by(Worker.name))
    ]


def outdated_problems(session: Session, versions: Mapping[str, str]) -> tuple[str, ...]:
    shown = session.scalars(
        select(ProblemRow).where(~ProblemRow.imported, ~ProblemRow.removed).order_by(ProblemRow.id)
    )
    return tuple(row.id for row in shown if versions.get(row.id) != row.version)


def _live(session: Session) -> ColumnElement[bool]:
    return and_(~Worker.stopped, Worker.seen_at > database_now(session) - _SILENCE)


def _is_alive(worker: Worker, now: datetime) -> bool:
    return not worker.stopped and now - worker.seen_at < _SILENCE
