"""Problems, and the packages that they come from."""

import hashlib
from datetime import datetime

from sqlalchemy import (
    BigInteger,
    ForeignKey,
    false,
    true,
)
from sqlalchemy.orm import Mapped, mapped_column

from judge.store.columns import utc_now
from judge.store.models.base import Base, Json, Status


class ProblemRow(Base):
    """What the site says of a problem now, with running totals over its submissions."""

    __tablename__ = "problems"

    id: Mapped[str] = mapped_column(primary_key=True)
    version: Mapped[str]
    imported: Mapped[bool] = mapped_column(default=False)
    revision_id: Mapped[int | None]
    """Set while it is imported."""
    hidden: Mapped[bool] = mapped_column(default=False)
    removed: Mapped[bool] = mapped_column(default=False, server_default=false())
    """The row stays, for the problem's submissions."""
    shrinks_tests: Mapped[bool] = mapped_column(default=True, server_default=true())
    shows_smallest_test: Mapped[bool] = mapped_column(default=False, server_default=false())
    attempt_count: Mapped[int] = mapped_column(default=0)
    accepted_count: Mapped[int] = mapped_column(default=0)
    solver_count: Mapped[int] = mapped_column(default=0)


class Revision(Base):
    """One import of a problem, or one edit of an import. It never changes."""

    __tablename__ = "revisions"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    problem_id: Mapped[str] = mapped_column(ForeignKey("problems.id"), index=True)
    archive: Mapped[str]
    """The SHA-256 of the archive, by which its parts are found."""
    origin: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(default=utc_now)
    title: Mapped[str | None]
    time_ms: Mapped[int | None]
    memory_mib: Mapped[int | None]
    statement: Mapped[str | None]
    """These four are the coach's edits; None leaves what the archive says."""
    warnings: Mapped[list[str]] = mapped_column(default=list)
    solutions: Mapped[list[Json]] = mapped_column(default=list)
    """How the package's solutions fared at its import: `name`, `passed` and `detail`."""

    @property
    def version(self) -> str:
        """Changes with whatever can change a verdict."""
        if self.time_ms is None and self.memory_mib is None:
            return self.archive
        return hashlib.sha256(
            f"{self.archive} {self.time_ms} {self.memory_mib}".encode()
        ).hexdigest()


class Upload(Base):
    """A package on its way from a browser to a worker. It is dropped after a day."""

    __tablename__ = "uploads"
    __table_args__ = ({"sqlite_autoincrement": True},)

    id: Mapped[int] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    name: Mapped[str]
    size: Mapped[int] = mapped_column(BigInteger)
    received: Mapped[int] = mapped_column(BigInteger, default=0)
    chosen_id: Mapped[str | None]
    time_ms: Mapped[int | None]
    memory_mib: Mapped[int | None]
    statement_name: Mapped[str | None]
    statement: Mapped[bytes | None] = mapped_column(deferred=True)
    created_at: Mapped[datetime] = mapped_column(default=utc_now)
    status: Mapped[Status] = mapped_column(default=Status.QUEUED)
    progress: Mapped[str] = mapped_column(default="")
    error: Mapped[str] = mapped_column(default="")
    revision_id: Mapped[int | None]


class UploadPart(Base):
    __tablename__ = "upload_parts"

    upload_id: Mapped[int] = mapped_column(ForeignKey("uploads.id"), primary_key=True)
    start: Mapped[int] = mapped_column(BigInteger, primary_key=True, autoincrement=False)
    data: Mapped[bytes]


class PackagePart(Base):
    """A slice of an imported problem's archive; slices keep every row small enough to fetch."""

    __tablename__ = "package_parts"

    version: Mapped[str] = mapped_column(primary_key=True)
    position: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    data: Mapped[bytes]
