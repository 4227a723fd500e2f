"""Deletes an account with everything that is stored about it."""

from sqlalchemy import delete, func, select, update
from sqlalchemy.orm import Session

from judge.store import models
from judge.store.jobs import lock_user
from judge.store.models import Job, Judging, Message, ProblemRow, Progress, Rejudge, Submission

_THEIRS = (
    models.Progress,
    models.Submission,
    models.Trial,
    models.Upload,
    models.Token,
    models.EndedLogin,
    models.Membership,
    models.BoardRow,
    models.Participation,
)


def delete_account(session: Session, user_id: int) -> None:
    """A worker that is running one of its jobs finds the job gone, and drops the result."""
    # Workers lock a job before its user. The second deletion takes what was queued meanwhile.
    session.execute(delete(Job).filter_by(user_id=user_id))
    user = lock_user(session, user_id)
    session.execute(delete(Job).filter_by(user_id=user_id))
    _leave_totals(session, user_id)
    uploads = select(models.Upload.id).filter_by(user_id=user_id)
    session.execute(delete(models.UploadPart).where(models.UploadPart.upload_id.in_(uploads)))
    submissions = select(Submission.id).filter_by(user_id=user_id)
    session.execute(delete(Judging).where(Judging.submission_id.in_(submissions)))
    session.execute(delete(Message).filter_by(asker_id=user_id, public=False))
    session.execute(update(Message).filter_by(asker_id=user_id).values(asker_id=None))
    for table in _THEIRS:
        session.execute(delete(table).filter_by(user_id=user_id))
    session.delete(user)


def _leave_totals(session: Session, user_id: int) -> None:
    tried = select(Progress).filter_by(user_id=user_id).order_by(Progress.problem_id)
    for progress in session.scalars(tried).all():
        session.execute(
            update(ProblemRow)
            .filter_by(id=progress.problem_id)
            .values(
                attempt_count=ProblemRow.attempt_count - progress.attempt_count,
                accepted_count=ProblemRow.accepted_count - progress.accepted_count,
                solver_count=ProblemRow.solver_count - int(progress.accepted_count > 0),
            )
        )
    rejudged = select(Judging.rejudge_id, func.count()).join(Judging.submission)
    rejudged = rejudged.where(Submission.user_id == user_id).group_by(Judging.rejudge_id)
    for rejudge_id, count in session.execute(rejudged).all():
        remaining = Rejudge.submission_count - count
        session.execute(update(Rejudge).filter_by(id=rejudge_id).values(submission_count=remaining))
