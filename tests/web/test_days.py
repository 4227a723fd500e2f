"""Chromium against a real `judge serve`: Waitress, Valkey, a Celery worker and the sandbox."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect
from redis import Redis

from tests import browser as chromium
from tests.browser import log_in, new_page, register
from tests.live import PASSWORD, LiveJudge
from tests.web.desk import accepted_source

browser, page = chromium.browser, chromium.page

WRONG = "print(-12345)\n"


@pytest.fixture(scope="module")
def judge(browser, tmp_path_factory):
    home = tmp_path_factory.mktemp("days") / "home"
    with LiveJudge(home, JUDGE_SUBMIT_RATE="5 per hour") as live:
        yield live


def _press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def _submit(page, language, code):
    page.select_option("#language", language)
    page.fill("#code", code)
    _press(page, "Submit")


def _expect_verdict(page, label):
    expect(page.locator(".outcome h2")).to_contain_text(label)


def test_register_submit_and_watch_the_verdict_arrive(judge, page):
    register(page, judge.url, "newcomer")
    page.locator('a[href="/problems/pathxor"]').click()
    page.fill("#code", accepted_source("pathxor"))
    loads = []
    page.on("load", lambda _: loads.append(page.url))
    page.get_by_role("button", name="Submit").dblclick()

    _expect_verdict(page, "Accepted")
    assert len(loads) <= 1, "the page must fill in without reloading"
    total = int(re.search(r"(\d+) of \1", page.inner_text(".outcome"))[1])
    expect(page.locator(".tests li.good")).to_have_count(total)
    _press(page, "Submissions", "link")
    expect(page.locator("tbody tr")).to_have_count(1)
    _press(page, "Problems", "link")
    expect(page.locator('tr:has(a[href="/problems/pathxor"])')).to_contain_text("Solved")


@pytest.mark.slow
def test_a_students_day(judge, page, tmp_path):
    register(page, judge.url, "ada")
    page.goto(f"{judge.url}/problems/pathxor")
    with page.expect_download() as sample:
        page.get_by_role("link", name="Download").first.click()
    assert Path(sample.value.path()).read_text() == page.locator(".copyable pre").first.inner_text()

    _press(page, "Submit")
    expect(page.get_by_role("alert")).to_contain_text("The source is empty")
    page.select_option("#language", "python")
    page.fill("#code", WRONG)
    _press(page, "Run")
    expect(page.locator("#trial")).to_contain_text("-12345")
    _press(page, "Submit")
    _expect_verdict(page, "Wrong answer")

    _press(page, "Edit and resubmit", "link")
    expect(page.locator("#code")).to_have_value(WRONG)
    solution = tmp_path / "My Solution.CPP"
    solution.write_text(accepted_source("pathxor"))
    page.set_input_files("#source", solution)
    expect(page.locator("#language")).to_have_value("cpp")
    _press(page, "Submit")
    _expect_verdict(page, "Accepted")

    _press(page, "Submissions", "link")
    expect(page.locator("tbody tr")).to_have_count(2)
    page.get_by_label("Verdict").select_option("WA")
    _press(page, "Filter")
    expect(page.locator("tbody tr")).to_have_count(1)
    _press(page, "Ranking", "link")
    expect(page.locator("tr[aria-current]")).to_contain_text("ada (you)")

    _press(page, "ada", "link")
    page.get_by_label("Name of the token").fill("laptop")
    _press(page, "Create token")
    token = page.inner_text(".copyable pre")
    assert judge.verdict(token, judge.submit(token, "pathxor", WRONG, "a.py"))["verdict"] == "WA"
    page.get_by_label("Current password").fill("correct horse")
    page.get_by_label("New password").fill("a better password")
    _press(page, "Change password")
    _press(page, "Log out")
    log_in(page, judge.url, "ada", "a better password")


@pytest.mark.slow
def test_a_coachs_day(judge, browser, page, tmp_path):
    """The student's browser runs no JavaScript."""
    assert judge.cli("user", "add", "coach", "--admin", "--password-stdin", input=PASSWORD).stdout
    log_in(page, judge.url, "coach", PASSWORD)
    _press(page, "Admin", "link")
    admin = page.get_by_role("navigation", name="Admin")

    admin.get_by_text("Roster").click()
    roster = tmp_path / "class.csv"
    roster.write_text("Class 9\r\nUsername;Name\r\nstudent1;Zoë First\r\n", encoding="utf-16")
    page.get_by_label("CSV file").set_input_files(roster)
    _press(page, "Preview")
    page.get_by_role("button", name="Import").dblclick()
    with page.expect_download() as passwords:
        _press(page, "Download as CSV", "link")
    password = Path(passwords.value.path()).read_text().strip().rpartition(",")[2]
    admin.get_by_text("Problems").click()
    _press(page, "Hide paintedges")
    expect(page.get_by_role("status")).to_contain_text("hidden from students")

    with new_page(browser, java_script_enabled=False) as student:
        log_in(student, judge.url, "student1", password)
        assert student.goto(f"{judge.url}/problems/paintedges").status == 404
        student.goto(f"{judge.url}/problems/pathxor")
        _submit(student, "python", WRONG)
        _expect_verdict(student, "Wrong answer")

        admin.get_by_text("Progress").click()
        with page.expect_download() as export:
            _press(page, "Export CSV", "link")
        assert "student1,Zoë First,0," in Path(export.value.path()).read_text(encoding="utf-8")
        page.locator("tr", has_text="student1").get_by_text("✗ 1").click()
        page.locator("tbody th a").click()
        _press(page, "Rejudge")
        expect(page.locator("#rejudge")).to_contain_text("No verdict changed.")
        admin.get_by_text("Queue").click()
        expect(page.locator("#queue")).to_contain_text("Alive")

        admin.get_by_text("Accounts").click()
        _press(page, "Close registration")
        _press(page.locator("tr", has_text="student1"), "Disable")
        expect(page.get_by_role("status")).to_contain_text("student1 is disabled")
        student.goto(f"{judge.url}/register")
        expect(student.locator("main")).to_contain_text("Registration is closed")

        _press(page, "Open registration")
        _press(page.locator("tr", has_text="student1"), "Enable")
        expect(page.get_by_role("status")).to_contain_text("student1 is enabled")
        page.once("dialog", lambda dialog: dialog.accept())
        _press(page.locator("tr", has_text="student1"), "Reset password")
        log_in(student, judge.url, "student1", page.inner_text(".copyable pre"))


@pytest.mark.slow
def test_web_processes_count_against_one_limit_in_the_broker(judge):
    token = judge.add_user("flooder")
    with Redis(unix_socket_path=str(judge.broker_socket)) as broker:
        before = set(broker.keys("LIMITS:*submit*"))
        answers = [judge.post(token, "pathxor", "", Connection="close") for _ in range(6)]
        [counter] = set(broker.keys("LIMITS:*submit*")) - before
        assert broker.get(counter) == b"6"
    assert [answer.status_code for answer in answers] == [422] * 5 + [429]
