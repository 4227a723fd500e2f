"""Fills a classroom, then takes a browser through every page in its usual states."""

from datetime import timedelta

from judge.course.chapters import CHAPTERS
from judge.report import Grading, GroupResult, Points, TestOutcome, Verdict
from judge.store import leases, results
from judge.store.columns import utc_now
from judge.store.submissions import Selection, rejudge
from tests.web.classroom import report_of
from tests.web.contests import make_contest, make_group
from tests.web.imported import import_problem
from tests.web.staged import become

CODE = """\
#include <bits/stdc++.h>
using namespace std;

// Each vertex keeps the head of its heavy chain.
vector<int> parent, head, depth;

int lowest_common_ancestor(int u, int v) {
    while (head[u] != head[v]) {
        if (depth[head[u]] < depth[head[v]]) swap(u, v);
        u = parent[head[u]];
    }
    return depth[u] < depth[v] ? u : v;
}

int main() {
    int n, q;
    scanf("%d %d", &n, &q);
    return 0;
}
"""


def _passed(count):
    names = ["sample/1", *(f"secret/{number:02}-random" for number in range(1, count))]
    return tuple(
        TestOutcome(name, Verdict.AC, 2 * index, 3400 + 300 * index)
        for index, name in enumerate(names)
    )


def _fill(room, ada):
    problems = room.site.catalog.problems()
    for number in range(1, 5):
        student = room.enrol(f"student{number}", full_name=f"Student Number {number}")
        for index, problem in enumerate(problems[: 7 - number]):
            verdict = "TLE" if (index + number) % 4 == 0 else "AC"
            room.judged(student, verdict, problem.id, time_ms=30 + 11 * number)
    rejudge(room.database, Selection(submission_ids=(1,)))
    room.finish(report_of("WA"))

    every_test = _passed(room.site.catalog.get("pathxor").test_count)
    failed = (*_passed(4), TestOutcome("secret/04-path", Verdict.WA, 9, 5200))
    error = "main.cpp:17:5: error: 'scanf_s' was not declared in this scope; did you mean 'scanf'?"
    numbers = {"partial": _partial_score(room, ada)}
    for name, report in {
        "uncompiled": Grading(Verdict.CE, compiler_output=error),
        "wrong": Grading(Verdict.WA, 9, 5200, "answer 3: expected 5, got 4", failed),
        "unjudged": Grading(Verdict.JE, message="The checker crashed."),
        "accepted": Grading(Verdict.AC, 48, 10_600, tests=every_test),
    }.items():
        numbers[name] = ada.submit(CODE).json["id"]
        room.finish(report)
    numbers["running"] = ada.submit(CODE).json["id"]
    lease = room.claim()
    with room.database.write() as session:
        results.save_tests(leases.held(session, lease), _passed(7))
    numbers["queued"] = ada.submit(CODE).json["id"]
    return numbers


def _partial_score(room, ada):
    import_problem(room.database)
    failed = TestOutcome(
        "sample/1", Verdict.WA, 9, 5200, True, "expected 3", "A note", "4", hint="Add."
    )
    groups = (
        GroupResult("secret/small", 30, 30, Verdict.AC),
        GroupResult("secret/large", 0, 70, None),
    )
    number = ada.submit(CODE, problem="adding").json["id"]
    room.finish(
        Grading(
            Verdict.WA, 9, 5200, "expected 3", (failed,), "", Points(30, 100, groups, Verdict.AC)
        )
    )
    return number


