"""`judge import` with the real database and sandbox, and what can be done with its problems."""

import json
import os
import pty
import subprocess

import pytest

from judge.catalog.listing import Catalog
from judge.errors import PackageError
from judge.packages.draft import TimeRule
from judge.packages.proving import time_limit_for
from judge.store.database import Database
from judge.store.switches import hidden_problems
from tests.live import JUDGE
from tests.packages.samples import (
    ACCEPTED,
    LEGACY,
    MODERN,
    OLYMPIAD,
    YAML,
    failing_on,
    without,
    write_folder,
    write_zip,
)

UNTIMED = MODERN | {"problem.yaml": "problem_format_version: 2025-09\nname: Sum\n"}
PYTHON_VALIDATOR = """
import sys
answer, output = int(open(sys.argv[2]).read()), int(sys.stdin.read())
if abs(answer - output) > int(sys.argv[4]):
    open(sys.argv[3] + "teammessage.txt", "w").write("too far off")
    sys.exit(43)
sys.exit(42)
"""
C_VALIDATOR = {
    "main.cc": '#include "near.h"\nint main(int, char **v) { return near(v) ? 42 : 43; }\n',
    "near.h": "bool near(char **arguments);\n",
    "near.cc": """#include <stdio.h>
#include <stdlib.h>
bool near(char **arguments) {
    int answer, output;
    return fscanf(fopen(arguments[2], "r"), "%d", &answer) == 1 && scanf("%d", &output) == 1
        && abs(answer - output) <= atoi(arguments[4]);
}
""",
}


def inside(folder, files):
    return {f"{folder}/{name}": text for name, text in files.items()}


@pytest.fixture
def grade(judge, tmp_path):
    def grade(source, problem="sum"):
        (tmp_path / "attempt.py").write_text(source)
        return json.loads(judge("grade", problem, tmp_path / "attempt.py", "--json").stdout)

    return grade


def test_an_imported_problem_is_graded_and_verified(judge, grade, tmp_path):
    result = judge("import", write_zip(tmp_path / "download", MODERN, "Sum/"))
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout.startswith("Imported sum, version ")
    assert "Sum, 2 tests, 1.5 s, 2048 MiB" in result.stdout
    assert [grade(source)["verdict"] for source in (ACCEPTED, "print(3)")] == ["AC", "WA"]
    assert judge("verify", "sum").exit_code == 0


def test_verify_finds_a_solution_in_the_wrong_folder(judge, tmp_path):
    files = MODERN | {"submissions/run_time_error/fine.py": ACCEPTED}
    judge("import", write_folder(tmp_path / "sum", files))
    result = judge("verify", "sum")
    assert result.exit_code == 1
    assert "run_time_error/fine.py" in result.output


@pytest.mark.parametrize(
    ("flags", "output", "verdict"),
    [
        ("", "yES  1.0", "AC"),
        ("", "Yes 1", "WA"),
        ("case_sensitive", "yes 1.0", "WA"),
        ("space_change_sensitive", "Yes  1.0", "WA"),
        ("float_absolute_tolerance 0.1", "Yes 1.05", "AC"),
        ("float_relative_tolerance 1e-3", "Yes 1.05", "WA"),
        ("float_tolerance 1e-3", "Yes 1.0005e0", "AC"),
    ],
)
def test_flags_reach_the_default_validator(judge, grade, tmp_path, flags, output, verdict):
    files = without(LEGACY, "data/sample") | {
        "problem.yaml": f"validator_flags: {flags}",
        "data/secret/1.ans": "Yes 1.0\r\n",
    }
    assert judge("import", write_folder(tmp_path / "sum", files)).exit_code == 0
    assert grade(f"print({output!r})")["verdict"] == verdict


ASKS_FOR_SLACK = {"data/testdata.yaml": "output_validator_args: ['1']"}
SCRIPTS = {"build": "#!/bin/sh\r\nc++ -o run main.cc near.cc\r\n"}
VALIDATED = {
    "one Python file": MODERN | {"output_validator/check.py": PYTHON_VALIDATOR},
    "a Python folder": MODERN
    | inside(
        "output_validator",
        {"__init__.py": "", "__main__.py": "import check", "check.py": PYTHON_VALIDATOR},
    ),
    "a legacy C++ folder": LEGACY
    | {"problem.yaml": "validation: custom"}
    | inside("output_validators/near", C_VALIDATOR),
    "a build script": MODERN | inside("output_validator", C_VALIDATOR | SCRIPTS),
}


