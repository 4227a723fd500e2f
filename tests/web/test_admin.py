import csv
import html
import io
import re

import pytest
from sqlalchemy import update

from judge.roster.spreadsheet import spreadsheet
from judge.store import accounts
from judge.store.models import Judging
from tests.web.classroom import SOURCE, report_of, table_of, text_of


def _usernames(room):
    with room.database.read() as session:
        return [account.username for account in accounts.list_accounts(session, limit=99)]


def test_the_grid_and_its_export_agree(room, coach):
    student = room.enrol("student1", full_name='=HYPERLINK("x") Zoë')
    room.enrol("student2")
    for verdict, problem in [("WA", "pathxor"), ("AC", "pathxor"), ("TLE", "paintedges")]:
        room.judged(student, verdict, problem)
    grid = coach.get("/admin/").text
    assert 'user=student1&amp;problem=pathxor">✓ 2<' in grid
    assert 'user=student1&amp;problem=paintedges">✗ 1<' in grid

    first, second = table_of(coach.get("/admin/progress.csv").text)
    assert first["full name"] == '\'=HYPERLINK("x") Zoë'
    cells = [first[name] for name in ("username", "solved", "pathxor", "paintedges", "pathaddsum")]
    assert cells == ["student1", "1", "1", "0", ""]
    assert (second["username"], second["solved"]) == ("student2", "0")


@pytest.mark.parametrize("separator", [",", ";"])
@pytest.mark.parametrize(
    "name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "a;=1", 'a;"=1', "a,=1", "\uff1d1"]
)
def test_no_exported_cell_is_a_formula(name, separator):
    [row] = csv.reader(io.StringIO(spreadsheet([["x", name]])), delimiter=separator)
    assert not any(cell.strip().startswith(tuple("=+-@\uff1d")) for cell in row)


def test_the_grid_is_paged_and_the_export_is_whole(room, coach):
    names = [f"student{number:03}" for number in range(501)]
    with room.database.write() as session:
        for name in names:
            accounts.create_account(session, name, "unused")
    assert [row["username"] for row in table_of(coach.get("/admin/progress.csv").text)] == names
    first = coach.get("/admin/?search=student0")
    second = coach.get(html.unescape(re.search(r'rel="next" href="([^"]+)"', first.text)[1]))
    assert re.findall(r">(student\d+)<", first.text + second.text) == names[:60]


def test_a_reset_shuts_out_whoever_had_the_old_password(room, ada, coach):
    page = coach.post(f"/admin/accounts/{ada.account.id}/password")
    assert not ada.logged_in
    assert ada.api("/me").status_code == 401
    assert ada.log_in("ada").status_code == 403
    ada.log_in("ada", re.search(r"<pre[^>]*>\n(.*)</pre>", page.text)[1])
    assert ada.logged_in


def test_a_disabled_account_is_out_until_it_is_enabled(room, ada, coach):
    coach.post(f"/admin/accounts/{ada.account.id}/disable")
    assert not ada.logged_in
    assert ada.api("/me").status_code == 401
    assert "This account is disabled" in text_of(ada.log_in("ada"))

    coach.post(f"/admin/accounts/{ada.account.id}/enable")
    assert not ada.logged_in
    assert ada.log_in("ada").status_code == 303
    assert ada.api("/me").status_code == 200


def test_an_admin_cannot_lock_themselves_out(coach):
    for action in ("disable", "password"):
        assert coach.post(f"/admin/accounts/{coach.account.id}/{action}").status_code == 422
    assert coach.logged_in


def test_closing_registration(room, coach):
    fields = {"username": "student1", "password": "long enough"}
    coach.post("/admin/registration/close")
    refused = room.stranger().post("/register", **fields)
    assert (refused.status_code, _usernames(room)) == (403, ["coach"])
    assert "Registration is closed" in text_of(refused)
    coach.post("/admin/registration/open")
    assert room.stranger().post("/register", **fields).status_code == 303


def test_a_hidden_problem_is_gone_for_students_only(room, ada, coach):
    earlier = room.judged(ada.account, "WA")
    coach.post("/admin/problems/pathxor/hide")
    for path in ("/problems/pathxor", "/problems/pathxor/samples/1.in", "/submissions/1/edit"):
        assert (ada.get(path).status_code, coach.get(path).status_code) == (404, 200)
    assert "pathxor" not in ada.get("/").text + ada.api("/problems").text
    assert ada.api("/problems/pathxor").status_code == 404
    assert ada.submit().status_code == 404
    for path in ("/problems/pathxor", "/problems/pathxor/trials"):
        assert ada.post(path, code=SOURCE, language="cpp").status_code == 404
    assert ada.get(f"/submissions/{earlier}").status_code == 200
    assert coach.submit().status_code == 201

    coach.post("/admin/problems/pathxor/show")
    assert ada.submit().status_code == 201


