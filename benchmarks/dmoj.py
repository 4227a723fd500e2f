"""DMOJ's grader, through its own `dmoj-cli`, which needs no site and opens no connection."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from benchmarks.programs import PROBLEM, Sample
from judge.problem.model import TestCase


@dataclass(frozen=True)
class Dmoj:
    process: subprocess.Popen[str]
    folder: Path
    test_count: int
    languages: Sequence[str]
    """Those that passed its self-test."""

    def seconds(self, sample: Sample) -> float:
        """From the command to the last test. The grader is already running, as ours is."""
        assert self.process.stdin and self.process.stdout
        (file := self.folder / sample.filename).write_text(sample.new_source())
        started, said = time.perf_counter(), ""
        command = f"submit {PROBLEM} {sample.dmoj_language} {file} -tl 10 -ml 524288"
        print(command, file=self.process.stdin, flush=True)
        for line in self.process.stdout:
            said += line
            if "Done grading" in line:
                break
        if len(re.findall(r"Test case +\d+ AC", said)) != self.test_count:
            raise RuntimeError(f"DMOJ did not accept a correct solution:\n{said}")
        return time.perf_counter() - started


@contextmanager
def running(command: Path, tests: Sequence[TestCase], folder: Path) -> Iterator[Dmoj]:
    (problem := folder / "problems" / PROBLEM).mkdir(parents=True)
    cases = []
    for number, test in enumerate(tests):
        shutil.copy(test.input, problem / f"{number}.in")
        shutil.copy(test.answer, problem / f"{number}.out")
        cases.append({"in": f"{number}.in", "out": f"{number}.out", "points": 1})
    (problem / "init.yml").write_text(json.dumps({"test_cases": cases}))
    tools = {
        "g++20": "g++",
        "python3": sys.executable,
        "pypy3": "pypy3",
        "java": "java",
        "javac": "javac",
    }
    runtime = {name: os.path.realpath(shutil.which(tool) or tool) for name, tool in tools.items()}
    settings = {
        "problem_storage_globs": [f"{problem.parent}/*"],
        "runtime": runtime | {"java_mode": "server"},
    }
    (folder / "settings.yml").write_text(json.dumps(settings))
    options = ["-c", folder / "settings.yml", "--history", folder / "history", "--no-ansi"]
    with subprocess.Popen(
        [str(word) for word in (command, *options, "-e", "CPP20,JAVA,PY3,PYPY3")],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        env=os.environ | {"PYTHONUNBUFFERED": "1"},
    ) as process:
        assert process.stdout
        said = "".join(takewhile(lambda line: "Running local judge" not in line, process.stdout))
        yield Dmoj(process, folder, len(tests), re.findall(r"Self-testing (\w+): +Success", said))
