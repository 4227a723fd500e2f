"""The editor, the copy button and live results, in Chromium."""

import os
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from judge.store.models import Submission
from tests import browser as chromium
from tests.web.classroom import SOURCE, report_of
from tests.web.staged import become, served

pytestmark = pytest.mark.slow

browser, page = chromium.browser, chromium.page


@pytest.fixture
def url(room, ada, page):
    with served(room) as address:
        become(page, address, ada)
        page.goto(f"{address}/problems/pathxor")
        yield address


def test_the_editor_indents_colours_and_never_traps_the_keyboard(url, page):
    code, keys = page.locator("#code"), page.keyboard
    page.focus("#source")
    keys.press("Tab")
    expect(code).to_be_focused()
    keys.press("Tab")
    expect(code).not_to_be_focused()

    code.click()
    keys.type("if (a<b) {\nreturn 1;\n}")
    typed = "if (a<b) {\n    return 1;\n}"
    expect(page.locator(".colours")).to_have_js_property("textContent", typed)
    assert code.input_value() == typed
    assert page.locator(".colours .k").all_text_contents() == ["if", "return"]
    keys.press("Control+a")
    keys.press("Tab")
    assert code.input_value() == "    if (a<b) {\n        return 1;\n    }"
    keys.press("Shift+Tab")
    assert code.input_value() == typed
    keys.press("Control+z")
    assert code.input_value() != typed
    keys.press("Escape")
    keys.press("Tab")
    expect(code).not_to_be_focused()

    code.press("Control+Enter")
    page.wait_for_url("**/submissions/1")


def test_a_draft_belongs_to_one_user_and_one_problem(room, ada, url, page):
    page.select_option("#language", "python")
    page.fill("#code", "print('<b>')")
    expect(page.locator(".colours")).to_have_text("print('<b>')")
    page.reload()
    assert page.input_value("#code") == page.text_content(".colours") == "print('<b>')"
    assert page.input_value("#language") == "python"

    page.goto(f"{url}/submissions/{room.judged(ada.account, 'WA')}/edit")
    assert page.input_value("#code") == SOURCE
    page.goto(f"{url}/problems/paintedges")
    assert page.input_value("#code") == ""
    become(page, url, room.user("student1"))
    page.goto(f"{url}/problems/pathxor")
    assert page.input_value("#code") == ""


def test_editing_an_old_submission_offers_the_draft_that_it_would_replace(room, ada, url, page):
    offer = page.get_by_role("button", name="Open the draft")
    page.fill("#code", "newer")
    expect(page.locator("#draft-status")).to_have_text("Draft saved")
    expect(offer).to_be_hidden()
    page.goto(f"{url}/submissions/{room.judged(ada.account, 'WA')}/edit")
    page.fill("#code", f"{SOURCE} // edited")
    offer.click()
    page.goto(f"{url}/problems/pathxor")
    assert page.input_value("#code") == "newer"


@pytest.mark.parametrize("button", ["Run", "Submit"])
def test_a_file_that_changed_after_it_was_chosen_is_asked_for_again(
    ada, url, page, tmp_path, button
):
    (file := tmp_path / "a.cpp").write_text("first")
    page.set_input_files("#source", file)
    page.get_by_role("button", name="Run").click()
    page.wait_for_selector("#trial [data-result]")

    file.write_text("second try")
    os.utime(file, (0, 0))
    page.get_by_role("button", name=button).click()
    advice = "a.cpp has changed since you chose it. Choose it again."
    expect(page.locator("#source")).to_have_js_property("validationMessage", advice)
    page.set_input_files("#source", file)
    page.get_by_role("button", name="Submit").click()
    page.wait_for_url("**/submissions/1")
    assert ada.get("/submissions/1/source").text == "second try"


def test_an_old_date_is_shown_in_the_readers_zone(room, ada, url, browser):
    number = room.judged(ada.account, "AC")
    with room.database.write() as session:
        session.get_one(Submission, number).created_at = datetime(2020, 3, 1, 20, tzinfo=UTC)
    with chromium.new_page(browser, timezone_id="Asia/Tokyo") as page:
        become(page, url, ada)
        page.goto(f"{url}/submissions/{number}")
        assert page.locator("time").all_text_contents() == ["2020-03-02"]


@pytest.mark.parametrize("plain_http", [False, True])
def test_copy_takes_the_source_without_its_line_numbers(room, ada, url, page, plain_http):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(f"{url}/submissions/{room.judged(ada.account, 'AC')}")
    page.evaluate("() => { window.clipboard = navigator.clipboard }")
    page.evaluate("clipboard.writeText('')")
    if plain_http:
        page.evaluate("delete Navigator.prototype.clipboard")
    page.get_by_role("button", name="Copy").click()
    expect(page.locator("#announcer")).to_have_text("Copied")
    assert page.evaluate("clipboard.readText()") == SOURCE


def test_watching_outlasts_an_outage_and_announces_the_verdict(room, ada, url, page):
    page.route("**/outcome", lambda route: route.abort(), times=1)
    with page.expect_event("requestfailed"):
        page.goto(f"{url}/submissions/{ada.submit().json['id']}")
    room.finish(report_of("TLE"))
    expect(page.locator("#announcer")).to_have_text("Time limit exceeded")
    expect(page.locator("[data-live]")).to_have_count(0)
