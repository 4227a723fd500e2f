"""A coach who uploads packages, and a real runner that does each job when asked."""

from sqlalchemy import func, select

from judge.problem.builtin.solutions import known_solutions
from judge.store.models import Revision
from judge.worker.runner import Runner
from tests.packages.samples import write_zip
from tests.web.classroom import upload


def accepted_source(problem_id):
    program = known_solutions(problem_id)[0].program
    return program.files[program.entry].decode()


class Desk:
    def __init__(self, room, coach, folder):
        self.room, self.coach, self.folder = room, coach, folder
        self.work = Runner(room.site.settings, room.worker).run_next

    def zipped(self, files):
        return write_zip(self.folder / "sum", files).read_bytes()

    def upload(self, files, name="sum.zip", **fields):
        """The page that tells how the import ended."""
        package = upload(self.zipped(files), name)
        address = self.coach.post("/admin/uploads", package=package, **fields).location
        self.work()
        return self.coach.get(address)

    def publish(self, files, **fields):
        self.upload(files, **fields)
        number = self.count(Revision.id, func.max)
        self.coach.post(f"/admin/revisions/{number}/publish")

    def graded(self, student, source, problem="sum"):
        number = student.submit(source, "a.py", problem=problem).json["id"]
        self.work()
        return student.api(f"/submissions/{number}").json

    def count(self, column, how=func.count):
        with self.room.database.read() as session:
            return session.scalar(select(how(column)))
