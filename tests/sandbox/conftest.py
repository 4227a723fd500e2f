import pytest

from judge.sandbox.cores import Cores
from judge.sandbox.host import Host


@pytest.fixture
def host(settings):
    return Host.prepare(settings.cache, Cores(settings.home / "cores", 1), private=())
