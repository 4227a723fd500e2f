"""Explains a failure on a problem for which new inputs can be generated."""

import re
from dataclasses import replace

from judge.explain.counting import StepCounter
from judge.explain.crash import is_arithmetic
from judge.explain.example import attachment_for, full_example
from judge.explain.locating import (
    Culprit,
    blaming,
    find_crash,
    find_endless_loop,
    find_unset_variable,
    on_secret_test,
    warned_of_return,
)
from judge.explain.mistakes.catalogue import Mistake, as_cause
from judge.explain.mistakes.naming import Namer
from judge.explain.oracle import Oracle
from judge.explain.results import Effort, Explanation, Finding
from judge.explain.search import Search
from judge.explain.slowness import explain_slowness
from judge.explain.subject import Subject
from judge.explain.tester import TINY, Attempt, Tester
from judge.explain.wording import FAILS, extent
from judge.problem.model import Workshop
from judge.report import Grading, Verdict
from judge.text import counted

_ADVICE = {
    Verdict.TLE: "On so small an input, that is an endless loop or a wait, not a slow method. "
    "Check that every loop makes progress, and that the program reads no more than it is given.",
    Verdict.MLE: "On so small an input, that is usually recursion without end, such as a search "
    "that goes back to the parent, or arrays that are too large whatever N is.",
    Verdict.OLE: "On so small an input, that is usually an endless loop, printing as it goes.",
}
_NEEDS_SIZE = (
    "A fault that needs size is usually an overflow, an array that is too short, or deep recursion."
)
_IN_32_BITS = re.compile(r"signed integer overflow.* type 'int'")
_LARGE_NUMBER = re.compile(rb"\d{5}")


class Inquiry:
    def __init__(self, subject: Subject, workshop: Workshop, grading: Grading) -> None:
        self._subject, self._grading = subject, grading
        problem, clock = subject.problem, subject.clock
        oracle = subject.stack.enter_context(Oracle(subject.grader, problem, workshop, clock.over))
        ended = [test.time_ms for test in grading.tests if test.verdict is not Verdict.TLE]
        # With no test to go by, allow for a virtual machine's start.
        start_up_ms = min(ended, default=100 if subject.program.language.extra_memory_mib else 0)
        self._tester = Tester(
            oracle, subject.program, subject.checker, clock, problem.limits, start_up_ms
        )
        self._failed_name = grading.first_failure.name if grading.first_failure else ""
        self._failed_test = workshop.definition.tests().get(self._failed_name)
        """How the test that failed was made. Only its kind is used, never its seed."""
        self._search = Search(self._tester, self._show)
        self.found = self._nothing()

    def run(self) -> None:
        """`found` is kept up to date, for when the time runs out or other work comes."""
        search, verdict = self._search, self._grading.verdict
        if verdict is Verdict.TLE:
            search.for_hang()
            if not search.best:
                self.found = explain_slowness(self._subject, self._tester, self._failed_test)
        else:
            search.for_failure(verdict, self._failed_test)
            if not search.best:
                self.found = self._nothing()
        if search.best:
            self._examine(search.best)
        crashed = verdict in (Verdict.RTE, Verdict.MLE)
        if crashed and not (search.best and search.best.run.failure):
            self._locate_on_the_test(verdict)

    def effort(self) -> Effort:
        return self._tester.effort()

    def _nothing(self) -> Explanation:
        if count := self._search.unrepeatable:
            summary = f"It failed on {counted(count, 'input')}, but passed when run again."
            advice = "So its result changes from run to run."
        else:
            summary, advice = (
                "None of the fresh inputs that there was time to try makes it fail.",
                "",
            )
        if test := self._failed_test:
            advice += (
                f" The test that it failed is {test.shape.label} of {test.size:,} vertices, "
                f"with {test.mix.label}."
            )
        found = Explanation(Finding.NOTHING, summary, advice.strip())
        return blaming(found, warned_of_return(self._grading.compiler_output))

    def _show(self, attempt: Attempt) -> None:
        example, fails = full_example(attempt), FAILS[attempt.verdict]
        if attempt.vertices <= TINY and attempt.operations <= TINY:
            finding = Finding.HANG if attempt.verdict is Verdict.TLE else Finding.SMALL_INPUT
            summary = f"It {fails} on this input of {extent(example)}."
            advice = _ADVICE.get(attempt.verdict, "")
        else:
            finding, advice = Finding.LARGE_INPUT, _NEEDS_SIZE
            summary = f"The smallest input found on which it {fails} has {extent(example)}."
        attachment = attachment_for(example, attempt.input)
        self.found = Explanation(finding, summary, advice, example, attachment=attachment)

    def _examine(self, attempt: Attempt) -> None:
        """General advice gives way to whatever is found."""
        subject, failure = self._subject, attempt.run.failure
        loops = failure in (Verdict.TLE, Verdict.OLE)
        # A loop without end is explained by that loop, unless a missing `return` made it.
        lacks_return = warned_of_return(self._grading.compiler_output)
        if loops and not lacks_return:
            self._locate_loop(attempt)
        if failure and self.found.line is None:
            self._locate_crash(attempt)
        if loops and lacks_return and self.found.line is None:
            self._locate_loop(attempt)
        if failure is not Verdict.TLE:
            self._name(Namer(self._tester, attempt).name())
        if not failure and not _is_plain_mistake(attempt, self.found, self._grading):
            self._locate_crash(attempt)
        if self.found.line is None and self.found.likely_cause is None:
            self._blame(find_unset_variable(subject, attempt.question))

    def _locate_loop(self, attempt: Attempt) -> None:
        counter = StepCounter.of(self._subject)
        self._blame(find_endless_loop(counter, attempt.input) if counter else None)

    def _locate_crash(self, attempt: Attempt) -> None:
        crash = find_crash(self._subject, attempt.input, attempt.run)
        if crash and self.found.counterexample:
            self.found = replace(
                self.found, counterexample=replace(self.found.counterexample, crash=crash)
            )
            self._blame(Culprit.of(crash))
            if (
                is_arithmetic(crash)
                and _IN_32_BITS.search(crash.reason)
                and not self.found.likely_cause
            ):
                self._name([Mistake.OVERFLOW])

    def _locate_on_the_test(self, verdict: Verdict) -> None:
        """No fresh input made it crash, and a crash is not explained by some other fault."""
        tests = self._subject.problem.materials.tests_at_hand(self._subject.grader.cache)
        for test in (it for it in tests if it.name == self._failed_name):
            self.found = blaming(self.found, on_secret_test(self._subject, test, verdict))

    def _blame(self, culprit: Culprit | None) -> None:
        if culprit:
            self.found = blaming(replace(self.found, advice=""), culprit)

    def _name(self, mistakes: list[Mistake]) -> None:
        if mistakes:
            self.found = replace(self.found, advice="", likely_cause=as_cause(mistakes))


def _is_plain_mistake(attempt: Attempt, found: Explanation, grading: Grading) -> bool:
    """A wrong answer among small numbers is a slip of logic: not worth seconds of compiling."""
    if found.likely_cause:
        return found.likely_cause.name != Mistake.OVERFLOW.slug
    large = any(_LARGE_NUMBER.search(text) for text in (attempt.input, attempt.run.output))
    suspect = warned_of_return(grading.compiler_output)
    return attempt.vertices + attempt.operations <= TINY and not large and not suspect
