import gzip
import json
from dataclasses import replace
from itertools import count

import pytest

from judge.explain import terminal
from judge.explain.clock import Budget, Clock
from judge.explain.engine import Interrupted
from judge.explain.mistakes.naming import Namer
from judge.explain.results import Explanation, Finding, Mismatch
from judge.explain.search import FIRST_FRESH_SEED, Search
from judge.grading.grader import Cancelled
from judge.grading.program import Program
from judge.problem import builtin
from judge.sandbox.host import Usage
from judge.settings import Settings
from problems.kit.plan import Mix, Recipe, Shape
from tests.explain.programs import c_program, failed_on, known, line_of, python_program
from tests.grading.support import require

PATHXOR = builtin.definition("pathxor")


def test_a_wrong_answer_shrinks_to_the_least_input_that_shows_it(explained):
    found = explained(c_program("value[u] = v;", "if (v) value[u] = v;"))
    example = found.counterexample
    assert found.finding is Finding.SMALL_INPUT
    assert (example.vertices, example.operations) == (2, 2)
    assert example.expected.encode() == PATHXOR.brute_force(PATHXOR.parse(example.input.encode()))
    assert (example.expected, example.actual) == ("0\n", "1\n")
    assert example.mismatch == Mismatch(1, 5, "0", "1", 1, 1)
    assert [step.line for step in example.steps] == [4, 5]
    assert example.steps[0].text.endswith("to 0")
    assert [vertex.value for vertex in example.tree.vertices] == ["0", "0"], "after the update"
    assert Explanation.from_json(json.loads(json.dumps(found.to_json()))) == found
    assert "Input line 5 should give 0, but it printed 1." in terminal.describe(found)


@pytest.mark.slow
def test_a_fault_that_needs_size_is_a_download_and_names_its_line(explained, tmp_path):
    short_array = "static int seen[5000]; seen[n] = 1; if (n >= 5000) return seen[n];"
    source = c_program("visit(1);", f"{short_array} visit(1);")
    found = explained(source, "RTE", tests=failed_on(Shape.STAR))
    example = found.counterexample
    assert found.finding is Finding.LARGE_INPUT
    assert "5,000 vertices and 1 operation" in found.summary
    text = gzip.decompress(found.attachment)
    assert example.input is None
    assert PATHXOR.parse(text)[0].size == 5000
    assert example.crash.line == line_of(source, "seen[n] = 1")
    assert example.crash.reason == "index 5000 is outside `seen`, whose size is 5000"
    assert found.line == example.crash.line
    assert terminal.save_input(found, tmp_path).read_bytes() == text
    assert terminal.whole(found).counterexample.input.encode() == text
    assert len(json.dumps(found.to_json())) < 10_000


def test_an_overflow_in_a_wrong_answer_is_found_by_the_sanitizer(explained):
    source = c_program("value[u] = v;", "volatile int twice = v * 4; value[u] = twice / 4;")
    example = explained(source).counterexample
    assert example.verdict == "WA"
    assert example.crash.reason.startswith("signed integer overflow")
    assert example.crash.line == line_of(source, "v * 4")


def test_a_python_crash_shows_its_traceback(explained):
    source = python_program("value[u] = v", "value[u + 1]; value[u] = v")
    example = explained(source, "RTE", "python").counterexample
    assert (example.vertices, example.operations) == (2, 1)
    assert example.crash.reason == "IndexError: index 3 is outside `value`, whose size is 3"
    assert example.crash.line == line_of(source, "value[u + 1]")


CRASHES = {
    "java": "public class Any {\n public static void main(String[] a) {\n  a[1] = null;\n }\n}\n",
    "rust": 'fn main() {\n let a: Vec<u8> = vec![];\n print!("{}", a[1]);\n}\n',
    "javascript": "const a = null;\n\nconsole.log(a[1]);\n",
    "pypy": "a = []\n\nprint(a[1])\n",
    "cpp": "#include <vector>\nint main() { std::vector<int> a(1);\n return a.at(1);\n}\n",
}


@pytest.mark.slow
@pytest.mark.parametrize("language", CRASHES)
def test_every_language_points_at_the_line_that_crashed(explained, grader, language):
    require(grader, language)
    crash = explained(CRASHES[language], "RTE", language).counterexample.crash
    assert crash.line == 3
    assert crash.reason


def test_a_hang_on_a_tiny_input_is_not_called_slow_growth(explained):
    source = c_program("visit(1);", "visit(1); for (volatile int i = n; i > 3;);")
    found = explained(source, "TLE")
    assert found.finding is Finding.HANG
    assert (found.counterexample.vertices, found.counterexample.operations) == (4, 1)
    assert found.growth is None
    assert found.line == line_of(source, "volatile int i")


