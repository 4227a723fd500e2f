"""What every table shares."""

from datetime import datetime
from enum import IntEnum, StrEnum
from typing import Any

from sqlalchemy import (
    JSON,
    Double,
    MetaData,
)
from sqlalchemy.orm import DeclarativeBase, registry

from judge.contests.model import Best, Kind, Scoring
from judge.report import Verdict
from judge.store.columns import AnyText, Instant, by_value

Json = dict[str, Any]


class Status(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"


class Priority(IntEnum):
    """Lower numbers run first."""

    VERDICT = 0
    TRIAL = 10
    IMPORT = 15
    REJUDGE = 20
    EXPLANATION = 30
    REJUDGE_EXPLANATION = 40


class JobKind(StrEnum):
    """What a worker is to do."""

    GRADE = "grade"
    TRIAL = "trial"
    EXPLAIN = "explain"
    IMPORT = "import"


class Base(DeclarativeBase):
    registry = registry(
        metadata=MetaData(
            naming_convention={
                "pk": "pk_%(table_name)s",
                "fk": "fk_%(table_name)s_%(column_0_name)s",
                "uq": "uq_%(table_name)s_%(column_0_N_name)s",
                "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            }
        ),
        type_annotation_map={
            str: AnyText,
            datetime: Instant,
            Verdict: by_value(Verdict),
            Status: by_value(Status),
            JobKind: by_value(JobKind),
            Kind: by_value(Kind),
            Scoring: by_value(Scoring),
            Best: by_value(Best),
            Json: JSON(none_as_null=True),
            list[Json]: JSON,
            list[str]: JSON,
            float: Double,
        },
    )
