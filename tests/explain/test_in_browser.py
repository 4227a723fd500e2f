"""From the form to the drawn tree, through a real server, worker and sandbox."""

import json

import pytest

from tests.browser import browser, page, register, serious_violations
from tests.explain.programs import c_program, python_program
from tests.live import LiveJudge

__all__ = ["browser", "page"]

pytestmark = pytest.mark.slow

FORGETS_THE_TOP = c_program("sum ^ value[u]);", "sum);")


@pytest.fixture(scope="module")
def judge(tmp_path_factory):
    with LiveJudge(tmp_path_factory.mktemp("live") / "home", JUDGE_EXPLAIN_SECONDS="300") as live:
        yield live


def write(page, judge, name, language, source):
    register(page, judge.url, name)
    page.goto(f"{judge.url}/problems/pathxor")
    page.locator("#language").select_option(language)
    page.locator("#code").fill(source)


def test_a_wrong_submission_leads_to_the_drawn_tree(judge, page):
    from playwright.sync_api import expect

    write(page, judge, "ada", "c", FORGETS_THE_TOP)
    page.get_by_role("button", name="Submit").click()
    explanation = page.locator("#explanation")
    expect(explanation).to_contain_text("wrong answer on this input of 2 vertices and 1 operation")
    expect(explanation).to_contain_text("Input line 4 should give 1, but it printed 0.")
    tree = explanation.get_by_role("img", name="A tree of 2 vertices")
    expect(tree).to_be_visible()
    assert tree.locator(".vertex").count() == 2
    assert tree.locator(".vertex.marked").count() >= 1
    assert tree.locator("line.heavy").evaluate("e => getComputedStyle(e).strokeWidth") == "4.5px"
    with page.expect_download() as download:
        explanation.get_by_role("link", name="Download").click()
    assert download.value.path().read_text() == explanation.locator(".input pre").text_content()
    assert not serious_violations(page)
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_trying_an_input_shows_the_answer_and_the_tree_under_the_editor(judge, page):
    from playwright.sync_api import expect

    write(page, judge, "student1", "python", python_program())
    page.get_by_text("Try your own input").click()
    page.locator("#input").fill("3 1\n1 2 4\n1 2\n1 3\n2 2 3")
    page.get_by_role("button", name="Run").click()
    result = page.locator("#trial")
    expect(result).to_contain_text("Right answer")
    expect(result.get_by_role("row", name="the XOR of the path from 2 to 3 7 7")).to_be_visible()
    expect(result.get_by_role("img", name="A tree of 3 vertices")).to_be_visible()
    assert not serious_violations(page)

    page.locator("#input").fill("3 1\n1 2 4\n1 2\n2 1\n2 2 3")
    page.get_by_role("button", name="Run").click()
    expect(result).to_contain_text("This input is not valid, so it has no expected answer. Line 4:")
    page.goto(f"{judge.url}/submissions")
    expect(page.get_by_text("Nothing submitted yet")).to_be_visible()


def test_the_command_line_explains_too(judge, tmp_path):
    (tmp_path / "wrong.c").write_text(FORGETS_THE_TOP)
    graded = judge.cli("grade", "pathxor", tmp_path / "wrong.c", "--explain", "--json")
    example = json.loads(graded.stdout)["explanation"]["counterexample"]
    assert (graded.returncode, example["expected"], example["actual"]) == (1, "1\n", "0\n")
    assert judge.cli("solve", "pathxor", input=example["input"]).stdout == example["expected"]
