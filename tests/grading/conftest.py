import uuid

import pytest

from judge.grading.grader import Grader
from judge.settings import Settings
from tests.grading.support import Bench


@pytest.fixture(scope="session")
def grader(tmp_path_factory):
    return Grader(Settings(home=tmp_path_factory.mktemp("grader"), cores=2))


@pytest.fixture
def bench(grader, tmp_path):
    return Bench(grader, tmp_path)


@pytest.fixture
def process_name():
    return f"probe-{uuid.uuid4().hex[:8]}"
