"""The real app and database in one process, with the test standing in for the worker."""

import csv
import html
import io
import re
from functools import cached_property

from judge.catalog.listing import builtin_versions
from judge.report import Grading, LanguageOffer, TestOutcome, Verdict
from judge.store import accounts, leases, results, workers
from judge.store.passwords import generate_password
from judge.store.submissions import Entry, submit
from judge.web.app import create_app
from judge.web.context import EXTENSION

OFFERS = (
    LanguageOffer("cpp", "C++20", "12.2", (".cpp", ".cc"), "g++ -O2 main.cpp", "./main", 1, "cpp"),
    LanguageOffer("python", "Python 3", "3.11", (".py",), "", "python3 main.py", 3, "python"),
)
SOURCE = "int main() { return 0; } // a private remark\n"
PASSWORD = generate_password()


def text_of(response):
    """What a reader sees on a page."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", response.text)).split())


def table_of(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def field_value(response, name):
    return html.unescape(re.search(rf'name="{name}" value="([^"]*)"', response.text)[1])


def code_in(response):
    """What a browser would put in the page's editor."""
    editor = re.search(r'<textarea id="code"[^>]*>\n?(.*?)</textarea>', response.text, re.DOTALL)
    return html.unescape(editor[1])


def upload(content, name="a.cpp"):
    return io.BytesIO(content.encode() if isinstance(content, str) else content), name


def report_of(verdict, time_ms=7, sample_stderr="", **details):
    tests = (TestOutcome("sample/1", Verdict(verdict), time_ms, 3400, True, stderr=sample_stderr),)
    return Grading(Verdict(verdict), time_ms, 3400, tests=tests, **details)


class Visitor:
    """One browser, and perhaps an API token."""

    def __init__(self, app, account=None, token=None):
        self.client = app.test_client()
        self.account, self.token = account, token

    def get(self, path, **options):
        return self.client.get(path, **options)

    def post(self, path, /, headers=None, **fields):
        data = {"csrf_token": self.csrf_token, **fields}
        return self.client.post(path, data=data, headers=headers)

    def log_in(self, username, password=PASSWORD.text, path="/login", **options):
        return self.post(path, username=username, password=password, **options)

    @property
    def logged_in(self):
        return self.get("/account").status_code == 200

    @property
    def bearer(self):
        return {"Authorization": f"Bearer {self.token}"} if self.token else {}

    def api(self, path):
        return self.client.get(f"/api/v1{path}", headers=self.bearer)

    def send_json(self, method, path, body=None):
        return self.client.open(f"/api/v1{path}", method=method, json=body, headers=self.bearer)

    def submit(self, source=SOURCE, name="a.cpp", headers=None, **fields):
        data = {"problem": "pathxor", "source": upload(source, name), **fields}
        headers = self.bearer | (headers or {})
        return self.client.post("/api/v1/submissions", data=data, headers=headers)

    @cached_property
    def csrf_token(self):
        return field_value(self.get("/login", follow_redirects=True), "csrf_token")


class Classroom:
    def __init__(self, settings, *, with_worker=True):
        self.app = create_app(settings)
        self.site = self.app.extensions[EXTENSION]
        self.database = self.site.database
        if with_worker:
            self.worker = workers.WorkerProfile("grader-1", 2, OFFERS, builtin_versions())
            with self.database.write() as session:
                workers.heartbeat(session, self.worker)

    def stranger(self):
        return Visitor(self.app)

    def enrol(self, name, **details):
        with self.database.write() as session:
            return accounts.create_account(session, name, PASSWORD.hash, **details)

    def user(self, name, **details):
        """A new account, logged in and with a token."""
        account = self.enrol(name, **details)
        with self.database.write() as session:
            token = accounts.create_token(session, account.id, "tests")
        visitor = Visitor(self.app, account, token)
        assert visitor.log_in(name).status_code == 303
        return visitor

    def claim(self):
        with self.database.write() as session:
            return leases.claim(session, self.worker, 600)

    def finish(self, report, lease=None, explanations=0):
        lease = lease or self.claim()
        with self.database.write() as session:
            results.save_grading(session, leases.held(session, lease), report, explanations)

    def explain(self, explanation):
        lease = self.claim()
        with self.database.write() as session:
            results.save_explanation(session, leases.held(session, lease), explanation)

    def judged(self, account, verdict, problem="pathxor", language="cpp", **details):
        """The id of a new submission that got this verdict."""
        with self.database.write() as session:
            entry = Entry(account.id, problem, language, SOURCE)
            number = submit(session, entry, queue_limit=100).id
        self.finish(report_of(verdict, **details))
        return number
