"""Runs a private copy of the library in fresh processes, and watches what they compile."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import reference

pytestmark = pytest.mark.slow

PROGRAM = """
import sys
import numpy as np
from numba.core import event
import algebras
from reference import build_segment_tree, compiled

@compiled
def fold(values):
    return build_segment_tree(algebras.MONOID, values).fold(0, len(values))

with event.install_recorder("numba:compile") as recorder:
    print(fold(np.array([5, 6, 7], sys.argv[1])), "compiled" if recorder.buffer else "cached")
"""
ALGEBRAS = """
from reference import Monoid
MODULUS = 100
MONOID = Monoid(0, lambda left, right: (left + right) % MODULUS)
"""


class Project:
    def __init__(self, folder):
        self.folder = folder / "project"
        self.home = folder / "home"
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(Path(reference.__file__).parent, self.folder / "reference", ignore=ignore)
        (self.folder / "program.py").write_text(PROGRAM)
        (self.folder / "algebras.py").write_text(ALGEBRAS)

    def start(self, dtype="int64"):
        environment = {name: value for name, value in os.environ.items() if "NUMBA" not in name}
        return subprocess.Popen(
            [sys.executable, "-B", self.folder / "program.py", dtype],
            env=environment | {"XDG_CACHE_HOME": str(self.home)},
            stdout=subprocess.PIPE,
            text=True,
        )

    def run(self, dtype="int64"):
        return self.start(dtype).communicate()[0].strip()

    def edit(self, name, old, new):
        """Keeps the file's time, so that only its contents tell."""
        path = self.folder / name
        before, text = path.stat(), path.read_text()
        assert old in text
        path.write_text(text.replace(old, new))
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    def block_folders_beside_the_source(self):
        """A file in the way stops root too, which permissions would not."""
        for folder in {path.parent for path in self.folder.rglob("*.py")}:
            (folder / "__pycache__").touch()


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_code_is_reused_until_anything_that_it_reaches_is_edited(project):
    assert [project.run(), project.run()] == ["18 compiled", "18 cached"]
    project.edit("algebras.py", "100", "10")
    assert project.run() == "8 compiled"
    project.edit("reference/segment_tree.py", "= leaves[position]", "= leaves[position] + 1")
    assert project.run() == "1 compiled"


def test_a_read_only_install_caches_in_the_users_folder(project):
    project.block_folders_beside_the_source()
    assert [project.run(), project.run()] == ["18 compiled", "18 cached"]
    assert list(project.home.rglob("*.nbc"))


def test_with_nowhere_to_write_it_still_answers(project):
    project.block_folders_beside_the_source()
    project.home.touch()
    assert [project.run(), project.run()] == ["18 compiled", "18 compiled"]


def test_a_damaged_entry_is_compiled_again(project):
    project.run()
    for entry in project.folder.rglob("*.nbc"):
        entry.write_bytes(entry.read_bytes()[:-100])
    assert [project.run(), project.run()] == ["18 compiled", "18 cached"]


def test_processes_that_compile_together_keep_their_entries_apart(project):
    dtypes = ["int64", "int32", "int64", "int8"]
    processes = [project.start(dtype) for dtype in dtypes]
    assert [process.communicate()[0].split()[0] for process in processes] == ["18"] * 4
    assert [project.run(dtype) for dtype in dtypes] == ["18 cached"] * 4
