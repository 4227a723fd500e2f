"""The site under a sub-path, such as https://school.example/judge/."""

import re

import pytest
from playwright.sync_api import expect

from tests import browser as chromium
from tests.live import LiveJudge
from tests.web.routes import ROUTES, address_of, furnish
from tests.worker.programs import PROBLEM, RIGHT

browser, page = chromium.browser, chromium.page

FORWARDED = {"X-Forwarded-Prefix": "/judge"}


def test_every_address_on_every_page_has_the_proxys_prefix(open_classroom):
    room = open_classroom(trusted_proxies=1)
    visitors = furnish(room)
    addresses = []
    for endpoint, route in ROUTES.items():
        for visitor in (visitors["admin"], visitors["stranger"]) if route.form is None else ():
            with visitor.get(address_of(room, endpoint), headers=FORWARDED | visitor.bearer) as it:
                text = it.data.decode(errors="replace")
            addresses += re.findall(r'(?:href|src|action|data-live)="(/[^"]*)"', text)
            addresses += filter(None, [it.location])
    assert len(addresses) > 300
    assert [address for address in addresses if not address.startswith("/judge/")] == []

    author = visitors["author"]
    assert author.submit(headers=FORWARDED).json["url"].startswith("http://localhost/judge/")
    description = author.get("/api/v1/openapi.json", headers=FORWARDED).json
    assert description["servers"] == [{"url": "/judge"}]


def test_without_a_trusted_proxy_the_prefix_is_ignored(room):
    assert "/judge" not in room.stranger().get("/", headers=FORWARDED).text


@pytest.mark.slow
def test_a_student_solves_a_problem_under_a_sub_path(home, page, tmp_path):
    with LiveJudge(home, SCRIPT_NAME="/judge") as judge:
        url, asked = f"{judge.url}/judge", []
        page.on("request", lambda request: asked.append(request.url))
        chromium.register(page, url, "ada")
        paths = [cookie["path"] for cookie in page.context.cookies()]
        assert paths == ["/judge", "/judge"], "the login and the time zone"
        page.goto(f"{url}/problems/{PROBLEM}")
        page.fill("#code", RIGHT)
        page.get_by_role("button", name="Submit").click()
        expect(page.locator("#outcome h2").first).to_contain_text("Accepted")
        assert [address for address in asked if not address.startswith(f"{url}/")] == []

        (source := tmp_path / "a.cpp").write_text(RIGHT)
        token = judge.cli("user", "token", "ada").stdout.strip()
        sent = judge.cli("submit", source, "--problem", PROBLEM, "--server", url, "--token", token)
        assert sent.returncode == 0
