"""What every test shares: a private state folder, one build cache, and seeded property tests."""

import os

import hypothesis
import pytest

from judge.settings import Settings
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


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, home, monkeypatch):
    """An empty, migrated database of each kind. The `settings` fixture points to it."""
    from judge.store.schema import open_database

    if request.param == "postgresql":
        monkeypatch.setenv("JUDGE_DATABASE_URL", request.getfixturevalue("postgres").new_database())
    database = open_database(Settings())
    yield database
    database.close()
