"""A problem as grading and the site see it, whether it is built in or imported."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from pathlib import Path
from typing import Self

from judge.errors import JudgeError
from judge.problem.groups import Subtask, TestGroup, added_up, all_or_nothing
from judge.report import Verdict
from problems.kit.definition import Definition


class UnknownProblem(JudgeError):
    """No problem has the id that was asked for."""


class BrokenProblem(JudgeError):
    """The problem exists, but cannot be loaded. The message has the cause and the cure."""


@dataclass(frozen=True)
class Limits:
    """For one test. A language's time allowance multiplies `time_ms`."""

    time_ms: int
    memory_mib: int = 256
    output_mib: int = 64


VALIDATOR_LIMITS = Limits(time_ms=60_000, memory_mib=2048, output_mib=8)
"""The ICPC package format's defaults."""


@dataclass(frozen=True)
class NamedFiles:
    """Files that a program may use in place of standard input and output."""

    input: str
    output: str

    @classmethod
    def of(cls, stem: str | None) -> Self | None:
        return cls(f"{stem}.in", f"{stem}.out") if stem else None


@dataclass(frozen=True)
class TestCase:
    __test__ = False

    name: str
    """`sample/...` or `secret/...`."""
    input: Path
    answer: Path
    checker_args: tuple[str, ...] = ()
    """Output validator flags, as the ICPC package format spells them."""
    full_feedback: bool = False
    """A solver who fails this secret test may see it."""
    hint: str = ""
    """For a solver who fails it."""
    input_args: Mapping[str, tuple[str, ...]] = field(default_factory=dict, compare=False)
    """For each input validator by its name; under "", for those that are not named."""

    @property
    def is_sample(self) -> bool:
        return self.name.startswith("sample/")

    @property
    def is_public(self) -> bool:
        return self.is_sample or self.full_feedback

    def args_for(self, input_validator: str) -> tuple[str, ...]:
        return self.input_args.get(input_validator, self.input_args.get("", ()))


@dataclass(frozen=True)
class Sample:
    input: str
    answer: str
    dialogue: str = ""
    """Shown instead: `<` starts the judge's lines, `>` the solver's, and `---` a new pass."""
    downloads: tuple[str, str] | None = None
    """The input and the answer to download, where they are not those that are shown."""

    @property
    def files(self) -> tuple[str, str]:
        return self.downloads or (self.input, self.answer)


@dataclass(frozen=True)
class SourceFiles:
    """A program of one or more files. `entry` is the one to run, where the language needs one."""

    language: str
    files: Mapping[str, bytes]
    entry: str


@dataclass(frozen=True)
class Included:
    """Files that are added to every submission in one language."""

    files: Mapping[str, bytes]
    driver: str = ""
    """The one among them that starts the program, and calls the submission."""
    submission_name: str = ""
    """The file name under which the driver expects the submission."""


@dataclass(frozen=True)
class Promise:
    """What a package says of one of its solutions, besides its verdict."""

    scores: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """The least and the most that it may score in a group; under "", in all."""
    partial: bool = False
    """It must stay below the full score."""
    note: str = ""
    """Text that the validator must write for the judges, on some test."""


@dataclass(frozen=True)
class KnownSolution:
    """A solution that comes with the problem, and the verdicts that it may get."""

    name: str
    program: SourceFiles
    verdicts: frozenset[Verdict]
    description: str = ""
    quadratic_on: tuple[str, ...] = ()
    """The tree shapes, if any, on which its time grows as N²."""
    strict: bool = False
    """Verifying it needs its language, and a time that is well clear of the limit."""
    promise: Promise = field(default_factory=Promise)
    disproved: bool = False
    """At its import it did not get its verdict."""

    @property
    def claims_full_score(self) -> bool:
        return self.verdicts == {Verdict.AC} and not self.promise.partial


@dataclass(frozen=True)
class Statement:
    """Markdown with `$` maths, a PDF, or both. Untrusted: sanitise what is rendered from it."""

    markdown: str = ""
    pdf: Path | None = None
    images: Mapping[str, Path] = field(default_factory=dict)
    sample_places: tuple[int, ...] = ()
    """Where in `markdown` each sample is shown. Those without a place follow the text."""
    language: str = "en"
    title: str = ""
    """In this language, if that differs from the problem's own title."""


