import pytest

from coursekit.course.bank.choosing import choose
from coursekit.course.homework.assigning import assign
from tests.homeworks import Class

IDS = ["00123", "lee", "blee", "1", "=2+3"]


@pytest.fixture(scope="session")
def assignment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assignment")
    return folder, assign(choose(["3"]), IDS, folder)


@pytest.fixture
def group(assignment, tmp_path):
    return Class(*assignment, tmp_path)
