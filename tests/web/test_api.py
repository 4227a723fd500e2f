"""Every exchange here is held to the OpenAPI document that the site serves."""

import re

import pytest
from openapi_core import OpenAPI
from openapi_core.contrib.werkzeug import WerkzeugOpenAPIRequest, WerkzeugOpenAPIResponse
from werkzeug import Request

from judge.explain.results import Example, Explanation, Finding
from judge.report import Verdict
from judge.web.api.description import openapi_document
from tests.web.classroom import SOURCE, report_of, upload
from tests.web.contests import make_contest
from tests.web.imported import import_problem


@pytest.fixture(scope="module")
def described():
    """Checks a response against the document, and gives its JSON."""
    document = openapi_document()
    openapi = OpenAPI.from_dict(document)

    def check(response, status=200):
        assert response.status_code == status, response.text
        sent = response.request  # Its body is spent, and no check needs it.
        request = WerkzeugOpenAPIRequest(Request(sent.environ | {"CONTENT_LENGTH": "0"}))
        openapi.validate_response(request, WerkzeugOpenAPIResponse(response))
        if request.method == "get" and status == 200:
            openapi.validate_request(request)
        return response.json

    return check


def _declared_fields(name):
    schemas = openapi_document()["components"]["schemas"]
    parts = schemas[name].get("allOf", [schemas[name]])
    return {
        field
        for part in parts
        for field in part.get("properties") or _declared_fields(part["$ref"].split("/")[-1])
    }


