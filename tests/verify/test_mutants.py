import re
from dataclasses import replace

import pytest

from judge.problem import builtin
from judge.problem.builtin.build import ensure_tests
from judge.problem.builtin.solutions import known_solutions
from judge.problem.model import KnownSolution, SourceFiles
from judge.report import Verdict
from judge.verify import mutants as hunting
from judge.verify.edits import Mutant, mutants
from judge.verify.findings import CheckStatus
from judge.verify.mutants import check_mutants

CPP = """#include <vector>
// 5 < 6 in a comment
struct Spare {
    int get() { return 7 + 7; }
};
int helper(int x) { return x * 9; }
int unused() { return helper(9); }
int main() {
    long long total = 0;
    for (int i = 0; i < 100'000; ++i) {
        total += i;
    }
    puts("8 - 8");
}
"""
PYTHON = '''def unused():
    return 7 + 7


def main():
    """5 < 6"""
    total = 0
    while total < 100_000:
        total += 1


main()
'''


def solution_of(text, language):
    program = SourceFiles(language, {"main": text.encode()}, "main")
    return KnownSolution("accepted", program, frozenset({Verdict.AC}))


def edited_lines(text, language):
    """Each mutant's kind, and the one line of its program that differs."""
    found = set()
    for mutant in mutants([solution_of(text, language)], "seed"):
        lines = zip(
            text.splitlines(), mutant.program.files["main"].decode().splitlines(), strict=True
        )
        (new,) = (new.strip() for old, new in lines if old != new)
        assert mutant.describe().endswith(f"-> `{new}`")
        found.add((mutant.kind, new))
    return found


def test_every_kind_of_edit_is_made_and_only_in_code_that_runs():
    found = edited_lines(CPP, "cpp")
    assert found >= {
        ("a constant off by one", "for (int i = 0; i < (99999); ++i) {"),
        ("a constant halved", "for (int i = 0; i < 50000; ++i) {"),
        ("a comparison changed", "for (int i = 0; i <= 100'000; ++i) {"),
        ("an operator changed", "total -= i;"),
        ("a type narrowed", "int total = 0;"),
        ("a statement dropped", ";"),
    }
    assert not [line for _, line in found if re.search("comment|get|helper|puts|main", line)]


def test_python_is_edited_too():
    found = edited_lines(PYTHON, "python")
    assert found >= {("a constant halved", "while total < 50000:"), ("a statement dropped", "pass")}
    assert {line for _, line in found if "total" not in line} == {"pass"}


def test_the_seed_alone_decides_the_order_and_no_edit_repeats():
    def order(seed):
        return list(mutants(known_solutions("lca")[:2], seed))

    def places(found):
        return [(it.solution.name, it.start, it.replacement, it.kind) for it in found]

    assert order("one") == order("one") != order("other")
    assert len(set(places(order("one")))) == len(order("one")) > 200


@pytest.fixture
def hunt(grader, settings, monkeypatch):
    """Grades chosen edits of the binary-lifting solution, with few fresh inputs."""
    (lifting,) = (it for it in known_solutions("pathxor") if it.name == "accepted-lifting")
    text = lifting.program.files[lifting.program.entry].decode()
    every_recipe = hunting._fresh_recipes
    monkeypatch.setattr(hunting, "_fresh_recipes", lambda *given: [*every_recipe(*given)][-13::12])

    def hunt(edits, count, tests=slice(None), problem=None):
        chosen = [
            Mutant(lifting, "an edit", start := text.index(old), start + len(old), new)
            for old, new in edits
        ]
        monkeypatch.setattr(hunting, "mutants", lambda *_: iter(chosen))
        problem = problem or builtin.load("pathxor")
        tests = ensure_tests("pathxor", settings.cache)[tests]
        return list(check_mutants(grader, problem, tests, [lifting], count=count, seed=3, cores=2))

    return hunt


@pytest.mark.slow
def test_only_edits_that_compile_are_counted(hunt):
    edits = [("100'000", "nonsense"), ("100'000", "50000"), ("100'000", "100001"), ("^", "|")]
    (summary,) = hunt(edits, 2)
    assert summary.status is CheckStatus.PASSED
    assert "of 2 with seed 3, the tests catch 1, and 1 also pass all 2 fresh" in summary.detail


def test_a_hole_names_the_edit_and_a_recipe_that_catches_it(hunt):
    hole, _ = hunt([("100'000", "500")], 1, tests=slice(8))
    assert (hole.subject, hole.status) == ("hole", CheckStatus.FAILED)
    assert "`JumpTable<100'000> table(tree);` -> `JumpTable<500> table(tree);`" in hole.detail
    assert "gets WA on Recipe(Shape.PATH, 100000, 100000, Mix." in hole.detail


def test_an_edit_that_is_too_slow_only_on_a_fresh_input_is_a_hole(hunt):
    problem = builtin.load("pathxor")
    hurried = replace(problem, limits=replace(problem.limits, time_ms=200))
    hang = ("auto toggle", "for (volatile int n = size; n > 1000;); auto toggle")
    hole, _ = hunt([hang], 1, tests=slice(8), problem=hurried)
    assert hole.status is CheckStatus.FAILED
    assert "gets TLE on Recipe(" in hole.detail
