import subprocess
import sys

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from judge.errors import JudgeError
from judge.settings import Settings
from judge.store.database import Database, DatabaseUnavailable
from judge.store.models import Base
from judge.store.schema import current_revision, migrate, open_database


def test_migrations_build_exactly_the_models(database):
    with database.read() as session:
        context = MigrationContext.configure(session.connection(), opts={"compare_type": True})
        assert compare_metadata(context, Base.metadata) == []


def test_a_database_from_a_newer_release_is_left_alone(database):
    with database.write() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(JudgeError, match="newer treejudge"):
        migrate(database)
    assert current_revision(database) == "9999"


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_processes_may_migrate_together(kind, request, monkeypatch):
    if kind == "postgresql":
        monkeypatch.setenv("JUDGE_DATABASE_URL", request.getfixturevalue("postgres").new_database())
    racers = [subprocess.Popen([sys.executable, "-m", "judge", "migrate"]) for _ in range(3)]
    assert [racer.wait() for racer in racers] == [0, 0, 0]


def test_sqlite_is_in_wal_mode_whatever_its_folder_is_called(tmp_path):
    home = tmp_path / "class 100% ?#"
    home.mkdir()
    with open_database(Settings(home=home)).read() as session:
        assert session.scalar(text("PRAGMA journal_mode")) == "wal"
    assert (home / "judge.sqlite3").exists()


def test_a_file_that_is_no_database_is_named(home):
    (home / "judge.sqlite3").write_text("notes\n" * 100)
    with pytest.raises(DatabaseUnavailable, match=r"judge\.sqlite3: file is not a database"):
        open_database(Settings())


@pytest.mark.parametrize("url", ["nonsense", "mysql://127.0.0.1/judge", "sqlite://"])
def test_an_unusable_url_is_refused(url):
    with pytest.raises(JudgeError, match="JUDGE_DATABASE_URL must be"):
        Database(Settings(database_url=url))