def test_a_rejudge_lists_the_verdicts_that_changed(room, ada, coach):
    numbers = [room.judged(ada.account, "AC") for _ in range(2)]
    room.judged(ada.account, "AC", "paintedges")
    address = coach.post("/admin/rejudges", problem="pathxor", verdict="", submission="").location
    assert "Judged again0 of 2" in text_of(coach.get(address))
    assert "Queued" in ada.get("/submissions").text

    room.finish(report_of("AC"))
    room.finish(report_of("TLE"))
    page = coach.get(address)
    assert "Judged again2 of 2 Verdicts changed1" in text_of(page)
    assert re.search(rf"After #{numbers[1]} ada pathxor ✓Accepted.* ✗Time limit", text_of(page))
    assert "data-live" not in page.text
    assert re.search(
        "Earlier verdicts .* ✓Accepted", text_of(ada.get(f"/submissions/{numbers[1]}"))
    )


def test_a_rejudge_of_everything_or_nothing_is_refused(coach):
    assert "Choose a problem" in text_of(coach.post("/admin/rejudges"))
    assert "No finished submission" in text_of(coach.post("/admin/rejudges", submission="#7"))


def test_the_coach_can_cancel_a_waiting_job(open_classroom):
    room = open_classroom(queue_limit=1)
    ada, coach = room.user("ada"), room.user("coach", admin=True)
    number = ada.submit().json["id"]
    assert ada.submit("int main() {}").status_code == 429
    (address,) = re.findall(r'formaction="([^"]+)"', coach.get("/admin/queue").text)
    coach.post(address, user="ada")
    assert "Your coach cancelled this" in text_of(ada.get(f"/submissions/{number}"))

    others = coach.submit().json["id"]
    assert "already ended" in text_of(coach.get(coach.post(address, user="ada").location))
    assert coach.api(f"/submissions/{others}").json["status"] == "queued"
    assert ada.submit("int main() {}").status_code < 300


def test_the_queue_page_shows_workers_and_waiting_work(room, coach):
    for _ in range(3):
        coach.submit()
    room.claim()
    page = text_of(coach.get("/admin/queue"))
    assert "Submissions 2 1" in page
    assert "grader-1cpp, python Alive 1 2" in page


def test_after_new_tests_old_verdicts_stand_and_their_rejudge_is_offered(
    database, room, ada, coach
):
    offer = "Earlier verdicts stand until you rejudge them"
    _, solved, _ = (room.judged(ada.account, verdict) for verdict in ("CE", "AC", "WA"))
    room.judged(ada.account, "AC", "paintedges")
    room.judged(ada.account, "AC", "lca")
    assert offer not in text_of(coach.get("/admin/"))
    assert "earlier tests" not in text_of(coach.get("/admin/rejudges"))
    assert re.search(r"Tests passed1 of \d", text_of(ada.get(f"/submissions/{solved}")))

    with database.write() as session:
        before = update(Judging).where(Judging.submission_id <= 4)
        session.execute(before.values(problem_version="0" * 64))
    room.judged(ada.account, "WA")
    assert offer in text_of(coach.get("/admin/"))
    listed = text_of(coach.get("/admin/rejudges"))
    assert "Rejudge all 3" in listed
    assert re.search("paintedges 1 Rejudge .*pathxor 2 Rejudge", listed)
    page = text_of(ada.get(f"/submissions/{solved}"))
    assert re.search("Accepted Tests passed1 Time.* The verdict stands", page)

    one_problem = coach.post("/admin/rejudges", outdated="yes", problem="pathxor").location
    assert "Judged again0 of 2" in text_of(coach.get(one_problem))
    the_rest = coach.post("/admin/rejudges", outdated="yes").location
    assert "Judged again0 of 1" in text_of(coach.get(the_rest))
    for _ in range(3):
        room.finish(report_of("AC"))
    assert offer not in text_of(coach.get("/admin/"))
    assert "earlier tests" not in text_of(coach.get("/admin/rejudges"))
    assert "The verdict stands" not in text_of(ada.get(f"/submissions/{solved}"))
