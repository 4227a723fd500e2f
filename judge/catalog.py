"""Every problem that this judge has: the built-in ones, and those imported into its database."""

import shutil
import tempfile
from pathlib import Path

from judge.packages import stored
from judge.packages.unpack import unpack
from judge.problemset import builtin
from judge.problemset.build import ensure_tests
from judge.problemset.model import KnownSolution, Problem, TestCase, UnknownProblem
from judge.problemset.solutions import known_solutions
from judge.settings import Settings
from judge.store import problems as problem_rows
from judge.store.database import Database


class Catalog:
    """An imported problem takes the place of a built-in one with the same id."""

    def __init__(self, settings: Settings, database: Database | None = None) -> None:
        self._cache = settings.cache
        self._database = database or Database(settings)
        self._migrated = database is not None
        self._builtin_ids = builtin.problem_ids()
        self._builtin: dict[str, Problem] = {}
        self._imported: dict[tuple[str, str], Problem] = {}

    def problems(self) -> list[Problem]:
        """In course order, then the imported ones by id."""
        imported = self._imported_versions()
        ids = dict.fromkeys([*self._builtin_ids, *imported])
        return [self.load(problem_id, imported.get(problem_id)) for problem_id in ids]

    def get(self, problem_id: str) -> Problem:
        imported = self._imported_versions()
        if problem_id not in imported and problem_id not in self._builtin_ids:
            known = ", ".join(dict.fromkeys([*self._builtin_ids, *imported]))
            raise UnknownProblem(f"there is no problem {problem_id!r}; the problems are: {known}")
        return self.load(problem_id, imported.get(problem_id))

    def load(self, problem_id: str, package_version: str | None) -> Problem:
        """One version of an imported problem or, given None, the built-in problem."""
        if package_version is None:
            if problem_id not in self._builtin:
                self._builtin[problem_id] = builtin.load(problem_id)
            return self._builtin[problem_id]
        folder = self._unpacked(package_version)
        key = (problem_id, package_version)
        if key not in self._imported:
            self._imported[key] = stored.load(folder, *key)
        return self._imported[key]

    def tests(self, problem: Problem) -> tuple[TestCase, ...]:
        """Built or unpacked first, if they are missing."""
        if problem.builtin:
            return ensure_tests(problem.id, self._cache)
        return stored.tests(self._unpacked(problem.version))

    def solutions(self, problem: Problem) -> tuple[KnownSolution, ...]:
        if problem.builtin:
            return known_solutions(problem.id)
        return stored.solutions(self._unpacked(problem.version))

    def _imported_versions(self) -> dict[str, str]:
        if not self._migrated:
            if not self._database.exists:
                return {}
            # Alembic is slow to import, and `judge grade` usually has no database at all.
            from judge.store.schema import migrate

            migrate(self._database)
            self._migrated = True
        with self._database.read() as session:
            return problem_rows.imported_versions(session)

    def _unpacked(self, version: str) -> Path:
        folder = self._cache / "packages" / version
        if folder.is_dir():
            return folder
        with self._database.read() as session:
            archive = problem_rows.load_package(session, version)
        folder.parent.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(dir=folder.parent, prefix=".unpacking-"))
        try:
            unpack(archive, scratch / "package")
            try:
                (scratch / "package").rename(folder)
            except OSError:
                if not folder.is_dir():  # Else another process has just unpacked the same bytes.
                    raise
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
        return folder


def builtin_versions() -> dict[str, str]:
    return {problem_id: builtin.load(problem_id).version for problem_id in builtin.problem_ids()}
