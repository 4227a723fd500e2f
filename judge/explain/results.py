"""What an explanation or a trial found. The JSON is stored for good and is public in the API.

A field may be added, with a default so that stored results still load. None may be renamed.
"""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache
from typing import Annotated, Any, Self

from pydantic import Field, TypeAdapter
from pydantic.json_schema import SkipJsonSchema

from judge.drawing.scene import Scene
from judge.report import Verdict

MOST_TRIAL_BYTES = 1 << 20
"""The longest input that a solver may try."""


@dataclass(frozen=True)
class Step:
    """One operation of an input, in words, with its answers if it has any."""

    line: int
    text: str
    expected: str | None = None
    actual: str | None = None


@dataclass(frozen=True)
class Mismatch:
    """The first answer that differs."""

    answer: int
    """Counted from 1."""
    line: int | None
    """The line of the input that asks for it."""
    expected: str | None
    """Null if the program printed more than was asked for."""
    actual: str | None
    """Null if the program's output ended before it."""
    expected_line: int | None = None
    actual_line: int | None = None
    """Where it is in each of the two outputs."""


@dataclass(frozen=True)
class SourceLine:
    number: int
    text: str


@dataclass(frozen=True)
class Crash:
    """What a sanitizer or the language's own traceback says."""

    reason: str
    details: str
    line: int | None = None
    source: tuple[SourceLine, ...] = ()
    """That line of the program, and its neighbours."""


@dataclass(frozen=True)
class InputFault:
    line: int | None
    reason: str


@dataclass(frozen=True)
class Example:
    """One input, and what the program did with it. Long outputs are cut, and end in `…`."""

    input: str | None
    """Always whole. Null if it is too long to show: a counterexample is then a download."""
    expected: str | None
    """Null if the input is invalid, or the problem has no reference solver."""
    actual: str
    verdict: Verdict | None
    """Null if the program ended normally and there is no answer to compare with."""
    name: str = ""
    """Of a trial's input: "Sample 1" or "Your input". Of a counterexample: its test, if any."""
    message: str = ""
    hint: str = ""
    """Says so if the program tried to open a file that is not there."""
    stderr: str = ""
    time_ms: int = 0
    memory_kib: int = 0
    vertices: int | None = None
    operations: int | None = None
    steps: tuple[Step, ...] = ()
    mismatch: Mismatch | None = None
    crash: Crash | None = None
    tree: Scene | None = None
    invalid: InputFault | None = None


class Pace(StrEnum):
    """How time or work grows when N and Q double together."""

    NEAR_LINEAR = "near_linear"
    SUPERLINEAR = "superlinear"
    QUADRATIC = "quadratic"
    BEYOND_QUADRATIC = "beyond_quadratic"
    UNCLEAR = "unclear"


@dataclass(frozen=True)
class Timing:
    vertices: int
    time_ms: float
    """CPU time, less the program's start-up."""
    stopped: bool = False
    """The run was cut off, so it needs more than this."""
    steps: int | None = None
    """The work that was counted, less the start-up's. `time_ms` then includes the counting."""


@dataclass(frozen=True)
class Series:
    """The program and the accepted solution, at doubling sizes of one shape of tree."""

    shape: str
    label: str
    """The shape in words, and the operations if they are not the usual ones."""
    pace: Pace
    exponent: float | None
    timings: tuple[Timing, ...]
    accepted: tuple[Timing, ...] = ()


@dataclass(frozen=True)
class Growth:
    limit_ms: int
    series: tuple[Series, ...]
    """Worst first."""

    @property
    def is_counted(self) -> bool:
        return self.series[0].timings[0].steps is not None


@dataclass(frozen=True)
class Cause:
    """A classic mistake whose answers the program gives."""

    name: str
    """Mistakes that compute the same thing are joined with " or "."""
    description: str
    lesson: str = ""
    """The id of a chapter."""


class Finding(StrEnum):
    SMALL_INPUT = "small_input"
    LARGE_INPUT = "large_input"
    HANG = "hang"
    SLOW_GROWTH = "slow_growth"
    LARGE_CONSTANT = "large_constant"
    TOO_NOISY = "too_noisy"
    NOTHING = "nothing"
    NO_GENERATOR = "no_generator"


@dataclass(frozen=True)
class Effort:
    """What was tried."""

    runs: int = 0
    most_vertices: int = 0
    shapes: tuple[str, ...] = ()
    seconds: float = 0


class _Stored:
    def to_json(self) -> dict[str, Any]:
        document: dict[str, Any] = self._adapter().dump_python(self, mode="json")
        return document

    @classmethod
    def from_json(cls, document: object) -> Self:
        result: Self = cls._adapter().validate_python(document)
        return result

    @classmethod
    @cache
    def _adapter(cls) -> TypeAdapter[Any]:
        return TypeAdapter(cls)


@dataclass(frozen=True)
class Explanation(_Stored):
    finding: Finding
    summary: str
    advice: str = ""
    counterexample: Example | None = None
    growth: Growth | None = None
    effort: Effort = Effort()
    likely_cause: Cause | None = None
    line: int | None = None
    """The source line that crashed, hung or took the time."""
    line_note: str = ""
    """What that line does, as the end of a sentence that starts with "Line 7"."""
    better_language: str | None = None
    """One in which the same source passes the test that it failed."""
    attachment: Annotated[SkipJsonSchema[bytes | None], Field(exclude=True)] = field(
        default=None, repr=False
    )
    """The counterexample's input in gzip, if it is too long for the JSON. Stored beside it."""

    @property
    def has_evidence(self) -> bool:
        return bool(self.counterexample or self.growth or self.line)


@dataclass(frozen=True)
class TrialResult(_Stored):
    examples: tuple[Example, ...] = ()
    """One for typed input, or one for each sample. None if the program did not compile."""
    compiler_output: str = ""
    message: str = ""
    """Why there are fewer examples than were asked for, if there are."""

    def without_answers(self) -> Self:
        """Only what the program did, with no sign of whether that was right."""
        if not self.examples:
            return self
        message = "This problem is in a running contest, so your output is not checked."
        return replace(self, examples=tuple(map(_unjudged, self.examples)), message=message)


def _unjudged(example: Example) -> Example:
    ended_well = example.verdict in (Verdict.AC, Verdict.WA)
    return Example(
        example.input,
        None,
        example.actual,
        None if ended_well else example.verdict,
        example.name,
        "" if ended_well else example.message,
        example.hint,
        example.stderr,
        example.time_ms,
        example.memory_kib,
        crash=example.crash,
        invalid=example.invalid,
    )
