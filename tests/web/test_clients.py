"""What the Kattis client, Competitive Companion and `oj test` expect of the site."""

import configparser
import io
import re
import zipfile

import pytest

from judge.report import Grading, GroupResult, Points, TestOutcome, Verdict
from judge.store import leases, results
from tests import browser as chromium
from tests.web.classroom import PASSWORD, SOURCE, report_of, upload
from tests.web.contests import make_contest, scoreboard
from tests.web.imported import import_problem
from tests.web.staged import served

browser, page = chromium.browser, chromium.page


class Kattis:
    """Sends what the official client sends, to the addresses in a downloaded file."""

    def __init__(self, room, owner):
        file = configparser.ConfigParser()
        file.read_string(owner.post("/account/kattisrc").text)
        self.user, self.urls = dict(file["user"]), dict(file["kattis"])
        self.http = room.app.test_client()

    def log_in(self, **changes):
        fields = {"user": self.user["username"], "token": self.user["token"], "script": "true"}
        return self.http.post(self.urls["loginurl"], data=fields | changes)

    def submit(self, files=1, **changes):
        fields = {"submit": "true", "submit_ctr": "2", "script": "true", "mainclass": "", "tag": ""}
        fields |= {"problem": "pathxor", "language": "C++"}
        fields["sub_file[]"] = [upload(SOURCE, f"{number}.txt") for number in range(files)]
        return self.http.post(self.urls["submissionurl"], data=fields | changes)

    def poll(self, number):
        """The status, tests done, tests in all, and the marks, as the client reads them."""
        status = self.http.get(f"{self.urls['submissionsurl']}/{number}?json").json
        marks = re.findall(r'<i class="([\w\- ]*)" title', status["row_html"])
        total = status["row_html"].count("<i") - 1
        return status["status_id"], status["testcase_index"], total, marks, status


def receipt(response):
    assert response.status_code == 200
    found = re.search(r"Submission ID: (\d+)", response.text)
    return found and int(found[1])


@pytest.fixture
def kattis(room, ada):
    client = Kattis(room, ada)
    response = client.log_in()
    assert (response.status_code, "Set-Cookie" in response.headers) == (200, True)
    return client


def test_a_submission_is_followed_from_the_queue_to_its_verdict(room, ada, kattis):
    number = receipt(response := kattis.submit())
    assert f"http://localhost/submissions/{number}" in response.text
    total = room.site.catalog.get("pathxor").test_count
    assert kattis.poll(number)[:4] == (1, 0, total, ["is-empty"] * total)
    lease, passed = room.claim(), TestOutcome("sample/1", Verdict.AC, 1, 1)
    with room.database.write() as session:
        results.save_tests(leases.held(session, lease), [passed])
    assert kattis.poll(number)[:3] == (5, 1, total)
    failed = TestOutcome("secret/<i>", Verdict.TLE, 2340, 1)
    room.finish(Grading(Verdict.TLE, 2340, tests=(passed, failed)), lease)
    *figures, marks, status = kattis.poll(number)
    assert (figures, marks[:3]) == ([12, 2, total], ["accepted", "rejected", "is-empty"])
    assert 'data-type="cpu">2.34 s<' in status["row_html"]
    assert kattis.http.get(f"/kattis/submissions/{number}").location == f"/submissions/{number}"


def test_every_verdict_has_its_number(room, kattis):
    numbers = {"AC": 16, "WA": 14, "TLE": 12, "OLE": 11, "MLE": 10, "RTE": 9, "CE": 8, "JE": 6}
    for verdict, status_id in numbers.items():
        number = receipt(kattis.submit())
        room.finish(report_of(verdict, compiler_output="no <int>"))
        status = kattis.poll(number)[-1]
        assert (status["status_id"], status["feedback_html"]) == (
            status_id,
            "<pre>no &lt;int&gt;\n</pre>",
        )
    number = receipt(kattis.submit())
    room.finish(report_of("WA", points=Points(30, 100, (GroupResult("a", 30, 100, None),), "AC")))
    assert 'data-type="status">Wrong answer (30)' in kattis.poll(number)[-1]["row_html"]


