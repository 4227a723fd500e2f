"""What grading keeps in the cache is built again when damaged, and pruned when unused."""

import os

import pytest

from judge.grading.grader import Grader
from judge.grading.speedups.folders import prune_speedups
from judge.problem import builtin
from judge.problem.builtin.build import ensure_tests
from judge.report import Verdict
from tests.worker.programs import PROBLEM, RIGHT


@pytest.mark.slow
def test_files_cut_short_change_no_verdict_and_old_headers_are_pruned(settings, tmp_path):
    tests = ensure_tests(PROBLEM, settings.cache)[:1]
    own = settings.model_copy(update={"cache_dir": tmp_path})

    def verdict():
        return Grader(own).grade(builtin.load(PROBLEM), tests, RIGHT, "cpp").verdict

    assert verdict() is Verdict.AC
    (header,) = tmp_path.glob("headers/*/bits/*.gch")
    os.truncate(header, header.stat().st_size // 2)
    assert verdict() is Verdict.AC
    for file in tmp_path.rglob("*"):
        if file.is_file() and file != header:
            os.truncate(file, 0)
    assert verdict() is Verdict.AC

    (unused := tmp_path / "headers" / "of-an-old-compiler").mkdir()
    for folder in (unused, header.parents[1]):
        os.utime(folder, (0, 0))
    verdict()
    prune_speedups(tmp_path)
    assert (header.exists(), unused.exists()) == (True, False)
