"""Accepted solutions to one problem, and how a student would compile and run each by hand."""

import itertools
import sys
from dataclasses import dataclass
from pathlib import Path

from judge.problem.builtin.solutions import known_solutions

PROBLEM = "pathxor"

_HEADERS = ("algorithm", "cstdio", "iostream", "numeric", "optional", "string", "vector")
_serial = itertools.count()


@dataclass(frozen=True)
class Sample:
    name: str
    language: str
    filename: str
    text: str
    compile: str
    run: str
    last_line: str
    """With a place for a number, so that no source is ever used twice."""
    target: float | None = None
    dmoj_language: str = ""

    def new_source(self) -> str:
        return f"{self.text}\n{self.last_line % next(_serial)}\n"


def samples() -> list[Sample]:
    cpp, python = _known("cpp"), _known("python")
    opening = '#pragma GCC optimize("O3")\n' + "\n".join(f"#include <{it}>" for it in _HEADERS)
    as_cpp = ("g++ -std=c++20 -O2 main.cpp -o main", "./main", "int serial = %d;")
    return [
        Sample("C++ with `bits/stdc++.h`", "cpp", "main.cpp", cpp, *as_cpp, 0.45, "CPP20"),
        Sample(
            "C++ with a pragma and seven headers",
            "cpp",
            "main.cpp",
            cpp.replace("#include <bits/stdc++.h>", opening),
            *as_cpp,
            0.55,
            "CPP20",
        ),
        Sample(
            "Java",
            "java",
            "Main.java",
            _own("Main.java"),
            *("javac Main.java", "java Main", "class Serial%d {}"),
            0.65,
            "JAVA",
        ),
        Sample(
            "Python",
            "python",
            "main.py",
            python,
            *("true", f"{sys.executable} main.py", "serial = %d"),
            0.55,
            "PY3",
        ),
        Sample(
            "PyPy", "pypy", "main.py", python, "true", "pypy3 main.py", "serial = %d", None, "PYPY3"
        ),
        Sample(
            "Rust",
            "rust",
            "main.rs",
            _own("main.rs"),
            *("rustc --edition=2021 -O main.rs", "./main", "pub const SERIAL: u32 = %d;"),
        ),
    ]


def _known(language: str) -> str:
    program = next(it.program for it in known_solutions(PROBLEM) if it.program.language == language)
    return program.files[program.entry].decode()


def _own(name: str) -> str:
    return Path(__file__).with_name(name).read_text()