def test_the_document_lists_exactly_the_routes_that_exist(room):
    served = room.stranger().get("/api/v1/openapi.json").json
    documented = {(method, path) for path, item in served["paths"].items() for method in item}
    assert documented == {
        (method.lower(), re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", rule.rule))
        for rule in room.app.url_map.iter_rules()
        if rule.rule.startswith(("/api/", "/healthz", "/metrics"))
        for method in rule.methods - {"HEAD", "OPTIONS"}
    }


def test_every_reading_route_answers_as_described_with_no_other_field(room, ada, coach, described):
    import_problem(room.database)
    room.judged(ada.account, "AC")
    described(make_contest(coach, problems=["lca"]), 201)
    described(coach.send_json("PATCH", "/contests/cup", {"freeze_minutes": 5}))
    described(ada.send_json("POST", "/contests/cup/join"))
    for path, schema in [
        ("/me", "Account"),
        ("/problems", "ProblemSummary"),
        ("/problems/pathxor", "Problem"),
        ("/problems/adding", "Problem"),
        ("/languages", "Language"),
        ("/ranking", "Place"),
        ("/submissions?problem=pathxor&verdict=AC&language=cpp&user=ada", "SubmissionSummary"),
        ("/submissions/1", "Report"),
        ("/contests", "Contest"),
        ("/contests/cup", "Contest"),
        ("/contests/cup/scoreboard", "BoardLine"),
    ]:
        answer = described(ada.api(path))
        assert set(answer["items"][0] if "items" in answer else answer) == _declared_fields(schema)
    for response in (
        ada.api("/submissions/1/source"),
        ada.get("/healthz"),
        coach.get("/metrics", headers=coach.bearer),
    ):
        described(response)
    problem = ada.api("/problems/pathxor").json
    assert (problem["solved"], problem["solvers"], problem["fastest"][0]["user"]) == (
        True,
        1,
        "ada",
    )


def test_a_report_from_the_queue_to_its_explanation(room, ada, described):
    response = ada.submit("print(1)", "My Solution.PY")
    queued = described(response, 201)
    assert response.location == "/api/v1/submissions/1"
    assert queued | {"created_at": None, "test_count": None} == {
        "id": 1,
        "user": "ada",
        "problem": "pathxor",
        "contest": None,
        "language": "python",
        "created_at": None,
        "url": "http://localhost/submissions/1",
        "status": "queued",
        "queue_position": 1,
        "verdict": None,
        "time_ms": None,
        "memory_kib": None,
        "score": None,
        "max_score": None,
        "groups": [],
        "message": "",
        "tests": [],
        "test_count": None,
        "compiler_output": "",
        "sample_stderr": "",
        "explanation": None,
        "explanation_pending": False,
        "open_contests": [],
    }
    lease = room.claim()
    running = described(ada.api("/submissions/1"))
    assert (running["status"], running["queue_position"]) == ("running", None)

    room.finish(report_of("WA"), lease, explanations=9)
    done = described(ada.api("/submissions/1"))
    assert (done["status"], done["verdict"], done["explanation_pending"]) == ("done", "WA", True)
    assert done["tests"] == [
        {"name": "sample/1", "verdict": "WA", "time_ms": 7, "memory_kib": 3400}
    ]

    example = Example(input="1 1\n", expected="5\n", actual="4\n", verdict=Verdict.WA)
    room.explain(Explanation(Finding.SMALL_INPUT, "Found.", counterexample=example).to_json())
    explained = described(ada.api("/submissions/1"))
    assert explained["explanation"]["counterexample"]["actual"] == "4\n"
    assert not explained["explanation_pending"]


def test_a_retry_with_the_same_key_makes_no_second_submission(ada):
    ids = [ada.submit(headers={"Idempotency-Key": key}).json["id"] for key in ("a", "a", "b")]
    assert ids == [1, 1, 2]


def test_following_next_gives_each_item_once(room, coach):
    for name in ("student1", "student2", "student3"):
        room.judged(room.enrol(name), "AC")
    for path in ("/problems", "/languages", "/ranking", "/submissions"):
        whole = coach.api(path).json
        collected, address = [], f"/api/v1{path}?limit=1"
        while address:
            page = coach.get(address, headers=coach.bearer).json
            assert len(page["items"]) == 1
            collected += page["items"]
            address = page["next"]
        assert len(collected) > 1
        assert whole == {"items": collected, "next": None}


def test_errors_are_json_and_name_the_cause(open_classroom, described):
    room = open_classroom(queue_limit=1)
    ada = room.user("ada")
    ada.submit()

    def post(**body):
        return ada.client.post("/api/v1/submissions", headers=ada.bearer, **body)

    for response, status, code, reason in [
        (room.stranger().api("/problems"), 401, "unauthorized", "Authorization: Bearer"),
        (ada.api("/submissions/2"), 404, "not_found", "no submission 2"),
        (ada.api("/submissions?limit=0"), 400, "bad_request", "`limit`"),
        (ada.api("/submissions?after=x"), 400, "bad_request", "`after`"),
        (ada.api("/problems?after=x"), 400, "bad_request", "`after`"),
        (ada.api("/submissions?verdict=OK"), 400, "bad_request", "AC, WA"),
        (ada.submit(problem="nothing"), 404, "not_found", "no problem 'nothing'"),
        (ada.submit(name="a.txt"), 422, "refused", "cpp, python"),
        (ada.submit(language="cobol"), 422, "refused", "'cobol'"),
        (ada.submit(""), 422, "refused", "empty"),
        (ada.submit("x" * 300_000), 422, "refused", "256 KiB"),
        (ada.submit("x" * 9_000_000), 413, "too_large", "256 KiB"),
        (post(data={"source": upload(SOURCE)}), 422, "refused", "`problem`"),
        (post(json={"problem": "pathxor", "source": SOURCE}), 422, "refused", "multipart"),
        (ada.submit(), 429, "too_many_requests", "waiting"),
    ]:
        error = described(response, status)["error"]
        assert error["code"] == code
        assert reason in error["message"]
    assert ada.api("/nowhere").json["error"]["code"] == "not_found"
    wrong_method = ada.client.delete("/api/v1/submissions/1", headers=ada.bearer)
    assert wrong_method.json["error"]["code"] == "method_not_allowed"
    assert "GET" in wrong_method.allow
