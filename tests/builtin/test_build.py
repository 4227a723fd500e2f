import hashlib
import os
import shutil

import pytest

ENSURE = """
from pathlib import Path
from judge.problem.builtin.build import ensure_tests
print(*(test.name for test in ensure_tests("tiny", Path("cache"))))
"""
TEST_COUNT = 27


def ensure(copy):
    status, output = copy.python("-c", ENSURE)
    assert status == 0, output
    (folder,) = copy.cache.glob("tests/tiny/*/")
    for line in (copy.root / "problems/tiny/hashes.sha256").read_text().splitlines():
        digest, name = line.split()
        assert hashlib.sha256((folder / name).read_bytes()).hexdigest() == digest
    return folder, output.split()


def test_tests_are_built_once_and_in_order(copy):
    _, names = ensure(copy)
    assert names[:2] == ["sample/1", "secret/01-path-1-uniform"]
    assert names == sorted(names)
    status, output = copy.python("-c", ENSURE + "import sys; print('numpy' in sys.modules)")
    assert (status, output.split()) == (0, [*names, "False"])
    assert copy.solved_count() == len(names) == TEST_COUNT


def test_processes_that_start_together_share_one_build(copy):
    processes = [copy.start("-c", ENSURE) for _ in range(3)]
    outputs = [process.communicate()[0].split() for process in processes]
    assert outputs == [ensure(copy)[1]] * 3
    assert copy.solved_count() == TEST_COUNT


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.unlink(),
        lambda path: os.truncate(path, 1),
        lambda path: path.write_text("9\n"),
        lambda path: shutil.rmtree(path.parent),
    ],
    ids=["missing", "cut short", "altered", "folder missing"],
)
def test_a_damaged_file_is_built_again(copy, damage):
    folder, _ = ensure(copy)
    damage(folder / "sample/1.ans")
    ensure(copy)
    assert (folder / "sample/1.ans").read_text() == "1\n"


def test_a_copied_cache_is_checked_and_not_built_again(copy):
    folder, _ = ensure(copy)
    os.utime(folder / "sample/1.in", (0, 0))
    ensure(copy)
    assert copy.solved_count() == TEST_COUNT


def test_a_killed_builder_leaves_nothing_that_is_trusted(copy):
    assert copy.python("-c", ENSURE, DIE="1")[0] == -9
    assert [folder.name for folder in copy.cache.glob("tests/tiny/*/")] == ["staging"]
    assert len(ensure(copy)[1]) == TEST_COUNT


def test_a_disk_that_takes_no_more_is_named_and_survived(copy):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))"
    _, output = copy.python("-B", "-c", limit + ENSURE)
    assert "JudgeError: cannot write the tests of tiny" in output
    assert not list(copy.cache.glob("tests/tiny/*/"))
    assert len(ensure(copy)[1]) == TEST_COUNT


def test_tests_that_differ_from_their_hashes_are_never_given_out(copy):
    copy.edit("problems/tiny/solver.py", "sum(axis=1)", "sum(axis=1) + 1")
    _, output = copy.python("-c", ENSURE)
    assert "JudgeError: the tests of tiny differ from their committed hashes" in output
    assert not list(copy.cache.glob("tests/tiny/*/"))


OPEN_THE_SITE = """
from judge.settings import load_settings
from judge.web.app import create_app
client = create_app(load_settings()).test_client()
print(*(client.get(path).status_code for path in ("/", "/problems/lca", "/problems/tiny")))
"""


@pytest.mark.slow
@pytest.mark.parametrize("name", ["problem.py", "hashes.sha256", "samples/1.ans"])
def test_a_broken_built_in_problem_takes_down_only_itself(copy, name):
    (copy.root / "problems/tiny" / name).write_bytes(b"\xff(")
    _, output = copy.python("-c", OPEN_THE_SITE)
    assert output.splitlines()[-1] == "200 200 503"
    assert "cannot load the problem tiny" in output
    assert copy.judge("verify")[0] == 2
