"""Walks every route as each kind of reader, in each phase of a contest, looking for its secrets."""

import re
from dataclasses import replace

import pytest
from flask import url_for

from judge.explain.results import Example, Explanation, Finding, Step, TrialResult
from judge.problem.builtin import load
from judge.report import Grading, TestOutcome, Verdict
from judge.store import leases, results
from tests.web.classroom import SOURCE, report_of
from tests.web.contests import make_contest, make_group
from tests.web.imported import import_problem
from tests.web.routes import ROUTES, send

ROLES = ("stranger", "outsider", "participant", "admin")
PHASES = {"before": -1, "during": 10, "frozen": 80, "after": 100, "revealed": 101}
STUDENTS = {"outsider", "participant"}
SECRETS = {
    "the hidden problem": (
        "Adding &lt;b",
        "Adding <b>up",
        "Add $a",
        "adding-1.in",
        "adding-samples",
        "%PDF",
        "<script>1",
    ),
    "the editorial": ('id="editorial"', load("pathxor").editorial[:30]),
    "an explanation": ("an explained remark", "a tiny input", 'class="culprit'),
    "a secret test": ("expected 31337", "a helpful hint", "overflow-case", "printed on stderr"),
    "a reference answer": ("424242",),
    "the fastest solution": ("987 ms", '"time_ms":987'),
    "the contest": ("The &lt;b&gt;Cup", "The <b>Cup"),
    "its description": ("about adding",),
    "an announcement": ("mind the overflow",),
}


def may_know(role, phase):
    started, running = phase != "before", phase in ("during", "frozen")
    is_member = role == "participant"
    return {
        "the hidden problem": is_member and started,
        "the editorial": not running,
        "an explanation": role in STUDENTS and not running,
        "a secret test": role in STUDENTS and not running,
        "a reference answer": role in STUDENTS and not running,
        "the fastest solution": phase in ("before", "revealed"),
        "the contest": is_member,
        "its description": is_member and started,
        "an announcement": is_member and started,
    }


def leave_traces(room, student, contest=""):
    """A failed and explained submission, and a run. Gives their ids."""
    number = student.submit(contest=contest).json["id"]
    failed = TestOutcome(
        "secret/overflow-case",
        Verdict.WA,
        1,
        1,
        True,
        "expected 31337",
        "",
        "",
        "printed on stderr",
        "a helpful hint",
    )
    room.finish(Grading(Verdict.WA, 1, 1, "expected 31337", (failed,)), explanations=9)
    example = Example("a tiny input", "1", "2", Verdict.WA)
    room.explain(
        Explanation(
            Finding.SMALL_INPUT, "an explained remark", counterexample=example, line=1
        ).to_json()
    )
    trial = student.post(
        "/problems/pathxor/trials", code=SOURCE, language="cpp", input="2 1"
    ).location
    answered = Example("2 1", "424242", "7", Verdict.WA, message="expected 424242")
    answered = replace(answered, steps=(Step(1, "a query", "424242", "7"),))
    lease = room.claim()
    with room.database.write() as session:
        results.save_trial(session, leases.held(session, lease), TrialResult((answered,)).to_json())
    return {"submission_id": number, "trial_id": int(trial.rpartition("/")[2])}


def walk(room, visitor, own):
    """The text of every page and route that only reads, about both of the contest's problems."""
    addresses = set()
    with room.app.test_request_context():
        for endpoint, route in ROUTES.items():
            if route.form is None and endpoint not in ("static", "api.description"):
                for problem_id in ("pathxor", "adding"):
                    ours = {**own, "problem_id": problem_id, "contest_id": "cup"}
                    path = {name: ours.get(name, value) for name, value in route.path.items()}
                    addresses.add(url_for(endpoint, **path))
    addresses |= {"/problems/adding?contest=cup", "/problems/adding/statement.pdf?revision=1"}
    answers = {address: send(visitor, address, None) for address in sorted(addresses)}
    polled = f"/kattis/submissions/{own['submission_id']}?json"
    answers[polled] = visitor.get(polled)
    return {
        address: it.headers.get("Content-Disposition", "")
        + ("" if it.mimetype == "application/zip" else it.text)
        for address, it in answers.items()
    }


