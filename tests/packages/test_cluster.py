import pytest

from tests.packages.samples import ACCEPTED, MODERN, write_zip
from tests.worker.cluster import Cluster

VALIDATOR = "import sys\nsys.exit(42 if sys.stdin.read() == open(sys.argv[2]).read() else 43)"


@pytest.mark.slow
def test_a_problem_reaches_another_host_and_submissions_survive_a_new_version(tmp_path):
    files = MODERN | {"output_validator/check.py": VALIDATOR}
    far_cache = tmp_path / "far-cache"

    class FarWorker(Cluster):
        def add_worker(self):
            return super().add_worker(JUDGE_CACHE_DIR=str(far_cache))

    with FarWorker(tmp_path / "site") as judge:

        def bring_in(files):
            package = write_zip(tmp_path / "sum", files)
            assert judge.cli("import", package).returncode == 0
            package.unlink()

        def verdict(number):
            return judge.verdict(judge.token, number)["verdict"]

        bring_in(files)
        old = judge.submit(judge.token, "sum", ACCEPTED, "a.py")
        assert verdict(old) == "AC"

        bring_in(files | {"data/secret/2.in": "1 1\n", "data/secret/2.ans": "3\n"})
        assert verdict(judge.submit(judge.token, "sum", ACCEPTED, "a.py")) == "WA"
        assert (verdict(old), len(judge.report(judge.token, old)["tests"])) == ("AC", 2)
        assert len(list((far_cache / "packages").iterdir())) == 2

        assert judge.cli("rejudge", "--problem", "sum").returncode == 0
        assert sorted(judge.verdicts(old)) == ["AC", "WA"]
