"""A week of homework and a contest in Chromium, with real grading and a clock that is moved."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests import browser as chromium
from tests.browser import log_in, new_page
from tests.packages.samples import ACCEPTED, MODERN
from tests.roster.test_exports import EXPORTS
from tests.web.classroom import table_of
from tests.web.contests import make_group
from tests.web.desk import Desk, accepted_source
from tests.web.staged import become, served

browser = chromium.browser

pytestmark = pytest.mark.slow

DAY = 24 * 60
WRONG = "print(-12345)\n"


@pytest.fixture
def stage(room, coach, browser, clock, tmp_path):
    """The coach is in New York, where the clocks go forward on 10 March 2030."""
    with (
        served(room) as url,
        new_page(browser, timezone_id="America/New_York") as desk,
        new_page(browser, timezone_id="Europe/Berlin") as laptop,
    ):
        become(desk, url, coach)
        desk.on("dialog", lambda dialog: dialog.accept())
        desk.goto(f"{url}/admin/contests")
        yield url, desk, laptop, Desk(room, coach, tmp_path)


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).first.click()


def fill(page, fields):
    for label, value in fields.items():
        control = page.get_by_label(label, exact=True)
        is_list = control.evaluate("element => element.tagName") == "SELECT"
        control.select_option(value) if is_list else control.fill(value)


def submit(page, language, code):
    page.select_option("#language", language)
    page.fill("#code", code)
    press(page, "Submit")


def download(page, name):
    with page.expect_download() as file:
        page.get_by_role("link", name=name).click()
    return table_of(Path(file.value.path()).read_text())


def test_a_week_of_homework(stage, clock):
    url, desk, laptop, grader = stage
    press(desk, "Roster", "link")
    sheet = {"name": "class.csv", "mimeType": "text/csv", "buffer": EXPORTS["Moodle"].encode()}
    desk.set_input_files("#roster", sheet)
    fill(desk, {"Put everybody in the group": "7A"})
    press(desk, "Preview")
    fill(desk, {"Read Institution as": "keep"})
    press(desk, "Preview again")
    press(desk, "Import")
    password = download(desk, "Download as CSV")[0]["password"]

    desk.goto(f"{url}/admin/contests")
    press(desk, "New homework", "link")
    fill(desk, {"Title": "Week 1", "For": "7A", "Problem A": "subtreesum", "Problem B": "lca"})
    fill(desk, {"Opens": "2030-03-04T08:00", "Deadline": "2030-03-11T08:00"})
    fill(
        desk, {"Late work until": "2030-03-12T08:00", "Deduction from late work, in percent": "50"}
    )
    press(desk, "Make the homework")
    expect(desk.locator(".facts")).to_contain_text("Mon 4 Mar 2030, 08:00 EST")
    expect(desk.locator(".facts")).to_contain_text("Mon 11 Mar 2030, 08:00 EDT")

    clock(4 * DAY)
    log_in(laptop, url, "s1@school.example", password)
    expect(laptop.locator(".agenda")).to_contain_text("Due Mon 11 Mar 2030, 13:00 CET, in 6 d 3 h")
    press(laptop, "Week 1", "link")
    laptop.get_by_role("row").nth(1).get_by_role("link").click()
    expect(laptop.get_by_role("heading", name="Subtasks")).to_be_visible()
    submit(laptop, "python", WRONG)
    grader.work()
    grader.work()
    expect(laptop.locator(".example")).to_be_visible()

    clock(10 * DAY + 4 * 60)
    press(laptop, "Edit and resubmit", "link")
    expect(laptop.locator("#banner")).to_contain_text("Late work is taken until")
    submit(laptop, "cpp", accepted_source("subtreesum"))
    grader.work()
    expect(laptop.locator(".outcome h2")).to_contain_text("Accepted")
    laptop.goto(url)
    expect(laptop.locator(".agenda")).to_contain_text("50 of 200")

    fill(desk, {"Student": "s1", "Their deadline, in America/New_York": "2030-03-11T10:00"})
    press(desk, "Grant the extension")
    clock(12 * DAY)
    desk.goto(f"{url}/admin/gradebook")
    expect(desk.get_by_role("row", name="s1")).to_contain_text("100extension")
    rows = download(desk, "Export CSV")
    assert [(it["ID number"], it["Institution"], it["Week 1"]) for it in rows] == [
        ("0071", "Our School", "100"),
        ("0072", "Our School", "0"),
    ]


def test_a_contest(stage, room, ada, clock):
    url, desk, laptop, grader = stage
    grader.upload(MODERN)
    code = make_group(room, "Club").join_code
    press(desk, "New contest", "link")
    fill(desk, {"Title": "Cup", "For": "Club", "Problem A": "sum", "Starts": "2030-03-01T04:10"})
    fill(desk, {"Ends": "2030-03-01T06:10", "Freeze, in minutes before the end": "60"})
    press(desk, "Make the contest")

    become(laptop, url, ada)
    laptop.goto(f"{url}/contests")
    fill(laptop, {"A join code from your coach": code})
    press(laptop, "Join the group")
    clock(9.9)
    press(laptop, "Cup", "link")
    press(laptop, "Take part")
    expect(laptop.get_by_text("The problems appear here when it starts")).to_be_visible()
    clock(20)
    problem = laptop.get_by_role("row").nth(1).get_by_role("link")
    expect(problem).to_be_visible()
    laptop.get_by_text("Ask your coach").click()
    fill(laptop, {"About": "A", "Your question": "Can they be negative?"})
    press(laptop, "Send the question")
    desk.reload()
    fill(desk, {"Answer": "Read the statement."})
    press(desk, "Answer everybody")

    problem.click()
    expect(laptop.locator("#banner")).to_contain_text("Read the statement.")
    submit(laptop, "python", WRONG)
    grader.work()
    grader.work()
    expect(laptop.locator(".outcome")).to_contain_text("appear here when that is over")
    failed = laptop.url

    clock(100)
    press(laptop, "Edit and resubmit", "link")
    submit(laptop, "python", ACCEPTED)
    grader.work()
    press(laptop, "Edit and resubmit", "link")
    clock(130)
    submit(laptop, "python", "# One more idea\n")
    expect(laptop.get_by_role("alert")).to_contain_text("It ended at Fri 1 Mar 2030, 12:10 CET")
    expect(laptop.locator("#code")).to_have_value("# One more idea\n")
    press(laptop, "Submit")
    expect(laptop.locator("#banner")).to_have_count(0)

    laptop.clock.install()
    laptop.goto(f"{url}/contests/cup/scoreboard")
    own = laptop.get_by_role("row", name="ada")
    expect(own).to_contain_text("1 try, 1 pending")
    desk.reload()
    press(desk, "Reveal the results")
    laptop.clock.fast_forward(12_000)
    expect(own).to_contain_text("✓ 90")
    assert download(desk, "Export CSV")[0]["penalty"] == "110"
    laptop.goto(failed)
    expect(laptop.locator(".example")).to_be_visible()
