"""Contests and homework through the API and the forms."""

import re
from datetime import UTC, datetime

import pytest

from tests.contests.examples import at
from tests.roster.test_exports import EXPORTS
from tests.web.classroom import SOURCE, code_in, report_of, table_of, text_of, upload
from tests.web.contests import make_contest, make_group, scoreboard
from tests.web.desk import Desk, accepted_source


def judged(room, visitor, verdict, **fields):
    response = visitor.submit(**{"contest": "cup", **fields})
    assert response.status_code == 201, response.text
    room.finish(report_of(verdict))
    return response.json["id"]


def test_what_cannot_be_a_contest_is_refused_with_the_reason(coach, ada):
    for fields, reason in [
        ({"end": 0}, "The end must come after the start"),
        ({"id": "a/b"}, "The id needs"),
        ({"title": " "}, "The title must be"),
        ({"title": "a\nb"}, "The title must be"),
        ({"kind": "exam"}, "`kind` cannot be used. Input should be 'contest' or 'homework'"),
        ({"problems": []}, "Choose from 1 to 52 problems"),
        ({"problems": "lca"}, "`problems` cannot be used"),
        ({"problems": ["lca", "lca"]}, "listed twice"),
        ({"problems": ["nothing"]}, "no problem 'nothing'"),
        ({"group": "7A"}, "no group '7A'"),
        ({"freeze": 5}, "no field 'freeze'"),
        ({"freeze_minutes": 101}, "longer than the contest"),
        ({"penalty_minutes": -1}, "The penalty must be"),
        ({"window_minutes": 10**30}, "The personal window must be"),
        ({"late_end": 200}, "Only homework has a late period"),
        ({"kind": "homework", "late_end": 99}, "must end after the deadline"),
        ({"kind": "homework", "late_deduction": 101}, "from 0 to 100"),
        ({"kind": "homework", "freeze_minutes": 5}, "Homework has no freeze"),
    ]:
        refused = make_contest(coach, **fields)
        assert (refused.status_code, reason in refused.json["error"]["message"]) == (422, True), (
            fields
        )
    assert make_contest(ada).status_code == 403
    made = make_contest(coach).json
    assert "is taken" in make_contest(coach).text
    for body in (
        {"start": "2030-03-01T09:00"},
        {"end": 5},
        {"end": None},
        {"end": "9999-12-31T23:59Z"},
        {"id": "other"},
    ):
        assert coach.send_json("PATCH", "/contests/cup", body).status_code == 422, body
    assert coach.send_json("PATCH", "/contests/cup", [1]).status_code == 400
    assert ada.send_json("PATCH", "/contests/cup", {"revealed": True}).status_code == 403
    assert coach.send_json("PATCH", "/contests/cup", made).json == made


def test_the_board_follows_the_freeze_the_reveal_and_a_changed_end(room, ada, coach, clock):
    rival = room.user("rival")
    make_contest(coach, freeze_minutes=30)
    clock(10)
    judged(room, ada, "WA")
    judged(room, ada, "AC")
    judged(room, rival, "AC", contest="")
    clock(70)
    judged(room, rival, "AC")
    judged(room, rival, "AC", problem="lca")
    frozen = [(1, "ada", 1, 30, 100), (2, "rival", 0, 0, 0)]
    whole = [(1, "rival", 2, 140, 200), (2, "ada", 1, 30, 100)]
    clock(101)
    assert (scoreboard(ada), scoreboard(rival), scoreboard(coach)) == (frozen, frozen, whole)
    assert "Your result: 2 of 2 solved" in text_of(rival.get("/contests/cup"))
    assert "1 pending" in text_of(coach.get("/contests/cup/scoreboard?public=1"))
    coach.send_json("PATCH", "/contests/cup", {"revealed": True})
    assert scoreboard(ada) == whole
    first = ada.api("/contests/cup/scoreboard?limit=1").json
    assert ada.get(first["next"], headers=ada.bearer).json["items"][0]["rank"] == 2
    coach.send_json("PATCH", "/contests/cup", {"end": at(20).isoformat()})
    assert scoreboard(ada) == frozen


