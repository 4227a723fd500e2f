"""Which version of each problem the site shows, and the revisions of imported ones."""

from collections.abc import Mapping, Sequence

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from judge.store import results
from judge.store.database import upsert
from judge.store.models import Job, PackagePart, ProblemRow, Revision

_CURRENT = (
    select(ProblemRow.id, ProblemRow.revision_id).where(ProblemRow.imported).order_by(ProblemRow.id)
)


def publish_builtin(session: Session, versions: Mapping[str, str]) -> None:
    """Declare the site's built-in problems. Workers grade one only if they hold this version."""
    for problem_id, version in sorted(versions.items()):
        session.execute(
            upsert(session, ProblemRow)
            .values(id=problem_id, version=version)
            .on_conflict_do_update(
                index_elements=["id"],
                set_={"version": version, "removed": False},
                where=~ProblemRow.imported,
            )
        )


def current_revisions(session: Session) -> dict[str, int]:
    """Of each imported problem, by its id."""
    return {row.id: row.revision_id for row in session.execute(_CURRENT)}


def current_archives(session: Session) -> set[str]:
    current = select(Revision.archive).join(ProblemRow, ProblemRow.revision_id == Revision.id)
    return set(session.scalars(current))


def revisions_of(session: Session, problem_id: str) -> Sequence[Revision]:
    """Newest first."""
    rows = select(Revision).filter_by(problem_id=problem_id).order_by(Revision.id.desc())
    return session.scalars(rows).all()


def newest_revisions(session: Session) -> dict[str, int]:
    rows = select(Revision.problem_id, func.max(Revision.id)).group_by(Revision.problem_id)
    return dict(session.execute(rows).all())


def add_revision(session: Session, revision: Revision) -> ProblemRow:
    """It is not yet the current one. A problem that is new counts as removed until then."""
    row = upsert(session, ProblemRow).values(id=revision.problem_id, version="", removed=True)
    session.execute(row.on_conflict_do_nothing())
    problem = lock_problem(session, revision.problem_id)
    session.add(revision)
    session.flush()
    return problem


def make_current(session: Session, revision: Revision) -> None:
    problem = lock_problem(session, revision.problem_id)
    problem.version, problem.revision_id = revision.version, revision.id
    problem.imported, problem.removed = True, False


def lock_problem(session: Session, problem_id: str) -> ProblemRow:
    return session.get_one(
        ProblemRow, problem_id, with_for_update={"key_share": True}, populate_existing=True
    )


def remove_revisions(session: Session, problem_id: str, builtin_version: str | None) -> None:
    """Delete every revision. The built-in problem comes back, if there is one."""
    if session.get_one(ProblemRow, problem_id).imported:
        waiting = select(Job).filter_by(problem_id=problem_id).order_by(Job.id).with_for_update()
        for job in session.scalars(waiting).all():
            results.give_up(session, job, "Your coach removed the problem before this was graded.")
    problem = lock_problem(session, problem_id)
    archives = {revision.archive for revision in revisions_of(session, problem_id)}
    session.execute(delete(Revision).filter_by(problem_id=problem_id))
    shared = select(Revision.archive)
    session.execute(
        delete(PackagePart).where(
            PackagePart.version.in_(archives), PackagePart.version.not_in(shared)
        )
    )
    problem.imported, problem.revision_id = False, None
    problem.version, problem.removed = builtin_version or problem.version, not builtin_version
