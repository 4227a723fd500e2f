"""Every route, who may use it, and a request that works for them."""

from dataclasses import dataclass, field

from flask import url_for

from judge.explain.results import Example, Explanation, Finding
from judge.report import Verdict
from judge.store import groups
from judge.store.submissions import Selection, rejudge
from tests.web.classroom import PASSWORD, SOURCE, report_of, upload
from tests.web.contests import make_contest
from tests.web.imported import import_problem

ANYONE = {"stranger", "author", "classmate", "admin"}
USERS = {"author", "classmate", "admin"}
AUTHOR_OR_ADMIN = {"author", "admin"}
AUTHOR = {"author"}
ADMIN = {"admin"}
NOBODY = set()
"""By the site's cookie or a token in a header, that is."""


@dataclass(frozen=True)
class Route:
    allowed: set
    path: dict = field(default_factory=dict)
    form: dict | None = None
    """None for a GET. A value in bytes is sent as a file."""
    json_method: str | None = None
    """If set, the form is sent as JSON, by this method."""

    @property
    def method(self):
        return self.json_method or ("GET" if self.form is None else "POST")


_PROBLEM = {"problem_id": "pathxor"}
_PROGRAM = {"code": SOURCE, "language": "cpp", "input": "1", "form_key": "key", "contest": ""}
_UPLOAD = {"problem": "pathxor", "source": SOURCE.encode(), "language": "cpp"}
_OF_SUBMISSION = Route(AUTHOR_OR_ADMIN, {"submission_id": 1})
_OF_TRIAL = Route(AUTHOR_OR_ADMIN, {"trial_id": 1})
_LOG_IN = {"username": "author", "password": PASSWORD.text}
_NEWCOMER = {"username": "newcomer", "full_name": "", "password": "long enough"}
_NEW_PASSWORD = {"current_password": PASSWORD.text, "new_password": "long enough"}
_EDIT = {"title": "Adding", "time_limit": "1", "memory": "64", "statement": "Add."}
_FAILED_TEST = {"submission_id": 4, "number": 1}
_REJUDGE = {"submission": "2", "problem": "", "verdict": ""}

_CUP = {"contest_id": "cup"}
_WEEK = {"contest_id": "week"}
_GROUP = {"group_id": 1}
_RULES = {"title": "A", "scoring": "icpc", "start": "2020-01-01T09:00", "end": "2120-01-01T09:00"}
_CONTEST_FORM = {**_RULES, "id": "", "problem_A": "lca", "zone": "UTC", "group": "", "late_end": ""}
_CONTEST_FORM |= {"description": "", "freeze_minutes": "", "best": "subtask"}
_CONTEST = {**_RULES, "id": "made", "kind": "contest", "problems": ["lca"], "group": None}
_CONTEST |= {"start": "2020-01-01T09:00Z", "end": "2120-01-01T09:00Z", "description": ""}
_ROSTER = {"roster": b"username\nstudent9", "encoding": "", "group": "", "heading_row": ""}
_PERSON = {"username": "classmate", "full_name": "", "email": "", "school_id": ""}
_EXTENSION = {"student": "author", "deadline": "2121-01-01T09:00", "zone": "UTC"}

