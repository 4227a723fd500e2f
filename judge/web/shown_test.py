"""One test of a submission, as much of it as the reader may see."""

from dataclasses import dataclass
from pathlib import Path

from flask import abort

from judge.report import TestOutcome, Verdict
from judge.store.models import Submission
from judge.text import printable, shorten
from judge.web.access import is_admin
from judge.web.context import site
from judge.web.lookup import feedback_on, own_submission
from judge.web.visibility import visible_problem

_SHOWN_LENGTH = 4000


@dataclass(frozen=True)
class ShownTest:
    submission: Submission
    number: int
    outcome: TestOutcome
    files: dict[str, Path]
    """By their endings, `in` and `ans`. Empty if they are gone, or are the validator's secret."""

    def beginning(self, part: str) -> str:
        with self.files[part].open("rb") as file:
            return shorten(printable(file.read(4 * _SHOWN_LENGTH + 4)), _SHOWN_LENGTH)


def shown_test(submission_id: int, number: int) -> ShownTest:
    """The coach sees any test. A student sees a failed one that the problem makes public."""
    with site().database.read() as session:
        submission = own_submission(session, submission_id)
        judging, tests = submission.judging, feedback_on(submission).tests
    outcome = tests[number - 1] if number <= len(tests) else None
    if not (outcome and (is_admin() or (outcome.public and outcome.verdict is not Verdict.AC))):
        abort(404, f"This submission has no test {number} that you may see.")
    test, problem_id = None, submission.problem_id
    if is_admin() or visible_problem(problem_id).protocol.is_batch:
        test = site().catalog.find_test(problem_id, judging.problem_version, outcome.name)
    files = {"in": test.input, "ans": test.answer} if test else {}
    return ShownTest(submission, number, outcome, files)
