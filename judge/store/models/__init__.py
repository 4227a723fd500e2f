"""Every table. A change here needs a migration in `migrations/versions`."""

from judge.store.models.base import Base, JobKind, Json, Priority, Status
from judge.store.models.contests import BOARD_ORDER, BoardRow, ContestRow, Message, Participation
from judge.store.models.people import EndedLogin, Group, Membership, SiteOption, Token, User
from judge.store.models.problems import PackagePart, ProblemRow, Revision, Upload, UploadPart
from judge.store.models.work import (
    Job,
    Judging,
    Progress,
    Rejudge,
    Submission,
    Trial,
    VerdictTally,
    Worker,
)

__all__ = [
    "BOARD_ORDER",
    "Base",
    "BoardRow",
    "ContestRow",
    "EndedLogin",
    "Group",
    "Job",
    "JobKind",
    "Json",
    "Judging",
    "Membership",
    "Message",
    "PackagePart",
    "Participation",
    "Priority",
    "ProblemRow",
    "Progress",
    "Rejudge",
    "Revision",
    "SiteOption",
    "Status",
    "Submission",
    "Token",
    "Trial",
    "Upload",
    "UploadPart",
    "User",
    "VerdictTally",
    "Worker",
]
