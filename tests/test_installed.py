"""The judge works when it is installed, far from any checkout."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.environment import CHECKOUT
from tests.live import LiveJudge
from tests.worker.programs import PROBLEM, RIGHT

PACKAGES = ("judge", "problems", "reference")


def files_below(folder):
    found = (path for name in PACKAGES for path in (folder / name).rglob("*"))
    return {p.relative_to(folder) for p in found if p.is_file() and "__pycache__" not in p.parts}


@pytest.mark.slow
def test_a_wheel_holds_every_file_and_grades_a_submission(tmp_path, monkeypatch):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=CHECKOUT, check=True)
    environment = tmp_path / "environment"
    venv.create(environment, symlinks=True)
    library = Path(sysconfig.get_path("purelib", "venv", {"base": environment}))
    shutil.unpack_archive(next(tmp_path.glob("*.whl")), library, "zip")
    assert files_below(library) == files_below(CHECKOUT)

    # The dependencies are borrowed. The editable install is not: a .pth file does not chain.
    (library / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    monkeypatch.chdir(tmp_path)
    command = [environment / "bin" / "python", "-m", "judge"]
    with LiveJudge(tmp_path / "home", command=command, JUDGE_CACHE_DIR="") as judge:
        token = judge.add_user("ada")
        assert judge.verdict(token, judge.submit(token, PROBLEM, RIGHT))["verdict"] == "AC"
