"""A class held on each release opens whole: migrated in place or restored, in either database."""

import gzip
import json
import re
from html import unescape
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest

from judge.grading.grader import Grader
from judge.report import Verdict
from judge.settings import Settings
from judge.store.backup import restore
from judge.store.database import Database
from tests.packages.samples import ACCEPTED
from tests.web.classroom import Classroom, Visitor, text_of
from tests.web.contests import make_contest, make_group, scoreboard
from tests.web.routes import ROUTES

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/facts.json"))
PAGES = {
    endpoint
    for endpoint, route in ROUTES.items()
    if route.form is None
    and not endpoint.partition(".")[0].endswith(("api", "monitoring", "kattis"))
}
NOT_LINKED = {
    "problems.statement_pdf",
    "problems.attachment",
    "admin.uploads.show",
    "submissions.outcome",
    "contests.banner",
    "trials.result",
}


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


@pytest.fixture(params=["sqlite", pytest.param("postgresql", marks=pytest.mark.slow)])
def empty(request):
    url = request.param == "postgresql" and request.getfixturevalue("postgres").new_database()
    return Settings(database_url=url or None)


@pytest.fixture(params=["migrated", "restored"])
def room(request, release, empty):
    if request.param == "restored":
        database = Database(empty)
        restore(database, release / "backup.zip")
        database.close()
    elif empty.database_url:
        with psycopg.connect(empty.database_url) as connection:
            connection.execute(gzip.decompress((release / "postgresql.sql.gz").read_bytes()))
    else:
        content = gzip.decompress((release / "judge.sqlite3.gz").read_bytes())
        (empty.home / "judge.sqlite3").write_bytes(content)
    room = Classroom(empty)
    yield room
    room.database.close()


def as_released(now, then):
    """`now` without the keys that later releases have added."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_released(now[key], then[key]) for key in then if key in now}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(as_released, now, then))
    return now.removeprefix("http://localhost") if isinstance(now, str) else now


def follow_every_link(room, visitor, *starts):
    """Returns the endpoints that it reached. One of the built-in problems stands for all."""
    routes = room.app.url_map.bind("localhost")
    waiting, seen, endpoints = list(starts), set(starts), set()
    while waiting:
        address = waiting.pop()
        endpoint, arguments = routes.match(urlsplit(address).path)
        if arguments.get("problem_id", "lca") not in ("lca", "sum"):
            continue
        endpoints.add(endpoint)
        with visitor.get(address) as response:
            assert response.status_code == 200, address
            text = response.text if response.mimetype == "text/html" else ""
        links = set(map(unescape, re.findall(r'(?:href|src)="(/[^"#?]*)', text))) - seen
        waiting += links
        seen |= links
    return endpoints


def test_everything_that_was_stored_is_still_there(room, release):
    facts = json.loads((release / "facts.json").read_text())
    coach, student = (Visitor(room.app, token=facts["tokens"][it]) for it in ("coach", "student2"))
    for path, then in facts["answers"].items():
        if then.get("verdict", "AC") != "AC":
            del then["test_count"]  # It is not stored, and follows the problem's new tests.
        assert as_released(coach.api(f"/{path}").json, then) == then
    reports = [answer for answer in facts["answers"].values() if "verdict" in answer]
    assert {report["verdict"] for report in reports} == set(Verdict)
    assert sum(bool(report["explanation"]) for report in reports) >= 3

    make_group(room, "7A")
    make_contest(coach, kind="homework", scoring="points", problems=["sum", "lca"])
    reached = follow_every_link(room, room.stranger(), "/")
    for name, visitor, starts in (("coach", coach, ["/", "/trials/1"]), ("student2", student, "/")):
        assert visitor.log_in(name, facts["password"]).status_code == 303
        reached |= follow_every_link(room, visitor, *starts)
    assert PAGES - reached <= NOT_LINKED
    assert "Earlier verdicts stand" in text_of(coach.get("/admin/"))

    imported = room.site.catalog.get("sum")
    tests = room.site.catalog.tests(imported)
    assert Grader(room.site.settings).grade(imported, tests, ACCEPTED, "python").verdict == "AC"
    sent = student.submit(ACCEPTED, "a.py", problem="sum", contest="cup").json
    assert sent["id"] == len(reports) + 1
    assert [line[1] for line in scoreboard(coach)] == ["student2"]
