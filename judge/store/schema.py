"""Brings a database's tables up to this release, with Alembic."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import func, select, text

from judge.errors import JudgeError
from judge.settings import Settings
from judge.store.database import Database

_ADVISORY_LOCK = 0x74726565


def open_database(settings: Settings) -> Database:
    """The database of these settings, ready for use."""
    database = Database(settings)
    migrate(database)
    return database


def migrate(database: Database) -> None:
    """Safe when several processes call it together: one migrates while the others wait."""
    config = alembic_config()
    scripts = ScriptDirectory.from_config(config)
    with _one_at_a_time(database):
        revision = current_revision(database)
        if revision == scripts.get_current_head():
            return
        if revision and revision not in {script.revision for script in scripts.walk_revisions()}:
            raise JudgeError(
                f"the database {database} was written by a newer treejudge "
                f"(schema {revision}); upgrade this installation"
            )
        with database.write() as session:
            if not database.is_sqlite:
                session.execute(text("SET LOCAL idle_in_transaction_session_timeout = 0"))
                session.execute(select(func.pg_advisory_xact_lock(_ADVISORY_LOCK)))
            config.attributes["connection"] = session.connection()
            command.upgrade(config, "head")


def current_revision(database: Database) -> str | None:
    with database.read() as session:
        return MigrationContext.configure(session.connection()).get_current_revision()


def alembic_config() -> Config:
    config = Config()
    location = str(Path(__file__).with_name("migrations"))
    config.set_main_option("script_location", location.replace("%", "%%"))
    return config


@contextmanager
def _one_at_a_time(database: Database) -> Iterator[None]:
    """Switching a new SQLite file to WAL fails, rather than waits, if another process does too."""
    if not database.is_sqlite:
        yield
        return
    folder = os.open(Path(str(database.url.database)).parent, os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        yield
    finally:
        os.close(folder)
