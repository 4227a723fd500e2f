"""The tree of a problem's tests, and the rules by which their results make a score."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from judge.report import FULL_SCORE


class Aggregation(StrEnum):
    """How the scores of a group's children make its own."""

    SUM = "sum"
    AVERAGE = "avg"
    MIN = "min"
    MAX = "max"

    def of(self, scores: Sequence[float]) -> float:
        if not scores:
            return 0
        if self is Aggregation.MIN:
            return min(scores)
        if self is Aggregation.MAX:
            return max(scores)
        return sum(scores) / (len(scores) if self is Aggregation.AVERAGE else 1)


class VerdictRule(StrEnum):
    """Which of its children's failures a group takes for its verdict."""

    FIRST = "first_error"
    WORST = "worst_error"
    NONE = "always_accept"


@dataclass(frozen=True)
class TestPoints:
    """A test's place in a group."""

    __test__ = False

    name: str
    max_score: float
    """What it scores if it passes, unless the validator gives a score."""
    failed_score: float = 0


@dataclass(frozen=True)
class TestGroup:
    """By default it is all or nothing: it stops at a failure, and scores its least child."""

    __test__ = False

    name: str
    children: tuple["TestGroup | TestPoints", ...]
    max_score: float
    aggregation: Aggregation = Aggregation.MIN
    stops_at_failure: bool = True
    requires: tuple[str, ...] = ()
    """Earlier groups. Unless they all pass, this one is not run and scores 0."""
    counts: bool = True
    """False for samples that are run, but change neither their parent's score nor its verdict."""
    verdict_rule: VerdictRule = VerdictRule.FIRST
    passes_with_any: bool = False
    """It is accepted if any one child is."""
    grader_args: tuple[str, ...] | None = None
    """If set, the problem's own grader gives the verdict and the score, in place of these rules."""
    open_ended: bool = False
    """The package sets no upper bound, so `max_score` is only the best score that is known."""

    def tests(self) -> Iterator[TestPoints]:
        for child in self.children:
            yield from child.tests() if isinstance(child, TestGroup) else (child,)

    def groups(self) -> Iterator["TestGroup"]:
        """Itself, and then every group below it."""
        yield self
        for child in self.children:
            if isinstance(child, TestGroup):
                yield from child.groups()


@dataclass(frozen=True)
class Subtask:
    """Some of a pass-fail problem's tests, which earn points together where points are given."""

    name: str
    points: int
    limits: str
    """What its inputs promise, in words."""
    tests: tuple[str, ...]


def all_or_nothing(
    name: str, tests: Iterable[str], points: float = FULL_SCORE, requires: tuple[str, ...] = ()
) -> TestGroup:
    return TestGroup(
        name, tuple(TestPoints(test, points) for test in tests), points, requires=requires
    )


def added_up(
    name: str, children: Iterable[TestGroup | TestPoints], requires: tuple[str, ...] = ()
) -> TestGroup:
    """A group that runs every child, and scores their sum."""
    children = tuple(children)
    most = round(sum(child.max_score for child in children), 6)
    return TestGroup(
        name, children, most, Aggregation.SUM, stops_at_failure=False, requires=requires
    )