@pytest.mark.parametrize("form", VALIDATED)
def test_a_custom_validator_decides_with_its_arguments(judge, grade, tmp_path, form):
    result = judge("import", write_folder(tmp_path / "sum", VALIDATED[form] | ASKS_FOR_SLACK))
    assert (result.exit_code, result.stderr) == (0, "")
    assert grade("print(sum(map(int, input().split()), 1))")["verdict"] == "AC"
    assert grade("print(sum(map(int, input().split()), 2))")["verdict"] == "WA"


@pytest.mark.parametrize(
    ("name", "source", "message"),
    [("check.cpp", "int main( {", "does not compile"), ("check.py", "pass", "42 or 43")],
)
def test_a_broken_validator_is_refused(read, name, source, message):
    with pytest.raises(PackageError, match=message):
        read(MODERN | {f"output_validator/{name}": source}, prove=True)


def test_a_validator_that_rejects_the_sample_is_a_warning(read):
    warnings = read(
        MODERN | {"output_validator/check.py": "raise SystemExit(43)"}, prove=True
    ).warnings
    assert "rejects the answer of sample/1" in warnings[0]


def test_a_package_runs_only_in_the_sandbox(read, tmp_path):
    marker = tmp_path / "marker"
    touch = f"try: open({str(marker)!r}, 'w')\nexcept OSError: pass\n"
    programs = {
        "output_validator/check.py": touch + "raise SystemExit(42)",
        "submissions/accepted/sum.py": touch + ACCEPTED,
    }
    assert read(without(UNTIMED, "submissions") | programs, prove=True).warnings == []
    assert not marker.exists()


def test_the_time_limit_is_derived_from_the_slowest_accepted_solution(read):
    spin = "import time\nwhile time.process_time() < 0.3: pass\n"
    files = without(UNTIMED, "data/sample") | {
        "problem.yaml": "limits: {time_multiplier: 50, time_resolution: 0.5}",
        "submissions/accepted/slow.py": spin + ACCEPTED,
        "submissions/accepted/wrong.py": "print(3)",
        "submissions/accepted/untimed.py": "print(3)",
        "submissions/submissions.yaml": "accepted/untimed.py: {use_for_time_limit: false}",
    }
    imported = read(files, prove=True)
    # 0.3 s of Python, whose allowance is at most five times the limit, and a multiplier of 50.
    assert imported.problem.limits.time_ms >= 3000
    assert imported.problem.limits.time_ms % 500 == 0
    assert [warning.split(" on ")[0] for warning in imported.warnings] == [
        "the solution accepted/untimed.py: expected AC, got WA",
        "the solution accepted/wrong.py: expected AC, got WA",
    ]


def test_no_limit_is_derived_from_solutions_that_fail(read):
    with pytest.raises(PackageError, match="states no time limit"):
        read(UNTIMED | {"submissions/accepted/sum.py": "print(0)"}, prove=True)


@pytest.mark.parametrize(("slowest_ms", "limit_ms"), [(0, 1000), (500, 1000), (501, 2000)])
def test_a_derived_limit_is_the_least_multiple_with_the_margin(slowest_ms, limit_ms):
    assert time_limit_for(slowest_ms, TimeRule(2, 1000)) == limit_ms


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (MODERN | {"problem.yaml": YAML + "type: submit-answer"}, "submit-answer"),
        (MODERN | {"../outside": "x"}, "leaves the package"),
        (MODERN | {"data/secret/1.in": "0" * (1 << 20)}, "larger than 1 MiB"),
        (without(UNTIMED, "submissions"), "states no time limit"),
    ],
)
def test_a_refusal_writes_nothing(judge, tmp_path, home, monkeypatch, files, message):
    monkeypatch.setenv("JUDGE_PACKAGE_LIMIT_MIB", "1")
    result = judge("import", write_zip(tmp_path / "sum", files))
    assert result.exit_code == 2
    assert message in result.stderr
    assert [path.name for path in (*tmp_path.iterdir(), *home.iterdir())] == ["sum.zip"]


