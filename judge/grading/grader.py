"""Source and problem in, grading out. This is the way into the package."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import replace
from functools import reduce

from judge.errors import JudgeError
from judge.grading.advice.compiling import explain_refusal
from judge.grading.advice.refusal import Refusal
from judge.grading.checker import Checker
from judge.grading.compiler import Compiler
from judge.grading.errors import CompileError, GradingFailure, SourceRejected
from judge.grading.installation import Installation
from judge.grading.instrument import PLAIN, Instrument
from judge.grading.privacy import checked_header_folders, private_paths
from judge.grading.program import Program, as_grading_failure
from judge.grading.self_test import Proven, prove
from judge.grading.speedups.folders import take_wishes
from judge.grading.testing import Testing, judge_error
from judge.grading.tools import compile_tool
from judge.languages.builtin import SCRIPT
from judge.languages.layout import lay_out
from judge.languages.libraries import Library
from judge.languages.model import Language, UnknownLanguage
from judge.languages.registry import load_languages
from judge.languages.standards import other_standards
from judge.problem.model import Limits, Problem, SourceFiles, TestCase
from judge.report import Grading, LanguageOffer, Points, TestOutcome, Verdict
from judge.sandbox.cores import Cores
from judge.sandbox.diagnosis import require_sandbox
from judge.sandbox.errors import Cancelled, SandboxUnavailable
from judge.sandbox.host import Host
from judge.sandbox.model import CancelCheck, never
from judge.settings import Settings

__all__ = [
    "Cancelled",
    "CompileError",
    "Grader",
    "GradingFailure",
    "SandboxUnavailable",
    "UnknownLanguage",
]


class Grader:
    """Holds no thread, process or descriptor between calls, so it survives a fork."""

    def __init__(self, settings: Settings) -> None:
        self.languages = load_languages(settings.languages_file)
        try:
            cores = Cores(settings.home / "cores", settings.cores)
            self.host = Host.prepare(settings.cache, cores, private_paths(settings))
        except OSError as error:
            raise SandboxUnavailable(
                f"cannot prepare the sandbox: {error}. JUDGE_HOME and JUDGE_CACHE_DIR must be "
                "writable, with room to spare."
            ) from None
        require_sandbox(self.host)
        self.cache = settings.cache
        self._compiler = Compiler(self.host, settings.cache)
        self._header_folders = checked_header_folders(settings.header_folders, self.host.private)
        self._proven: dict[str, Proven] = {}

    def offers(self) -> tuple[LanguageOffer, ...]:
        """The languages that pass their self-test."""
        offers = []
        for language in self.languages:
            with suppress(UnknownLanguage):
                offers.append(self.offer(language.id))
        return tuple(offers)

    def offer(self, language: str, *, retest: bool = False) -> LanguageOffer:
        """Raises UnknownLanguage, with the reason, for a language that is not offered."""
        return self._prove(language, never, retest=retest).offer

    def warm_up(
        self, instruments: Callable[[Language], Iterable[Instrument]] = lambda _: ()
    ) -> None:
        """Do now what would otherwise slow the first submission.

        The header of another standard is large and may never be needed: its first user builds it.
        """
        for language in self.languages:
            if language.precompiled_header and not language.variant_of:
                with suppress(UnknownLanguage), as_grading_failure():
                    installed = self._prove(language.id, never).installed
                    for instrument in (PLAIN, *instruments(language)):
                        self._compiler.warm_up(installed, instrument, never)

    def grant_wishes(self, cancelled: CancelCheck = never) -> None:
        """Make the speed-ups that earlier programs could have used."""
        for wish in take_wishes(self.cache):
            with suppress(UnknownLanguage), as_grading_failure():
                self._compiler.grant(
                    self._prove(wish.language, cancelled).installed, wish, cancelled
                )

    @contextmanager
    def build(
        self,
        problem: Problem,
        source: str | SourceFiles,
        language: str,
        *,
        instrument: Instrument = PLAIN,
        cancelled: CancelCheck | None = None,
    ) -> Iterator[Program]:
        cancelled = cancelled or never
        limit = problem.source_limit_kib
        if limit and isinstance(source, str) and len(source.encode(errors="replace")) > limit << 10:
            raise CompileError(
                f"The source is larger than this problem's limit of {limit} KiB.", ""
            )
        with as_grading_failure():
            installed = self._prove(language, cancelled).installed
            included = problem.included.get(installed.language.dialect) or problem.included.get("")
            layout = lay_out(source, installed.language, included)
            try:
                compiled = self._compiler.compile(installed, layout, cancelled, instrument)
            except SourceRejected as error:
                refusal = Refusal(self._compiler, installed, layout, error.output, cancelled)
                others = self._other_standards(installed.language, cancelled)
                raise CompileError(explain_refusal(refusal, others), error.output) from None
        with Program(self.host, compiled, problem.limits, problem.files, cancelled) as program:
            yield program

    @contextmanager
    def checker(self, problem: Problem, cancelled: CancelCheck | None = None) -> Iterator[Checker]:
        protocol = problem.protocol
        with (
            self._if_any(
                problem.checker, "output validator", protocol.limits, cancelled
            ) as validator,
            self._if_any(
                protocol.interactor, "interactor", protocol.limits, cancelled
            ) as interactor,
        ):
            yield Checker(protocol, validator, interactor)

    def tool(
        self,
        source: SourceFiles,
        role: str,
        limits: Limits,
        cancelled: CancelCheck | None = None,
        libraries: Iterable[Library] = (),
    ) -> Program:
        """One of a problem's own programs, for a `with` block. `role` names it in errors."""
        cancelled = cancelled or never
        with as_grading_failure():
            installed = reduce(
                Installation.with_library,
                libraries,
                self._prove(source.language, cancelled).installed,
            )
            compiled = compile_tool(
                self._compiler, installed, lay_out(source, installed.language), role, cancelled
            )
        return Program(self.host, compiled, limits, None, cancelled)

    def grade(
        self,
        problem: Problem,
        tests: Sequence[TestCase],
        source: str | SourceFiles,
        language: str,
        *,
        on_test: Callable[[TestOutcome], None] | None = None,
        cancelled: CancelCheck | None = None,
    ) -> Grading:
        """`on_test` is called in the tests' order, on this thread. A fault of ours gives JE."""
        if not tests:
            return judge_error("the problem has no tests")
        try:
            with (
                self.build(problem, source, language, cancelled=cancelled) as program,
                self.checker(problem, cancelled) as checker,
                self._if_any(
                    problem.grader, "grader", problem.protocol.limits, cancelled
                ) as grader,
            ):
                checker = replace(checker, sources=program.sources)
                testing = Testing(program, checker, grader, on_test, cancelled or never)
                return testing.run(self.host.cores, tests, problem.scoring)
        except CompileError as error:
            grading = Grading(Verdict.CE, message=error.message, compiler_output=error.output)
        except JudgeError as error:
            return judge_error(error)
        if problem.scoring is None:
            return grading
        return replace(grading, points=Points(0, problem.scoring.max_score, (), Verdict.CE))

    def _if_any(
        self, source: SourceFiles | None, role: str, limits: Limits, cancelled: CancelCheck | None
    ) -> AbstractContextManager[Program | None]:
        return self.tool(source, role, limits, cancelled) if source else nullcontext()

    def _other_standards(
        self, language: Language, cancelled: CancelCheck
    ) -> Iterator[Installation]:
        for other in other_standards(language, self.languages):
            with suppress(UnknownLanguage):
                yield self._prove(other.id, cancelled).installed

    def _prove(self, identifier: str, cancelled: CancelCheck, *, retest: bool = False) -> Proven:
        if retest or identifier not in self._proven:
            language = next((it for it in (*self.languages, SCRIPT) if it.id == identifier), None)
            if language is None:
                known = ", ".join(it.id for it in self.languages)
                raise UnknownLanguage(f"there is no language {identifier!r}; there are {known}")
            try:
                self._proven[identifier] = prove(
                    self._compiler, language, self._header_folders, cancelled, again=retest
                )
            except UnknownLanguage as error:
                raise UnknownLanguage(f"{language.name} is not available: {error}") from None
        return self._proven[identifier]
