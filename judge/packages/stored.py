"""Reads an imported problem from the folder that `unpack` made."""

from pathlib import Path

from judge.packages.manifest import StoredProgram, read_manifest
from judge.problemset.model import (
    KnownSolution,
    Limits,
    Problem,
    Sample,
    SourceFiles,
    Statement,
    TestCase,
)
from judge.report import Verdict


def load(folder: Path, id: str, version: str) -> Problem:
    manifest = read_manifest(folder)
    statement = manifest.statement
    accepted = (each for each in manifest.solutions if each.verdicts == (Verdict.AC,))
    return Problem(
        id=id,
        title=manifest.title,
        version=version,
        limits=Limits(manifest.time_ms, manifest.memory_mib, manifest.output_mib),
        statement=Statement(
            markdown=statement.markdown,
            pdf=folder / statement.pdf if statement.pdf else None,
            images={name: folder / file for name, file in statement.images.items()},
        ),
        samples=tuple(Sample(sample.input, sample.answer) for sample in manifest.samples),
        test_count=len(manifest.tests),
        checker=_program(folder, manifest.checker) if manifest.checker else None,
        file_stem=manifest.file_stem,
        editorial=manifest.editorial,
        topics=manifest.topics,
        credit=manifest.credit,
        proven_languages=tuple(sorted({solution.program.language for solution in accepted})),
    )


def tests(folder: Path) -> tuple[TestCase, ...]:
    return tuple(
        TestCase(test.name, folder / test.input, folder / test.answer, test.checker_args)
        for test in read_manifest(folder).tests
    )


def solutions(folder: Path) -> tuple[KnownSolution, ...]:
    return tuple(
        KnownSolution(each.name, _program(folder, each.program), frozenset(each.verdicts))
        for each in read_manifest(folder).solutions
    )


def _program(folder: Path, program: StoredProgram) -> SourceFiles:
    files = {name: (folder / file).read_bytes() for name, file in program.files.items()}
    return SourceFiles(program.language, files, program.entry)