def test_a_secret_test_is_never_shown(explained, monkeypatch):
    source = c_program('printf("%d\\n", sum ^ value[u]);', 'puts("-1");')
    usual = explained(source).counterexample.input
    generate = type(PATHXOR).generate

    def with_that_as_a_test(definition, recipe):
        is_first_test = recipe == definition.plan[0]
        return definition.parse(usual.encode()) if is_first_test else generate(definition, recipe)

    monkeypatch.setattr(type(PATHXOR), "generate", with_that_as_a_test)
    assert explained(source).counterexample.input != usual


def test_no_test_has_a_seed_that_the_search_uses():
    plans = [builtin.definition(problem_id).plan for problem_id in builtin.problem_ids()]
    assert max(recipe.seed for plan in plans for recipe in plan) < FIRST_FRESH_SEED


def search_only(monkeypatch, sizes):
    """A search that finds nothing would otherwise go on for most of its budget."""
    recipes = [Recipe(Shape.RANDOM, size, 5, Mix.UNIFORM, FIRST_FRESH_SEED) for size in sizes]
    monkeypatch.setattr(Search, "_all_sizes", lambda search, failed_test: recipes)


def test_a_failure_that_does_not_repeat_is_not_shown(explained, monkeypatch):
    """Each input is spoiled the first time that it is run, and only then."""
    run, seen = Program.run, set()

    def wrong_at_first(program, input, *arguments, **options):
        outcome = run(program, input, *arguments, **options)
        spoiled = input not in seen
        seen.add(input)
        return replace(outcome, output=b"-1") if spoiled else outcome

    monkeypatch.setattr(Program, "run", wrong_at_first)
    search_only(monkeypatch, sizes=(4, 9))
    found = explained(c_program())
    assert found.counterexample is None
    assert "passed when run again" in found.summary


def test_when_nothing_fails_it_says_what_was_tried(explained, monkeypatch):
    search_only(monkeypatch, sizes=(4, 9))
    found = explained(c_program())
    assert found.finding is Finding.NOTHING
    assert (found.effort.runs, found.effort.most_vertices) == (2, 9)
    assert "2 runs on fresh inputs" in terminal.describe(found)


def test_running_out_of_time_is_an_explanation_not_an_error(explained):
    found = explained(c_program(), seconds=0.001)
    assert found.finding is Finding.NOTHING
    assert "ran out" in found.summary


def test_a_waiting_verdict_cancels_the_search(explained):
    asked = count()
    with pytest.raises(Cancelled):
        explained(python_program(), language="python", cancelled=lambda: next(asked) > 30)


def test_what_was_found_is_kept_when_it_gives_way(explained, monkeypatch):
    def give_way(namer):
        asked.append(True)
        raise Cancelled

    asked = []
    monkeypatch.setattr(Namer, "name", give_way)
    with pytest.raises(Interrupted) as caught:
        explained(c_program("value[u] = v;", ""), cancelled=lambda: bool(asked))
    assert caught.value.found.counterexample.vertices == 2


def test_waiting_counts_only_against_a_budget_that_the_operator_set(monkeypatch):
    now, usage = [0.0], Usage()
    monkeypatch.setattr("time.monotonic", lambda: now[0])
    usual, chosen = (
        Clock(Budget.of(Settings(**it)), usage) for it in ({}, {"explain_seconds": 20})
    )
    now[0] = 60
    assert (usual.over(), chosen.over()) == (False, True)
    usage.seconds = 20
    assert usual.over()


def test_without_a_workshop_or_a_failed_test_there_is_no_search(explained):
    found = explained(c_program(), problem=replace(builtin.load("pathxor"), workshop=None))
    assert found.finding is Finding.NO_GENERATOR


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem_id", "fault"),
    [
        ("diameter", "one-sweep"),
        ("edgemax", "first-case-only"),
        ("linkcut", "root-not-moved"),
        ("milkvisits", "lca-dropped"),
        ("virtualtree", "sorted-by-label"),
        ("lca", "deeper-vertex"),
        ("pathperm", "sum-xor-min-max"),
        ("pathsubtree", "root-ignored"),
        ("rollback", "version-not-decoded"),
        ("rootpaint", "four-digits"),
    ],
)
def test_each_unusual_format_gets_a_small_counterexample(explained, problem_id, fault):
    example = explained(known(problem_id, fault), "WA", "cpp", problem_id).counterexample
    assert example.vertices <= 10
    assert example.operations <= 4
    assert example.expected != example.actual
    assert any(vertex.marked for vertex in example.tree.vertices)