def test_a_personal_window_starts_once_on_joining(room, ada, coach, clock):
    make_contest(coach, start=5, window_minutes=30)
    assert "has not started" in ada.send_json("POST", "/contests/cup/join").text
    clock(40)
    assert ada.api("/contests/cup").json["problems"] == []
    assert "Join it first" in ada.submit(contest="cup").text
    assert ada.send_json("POST", "/contests/cup/join").json["your_end"] == "2030-03-01T10:10:00Z"
    clock(52)
    assert ada.send_json("POST", "/contests/cup/join").json["your_end"] == "2030-03-01T10:10:00Z"
    judged(room, ada, "AC")
    assert "has no problem 'jump'" in ada.submit(contest="cup", problem="jump").text
    clock(70)
    assert "Your time for" in ada.submit(contest="cup").text
    assert scoreboard(ada) == [(1, "ada", 1, 12, 100)]


def test_a_submission_that_misses_the_end_keeps_its_code(room, ada, coach, clock):
    make_contest(coach, kind="homework")
    make_contest(coach, id="next", kind="homework", end=500)
    assert '<option value="cup" selected>' in ada.get("/problems/pathxor").text
    ada.client.set_cookie("treejudge_zone", "Asia/Kolkata")
    clock(100)
    page = ada.post("/problems/pathxor", code=SOURCE, language="cpp", contest="cup")
    assert (page.status_code, code_in(page)) == (422, SOURCE)
    assert "is over. It ended at Fri 1 Mar 2030, 16:10 IST. Nothing was submitted." in text_of(page)
    assert '<option value="" selected>Practice only' in page.text
    assert ada.api("/submissions").json["items"] == []


FORM = {"title": "Week 1: Éuler", "scoring": "icpc", "problem_C": "lca", "zone": "Europe/Berlin"}


def test_times_are_typed_and_shown_in_the_readers_zone_across_a_clock_change(coach, ada):
    times = {"start": "2030-03-30T09:00", "end": "2030-03-31T09:00"}
    assert coach.post("/admin/new/homework", **FORM, **times).location.endswith("/week-1-euler")
    stored = coach.api("/contests/week-1-euler").json
    assert (stored["start"], stored["end"]) == ("2030-03-30T08:00:00Z", "2030-03-31T07:00:00Z")
    for zone, start, end in [
        ("Europe/Berlin", "Sat 30 Mar 2030, 09:00 CET", "Sun 31 Mar 2030, 09:00 CEST"),
        ("America/Sao_Paulo", "Sat 30 Mar 2030, 05:00 UTC-03", "Sun 31 Mar 2030, 04:00 UTC-03"),
        ("../../etc/passwd", "Sat 30 Mar 2030, 08:00 UTC", "Sun 31 Mar 2030, 07:00 UTC"),
    ]:
        ada.client.set_cookie("treejudge_zone", zone)
        named = "UTC" if ".." in zone else zone
        page = text_of(ada.get("/contests/week-1-euler"))
        assert f"Opens {start} Deadline {end}" in " ".join(
            re.sub("(Opens|Deadline)", r" \1 ", page).split()
        )
        assert f"Times are in {named}." in page
    for end, reason in (
        ("2030-03-31T02:30", "does not exist"),
        ("2030-10-27T02:30", "happens twice"),
    ):
        refused = coach.post("/admin/new/homework", **FORM, **times | {"end": end})
        assert (refused.status_code, f"{reason} in Europe/Berlin" in refused.text) == (422, True)
        assert 'value="Week 1: Éuler"' in refused.text