# In an order that lets each succeed: the last ones end the walker's token and session.
ROUTES = {
    "static": Route(ANYONE, {"filename": "site.css"}),
    "monitoring.health": Route(ANYONE),
    "monitoring.metrics": Route(ADMIN),
    "overview.ranking": Route(ANYONE),
    "overview.languages": Route(ANYONE),
    "course.lesson": Route(ANYONE, {"chapter_id": "heavy-light"}),
    "problems.index": Route(ANYONE),
    "problems.show": Route(ANYONE, _PROBLEM),
    "problems.sample": Route(ANYONE, {**_PROBLEM, "number": 1, "part": "in"}),
    "problems.samples": Route(ANYONE, _PROBLEM),
    "problems.image": Route(ANYONE, {"problem_id": "adding", "name": "tree.svg"}),
    "problems.statement_pdf": Route(ANYONE, {"problem_id": "adding"}),
    "problems.attachment": Route(ANYONE, {"problem_id": "adding", "name": "tools/try.py"}),
    "problems.submit": Route(USERS, _PROBLEM, _PROGRAM),
    "problems.edit": _OF_SUBMISSION,
    "submissions.index": Route(USERS),
    "submissions.show": _OF_SUBMISSION,
    "submissions.outcome": _OF_SUBMISSION,
    "submissions.source": _OF_SUBMISSION,
    "submissions.test": Route(AUTHOR_OR_ADMIN, _FAILED_TEST),
    "submissions.test_file": Route(AUTHOR_OR_ADMIN, {**_FAILED_TEST, "part": "in"}),
    "trials.create": Route(USERS, _PROBLEM, _PROGRAM),
    "trials.show": _OF_TRIAL,
    "trials.result": _OF_TRIAL,
    "trials.counterexample": _OF_SUBMISSION,
    "trials_api.start": Route(USERS, form=_UPLOAD),
    "trials_api.trial": _OF_TRIAL,
    "trials_api.counterexample": _OF_SUBMISSION,
    "api.description": Route(ANYONE),
    "api.me": Route(USERS),
    "api.problems": Route(USERS),
    "api.problem": Route(USERS, _PROBLEM),
    "api.languages": Route(USERS),
    "api.ranking": Route(USERS),
    "api.submissions": Route(USERS),
    "api.submit": Route(USERS, form=_UPLOAD),
    "api.submission": _OF_SUBMISSION,
    "api.source": _OF_SUBMISSION,
    "contests.index": Route(ANYONE),
    "contests.show": Route(ANYONE, _CUP),
    "contests.scoreboard": Route(ANYONE, _CUP),
    "contests.banner": Route(ANYONE, _CUP),
    "contests.join": Route(USERS, _CUP, {}),
    "contests.ask": Route(USERS, _CUP, {"problem": "A", "question": "Why?"}),
    "contests.join_group": Route(USERS, form={"code": "abcd-efgh"}),
    "contests_api.index": Route(USERS),
    "contests_api.show": Route(USERS, _CUP),
    "contests_api.scoreboard": Route(USERS, _CUP),
    "contests_api.join": Route(USERS, _CUP, {}),
    "contests_api.create": Route(ADMIN, {}, _CONTEST, "POST"),
    "contests_api.change": Route(ADMIN, _CUP, {"title": "B", "description": ""}, "PATCH"),
    "entrance.log_in": Route(ANYONE),
    "entrance.check_password": Route(ANYONE, form=_LOG_IN),
    "entrance.register": Route(ANYONE),
    "entrance.create_account": Route(ANYONE, form=_NEWCOMER),
    "admin.progress.grid": Route(ADMIN),
    "admin.progress.export": Route(ADMIN),
    "admin.mistakes.index": Route(ADMIN),
    "admin.people.index": Route(ADMIN),
    "admin.gradebook.show": Route(ADMIN),
    "admin.gradebook.export": Route(ADMIN),
    "admin.gradebook.results": Route(ADMIN, _CUP),
    "admin.running.show": Route(ADMIN, _WEEK),
    "admin.running.announce": Route(ADMIN, _CUP, {"announcement": "Hello."}),
    "admin.running.answer": Route(
        ADMIN, {**_CUP, "message_id": 1}, {"answer": "No.", "audience": ""}
    ),
    "admin.running.extend": Route(ADMIN, _WEEK, _EXTENSION),
    "admin.contests.index": Route(ADMIN),
    "admin.contests.new": Route(ADMIN, {"kind": "homework"}),
    "admin.contests.create": Route(ADMIN, {"kind": "contest"}, _CONTEST_FORM),
    "admin.contests.edit": Route(ADMIN, _CUP),
    "admin.contests.change": Route(ADMIN, _CUP, _CONTEST_FORM),
    "admin.contests.reveal": Route(ADMIN, _CUP, {}),
    "admin.contests.delete": Route(ADMIN, _WEEK, {}),
    "admin.groups.index": Route(ADMIN),
    "admin.groups.create": Route(ADMIN, form={"name": "7B"}),
    "admin.groups.show": Route(ADMIN, _GROUP),
    "admin.groups.rename": Route(ADMIN, _GROUP, {"name": "8A"}),
    "admin.groups.code": Route(ADMIN, {**_GROUP, "action": "renew"}, {}),
    "admin.groups.add": Route(ADMIN, _GROUP, {"members": "classmate"}),
    "admin.groups.remove": Route(ADMIN, {**_GROUP, "user_id": 2}, {}),
    "admin.groups.delete": Route(ADMIN, _GROUP, {}),
    "admin.people.show": Route(ADMIN, {"user_id": 2}),
    "admin.people.edit": Route(ADMIN, {"user_id": 2}, _PERSON),
    "admin.people.reset_password": Route(ADMIN, {"user_id": 2}, {}),
    "admin.people.switch": Route(ADMIN, {"user_id": 2, "action": "disable"}, {}),
    "admin.people.delete": Route(ADMIN, {"user_id": 2}, {"confirmation": "classmate"}),
    "admin.people.registration": Route(ADMIN, {"action": "open"}, {}),
    "admin.roster.form": Route(ADMIN),
    "admin.roster.enrol": Route(ADMIN, form=_ROSTER),
    "admin.roster.preview": Route(ADMIN, form=_ROSTER),
    "admin.problems.index": Route(ADMIN),
    "admin.problems.switch": Route(ADMIN, {"problem_id": "adding", "action": "hide"}, {}),
    "admin.uploads.form": Route(ADMIN),
    "admin.uploads.start": Route(ADMIN, form={"package": b"PK"}),
    "admin.uploads.show": Route(ADMIN, {"upload_id": 1}),
    "admin.uploads.piece": Route(ADMIN, {"upload_id": 1}, {"start": "0", "piece": b"PK"}),
    "admin.revisions.show": Route(ADMIN, {"revision_id": 1}),
    "admin.revisions.edit": Route(ADMIN, {"revision_id": 1}, _EDIT),
    "admin.revisions.disclosure": Route(ADMIN, {"revision_id": 1}, {}),
    "admin.revisions.publish": Route(ADMIN, {"revision_id": 1}, {}),
    "admin.revisions.remove": Route(ADMIN, {"revision_id": 2}, {}),
    "admin.queue.show": Route(ADMIN),
    "admin.queue.cancel": Route(ADMIN, {"job_id": 1}, {"user": "author"}),
    "admin.rejudging.index": Route(ADMIN),
    "admin.rejudging.show": Route(ADMIN, {"rejudge_id": 1}),
    "admin.rejudging.start": Route(ADMIN, form=_REJUDGE),
    "profile.show": Route(USERS),
    "profile.create_token": Route(USERS, form={"name": "laptop"}),
    "profile.download_kattisrc": Route(USERS, form={}),
    "kattis.log_in": Route(NOBODY, form={"user": "author", "token": "tj_0"}),
    "kattis.submit": Route(NOBODY, form={"problem": "lca", "sub_file[]": SOURCE.encode()}),
    "kattis.status": Route(ANYONE, {"submission_id": 1}),
    "profile.revoke_token": Route(AUTHOR, {"token_id": 1}, {}),
    "profile.change_password": Route(USERS, form=_NEW_PASSWORD),
    "entrance.log_out": Route(ANYONE, form={}),
}


