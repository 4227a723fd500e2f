from dataclasses import replace

import pytest
from click.testing import CliRunner

from judge.catalog.listing import Catalog
from judge.cli.main import main
from judge.problem import builtin
from judge.problem.builtin.solutions import known_solutions


def verify(*arguments):
    return CliRunner().invoke(main, ["verify", *arguments], catch_exceptions=False)


def line_of(result, subject):
    return next(line for line in result.output.splitlines() if f" {subject} " in line)


def test_an_unknown_problem_is_an_error_before_any_work():
    result = verify("pathxor", "nosuch")
    assert result.exit_code == 2
    assert "there is no problem 'nosuch'" in result.output
    assert "inputs" not in result.output


@pytest.mark.slow
def test_removing_the_tests_that_catch_a_fault_fails_and_names_it(monkeypatch):
    every_test = Catalog.tests
    names = {"lca-dropped", "lca-twice", "overflow", "parent-walk"}
    faults = [solution for solution in known_solutions("pathaddsum") if solution.name in names]
    monkeypatch.setattr(builtin, "known_solutions", lambda _: faults)
    monkeypatch.setattr(Catalog, "tests", lambda *given: every_test(*given)[:8])
    result = verify("pathaddsum", "--lenient-timing")
    assert result.exit_code == 1
    assert line_of(result, "lca-dropped").split()[:4] == ["ok", "lca-dropped", "WA", "on"]
    assert "no test catches it" in line_of(result, "overflow")
    assert "Walks along a path one parent at a time" in line_of(result, "parent-walk")
    assert "pathaddsum (overflow), pathaddsum (parent-walk)" in result.output.splitlines()[-1]


@pytest.mark.slow
def test_too_few_faults_and_an_unknown_shape_fail(monkeypatch):
    fault = next(item for item in known_solutions("pathxor") if item.name == "lca-dropped")
    monkeypatch.setattr(
        builtin, "known_solutions", lambda _: [replace(fault, quadratic_on=("oak",))]
    )
    result = verify("pathxor")
    assert result.exit_code == 1
    assert "has 1, and needs at least 4" in line_of(result, "faults")
    assert "quadratic_on names 'oak'" in line_of(result, "lca-dropped")