def tour(room, page, url):
    """Yields a name each time `page` shows something new."""
    ada, coach = room.user("ada"), room.user("coach", admin=True)
    submissions = _fill(room, ada)

    def visit(**paths):
        for name, path in paths.items():
            page.goto(url + path)
            yield name

    def press(button):
        with page.expect_navigation():
            page.get_by_role("button", name=button).first.click()

    yield from visit(
        welcome="/",
        statement="/problems/pathaddsum",
        register="/register",
        log_in="/login",
        languages="/languages",
        not_found="/nowhere",
        filtered="/?search=qtree",
        **{chapter.id: f"/lessons/{chapter.id}" for chapter in CHAPTERS},
    )
    page.goto(url + "/lessons/heavy-light")
    page.get_by_label("From").select_option("8")
    press("Start")
    for step in (1, 2):
        page.get_by_role("link", name="Next step").click()
        page.get_by_text(f"{step} of 4 done").wait_for()
    yield "climb"

    become(page, url, ada)
    yield from visit(**{name: f"/submissions/{number}" for name, number in submissions.items()})
    yield from visit(
        problems="/",
        imported="/problems/adding",
        failed_test=f"/submissions/{submissions['partial']}/tests/1",
        history="/submissions",
        ranking="/ranking",
        account="/account",
    )
    page.get_by_label("Name of the token").fill("My laptop")
    press("Create token")
    yield "new_token"
    yield from visit(problem=f"/submissions/{submissions['wrong']}/edit")
    page.context.clear_cookies()
    press("Submit")
    yield "code_kept"

    become(page, url, coach)
    yield from visit(
        progress="/admin/",
        everyones_history="/submissions",
        hiding="/admin/problems",
        mistakes="/admin/mistakes",
        revision="/admin/revisions/1",
        upload="/admin/uploads",
    )
    page.set_input_files("#package", {"name": "a.zip", "mimeType": "text/plain", "buffer": b"PK"})
    press("Upload")
    yield "importing"
    yield from visit(
        queue="/admin/queue",
        rejudges="/admin/rejudges",
        rejudge="/admin/rejudges/1",
        roster="/admin/roster",
    )
    sheet = (
        b"Class list\nusername,name,Mark\nstudent1,Student Number 1,7\nstudent9,Ninth Student,\n"
    )
    page.set_input_files("#roster", {"name": "a.csv", "mimeType": "text/csv", "buffer": sheet})
    page.get_by_label("Put everybody in the group").fill("7A")
    press("Preview")
    yield "roster_preview"
    page.get_by_label("The account student1").select_option("same")
    press("Import")
    yield "enrolled"
    yield from visit(person="/admin/accounts/1", accounts="/admin/accounts")
    page.once("dialog", lambda dialog: dialog.accept())
    press("Reset password")
    yield "new_password"


def _hold_contests(room, ada, coach):
    students = [
        ada,
        *(room.user(f"student{it}", full_name=f"Student Number {it}") for it in (1, 2, 3)),
    ]
    make_group(room, "7A", *students)
    problems = [problem.id for problem in room.site.catalog.problems()]
    week = {"kind": "homework", "scoring": "points", "group": "7A", "late_deduction": 25}
    week |= {"problems": problems[10:13], "description": "Read the *lesson* first."}
    make_contest(coach, -9000, -60, id="week-1", title="Week 1", late_end=3000, **week)
    make_contest(coach, -60, 9000, id="week-2", title="Week 2: heavy-light", late_end=9900, **week)
    make_contest(coach, 2000, 2300, id="final", title="The Final", window_minutes=90)
    make_contest(coach, -200, 100, title="Spring Cup", problems=problems[:9], freeze_minutes=60)
    for number, student in enumerate(students):
        for contest, chosen in (
            ("cup", problems[number:6]),
            ("week-1", problems[10 : 13 - number]),
        ):
            for index, problem in enumerate(chosen):
                student.submit(CODE, problem=problem, contest=contest)
                room.finish(report_of("WA" if (index + number) % 3 == 1 else "AC"))
    coach.send_json("PATCH", "/contests/cup", {"end": (utc_now() + timedelta(hours=1)).isoformat()})
    students[1].submit(CODE, problem=problems[7], contest="cup")
    ada.post("/contests/cup/questions", problem="B", question="May a path have one vertex?")
    ada.post("/contests/cup/questions", question="Is there a break?")
    coach.post("/admin/contests/cup/messages/1", answer="Yes.", audience="everybody")
    coach.post("/admin/contests/cup/announcements", announcement="Problem C has new samples.")
    coach.post("/admin/contests/week-1/extensions", student="student3", deadline="2120-01-01T09:00")


def contest_tour(room, page, url):
    """Like `tour`, through homework and contests."""
    ada, coach = room.user("ada"), room.user("coach", admin=True)
    _hold_contests(room, ada, coach)
    for visitor, paths in {
        ada: {
            "due": "/",
            "contests": "/contests",
            "homework": "/contests/week-1",
            "contest": "/contests/cup",
            "upcoming": "/contests/final",
            "scoreboard": "/contests/cup/scoreboard",
            "subtasks": "/problems/pathxor?contest=week-2",
            "sealed": "/submissions/2",
        },
        coach: {
            "set_work": "/admin/contests",
            "new_homework": "/admin/new/homework",
            "settings": "/admin/contests/cup/edit",
            "questions": "/admin/contests/cup",
            "extensions": "/admin/contests/week-1",
            "marks": "/contests/week-1/scoreboard",
            "gradebook": "/admin/gradebook",
            "groups": "/admin/groups",
            "group": "/admin/groups/1",
        },
    }.items():
        become(page, url, visitor)
        for name, path in paths.items():
            page.goto(url + path)
            yield name
