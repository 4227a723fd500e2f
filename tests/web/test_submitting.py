import html
import re

import pytest
from sqlalchemy import Engine, event

from judge.explain.results import Explanation, Finding
from judge.report import TestOutcome, Verdict
from judge.store import leases, results
from judge.store.problems import publish_builtin
from judge.store.submissions import Entry, submit
from tests.web.classroom import SOURCE, code_in, field_value, report_of, text_of, upload

AWKWARD_CODE = "\n// </textarea><script>alert(1)</script> &amp; é\nint main() {}\n"


def _send(visitor, **fields):
    return visitor.post("/problems/pathxor", **{"language": "cpp", "code": SOURCE, **fields})


def test_pasted_code_is_stored_as_typed(ada):
    sent = _send(ada, code=AWKWARD_CODE.replace("\n", "\r\n"), source=upload(b"", ""))
    assert (sent.status_code, sent.location) == (303, "/submissions/1")
    download = ada.get("/submissions/1/source")
    assert (download.text, download.mimetype) == (AWKWARD_CODE, "text/plain")
    assert "<script>alert" not in ada.get("/submissions/1").text


def test_an_upload_is_taken_in_place_of_the_text(ada):
    _send(ada, code="an old draft", source=upload(SOURCE.encode("utf-16"), "My File.CPP"))
    assert ada.get("/submissions/1/source").text == SOURCE


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"code": AWKWARD_CODE, "language": "cobol"}, "The language 'cobol' is not on offer"),
        ({"code": "x" * 600_000}, "larger than the limit of 256 KiB"),
        ({"code": AWKWARD_CODE, "source": b"\x7fELF"}, "a compiled program"),
        ({"code": ""}, "The source is empty"),
    ],
    ids=["language", "too long", "binary", "empty"],
)
def test_a_refusal_gives_the_reason_and_keeps_the_code(ada, fields, reason):
    files = {"source": upload(fields["source"])} if "source" in fields else {}
    response = _send(ada, **fields | files)
    assert response.status_code == 422
    assert reason in text_of(response)
    assert code_in(response) == fields["code"]
    assert ada.api("/submissions").json["items"] == []


def test_a_double_click_makes_one_submission(ada):
    key = field_value(ada.get("/problems/pathxor"), "form_key")
    assert _send(ada, form_key=key).location == _send(ada, form_key=key).location
    assert _send(ada, form_key=key, code="int main() {}").location == "/submissions/2"
    fresh_key = field_value(ada.get("/problems/pathxor"), "form_key")
    assert _send(ada, form_key=fresh_key).location == "/submissions/3"


def test_a_form_without_its_token_is_refused_and_can_be_sent_again(ada):
    refused = _send(ada, code=AWKWARD_CODE, csrf_token="forged é")
    assert refused.status_code == 400
    assert ada.api("/submissions").json["items"] == []
    kept = {name: field_value(refused, name) for name in ("csrf_token", "language")}
    assert ada.post("/problems/pathxor", code=code_in(refused), **kept).status_code == 303
    assert ada.get("/submissions/1/source").text == AWKWARD_CODE


def test_being_logged_out_meanwhile_loses_no_code(ada, coach):
    coach.post(f"/admin/accounts/{ada.account.id}/password")
    response = _send(ada, source=upload(AWKWARD_CODE))
    assert response.status_code == 401
    assert code_in(response) == AWKWARD_CODE


def test_the_page_follows_a_submission_from_the_queue_to_its_explanation(room, ada):
    room.user("student1").submit()
    address = _send(ada).location
    waiting = ada.get(address)
    assert "In the queue Your place2" in text_of(waiting)
    assert 'http-equiv="refresh"' in waiting.text
    live = re.search(r'data-live="([^"]+)"', waiting.text)[1]

    room.finish(report_of("AC"))
    lease = room.claim()
    with room.database.write() as session:
        passed = [TestOutcome("sample/1", Verdict.AC, 3, 2048)]
        results.save_tests(leases.held(session, lease), passed)
    assert re.search(r"Running Tests passed1 of .* sample/1 3 ms · 2.0 MiB", text_of(ada.get(live)))

    room.finish(report_of("WA", message="answer 3: expected 5, got <b>"), lease, explanations=9)
    explaining = ada.get(live)
    assert "answer 3: expected 5, got <b> See the failed test Looking for a small input" in text_of(
        explaining
    )
    assert "data-live" in explaining.text

    room.explain(Explanation(Finding.NOTHING, "Nothing small fails.").to_json())
    assert "Nothing small fails." in text_of(ada.get(live))
    assert "data-live" not in ada.get(live).text
    assert 'http-equiv="refresh"' not in ada.get(address).text


