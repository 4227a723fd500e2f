import re

import pytest

from tests.environment import CHECKOUT


def files(folder):
    paths = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path.relative_to(folder): path.read_bytes() for path in paths if path.is_file()}


@pytest.mark.slow
def test_a_check_rebuilds_even_what_is_cached_and_fails_on_a_broken_solver(copy):
    status, output = copy.judge("regenerate", "tiny", "--check")
    assert (status, output.splitlines()[0]) == (0, "tiny: no file changed")
    copy.edit("problems/tiny/solver.py", "sum(axis=1)", "sum(axis=1) + (case.size == 5)")
    before = files(copy.root / "problems")

    status, output = copy.judge("regenerate", "tiny", "--check")
    assert status == 1
    assert re.findall(r"changed (\S+)", output) == ["secret/03-random-5-uniform.ans"]

    status, output = copy.judge("regenerate", "tiny")
    assert status == 1
    assert "the brute force disagree on secret/03-random-5-uniform.in" in output
    assert files(copy.root / "problems") == before


@pytest.mark.slow
def test_a_change_that_is_meant_updates_the_hashes_and_the_version(copy):
    version = "from judge.problem.builtin import load; print(load('tiny').version)"
    _, old_version = copy.python("-c", version)
    copy.judge("regenerate", "tiny")
    copy.add("tiny", {"samples/1.in": "2 1\n1 2\n2 2\n"})
    status, output = copy.judge("regenerate", "tiny")
    assert status == 0
    assert re.findall(r"changed (\S+)", output) == ["sample/1.in", "sample/1.ans"]
    assert (copy.root / "problems/tiny/samples/1.ans").read_text() == "2\n"
    assert len(list(copy.cache.glob("tests/tiny/*/"))) == 1
    assert copy.python("-c", version)[1] != old_version
    assert copy.judge("regenerate", "tiny", "--check")[0] == 0


def test_a_check_covers_the_answer_shown_in_the_statement(copy):
    copy.add("tiny", {"samples/1.ans": "7\n"})
    status, output = copy.judge("regenerate", "tiny", "--check")
    assert (status, re.findall(r"changed (\S+)", output)) == (1, ["sample/1.ans"])


def test_a_builder_that_dies_is_reported(copy):
    status, output = copy.judge("regenerate", "tiny", DIE="1")
    assert status == 1
    assert "tiny: FAILED: its builder died with status -9" in output


def test_a_bad_sample_is_named(copy):
    copy.add("tiny", {"samples/2.in": "2 1\n1 3\n1 2\n"})
    status, output = copy.judge("regenerate", "tiny")
    assert status == 1
    assert "sample/2 is not a valid input: line 2" in output


@pytest.mark.slow
def test_a_check_sees_a_change_in_the_library_behind_compiled_code(copy):
    assert copy.judge("regenerate", "pathmax", "--check")[0] == 0
    with (copy.root / "reference/algebra.py").open("a") as library:
        library.write("\nMAXIMUM = MINIMUM\n")
    status, output = copy.judge("regenerate", "pathmax", "--check")
    assert status == 1
    assert "changed sample/1.ans" in output


@pytest.mark.slow
def test_following_the_page_adds_a_problem_in_one_folder(copy):
    page = (CHECKOUT / "docs/adding-a-problem.md").read_text()
    written = dict(re.findall(r"^### `(\S+)`\n.*?^```\w+\n(.*?)^```$", page, re.M | re.S))
    before = files(copy.root / "problems")
    copy.add("pathmin", {"__init__.py": "", **written})
    for command in (["regenerate"], ["verify", "--lenient-timing"]):
        status, output = copy.judge(*command, "pathmin")
        assert status == 0, output
    after = files(copy.root / "problems")
    assert {path: after[path] for path in after if path.parts[0] != "pathmin"} == before
    assert (copy.root / "problems/pathmin/samples/1.ans").read_text() == "2\n0\n"