def test_a_name_that_cannot_be_an_id_needs_one_given(judge, tmp_path, settings):
    path = write_folder(tmp_path / "my problem", MODERN)
    assert "give --id" in judge("import", path).stderr
    assert judge("import", path, "--id", "two-sum").exit_code == 0
    assert Catalog(settings).get("two-sum").title == "Sum"


@pytest.mark.parametrize(
    ("folder", "title"), [("tests", "twosum"), ("Test data", "twosum"), ("Two Sum", "Two Sum")]
)
def test_plain_tests_are_titled_by_the_name_that_says_more(
    judge, tmp_path, settings, folder, title
):
    judge(
        "import", write_folder(tmp_path / folder, {"1.in": "1 2", "1.out": "3"}), "--id", "twosum"
    )
    assert Catalog(settings).get("twosum").title == title


def test_a_problem_imported_hidden_stays_so_and_each_import_says_who_sees_it(
    judge, tmp_path, settings
):
    path = write_folder(tmp_path / "sum", {"1.in": "1 2", "1.out": "3"})
    assert "Students can see it now" in judge("import", path, "--id", "open").stdout
    assert "It is hidden" in judge("import", path, "--hidden").stdout
    assert "It is hidden" in judge("import", path, "--time-limit", "3").stdout
    with Database(settings).read() as session:
        assert hidden_problems(session) == {"sum"}


def test_importing_again_makes_a_version_only_if_something_changed(judge, tmp_path, settings):
    def version(files):
        said = judge("import", write_zip(tmp_path / "sum", files)).stdout
        return Catalog(settings).get("sum").version, said

    first, _ = version(MODERN)
    same, said = version(MODERN)
    assert (same, "unchanged" in said) == (first, True)
    changed, said = version(MODERN | {"data/secret/1.ans": "41\n"})
    assert (changed != first, "judge rejudge --problem sum" in said) == (True, True)


def test_taking_the_place_of_a_built_in_problem_is_said_plainly(judge, tmp_path, settings):
    result = judge("import", write_folder(tmp_path / "pathxor", MODERN))
    assert "takes the place of the built-in problem pathxor" in result.stderr
    assert Catalog(settings).get("pathxor").title == "Sum"


def test_at_a_terminal_the_built_in_problem_stays_unless_confirmed(tmp_path, settings):
    keyboard, terminal = pty.openpty()
    os.write(keyboard, b"\n")
    command = [*JUDGE, "import", write_folder(tmp_path / "pathxor", MODERN)]
    result = subprocess.run(command, stdin=terminal, capture_output=True, text=True)
    os.close(keyboard)
    os.close(terminal)
    assert "Replace the built-in problem?" in result.stderr
    assert Catalog(settings).get("pathxor").workshop


def test_a_package_cannot_send_escapes_to_the_terminal(judge, tmp_path):
    files = MODERN | {"problem.yaml": YAML.replace("Sum", r'"\e[2JSum"') + r'"\e[2J": 1'}
    result = judge("import", write_folder(tmp_path / "sum", files))
    assert result.exit_code == 0
    assert "[2JSum" in result.output and "\x1b" not in result.output


def test_removing_says_what_came_back_and_refuses_what_was_never_imported(
    judge, tmp_path, settings
):
    for name in ("pathxor", "sum"):
        judge("import", write_folder(tmp_path / name, without(MODERN, "submissions")))
    assert "built-in problem of that name is back" in judge("remove", "pathxor").stdout
    assert Catalog(settings).get("pathxor").workshop
    assert len(Catalog(settings).tests(Catalog(settings).get("sum"))) == 2
    assert "is built in, so it cannot be removed" in judge("remove", "pathxor").stderr
    assert judge("remove", "sum").exit_code == 0
    assert "there is no imported problem 'sum'" in judge("remove", "sum").stderr


def test_grading_shows_each_group_and_the_score(judge, grade, tmp_path):
    judge("import", write_folder(tmp_path / "sum", OLYMPIAD))
    assert grade(failing_on(3))["score"] == 70
    shown = judge("grade", "sum", tmp_path / "attempt.py")
    assert (shown.exit_code, shown.stdout.splitlines()[-1]) == (1, "Score: 70 of 100")
    assert "70 of 70  secret/large" in shown.stdout
    assert judge("verify", "sum").exit_code == 0