def test_those_far_back_in_the_queue_are_told_to_ask_less_often(coach):
    numbers = [coach.submit().json["id"] for _ in range(20)]
    first, last = (
        int(re.search(r'data-wait="(\d+)"', coach.get(f"/submissions/{number}/outcome").text)[1])
        for number in (numbers[0], numbers[-1])
    )
    assert first <= 500
    assert last >= 5000


def test_every_verdict_is_named_in_words(room, ada):
    for verdict in Verdict:
        number = room.judged(ada.account, verdict, compiler_output="<error>\0", sample_stderr="dbg")
        page = text_of(ada.get(f"/submissions/{number}"))
        assert verdict.label in page
        assert "<error>\ufffd" in page
        assert ("dbg" in page) == (verdict is not Verdict.AC)


def test_edit_and_resubmit_opens_the_same_code_and_language(ada):
    _send(ada, code=AWKWARD_CODE, language="python")
    page = ada.get("/submissions/1/edit")
    assert code_in(page) == AWKWARD_CODE
    assert re.search(r'value="python"[^>]* selected', page.text)


def test_a_submission_outlives_its_problem(room, ada):
    with room.database.write() as session:
        publish_builtin(session, {"withdrawn": "0" * 64})
        submit(session, Entry(ada.account.id, "withdrawn", "cpp", SOURCE), queue_limit=1)
    assert "withdrawn" in text_of(ada.get("/submissions"))
    assert "a private remark" in text_of(ada.get("/submissions/1"))
    assert ada.api("/submissions/1").json["problem"] == "withdrawn"


def test_switching_explanations_off_removes_run(open_classroom):
    for explain in (True, False):
        visitor = open_classroom(explain=explain).user(f"student{explain:d}")
        assert (">Run</button>" in visitor.get("/problems/pathxor").text) == explain


def _listed(page):
    return [int(number) for number in re.findall(r">#(\d+)</a>", page.text)]


def test_the_history_keeps_its_filter_from_page_to_page(room, ada):
    numbers = [room.judged(ada.account, "WA" if turn % 9 else "AC") for turn in range(31)]
    room.judged(room.enrol("student1"), "WA")
    first = ada.get("/submissions?verdict=WA&problem=pathxor&language=")
    second = ada.get(html.unescape(re.search(r'rel="next" href="([^"]+)"', first.text)[1]))
    wrong = [number for turn, number in enumerate(numbers) if turn % 9]
    assert _listed(first) + _listed(second) == wrong[::-1]
    assert 'rel="next"' not in second.text


def test_only_an_admin_lists_other_peoples_submissions(room, ada, coach):
    own, others = room.judged(ada.account, "AC"), room.judged(room.enrol("student1"), "AC")
    assert _listed(ada.get("/submissions")) == [own]
    assert _listed(ada.get("/submissions?user=student1")) == []
    assert _listed(coach.get("/submissions")) == [others, own]
    assert _listed(coach.get("/submissions?user=Student1")) == [others]
    assert _listed(coach.get("/submissions?user=nobody")) == []


def test_a_poll_for_a_waiting_submission_reads_no_contest_and_no_problem(room, ada):
    number = ada.submit().json["id"]
    statements = []

    def record(_connection, _cursor, statement, *_rest):
        statements.append(statement)

    event.listen(Engine, "before_cursor_execute", record)
    try:
        assert "next to run" in ada.get(f"/submissions/{number}/outcome").text
    finally:
        event.remove(Engine, "before_cursor_execute", record)
    tables = {table for it in statements for table in re.findall(r"FROM (\w+)", it)}
    assert tables == {"users", "ended_logins", "submissions", "judgings", "jobs"}
