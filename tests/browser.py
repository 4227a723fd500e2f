"""A real Chromium for tests. Import `browser` and `page` into a module to use them as fixtures."""

import shutil
from contextlib import contextmanager

import pytest

PATIENCE_MS = 240_000

_EXECUTABLES = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-default-apps",
    "--disable-gpu",
    "--disable-sync",
    "--no-first-run",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextmanager
def launched():
    executable = next(filter(None, map(shutil.which, _EXECUTABLES)), None)
    if executable is None:
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=executable, args=_FLAGS)
        yield chromium
        chromium.close()


@contextmanager
def new_page(browser, **options):
    """A page with its own cookies. A script error or a breach of the CSP fails the test."""
    context = browser.new_context(**{"reduced_motion": "reduce", **options})
    context.set_default_timeout(PATIENCE_MS)
    page = context.new_page()
    faults = []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", note_breach)
    try:
        yield page
    finally:
        context.close()
    assert not faults, faults


@pytest.fixture(scope="module")
def browser():
    with launched() as chromium:
        yield chromium


@pytest.fixture
def page(browser):
    with new_page(browser) as fresh:
        yield fresh


def register(page, url, name, password="correct horse"):
    page.goto(f"{url}/register")
    _enter(page, name, password, "Create account")


def log_in(page, url, name, password):
    page.goto(f"{url}/login")
    _enter(page, name, password, "Log in")


def serious_violations(page):
    """What axe finds serious or critical on the page as it is now."""
    from axe_playwright_python.sync_playwright import Axe

    # To preload, axe fetches the stylesheets in a way that the site's policy forbids.
    options = {"resultTypes": ["violations"], "preload": False}
    return [
        f"{violation['id']}: {node['html'][:200]}"
        for violation in Axe().run(page, options=options).response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


def _enter(page, name, password, button):
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name=button).click()
    page.get_by_role("button", name="Log out").wait_for()