@pytest.fixture
def stage(room, clock):
    visitors = {role: room.user(role, admin=role == "admin") for role in ROLES[1:]}
    visitors["stranger"], coach, rival = room.stranger(), visitors["admin"], room.user("rival")
    for role in ROLES[1:]:
        visitors[role].post("/kattis/login", user=role, token=visitors[role].token)
    make_group(room, "7A", visitors["participant"], rival)
    import_problem(room.database)
    coach.post("/admin/problems/adding/hide")
    problems = ["pathxor", "adding"]
    make_contest(
        coach, group="7A", problems=problems, freeze_minutes=30, description="about adding"
    )
    clock(-5)
    rival.submit()
    room.finish(report_of("AC", time_ms=987))
    own = {role: leave_traces(room, visitors[role]) for role in sorted(STUDENTS)}
    clock(5)
    coach.post("/admin/contests/cup/announcements", announcement="mind the overflow")
    return visitors, rival, own


@pytest.mark.parametrize("role", ROLES)
def test_each_reader_finds_exactly_what_the_phase_allows(room, clock, stage, role):
    visitors, _, own = stage
    traces = own.get(role, own["participant"])
    for phase, minute in PHASES.items():
        clock(minute)
        if phase == "during" and role == "participant":
            traces = leave_traces(room, visitors[role], "cup")
        if phase == "revealed":
            visitors["admin"].post("/admin/contests/cup/reveal")
        pages = walk(room, visitors[role], traces)
        for secret, allowed in may_know(role, phase).items():
            found = [
                it for it, text in pages.items() if any(sign in text for sign in SECRETS[secret])
            ]
            assert bool(found) == (allowed or role == "admin"), (phase, secret, found)


def test_no_page_changes_with_a_rivals_verdict_in_the_freeze(room, clock, stage):
    visitors, rival, own = stage
    clock(80)
    rival.submit(contest="cup", problem="adding")
    visitors["admin"].send_json(
        "PATCH", "/contests/cup", {"problems": ["pathxor", "adding", "lca"]}
    )
    rival.submit(contest="cup", problem="lca")

    def everything():
        pages = {role: walk(room, visitors[role], own["participant"]) for role in ROLES[:3]}
        return {
            (role, address): re.sub(r'name="(csrf_token|form_key)" value="[^"]*"', "", text)
            for role, texts in pages.items()
            for address, text in texts.items()
        }

    before = everything()
    for _ in range(2):
        room.finish(report_of("AC"))
    after = everything()
    assert [key for key in before if before[key] != after[key]] == []
    clock(100)
    participant = visitors["participant"]
    assert participant.api("/problems/lca").json["solvers"] == 0
    visitors["admin"].post("/admin/contests/cup/reveal")
    assert participant.api("/problems/lca").json["solvers"] == 1
    assert participant.api("/ranking").json["items"][0]["solved"] == 2


@pytest.mark.parametrize(
    ("minute", "statuses"), [(-1, (422, 404, 404)), (10, (201, 422, 201)), (100, (422, 201, 201))]
)
def test_what_can_be_sent_to_a_hidden_problem(room, clock, stage, minute, statuses):
    """To the contest, as practice, and as a run. Nobody outside the group can send anything."""
    visitors, _, _ = stage
    clock(minute)

    def sent(visitor):
        run = {"problem": "adding", "source": SOURCE.encode(), "language": "cpp"}
        answers = (
            visitor.submit(problem="adding", contest="cup"),
            visitor.submit(problem="adding"),
            send(visitor, "/api/v1/trials", run),
        )
        return tuple(answer.status_code for answer in answers)

    assert sent(visitors["participant"]) == statuses
    assert (sent(visitors["outsider"]), sent(visitors["stranger"])) == ((404,) * 3, (401,) * 3)


def test_a_hidden_problem_waits_for_each_window_and_for_its_next_contest(room, ada, coach, clock):
    import_problem(room.database)
    coach.post("/admin/problems/adding/hide")
    make_contest(coach, problems=["adding"], window_minutes=10)
    coach.post("/admin/contests/cup/announcements", announcement="mind the overflow")
    clock(5)
    assert ada.get("/problems/adding").status_code == 404
    for text in (ada.get("/contests/cup").text, ada.api("/contests/cup").text):
        assert ("dding" in text, "overflow" in text) == (False, False)
    ada.post("/contests/cup/join")
    for minute in (6, 100):
        clock(minute)
        assert ada.get("/problems/adding").status_code == 200
    assert room.stranger().get("/problems/adding").status_code == 404
    make_contest(coach, id="again", problems=["adding"], start=50)
    assert ada.get("/problems/adding").status_code == 404
