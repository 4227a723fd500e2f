import shutil

import jinja2
import pytest

from tests.contests.examples import at
from tests.web.classroom import Classroom


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    return jinja2.FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))


@pytest.fixture
def open_classroom(request, settings, compiled_templates, migrated_sqlite):
    """Makes a site with some settings changed. On SQLite, unless the test takes `database`."""
    if "database" not in request.fixturenames:
        shutil.copy(migrated_sqlite, settings.home)
    opened = []

    def make(with_worker=True, **changes):
        room = Classroom(settings.model_copy(update=changes), with_worker=with_worker)
        room.app.jinja_env.bytecode_cache = compiled_templates
        opened.append(room)
        return room

    yield make
    for room in opened:
        room.database.close()


@pytest.fixture
def room(open_classroom):
    return open_classroom()


@pytest.fixture
def ada(room):
    return room.user("ada")


@pytest.fixture
def coach(room):
    return room.user("coach", admin=True)


@pytest.fixture
def clock(monkeypatch):
    """Sets the site's time, in minutes from the start of the example contest."""

    def set_to(minutes):
        monkeypatch.setattr("judge.web.context.utc_now", lambda: at(minutes))

    set_to(0)
    return set_to