def test_the_contest_is_named_or_guessed(room, ada, coach, kattis):
    make_contest(coach, start=-1)
    for fields, contest in [
        ({}, None),
        ({"contest": "cup"}, "cup"),
        ({"assignment": "cup"}, "cup"),
        ({}, "cup"),
        ({"contest": ""}, None),
        ({"problem": "jump"}, None),
    ]:
        number = receipt(kattis.submit(language="Python 3", **fields))
        report = ada.api(f"/submissions/{number}").json
        assert (report["contest"], report["language"]) == (contest, "python")
    assert [line[1] for line in scoreboard(ada)] == ["ada"]


def test_a_refusal_is_shown_and_is_never_taken_for_a_receipt(open_classroom):
    room = open_classroom(submit_rate="6 per hour")
    make_contest(room.user("coach", admin=True), start=-9, end=-1)
    kattis = Kattis(room, room.user("ada"))
    kattis.log_in()
    for fields, reason in [
        ({"problem": "Submission ID: 7"}, "There is no problem"),
        ({"language": "COBOL"}, "is not on offer"),
        ({"files": 2}, "one source file, and this has 2"),
        ({"files": 0}, "one source file"),
        ({"contest": "cup"}, "is over"),
        ({"contest": "other"}, "no contest or homework"),
        ({}, "Too many submissions"),
    ]:
        response = kattis.submit(**fields)
        assert (receipt(response), reason in response.text) == (None, True), fields


def test_its_cookie_opens_nothing_else_and_dies_with_the_token(room, ada, coach, kattis):
    rivals = room.user("rival").submit().json["id"]
    for changes in ({"token": "tj_0"}, {"user": "rival"}, {"token": "", "password": PASSWORD.text}):
        assert Kattis(room, ada).log_in(**changes).status_code == 403
    assert kattis.http.get(f"/kattis/submissions/{rivals}?json").status_code == 404
    cookie = kattis.http.get_cookie("treejudge_kattis", path="/kattis")
    assert (cookie.http_only, cookie.same_site) == (True, "Strict")
    thief = room.stranger()
    for name in ("treejudge", "treejudge_kattis"):
        thief.client.set_cookie(name, cookie.value)
    thief.token = cookie.value
    assert (thief.logged_in, thief.api("/me").status_code) == (False, 401)

    kattis.http, own = ada.client, kattis.http
    assert kattis.submit().status_code == 403
    kattis.http = own
    assert receipt(kattis.submit())
    coach.post(f"/admin/accounts/{ada.account.id}/password")
    assert (kattis.submit().status_code, kattis.log_in().status_code) == (403, 403)


def test_the_samples_download_as_oj_test_wants_them(room, ada):
    import_problem(room.database)
    with zipfile.ZipFile(io.BytesIO(ada.get("/problems/adding/samples.zip").data)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert files == {"test/sample-1.in": b"\n1 2\n", "test/sample-1.out": b"3\n"}


@pytest.mark.slow
def test_the_problem_page_has_what_companions_kattis_parser_looks_for(room, page):
    problem = room.site.catalog.get("grassplant")
    with served(room) as url:
        page.goto(f"{url}/problems/{problem.id}")
        assert page.locator("h1").first.inner_html() == problem.title
        limits = page.locator(".metadata-grid").text_content()
        assert 1000 * float(re.search(r"([0-9.]+) second", limits)[1]) == problem.limits.time_ms
        assert int(re.search(r"(\d+) MB", limits)[1]) == problem.limits.memory_mib
        cells = "tbody > tr:last-child > td:{}-child > pre"
        assert [
            tuple(sample.locator(cells.format(side)).text_content() for side in ("first", "last"))
            for sample in page.locator(".sample").all()
        ] == [(sample.input, sample.answer) for sample in problem.samples]
        assert "Interaction" not in page.locator("h2").all_text_contents()
