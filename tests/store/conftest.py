import pytest

from tests.store.school import School


@pytest.fixture
def school(database):
    return School(database)
