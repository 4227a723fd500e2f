"""A small class, and a worker that is played by hand."""

from dataclasses import replace

from sqlalchemy import select

from judge.report import Grading, LanguageOffer, Verdict
from judge.store import leases, results, submissions
from judge.store.models import Submission, User
from judge.store.problems import publish_builtin
from judge.store.submissions import Entry
from judge.store.workers import WorkerProfile

VERSIONS = {"lca": "v1", "jump": "v1"}
CPP = LanguageOffer("cpp", "C++20", "12", (".cpp",), "g++", "./main", 1, "cpp")
WORKER = WorkerProfile("first", 2, (CPP,), VERSIONS)
OTHER_WORKER = replace(WORKER, name="second")
ADA, BOB, COACH = 1, 2, 3


class School:
    def __init__(self, database):
        self.database = database
        with database.write() as session:
            publish_builtin(session, VERSIONS)
            for name in ("ada", "bob", "coach"):
                session.add(
                    User(name=name, name_key=name, password_hash="", is_admin=name == "coach")
                )
                session.flush()

    def submit(
        self,
        user=ADA,
        problem="lca",
        source="code",
        language="cpp",
        limit=100,
        key=None,
        contest=None,
        now=None,
    ):
        entry = Entry(user, problem, language, source, contest)
        with self.database.write() as session:
            return submissions.submit(
                session, entry, queue_limit=limit, request_key=key, now=now
            ).id

    def claim(self, worker=WORKER, seconds=600):
        with self.database.write() as session:
            return leases.claim(session, worker, seconds)

    def under(self, lease, action, *arguments):
        with self.database.write() as session:
            return action(session, leases.held(session, lease), *arguments)

    def finish(self, lease, verdict=Verdict.AC, explanations=0, **fields):
        return self.under(lease, results.save_grading, Grading(verdict, **fields), explanations)

    def graded(self, verdict, time_ms=0, explanations=0, **entry):
        number = self.submit(**entry)
        self.finish(self.claim(), verdict, explanations, time_ms=time_ms)
        return number

    def sweep(self):
        with self.database.write() as session:
            while job := leases.expired(session):
                leases.fail(session, job, "it died")

    def report(self, number):
        with self.database.read() as session:
            return submissions.submission_json(session.get_one(Submission, number))

    def rows(self, *columns):
        with self.database.read() as session:
            return [tuple(row) for row in session.execute(select(*columns).order_by(*columns))]