def furnish(room):
    """Make what the routes above refer to, and return a visitor for each role."""
    visitors = {
        "author": room.user("author"),
        "classmate": room.user("classmate"),
        "admin": room.user("admin", admin=True),
        "stranger": room.stranger(),
    }
    author = visitors["author"]
    author.submit()
    room.finish(report_of("WA", compiler_output="a private remark"), explanations=1)
    example = Example("a private remark", "1", "2", Verdict.WA)
    room.explain(Explanation(Finding.SMALL_INPUT, "Found.", counterexample=example).to_json())
    room.judged(author.account, "AC")
    rejudged = room.judged(author.account, "AC")
    import_problem(room.database)
    import_problem(room.database, "spare")
    room.judged(author.account, "WA", "adding")
    rejudge(room.database, Selection(submission_ids=(rejudged,)))
    author.post("/problems/pathxor/trials", **_PROGRAM)
    visitors["admin"].post("/admin/uploads", name="sum.zip", size="4")
    with room.database.write() as session:
        groups.ensure_group(session, "7A").join_code = "abcd-efgh"
    make_contest(visitors["admin"], start=-1, problems=["jump"])
    make_contest(visitors["admin"], id="week", kind="homework")
    author.post("/contests/cup/questions", question="a private remark")
    return visitors


def address_of(room, endpoint):
    with room.app.test_request_context():
        return url_for(endpoint, **ROUTES[endpoint].path)


def send(visitor, address, form, json_method=None):
    """The visitor keeps the session that it had, even if the route logs in or out."""
    token = visitor.csrf_token
    cookie = visitor.client.get_cookie("treejudge")
    if json_method:
        response = visitor.client.open(
            address, method=json_method, json=form, headers=visitor.bearer
        )
    elif form is None:
        response = visitor.get(address, headers=visitor.bearer)
    else:
        files = {name: upload(value) for name, value in form.items() if isinstance(value, bytes)}
        response = visitor.post(address, visitor.bearer, **{"csrf_token": token} | form | files)
    visitor.client.set_cookie(cookie.key, cookie.value)
    return response
