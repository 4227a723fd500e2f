"""What the coach turns on and off: registration, and whether students see a problem."""

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from judge.store.database import upsert
from judge.store.models import ProblemRow, SiteOption

_REGISTRATION = "registration"
_HIDDEN = select(ProblemRow.id).where(ProblemRow.hidden)


def registration_is_open(session: Session) -> bool:
    return session.scalar(select(SiteOption.value).filter_by(name=_REGISTRATION)) != "closed"


def set_registration(session: Session, is_open: bool) -> None:
    value = "open" if is_open else "closed"
    session.execute(
        upsert(session, SiteOption)
        .values(name=_REGISTRATION, value=value)
        .on_conflict_do_update(index_elements=["name"], set_={"value": value})
    )


def hidden_problems(session: Session) -> frozenset[str]:
    return frozenset(session.scalars(_HIDDEN))


def set_hidden(session: Session, problem_id: str, hidden: bool) -> None:
    session.execute(update(ProblemRow).filter_by(id=problem_id).values(hidden=hidden))
