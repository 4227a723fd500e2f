"""What makes verdicts quicker changes none of them."""

import os
from dataclasses import replace

import pytest

from judge.grading.compiler import Compiler
from judge.grading.errors import SourceRejected
from judge.grading.program import Program
from judge.grading.schedule import Schedule, Slot, starting_order
from judge.grading.speedups.folders import Wish, make_room, take_wishes
from judge.grading.speedups.opening import opening_of
from judge.languages.layout import Layout, lay_out
from judge.problem.model import Limits
from judge.report import TestOutcome, Verdict
from judge.sandbox.cores import Cores
from judge.sandbox.model import never
from tests.grading.support import require

VECTOR, PRAGMA = "#include <vector>\n", '#pragma GCC optimize("O3,unroll-loops")\n'


@pytest.mark.parametrize(
    ("source", "opening"),
    [
        (
            f"// my name\n{PRAGMA}\n # include<vector> // why\nint a;\n#include <set>\n",
            PRAGMA + VECTOR,
        ),
        (f"{VECTOR}{PRAGMA}int a;", VECTOR),
        (f"{VECTOR}#define NDEBUG\n#include <cassert>\n", VECTOR),
        (f'{VECTOR}#include "set"\n', VECTOR),
        (f"{VECTOR}#include <atcoder/all>\n#include <set>\n", VECTOR),
        (f"{VECTOR}// \\\n#include <set>\n", VECTOR),
        (f"{VECTOR}#include <set> \\\n x\n", VECTOR),
        (f"#if 0\n{VECTOR}#endif\n", ""),
        (f"#pragma pack(1)\n{VECTOR}", ""),
        (f"/* a */ int x; /* b */\n{VECTOR}", ""),
    ],
)
def test_an_opening_holds_only_standard_headers_and_options(source, opening):
    assert (
        opening_of(Layout({"main.cpp": source.encode()}, ("main.cpp",), "main.cpp", "")) == opening
    )


def test_a_precompiled_opening_gives_the_same_program_and_the_same_errors(grader, tmp_path):
    compiler, installed = Compiler(grader.host, tmp_path), grader._prove("cpp", never).installed
    opening = f"{PRAGMA}#include <iostream>\n{VECTOR}"
    program = "int y1; int main() { std::vector<int> v(9); for (int &x : v) std::cin >> x; }"

    def compiled(rest):
        try:
            return compiler.compile(
                installed, lay_out(opening + rest, installed.language), never
            ).products
        except SourceRejected as error:
            return error.output

    rests = (program, "std::vector<int &> references;")
    before = list(map(compiled, rests))
    compiler.grant(installed, Wish("cpp", opening), never)
    (header,) = tmp_path.glob("openings/*/*.gch")
    os.utime(header.parent, (0, 0))
    assert list(map(compiled, rests)) == before
    assert header.parent.stat().st_mtime > 0, "it was used"
    os.truncate(header, 1000)
    assert compiled(program) == before[0]


@pytest.mark.slow
def test_java_starts_from_the_archive_once_it_has_been_wished_for(grader, tmp_path):
    require(grader, "java")
    compiler, installed = Compiler(grader.host, tmp_path), grader._prove("java", never).installed
    layout = lay_out(installed.language.self_test, installed.language)
    plain = compiler.compile(installed, layout, never)
    (wish,) = take_wishes(tmp_path)
    compiler.grant(installed, wish, never)
    quicker = compiler.compile(installed, layout, never)
    assert (quicker.products, quicker.output) == (plain.products, "")
    run = ("java", "-Xshare:on", *quicker.installed.language.run[1:])
    strict = quicker.installed.language.model_copy(update={"run": run})
    quicker = replace(quicker, installed=replace(quicker.installed, language=strict))
    with Program(grader.host, quicker, Limits(5000), None, never) as program:
        assert program.run(b"21").output == b"42\n"
    assert any("SharedArchiveFile" in word for word in run)


def test_the_openings_used_longest_ago_make_room_but_never_one_in_use(tmp_path):
    for name, used in (("old", 1), ("older", 0), ("new", None)):
        (tmp_path / name).mkdir()
        (tmp_path / name / "header").write_bytes(b"0123456789")
        os.utime(tmp_path / name, None if used is None else (used, used))
    assert make_room(tmp_path, 20)
    assert sorted(it.name for it in tmp_path.iterdir()) == ["new", "old"]
    assert not make_room(tmp_path, 5)
    assert [it.name for it in tmp_path.iterdir()] == ["new"]


SIZES = [1, 2, 12, 25, 50, 100, 90, 100]


def test_tests_of_middling_size_are_held_back_only_where_they_can_fill_a_gap():
    assert starting_order(SIZES, 2) == [0, 1, 2, 5, 6, 7, 4, 3]
    for sizes, cores in ((SIZES, 1), (SIZES, 3), ([5] * 8, 2), ([0] * 8, 2)):
        assert starting_order(sizes, cores) == list(range(8))


@pytest.mark.parametrize("failing", [{3, 6}, {4, 5}, {7}])
def test_the_first_failure_in_order_is_found_whichever_is_run_first(tmp_path, failing):
    def run(position, _core, _cancelled):
        return TestOutcome(str(position), Verdict.WA if position in failing else Verdict.AC, 1, 1)

    slots = [Slot(position, len(SIZES), size) for position, size in enumerate(SIZES)]
    with Schedule(Cores(tmp_path, 2), slots, run, slow_ms=9) as schedule:
        outcomes = (schedule.outcome(position, never) for position in range(len(SIZES)))
        assert next(it.name for it in outcomes if it.verdict is Verdict.WA) == str(min(failing))
