"""A real `judge web` against clients that are silent, slow or too generous."""

import re
import select
import signal
import socket
import sqlite3
from contextlib import ExitStack, closing
from http.client import HTTPResponse

import pytest

from tests import browser as chromium
from tests.live import PASSWORD, LiveJudge, descendants, is_alive, send
from tests.waiting import wait_until

pytestmark = pytest.mark.slow

browser, page = chromium.browser, chromium.page

PATIENCE = 120
CAP = 8 << 20
STALLED_UPLOAD = (
    b"POST /login HTTP/1.1\r\nHost: judge\r\nContent-Length: 100000\r\n"
    b"Content-Type: application/x-www-form-urlencoded\r\n\r\nusername="
)


class Site(LiveJudge):
    """`judge web` alone, with no worker and no broker."""

    ready_path = "/login"

    def start(self):
        self.process = self.spawn("web", "--port", str(self.port))
        wait_until(self._ready, "the site to start")

    def connect(self, first_bytes=b""):
        connection = socket.create_connection(("127.0.0.1", self.port), timeout=PATIENCE)
        connection.sendall(first_bytes)
        return connection

    def status(self, path):
        return self.http.get(self.url + path, timeout=PATIENCE).status_code


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("site") / "home", JUDGE_WEB_PROCESSES="1") as running:
        running.token = running.add_user("coach", admin=True)
        yield running


def answer_on(connection):
    response = HTTPResponse(connection)
    response.begin()
    return response.status, response.read().decode()


def has_news(connection, seconds=0):
    """An answer has come, or the server has closed it."""
    poller = select.poll()
    poller.register(connection, select.POLLIN)
    return bool(poller.poll(1000 * seconds))


def upload_head(site, *headers):
    lines = [
        "POST /api/v1/submissions HTTP/1.1",
        "Host: judge",
        f"Authorization: Bearer {site.token}",
        "Content-Type: multipart/form-data; boundary=b",
    ]
    return "\r\n".join([*lines, *headers, "", ""]).encode()


def test_a_page_does_not_wait_for_silent_or_stalled_connections(site):
    with ExitStack() as stack:
        openings = [b"", b"GET / HTTP/1.1\r\nHo", STALLED_UPLOAD] * 60
        waiting = [stack.enter_context(site.connect(opening)) for opening in openings]
        assert site.status("/login") == 200
        assert not any(map(has_news, waiting))


def test_silent_and_dripping_connections_are_closed_and_a_slow_upload_is_not(site):
    with (
        site.connect() as silent,
        site.connect(STALLED_UPLOAD) as stalled,
        site.connect(b"GET / HTTP/1.1\r\nX: ") as dripping,
        site.connect(upload_head(site, "Content-Length: 2400000")) as steady,
    ):
        for _ in range(24):
            steady.sendall(b"x" * 100_000)
            if not has_news(dripping):
                dripping.sendall(b"x")
            has_news(steady, seconds=1)
        assert all(map(has_news, (silent, stalled, dripping)))
        assert answer_on(steady)[0] == 422


def test_writers_that_wait_for_a_locked_database_do_not_hold_up_readers(site):
    form = site.http.get(f"{site.url}/register").text
    token = re.search(r'name="csrf_token" value="([^"]+)"', form)[1]

    def registration(number):
        body = f"csrf_token={token}&username=student{number}&password=long+enough"
        return (
            f"POST /register HTTP/1.1\r\nHost: judge\r\nContent-Length: {len(body)}\r\n"
            f"Cookie: treejudge={site.http.cookies['treejudge']}\r\n"
            f"Content-Type: application/x-www-form-urlencoded\r\n\r\n{body}"
        ).encode()

    with closing(sqlite3.connect(site.home / "judge.sqlite3")) as locker, ExitStack() as stack:
        locker.execute("BEGIN IMMEDIATE")
        writers = [stack.enter_context(site.connect(registration(n))) for n in range(20)]
        assert not has_news(writers[0], seconds=1)
        assert site.status("/ranking") == 200
        assert not any(map(has_news, writers))
        locker.rollback()
        assert [answer_on(writer)[0] for writer in writers] == [303] * 20


def test_an_oversized_body_is_refused_before_it_is_sent_and_then_dropped(site):
    with site.connect(upload_head(site, f"Content-Length: {CAP + 1}")) as connection:
        status, text = answer_on(connection)
        assert (status, "too_large" in text, "256 KiB" in text) == (413, True, True)
        connection.sendall(b"x" * (CAP + 1) + b"GET /login HTTP/1.1\r\nHost: judge\r\n\r\n")
        assert answer_on(connection)[0] == 200


def test_a_body_of_just_the_cap_is_read(site):
    with site.connect(upload_head(site, f"Content-Length: {CAP}")) as connection:
        assert not has_news(connection, seconds=0.5)


@pytest.mark.parametrize(
    ("headers", "body"),
    [
        ((f"Content-Length: {1 << 40}", "Expect: 100-continue"), b""),
        (("Transfer-Encoding: chunked",), b"900000\r\n" + b"x" * (CAP - 7)),
    ],
    ids=["announced", "chunked"],
)
def test_an_oversized_body_of_unknown_end_is_refused_and_cut_off(site, headers, body):
    with site.connect(upload_head(site, *headers) + body) as connection:
        status, text = answer_on(connection)
        assert (status, "too_large" in text, connection.recv(1)) == (413, True, b"")


@pytest.mark.parametrize("mebibytes", [2, 40])
def test_a_browser_is_told_the_limit_of_a_roster(site, page, tmp_path, mebibytes):
    (file := tmp_path / "class.csv").write_bytes(b"username\n" + b"\xe9" * (mebibytes << 20))
    chromium.log_in(page, site.url, "coach", PASSWORD)
    page.goto(f"{site.url}/admin/roster")
    page.set_input_files("#roster", file)
    page.get_by_role("button", name="Preview").click()
    refusal = page.get_by_role("alert").text_content()
    assert ("A roster may have 1 MiB" in refusal, "source" in refusal) == (True, False)


def test_each_web_process_is_replaced_and_none_outlives_its_parent(home):
    with Site(home, JUDGE_WEB_PROCESSES="3") as site:
        first = descendants(site.process.pid)
        assert len(first) == 3
        send(first, signal.SIGKILL)
        wait_until(lambda: len(descendants(site.process.pid).keys() - first) == 3, "new processes")
        site.http.close()
        assert site.status("/login") == 200
        second = descendants(site.process.pid)
        site.process.kill()
        wait_until(lambda: not any(map(is_alive, second)), "the orphans to end")


def test_a_site_that_cannot_start_says_why_and_stops(home):
    result = LiveJudge(home, JUDGE_SUBMIT_RATE="often").cli("web", "--port", 0)
    assert (result.returncode, "JUDGE_SUBMIT_RATE=often" in result.stderr) == (2, True)
    assert "Traceback" not in result.stderr
