"""What grading says about a program. Every part of the judge speaks in these types."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

FULL_SCORE = 100
"""What a pass-fail problem is worth."""


class Verdict(StrEnum):
    AC = "AC"
    WA = "WA"
    TLE = "TLE"
    MLE = "MLE"
    OLE = "OLE"
    RTE = "RTE"
    CE = "CE"
    JE = "JE"

    @property
    def label(self) -> str:
        return _LABELS[self]

    @property
    def fails_a_test(self) -> bool:
        """The program ran and was at fault, so there is something to explain."""
        return self not in (Verdict.AC, Verdict.CE, Verdict.JE)


_LABELS = {
    Verdict.AC: "Accepted",
    Verdict.WA: "Wrong answer",
    Verdict.TLE: "Time limit exceeded",
    Verdict.MLE: "Memory limit exceeded",
    Verdict.OLE: "Output limit exceeded",
    Verdict.RTE: "Runtime error",
    Verdict.CE: "Compile error",
    Verdict.JE: "Judge error",
}


@dataclass(frozen=True)
class TestResult:
    __test__ = False

    name: str
    verdict: Verdict
    time_ms: int
    memory_kib: int


@dataclass(frozen=True)
class TestOutcome(TestResult):
    """A result, with what only the coach may see unless the test is `public`."""

    public: bool = False
    message: str = ""
    """Why it failed, in words that give no secret test away."""
    note: str = ""
    """What the problem's own checker wrote for the judges."""
    output: str = ""
    stderr: str = ""
    """These three are cut short. The last two are kept only for a failed test."""
    hint: str = ""
    """The problem's own, for one who fails this test."""
    score: float | None = None
    share: float | None = None
    """The validator may give one of these: a score, or a part of what the test is worth."""

    @property
    def is_sample(self) -> bool:
        return self.name.startswith("sample/")

    @property
    def result(self) -> TestResult:
        return TestResult(self.name, self.verdict, self.time_ms, self.memory_kib)


@dataclass(frozen=True)
class GroupResult:
    name: str
    score: float
    max_score: float
    verdict: Verdict | None
    """That of its first failing test; None if it was not run."""


@dataclass(frozen=True)
class Points:
    """How a program did on a problem that gives partial scores."""

    score: float
    max_score: float
    groups: tuple[GroupResult, ...]
    verdict: Verdict
    """By the problem's own rules, which may call a partial score accepted."""


@dataclass(frozen=True)
class Report:
    """What the solver may see of a `Grading`.

    `tests` is in the problem's order. The first failure decides the verdict, and ends a pass-fail
    problem's tests. If no test fails but the score is not full, the verdict is WA.
    Time and memory are the largest over the tests.
    """

    verdict: Verdict
    time_ms: int = 0
    memory_kib: int = 0
    message: str = ""
    tests: tuple[TestResult, ...] = ()
    compiler_output: str = ""
    sample_stderr: str = ""
    """Standard error of the first failing test, if the solver may see that test."""
    score: float = 0
    max_score: float = FULL_SCORE
    groups: tuple[GroupResult, ...] = ()

    @property
    def solved(self) -> bool:
        return self.score >= self.max_score


@dataclass(frozen=True)
class Grading:
    """Everything that happened when a program was graded. It is stored whole, for the coach."""

    verdict: Verdict
    time_ms: int = 0
    memory_kib: int = 0
    message: str = ""
    tests: tuple[TestOutcome, ...] = ()
    compiler_output: str = ""
    points: Points | None = None
    """None for a pass-fail problem."""

    @property
    def first_failure(self) -> TestOutcome | None:
        return next((test for test in self.tests if test.verdict is not Verdict.AC), None)

    @property
    def report(self) -> Report:
        failure = self.first_failure
        passed = FULL_SCORE * (self.verdict is Verdict.AC)
        points = self.points or Points(passed, FULL_SCORE, (), self.verdict)
        return Report(
            self.verdict,
            self.time_ms,
            self.memory_kib,
            self.message,
            tuple(test.result for test in self.tests),
            self.compiler_output,
            sample_stderr=failure.stderr if failure and failure.public else "",
            score=points.score,
            max_score=points.max_score,
            groups=points.groups,
        )


@dataclass(frozen=True)
class LanguageOffer:
    """A language that passed its self-test on some grader, as the site describes it."""

    id: str
    name: str
    version: str
    extensions: tuple[str, ...]
    compile_command: str
    run_command: str
    time_factor: float
    lexer: str
    """The Pygments name of its syntax."""
    variant_of: str = ""
    """The id of the language of which this is another standard."""
    libraries: str = ""
    """What a program may use besides the standard library, as a list in words."""


def report_json(
    problem: str, language: str, report: Report, explanation: Mapping[str, Any] | None
) -> dict[str, Any]:
    """The public form of a finished report, as `judge grade --json` and the API give it."""
    return {
        "problem": problem,
        "language": language,
        "status": "done",
        **vars(report),
        "tests": [{**vars(test)} for test in report.tests],
        "groups": [{**vars(group)} for group in report.groups],
        "explanation": explanation,
    }
