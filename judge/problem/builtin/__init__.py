"""Loads a built-in problem."""

import hashlib
import re
from pathlib import Path

from judge.problem.builtin.build import ensure_tests, has_tests
from judge.problem.builtin.definitions import definition, problem_ids
from judge.problem.builtin.hashes import committed_hashes, fingerprint
from judge.problem.builtin.solutions import checker, known_solutions, proven_languages
from judge.problem.builtin.subtasks import subtasks
from judge.problem.model import (
    KnownSolution,
    Limits,
    Materials,
    NamedFiles,
    Problem,
    Protocol,
    Sample,
    Statement,
    TestCase,
    Workshop,
)
from judge.text import unix_text
from problems.kit.constraints import constraints
from problems.kit.definition import Definition

__all__ = ["definition", "load", "problem_ids"]

_NOTES = re.compile(r"^(?=## Notes$)", re.MULTILINE)


class _Materials(Materials):
    def __init__(self, problem_id: str) -> None:
        self._id = problem_id

    def tests(self, cache: Path) -> tuple[TestCase, ...]:
        return ensure_tests(self._id, cache)

    def tests_at_hand(self, cache: Path) -> tuple[TestCase, ...]:
        return self.tests(cache) if has_tests(self._id, cache) else ()

    def solutions(self) -> tuple[KnownSolution, ...]:
        return known_solutions(self._id)


def load(problem_id: str) -> Problem:
    found = definition(problem_id)
    limits = Limits(found.time_ms, found.memory_mib)
    program = checker(problem_id)
    samples = tuple(Sample(text.decode(), answer.decode()) for text, answer in found.samples())
    deciding = (
        fingerprint(committed_hashes(found)),
        (limits.time_ms, limits.memory_mib, limits.output_mib),
        found.file_stem,
        sorted(program.files.items()) if program else None,
        *filter(None, [found.description.tolerance]),
    )
    return Problem(
        id=problem_id,
        title=found.title,
        version=hashlib.sha256(repr(deciding).encode()).hexdigest(),
        limits=limits,
        statement=_statement(found, len(samples)),
        samples=samples,
        test_count=len(samples) + len(found.plan),
        checker=program,
        files=NamedFiles.of(found.file_stem),
        editorial=_prose(found, "editorial.md"),
        topics=found.topics,
        credit=found.credit,
        proven_languages=proven_languages(problem_id),
        protocol=Protocol(public_notes=True),
        workshop=Workshop(found),
        materials=_Materials(problem_id),
        original=found.original,
        rank=found.rank,
        subtasks=subtasks(found),
    )


def _statement(found: Definition, samples: int) -> Statement:
    """The author's text, with the constraints and then the samples before its notes."""
    body, *notes = _NOTES.split(_prose(found, "statement.md"), maxsplit=1)
    listed = "".join(f"- {line}\n" for line in constraints(found.description))
    body = f"{body.rstrip()}\n\n## Constraints\n\n{listed}"
    return Statement("\n".join([body, *notes]), sample_places=(len(body),) * samples)


def _prose(found: Definition, name: str) -> str:
    """A problem that is still being written must not keep the others from loading."""
    path = found.folder / name
    return unix_text(path.read_bytes()).decode(errors="replace") if path.exists() else ""
