"""Takes a compiled program through a problem's tests, and sums up what happened."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from judge.grading.checker import Checker
from judge.grading.conventions.group_grader import run_grader
from judge.grading.errors import GradingFailure
from judge.grading.program import Program
from judge.grading.protocols.passes import run_test
from judge.grading.schedule import Schedule, Slot
from judge.grading.scoring import Scorer, skip_targets
from judge.problem.groups import TestGroup, all_or_nothing
from judge.problem.model import TestCase
from judge.report import Grading, Points, TestOutcome, Verdict
from judge.sandbox.cores import Core, Cores
from judge.sandbox.model import CancelCheck
from judge.text import printable, shorten

_KEPT = 2000
"""Characters of each text about a test. A problem may have thousands of tests."""
_SLOW_SHARE = 0.15
"""Of the time limit."""


def judge_error(cause: object) -> Grading:
    return Grading(
        Verdict.JE, message=f"The judge failed, through no fault of the program: {cause}"
    )


def _size(test: TestCase) -> int:
    try:
        return test.input.stat().st_size
    except OSError:  # Running it will say so.
        return 0


class _TestUnjudged(Exception):
    """A test gave JE, which ends the whole grading."""


@dataclass
class Testing:
    """For one grading."""

    __test__ = False

    program: Program
    checker: Checker
    group_grader: Program | None
    on_test: Callable[[TestOutcome], None] | None
    cancelled: CancelCheck
    _outcomes: list[TestOutcome] = field(default_factory=list)
    _first_failure: TestOutcome | None = None

    def run(self, cores: Cores, tests: Sequence[TestCase], scoring: TestGroup | None) -> Grading:
        """`tests` are in the order of the tree."""
        root = scoring or all_or_nothing("", (test.name for test in tests))
        slots = [
            Slot((test.input, test.answer, test.checker_args), skip_to, _size(test))
            for test, skip_to in zip(tests, skip_targets(root), strict=True)
        ]
        slow_ms = _SLOW_SHARE * self.program.invocation().quota.cpu_us / 1000
        with Schedule(cores, slots, partial(self._run_test, tests), slow_ms) as schedule:
            outcome = partial(self._record, schedule, tests)
            scorer = Scorer(outcome, schedule.skip, partial(run_grader, self.group_grader))
            try:
                points = scorer.points(root)
            except _TestUnjudged:
                return self._grading(Verdict.JE, self._outcomes[-1].message, None)
        failure = self._first_failure
        if scoring is None:
            return self._grading(points.verdict, failure.message if failure else "", None)
        if failure:
            return self._grading(failure.verdict, failure.message, points)
        if points.score < points.max_score:
            return self._grading(
                Verdict.WA, "Every output is valid, but not every one earns the full score.", points
            )
        return self._grading(Verdict.AC, "", points)

    def _grading(self, verdict: Verdict, message: str, points: Points | None) -> Grading:
        return Grading(
            verdict,
            max((outcome.time_ms for outcome in self._outcomes), default=0),
            max((outcome.memory_kib for outcome in self._outcomes), default=0),
            message,
            tuple(self._outcomes),
            self.program.compiler_output,
            points,
        )

    def _record(self, schedule: Schedule, tests: Sequence[TestCase], position: int) -> TestOutcome:
        test, outcome = tests[position], schedule.outcome(position, self.cancelled)
        failed = outcome.verdict is not Verdict.AC
        outcome = replace(
            outcome,
            name=test.name,
            public=test.is_public,
            hint=test.hint if failed else "",
            stderr=shorten(outcome.stderr, _KEPT) if self._first_failure else outcome.stderr,
        )
        self._outcomes.append(outcome)
        if failed and not self._first_failure:
            self._first_failure = outcome
        if self.on_test:
            self.on_test(outcome)
        if outcome.verdict is Verdict.JE:
            raise _TestUnjudged
        return outcome

    def _run_test(
        self, tests: Sequence[TestCase], position: int, core: Core, cancelled: CancelCheck
    ) -> TestOutcome:
        test = tests[position]
        try:
            # A program that opens the wrong file fails at once, so only the first test is watched.
            judged = run_test(
                self.program, self.checker, test, core, cancelled, hints=position == 0
            )
        except GradingFailure as error:
            return TestOutcome(
                test.name, Verdict.JE, 0, 0, message=judge_error(error).message, note=error.note
            )
        run, ruling = judged.run, judged.ruling
        outcome = TestOutcome(
            test.name,
            judged.verdict,
            run.time_ms,
            run.memory_kib,
            message=judged.message,
            note=shorten(ruling.note, _KEPT),
            score=ruling.score,
            share=ruling.share,
        )
        if judged.verdict is Verdict.AC:
            return outcome
        return replace(
            outcome,
            output=shorten(printable(run.output[: 4 * _KEPT + 4]), _KEPT),
            stderr=run.stderr,
        )
