"""The source line that crashed, hung or was left unset, found with the real tools."""

from dataclasses import replace

import pytest

from judge.explain.crash import sanitizer_findings
from judge.explain.results import Finding
from judge.problem import builtin
from judge.problem.model import Limits
from problems.kit.plan import Shape
from tests.explain.programs import c_program, failed_on, line_of, python_program
from tests.grading.support import require

CPP = '#include <vector>\n#include <cstdio>\nint main() {\n int n; scanf("%d", &n);\n'


def test_an_index_is_given_to_its_own_array_among_several():
    source = "x = up[k][at[u]] + 1;"
    report = "main.cpp:1:{}: runtime error: index 9 out of bounds for type 'int [{}]'\n"
    found = sanitizer_findings(report.format(15, 5) + report.format(16, 7), source)
    assert [crash.reason for crash in found] == [
        "index 9 is outside `at`, whose size is 5",
        "index 9 is outside `up`, whose size is 7",
    ]


@pytest.mark.slow
def test_a_vector_is_named_with_its_size_and_the_index(explained):
    source = CPP + " std::vector<int> depth(n);\n depth[n + 50000000] = 1;\n return depth[0]; }"
    found = explained(source, "RTE", "cpp")
    assert (found.line, found.line_note) == (
        6,
        "goes wrong: index 50000002 is outside `depth`, whose size is 2",
    )


@pytest.mark.slow
def test_a_missing_return_is_named_whatever_it_led_to(explained):
    source = '#include <cstdio>\nint n;\nint read() {\n scanf("%d", &n);\n}\nint main() { read(); }'
    found = explained(source, "RTE", "cpp")
    assert (found.line, "without a `return`" in found.line_note) == (3, True)


@pytest.mark.slow
def test_a_crash_is_explained_by_the_crash_and_not_by_other_faults(explained):
    source = c_program(
        "visit(1);",
        "volatile int wraps = 2147483647; wraps++; visit(1);\n if (n > 20) *(volatile int *)0 = 1;",
    )
    found = explained(source.replace("sum ^ value[u]", "sum"), "RTE", tests=failed_on(Shape.STAR))
    assert (found.counterexample.verdict, found.counterexample.vertices) == ("RTE", 21)
    assert found.line == line_of(source, "n > 20")


@pytest.mark.slow
def test_an_unset_variable_is_named_if_zero_mends_it(explained):
    unset = "    int extra[40];\n    value[1] ^= extra[n % 40] & 1;"
    source = c_program("    visit(1);", f"    visit(1);\n{unset}")
    dirty = "__attribute__((noinline)) void dirty(void) { volatile char a[999]; "
    dirty += "for (int i = 0; i < 999; i++) a[i] = 1; }\n"
    source = source.replace("int main(void)", f"{dirty}__attribute__((noinline)) void solve(void)")
    source += "int main(void) { dirty(); solve(); }\n"
    found = explained(source)
    assert (found.line, "read `extra` before it is set" in found.line_note) == (
        line_of(source, "^= extra"),
        True,
    )


RECURSION = {
    "c": "int n;\nint down(int k) {\n volatile int here = k; return down(k + 1) + here;\n}\n"
    "int main() { return down(0); }",
    "python": "def leaf(): return 0\ndef down():\n    return leaf() + down()\ndown()\n",
    "java": "public class Any {\n static int down() {\n  return down() + 1;\n }\n"
    " public static void main(String[] a) { down(); } }",
}
LOOPS = {
    "python": "def inner():\n    for _ in range(9): pass\nwhile True:\n    inner()\n",
    "java": "public class Any {\n public static void main(String[] a) { long x = 0;\n"
    "  while (x >= 0) {\n"
    "   for (int i = 0; i < 9; i++) x ^= i;\n } } }",
}


@pytest.mark.slow
@pytest.mark.parametrize("language", RECURSION)
def test_endless_recursion_is_traced_to_its_call(explained, grader, language):
    require(grader, language)
    small = replace(builtin.load("pathxor"), limits=Limits(2000, 64))
    found = explained(RECURSION[language], "MLE", language, small)
    assert (found.line, "recursive calls" in found.line_note) == (3, True)


@pytest.mark.slow
@pytest.mark.parametrize("language", LOOPS)
def test_a_hang_is_traced_to_the_outer_loop(explained, grader, language):
    require(grader, language)
    found = explained(LOOPS[language], "TLE", language)
    assert (found.finding, found.line) == (Finding.HANG, 3)


def test_when_nothing_is_found_it_says_what_is_known_and_guesses_nothing(explained, monkeypatch):
    monkeypatch.setattr("judge.explain.search.Search._all_sizes", lambda *_: ())
    found = explained(python_program(), language="python", tests=failed_on(Shape.BROOM))
    assert found.advice.startswith("The test that it failed is a broom of 100,000 vertices")
    assert (found.line, found.likely_cause) == (None, None)