class Convention(StrEnum):
    """How a problem's checker, interactor and input validators are called, and how they answer."""

    ICPC = "icpc"
    TESTLIB = "testlib"


class ValidatorScores(StrEnum):
    """Whether the checker or the interactor scores an accepted test."""

    NEVER = "never"
    SOMETIMES = "sometimes"
    ALWAYS = "always"


@dataclass(frozen=True)
class Protocol:
    """How one test is run, and what the problem's own programs may say about it."""

    public_notes: bool = False
    """The checker's note to the judges is known to give no test away, so solvers may read it."""
    interactor: SourceFiles | None = None
    """Runs beside the program, and talks to it. The program never gets the input file."""
    passes: int = 1
    """How often, at most, the program is run on one test."""
    convention: Convention = Convention.ICPC
    scores: ValidatorScores = ValidatorScores.NEVER
    limits: Limits = VALIDATOR_LIMITS

    @property
    def is_batch(self) -> bool:
        """Whether a test's files are simply what the program reads and what it should print."""
        return self.interactor is None and self.passes == 1


@dataclass(frozen=True)
class Workshop:
    """What can be done with new inputs: generate, validate, answer, make smaller and draw them."""

    definition: Definition


@dataclass(frozen=True)
class Disclosure:
    """What the coach lets an explanation make of a problem's secret tests."""

    shrinks_tests: bool = True
    shows_smallest_test: bool = False


class Materials:
    """The parts of a problem that are too large to load with it. By itself it holds none."""

    def tests(self, cache: Path) -> tuple[TestCase, ...]:
        """Built or unpacked first, if they are missing or damaged."""
        return ()

    def tests_at_hand(self, cache: Path) -> tuple[TestCase, ...]:
        """For the site, which builds nothing: none, if they would have to be built."""
        return self.tests(cache)

    def solutions(self) -> tuple[KnownSolution, ...]:
        return ()

    def input_validators(self) -> Mapping[str, SourceFiles]:
        return {}

    def restore_files(self) -> None:
        """Make sure that the statement's files and the attachments are on disk, and whole."""


@dataclass(frozen=True)
class Problem:
    """Cheap to load: its tests and known solutions are among its `materials`."""

    id: str
    title: str
    version: str
    """A SHA-256 that changes with anything that can change a verdict."""
    limits: Limits
    statement: Statement
    samples: tuple[Sample, ...]
    test_count: int
    checker: SourceFiles | None = None
    """Without it or an interactor, tokens are compared."""
    files: NamedFiles | None = None
    editorial: str = ""
    topics: tuple[str, ...] = ()
    credit: str = ""
    proven_languages: tuple[str, ...] = ()
    protocol: Protocol = Protocol()
    scoring: TestGroup | None = None
    """None for a pass-fail problem, whose tests are one group that is all or nothing."""
    grader: SourceFiles | None = None
    """Scores the groups that have `grader_args`."""
    included: Mapping[str, Included] = field(default_factory=dict)
    """By a language's dialect, such as `c++`; under "", for all the others."""
    source_limit_kib: int | None = None
    translations: tuple[Statement, ...] = ()
    """The statement in its other languages."""
    attachments: Mapping[str, Path] = field(default_factory=dict)
    workshop: Workshop | None = None
    materials: Materials = field(default_factory=Materials, compare=False)
    original: str = ""
    """A short name for the problem whose format this has."""
    rank: int | None = None
    """Its place in the course, if it has one."""
    subtasks: tuple[Subtask, ...] = ()

    def for_points(self, tests: Iterable[TestCase]) -> tuple[Self, tuple[TestCase, ...]]:
        """The problem scored by its `subtasks`, if it has any, and its tests in their order."""
        if not self.subtasks:
            return self, tuple(tests)
        by_name = {test.name: test for test in tests}
        scoring = added_up(
            "", (all_or_nothing(it.name, it.tests, it.points) for it in self.subtasks)
        )
        return replace(self, scoring=scoring), tuple(by_name[it.name] for it in scoring.tests())