def test_saving_the_form_leaves_a_time_that_happens_twice_as_it_was(coach):
    make_contest(coach)
    end = datetime(2030, 10, 27, 1, 30, 15, tzinfo=UTC)
    coach.send_json("PATCH", "/contests/cup", {"end": end.isoformat()})
    coach.post("/admin/contests/cup/edit", **FORM, start="2030-10-26T09:00", end="2030-10-27T02:30")
    stored = coach.api("/contests/cup").json
    assert (stored["end"], stored["problems"]) == ("2030-10-27T01:30:15Z", ["lca"])


def test_homework_gives_private_marks_that_go_back_to_the_school(room, coach, clock):
    coach.post("/admin/roster", roster=upload(EXPORTS["Moodle"]), group="7A")
    ada, late, excused, outsider = map(room.user, ("ada", "late", "excused", "outsider"))
    make_group(room, "7A", ada, late, excused)
    make_contest(
        coach, title="=Week 1", kind="homework", group="7A", late_end=200, late_deduction=30
    )
    extension = {"student": "excused", "deadline": "2030-03-01T12:00", "zone": "UTC"}
    for change, reason in [
        ({"student": "outsider"}, "not in the group 7A"),
        ({"student": "nobody"}, "no account"),
        ({"deadline": "2030-03-01T10:00"}, "must end after the deadline"),
    ]:
        assert reason in coach.post("/admin/contests/cup/extensions", **extension | change).text
    coach.post("/admin/contests/cup/extensions", **extension)
    judged(room, ada, "AC")
    assert ada.api("/problems/pathxor").json["editorial"]
    assert "Due Fri 1 Mar 2030, 10:40 UTC, in 1 h 40 min" in text_of(ada.get("/"))
    assert "100 of 200" in text_of(ada.get("/"))
    assert "Week 1" not in outsider.get("/").text
    assert outsider.submit(contest="cup").status_code == 404
    clock(150)
    for student in (late, excused):
        judged(room, student, "AC")
    assert [line[:2] for line in scoreboard(late)] == [(1, "late")]
    assert ada.get("/contests/cup/scoreboard").status_code == 404

    def marks(address):
        return {row["username"]: row["'=Week 1"] for row in table_of(coach.get(address).text)}

    handed_in = {"ada": "100", "excused": "100", "late": "70"}
    assert marks("/admin/gradebook.csv?group=7A") == handed_in | {"s1": "", "s2": ""}
    assert table_of(coach.get("/admin/contests/cup/results.csv").text)[-1]["lca"] == ""
    clock(200)
    assert marks("/admin/contests/cup/results.csv") == handed_in | {"s1": "0", "s2": "0"}
    assert marks("/admin/gradebook.csv")["outsider"] == ""
    row = table_of(coach.get("/admin/gradebook.csv").text)[-1]
    assert (row["ID number"], row["Email address"]) == ("0072", "S2@School.example")
    coach.post("/admin/contests/cup/extensions", student="excused")
    assert marks("/admin/gradebook.csv")["excused"] == "70"


def test_a_question_is_private_until_it_is_answered_for_everybody(room, ada, coach):
    rival = room.user("rival")
    make_contest(coach)
    for _ in range(2):
        ada.post("/contests/cup/questions", problem="B", question="Is <N> odd?")
    assert "1 question waits" in text_of(coach.get("/admin/contests/cup"))
    coach.post("/admin/contests/cup/messages/1", answer="No comment.", audience="asker")
    assert "Question on B · only you see this" in text_of(ada.get("/contests/cup"))
    assert "No comment" in ada.get("/contests/cup/banner").text
    assert "odd" not in rival.get("/contests/cup").text
    coach.post("/admin/contests/cup/messages/1", answer="Not always.", audience="everybody")
    coach.post("/admin/contests/cup/announcements", announcement="Ten minutes more.")
    page = rival.get("/contests/cup")
    assert re.search(r"Is <N> odd\? ?Not always", text_of(page))
    assert ("Ten minutes" in page.text, "ada" in text_of(page)) == (True, False)
    assert "Ten minutes" not in room.stranger().get("/contests/cup").text

    statuses = [ada.post("/contests/cup/questions", question=f"Q{it}?") for it in range(6)]
    assert [it.status_code for it in statuses] == [303] * 5 + [422]
    assert "Q5?</textarea>" in statuses[-1].text


