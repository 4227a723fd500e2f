import pytest

from judge.grading.grader import Grader


@pytest.fixture
def grader(settings):
    return Grader(settings)
