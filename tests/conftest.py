"""What every test shares: a private state folder, one build cache, and seeded property tests."""

import os
import shutil

import hypothesis
import pytest

from judge.settings import Settings
from judge.store.schema import open_database
from tests.environment import isolate

hypothesis.settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[hypothesis.HealthCheck.too_slow],
)
hypothesis.settings.load_profile("seeded")


def pytest_configure(config):
    isolate()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """A missing tool skips its tests on a laptop, but CI must run them all."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"no test may skip in CI: {report.longrepr}"
    return report


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    path = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("JUDGE_HOME", str(path))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(path / "config"))  # Where `judge login` writes.
    return path


@pytest.fixture
def settings(request, home):
    if "database" in request.fixturenames:
        request.getfixturevalue("database")
    return Settings()


@pytest.fixture(scope="session")
def postgres():
    from tests.postgres import Postgres

    server = Postgres()
    yield server
    server.remove()


@pytest.fixture(scope="session")
def migrated_sqlite(tmp_path_factory):
    """A file to copy: migrating anew would take longer than most tests do."""
    folder = tmp_path_factory.mktemp("migrated")
    open_database(Settings(home=folder, database_url=None)).close()
    return folder / "judge.sqlite3"


@pytest.fixture(scope="session")
def migrated_postgres(postgres):
    """The name of a database to copy."""
    database = open_database(Settings(database_url=postgres.new_database()))
    database.close()
    return database.url.database


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, home, monkeypatch):
    """An empty, migrated database of each kind. The `settings` fixture points to it."""
    if request.param == "postgresql":
        template = request.getfixturevalue("migrated_postgres")
        url = request.getfixturevalue("postgres").new_database(f"TEMPLATE {template}")
        monkeypatch.setenv("JUDGE_DATABASE_URL", url)
    else:
        shutil.copy(request.getfixturevalue("migrated_sqlite"), home)
    database = open_database(Settings())
    yield database
    database.close()
