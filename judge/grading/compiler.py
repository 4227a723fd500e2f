"""Compiles a program in a sandbox."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from judge.grading.errors import CompileError, SourceRejected
from judge.grading.installation import Installation, file_placeholders, source_paths
from judge.grading.instrument import PLAIN, Instrument
from judge.grading.speedups.class_data import ClassData
from judge.grading.speedups.folders import Wish
from judge.grading.speedups.headers import HEADER_FOLDER, HEADER_NAME, Headers, Precompiled
from judge.grading.speedups.opening import begins_with_header, opening_of
from judge.grading.text import diagnostics
from judge.languages.layout import Layout
from judge.languages.model import fill_command
from judge.sandbox.box import Sandbox
from judge.sandbox.host import Host
from judge.sandbox.model import CancelCheck, Invocation, Outcome, Quota, Stop

DOES_NOT_COMPILE = "The program does not compile."

_MEMORY_MIB = 1024
_OUTPUT_MIB = 64
_TASKS = 256  # Some linkers start a thread for each core.
_WORTH_PRECOMPILING_US = 200_000
_OUTPUT_FOLDER = "out/"
# What GCC's driver says when the assembler or the linker meets the file size limit.
_TOO_LARGE = "File size limit exceeded"


@dataclass(frozen=True)
class Compiled:
    installed: Installation
    layout: Layout
    products: Mapping[str, bytes]
    output: str = ""
    instrument: Instrument = PLAIN


@dataclass(frozen=True)
class Compiler:
    host: Host
    cache: Path

    def compile(
        self,
        installed: Installation,
        layout: Layout,
        cancelled: CancelCheck,
        instrument: Instrument = PLAIN,
    ) -> Compiled:
        language = installed.language
        if not language.compile:
            return Compiled(installed, layout, {})
        if (class_data := ClassData(self.host, self.cache, installed)).applies:
            if not (quicker := class_data.in_use()):
                Wish(language.id).note(self.cache)
            installed = quicker or installed
        layout = replace(layout, files={**layout.files, **instrument.files})
        outcome = self._compile(installed, layout, instrument, cancelled)
        output = compiler_words(outcome)
        if not outcome.succeeded:
            raise _error(outcome, output, language.compile_seconds)
        products = {
            name.removeprefix(_OUTPUT_FOLDER): content
            for name, content in outcome.collected.items()
        }
        return Compiled(installed, layout, products, output, instrument)

    def warm_up(
        self, installed: Installation, instrument: Instrument, cancelled: CancelCheck
    ) -> None:
        Headers(self.host, self.cache, installed).build_usual(instrument, cancelled)

    def grant(self, installed: Installation, wish: Wish, cancelled: CancelCheck) -> None:
        if wish.opening:
            Headers(self.host, self.cache, installed).build_opening(wish.opening, cancelled)
        elif (class_data := ClassData(self.host, self.cache, installed)).applies:
            class_data.build(cancelled)

    def attempt(
        self, installed: Installation, layout: Layout, seconds: float, cancelled: CancelCheck
    ) -> Outcome:
        """Compile only to see what happens, which is no reason to precompile a header."""
        language = installed.language
        header = None
        if begins_with_header(layout, language.precompiled_header):
            header = Headers(self.host, self.cache, installed).usual(PLAIN)
        return self._run(installed, layout, language.compile, header, seconds, cancelled)

    def _compile(
        self,
        installed: Installation,
        layout: Layout,
        instrument: Instrument,
        cancelled: CancelCheck,
    ) -> Outcome:
        """With the program's own opening if that is ready, or else with the usual header."""
        language, headers = installed.language, Headers(self.host, self.cache, installed)
        command = (*language.compile, *instrument.flags, *instrument.arguments)
        seconds = language.compile_seconds

        def run(header: Precompiled | None) -> Outcome:
            return self._run(installed, layout, command, header, seconds, cancelled)

        usual = language.precompiled_header
        opening = opening_of(layout) if usual and not instrument.flags else ""
        if opening == f"#include <{usual}>\n":
            opening = ""
        if own := opening and headers.opening(opening):
            outcome = run(own)
            # What the compiler says must not depend on the cache, so a complaint is had again.
            is_quiet = outcome.succeeded and HEADER_NAME not in compiler_words(outcome)
            if is_quiet or outcome.stop is not Stop.NONE:
                return outcome
        uses_usual = begins_with_header(layout, usual)
        outcome = run(headers.build_usual(instrument, cancelled) if uses_usual else None)
        if opening and not own and outcome.succeeded and outcome.cpu_us > _WORTH_PRECOMPILING_US:
            Wish(language.id, opening).note(self.cache)
        return outcome

    def _run(
        self,
        installed: Installation,
        layout: Layout,
        command: tuple[str, ...],
        header: Precompiled | None,
        seconds: float,
        cancelled: CancelCheck,
    ) -> Outcome:
        view = installed.view(layout.files)
        if header:
            view = replace(view, mounts={**view.mounts, HEADER_FOLDER: header.folder})
            command = (*command, *header.arguments)
        invocation = Invocation(
            fill_command(command, file_placeholders(layout), source_paths(layout)),
            Quota(int(seconds * 1e6), _MEMORY_MIB << 20, _OUTPUT_MIB << 20, _TASKS),
            installed.environment(_MEMORY_MIB),
            collect=_OUTPUT_FOLDER,
        )
        with Sandbox(self.host, view) as sandbox:
            return sandbox.run(invocation, cancelled)


def compiler_words(outcome: Outcome) -> str:
    return diagnostics(outcome.stdout[: 16 << 10] + outcome.stderr).strip("\n")


def _error(outcome: Outcome, output: str, seconds: float) -> CompileError:
    if outcome.stop in (Stop.CPU, Stop.WALL):
        reason = f"Compiling took more than {seconds:g} s."
    elif outcome.stop is Stop.MEMORY:
        reason = f"Compiling needed more than {_MEMORY_MIB} MiB of memory."
    elif outcome.stop is Stop.OUTPUT or _TOO_LARGE in output:
        reason = f"The compiled program is larger than {_OUTPUT_MIB} MiB, or has too many files."
    else:
        return SourceRejected(DOES_NOT_COMPILE, output)
    return CompileError(reason, output)