@pytest.mark.slow
def test_a_built_in_problem_has_subtasks_for_points_and_stays_pass_fail_in_practice(
    room, ada, coach, tmp_path
):
    accepted = accepted_source("pathxor")

    def failing_if(condition):
        peek = f'int n; if (scanf("%d", &n) < 1 || {condition}) exit(0); rewind(stdin);'
        return f"{accepted}\nint peeked = [] {{ {peek} return 0; }}();\n"

    def graded(source, contest):
        number = ada.submit(source, contest=contest).json["id"]
        desk.work()
        return ada.api(f"/submissions/{number}").json

    desk = Desk(room, coach, tmp_path)
    make_contest(coach, kind="homework", scoring="points")
    assert "At most 1,000 vertices and 1,000 operations. 20" in text_of(
        ada.get("/problems/pathxor")
    ).replace(".20", ". 20")
    large_only = graded(failing_if("n == 129"), "cup")
    scores = {group["name"]: group["score"] for group in large_only["groups"]}
    assert (large_only["verdict"], scores) == ("WA", {"small": 0, "paths": 30, "rest": 50})
    assert graded(failing_if("n > 1000"), "cup")["score"] == 20
    assert scoreboard(ada) == [(1, "ada", 1, 0, 100)]
    practice = graded(failing_if("n > 1000"), "")
    assert (practice["score"], practice["groups"], practice["tests"][-1]["verdict"]) == (
        0,
        [],
        "WA",
    )
    assert ada.api("/ranking").json["items"] == []
    coach.post("/admin/contests/cup/delete")
    assert [it["score"] for it in ada.api("/submissions").json["items"]] == [0, 0, 0]


@pytest.mark.parametrize(
    ("minute", "end", "freeze"),
    [(80, "11:00", 50), (80, "10:20", 10), (50, "09:50", 0), (50, "11:00", 30)],
)
def test_moving_the_end_in_the_form_neither_shows_nor_hides_results(
    room, ada, coach, clock, minute, end, freeze
):
    make_contest(coach, freeze_minutes=30)
    clock(minute - 5)
    judged(room, ada, "AC", problem="lca")
    clock(minute)
    before = scoreboard(ada)
    times = {"start": "2030-03-01T09:00", "end": f"2030-03-01T{end}", "zone": "UTC"}
    coach.post("/admin/contests/cup/edit", **FORM | times, freeze_minutes="30")
    assert (scoreboard(ada), coach.api("/contests/cup").json["freeze_minutes"]) == (before, freeze)


def test_a_revealed_contest_that_is_moved_freezes_again(coach, clock):
    make_contest(coach, freeze_minutes=30, revealed=True)
    clock(200)
    for end, revealed in ((90, True), (500, False)):
        moved = coach.send_json("PATCH", "/contests/cup", {"end": at(end).isoformat()})
        assert moved.json["revealed"] is revealed


def test_the_form_starts_on_a_joined_contest_then_on_homework_that_is_in_time(ada, coach, clock):
    def chosen():
        return re.search(r'value="(\w*)" selected', ada.get("/problems/lca").text)[1]

    make_contest(coach, id="late", kind="homework", start=-9, end=-1, late_end=50)
    assert chosen() == "late"
    make_contest(coach, id="week", kind="homework", end=60)
    make_contest(coach)
    assert chosen() == "week"
    ada.post("/contests/cup/join")
    assert chosen() == "cup"
    assert (
        "username,full name,email,school id,The <b>Cup</b> (late),The"
        in coach.get("/admin/gradebook.csv").text
    )
