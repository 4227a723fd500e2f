"""Every problem that this judge has: the built-in ones, and those imported into its database."""

import logging
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from judge.catalog.edits import with_edits
from judge.errors import JudgeError
from judge.problem import builtin, stored
from judge.problem.model import (
    BrokenProblem,
    Problem,
    TestCase,
    UnknownProblem,
)
from judge.problem.stored.unpack import unpack
from judge.settings import Settings
from judge.store import problems as problem_rows
from judge.store.archives import load_archive
from judge.store.database import Database, DatabaseUnavailable
from judge.store.models import Revision
from judge.system import cache

_RETRY_SECONDS = 10
_OLD_VERSION_SECONDS = 3600
"""A replaced version stays unpacked this long after its last use, for jobs that are running."""

_log = logging.getLogger(__name__)

_Key = tuple[str, int | None]
"""A problem's id, and its revision if it is imported."""


class Catalog:
    """An imported problem takes the place of a built-in one with the same id."""

    def __init__(self, settings: Settings, database: Database | None = None) -> None:
        self._cache = settings.cache
        self._database = database or Database(settings)
        self._migrated = database is not None
        self.builtin_ids = builtin.problem_ids()
        self._loaded: dict[_Key, Problem] = {}
        self._faults: dict[_Key, tuple[float, str]] = {}

    def ids(self) -> list[str]:
        """In course order, then the imported ones by id."""
        return list(self._packages())

    def problems(self) -> list[Problem]:
        """In the order of `ids`, without those that are broken."""
        return [self.load(*key) for key in self._packages().items() if not self._fault(key)]

    def faults(self) -> dict[str, str]:
        """What is wrong with each broken problem, by its id."""
        return {key[0]: fault for key in self._packages().items() if (fault := self._fault(key))}

    def get(self, problem_id: str) -> Problem:
        packages = self._packages()
        if problem_id not in packages:
            known = ", ".join(packages)
            raise UnknownProblem(f"there is no problem {problem_id!r}; the problems are: {known}")
        return self.load(problem_id, packages[problem_id])

    def load(self, problem_id: str, revision_id: int | None) -> Problem:
        """One revision of an imported problem or, given None, the built-in problem."""
        key = (problem_id, revision_id)
        if key not in self._loaded:
            with _loading(problem_id):
                self._loaded[key] = (
                    self._imported(revision_id) if revision_id else builtin.load(problem_id)
                )
        return self._loaded[key]

    def unedited(self, revision: Revision) -> Problem:
        """As its package has it."""
        restore = partial(self._unpacked, revision.archive)
        return stored.load(restore(), revision.problem_id, revision.archive, restore)

    def with_files(self, problem: Problem) -> Problem:
        """With its pictures, PDFs and attachments on disk, and whole."""
        with _loading(problem.id):
            problem.materials.restore_files()
        return problem

    def find_test(self, problem_id: str, version: str | None, name: str) -> TestCase | None:
        """As it was in that version of the problem, if this machine still has it."""
        with self._database.read() as session:
            revisions = problem_rows.revisions_of(session, problem_id)
        revision_id = next((it.id for it in revisions if it.version == version), None)
        if revision_id is None and problem_id not in self.builtin_ids:
            return None
        problem = self.load(problem_id, revision_id)
        with _loading(problem_id):
            tests = (
                problem.materials.tests_at_hand(self._cache) if problem.version == version else ()
            )
        return next((test for test in tests if test.name == name), None)

    def tests(self, problem: Problem) -> tuple[TestCase, ...]:
        return problem.materials.tests(self._cache)

    def prune(self) -> None:
        """Delete the unpacked files of versions that later imports have replaced."""
        with self._database.read() as session:
            current = problem_rows.current_archives(session)
        cache.prune(self._cache / "packages", unused_seconds=_OLD_VERSION_SECONDS, keep=current)

    def _fault(self, key: _Key) -> str:
        """Remembered for a while, so that not every list tries to unpack a broken problem."""
        retry_at, fault = self._faults.get(key, (0.0, ""))
        if key not in self._loaded and time.monotonic() < retry_at:
            return fault
        try:
            self.load(*key)
        except BrokenProblem as error:
            _log.error("%s", error)
            self._faults[key] = (time.monotonic() + _RETRY_SECONDS, str(error))
            return str(error)
        return ""

    def _packages(self) -> dict[str, int | None]:
        return {**dict.fromkeys(self.builtin_ids), **self._revisions()}

    def _revisions(self) -> dict[str, int]:
        if not self._migrated:
            if not self._database.exists:
                return {}
            # Alembic is slow to import, and `judge grade` usually has no database at all.
            from judge.store.schema import migrate

            migrate(self._database)
            self._migrated = True
        with self._database.read() as session:
            return problem_rows.current_revisions(session)

    def _imported(self, revision_id: int) -> Problem:
        with self._database.read() as session:
            if (revision := session.get(Revision, revision_id)) is None:
                raise JudgeError("it has been removed")
        return with_edits(self.unedited(revision), revision)

    def _unpacked(self, archive: str) -> Path:
        folder = self._cache / "packages" / archive
        cache.mark_used(folder)

        def fill(stage: Path) -> list[str]:
            self.prune()
            with tempfile.TemporaryFile(dir=stage) as packed:
                load_archive(self._database, archive, packed)
                return unpack(packed, stage)

        cache.ensure(folder, folder, fill)
        return folder


def builtin_versions() -> dict[str, str]:
    """Without the problems that are broken."""
    versions = {}
    for problem_id in builtin.problem_ids():
        try:
            with _loading(problem_id):
                versions[problem_id] = builtin.load(problem_id).version
        except BrokenProblem as error:
            _log.error("%s", error)
    return versions


@contextmanager
def _loading(problem_id: str) -> Iterator[None]:
    try:
        yield
    except DatabaseUnavailable:
        raise
    except (JudgeError, OSError, UnicodeError) as error:
        raise BrokenProblem(f"cannot load the problem {problem_id}: {error}") from error
