"""Builds a built-in problem's tests: inputs by the generator, and answers by the reference."""

import hashlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from judge.errors import JudgeError
from judge.problem.builtin import definitions
from judge.problem.builtin.cache import ProblemCache
from judge.problem.builtin.hashes import committed_hashes, differences
from judge.problem.model import TestCase
from judge.system.cache import Hashes, ensure, is_sealed
from problems.kit.definition import Definition
from problems.kit.faults import InputError
from problems.kit.plan import Recipe


def ensure_tests(problem_id: str, cache: Path) -> tuple[TestCase, ...]:
    """The tests, built if they are missing or damaged. They always have the committed hashes."""
    definition = definitions.definition(problem_id)
    committed = committed_hashes(definition)
    if not committed:
        raise JudgeError(f"{problem_id} has no tests yet: run `judge regenerate {problem_id}`")
    store = ProblemCache(cache, problem_id)
    folder = store.folder(committed)
    with store.writing():
        ensure(folder, store.root, partial(_write_committed, definition, committed), committed)
    names = [name.removesuffix(".in") for name in committed if name.endswith(".in")]
    flags = definition.description.checker_args
    return tuple(
        TestCase(name, folder / f"{name}.in", folder / f"{name}.ans", flags) for name in names
    )


def has_tests(problem_id: str, cache: Path) -> bool:
    """Whether `ensure_tests` would have nothing to do."""
    committed = committed_hashes(definitions.definition(problem_id))
    return is_sealed(ProblemCache(cache, problem_id).folder(committed))


def drop_earlier_tests(problem_id: str, cache: Path) -> None:
    """Frees the disk that another release's tests take."""
    committed = committed_hashes(definitions.definition(problem_id))
    ProblemCache(cache, problem_id).drop_other_versions(committed)


def _write_committed(definition: Definition, committed: Hashes, folder: Path) -> Hashes:
    if changes := differences(committed, write_tests(definition, folder)):
        others = f" and {len(changes) - 1} more" if len(changes) > 1 else ""
        raise JudgeError(
            f"the tests of {definition.id} differ from their committed hashes "
            f"({changes[0]}{others}). If you changed the problem on purpose, run "
            f"`judge regenerate {definition.id}`; if not, reinstall the judge."
        )
    return committed


def write_tests(
    definition: Definition, folder: Path, on_test: Callable[[], None] = lambda: None
) -> Hashes:
    hashes = {}
    for name, make_input in _inputs(definition):
        try:
            text = make_input()
            answer = definition.solve(definition.parse(text))
        except InputError as error:
            raise JudgeError(f"{definition.id}: {name} is not a valid input: {error}") from error
        except Exception as error:
            raise JudgeError(f"{definition.id}: cannot build {name}: {error!r}") from error
        for file_name, content in ((f"{name}.in", text), (f"{name}.ans", answer)):
            (folder / file_name).parent.mkdir(exist_ok=True)
            (folder / file_name).write_bytes(content)
            hashes[file_name] = hashlib.sha256(content).hexdigest()
        on_test()
    return hashes


def _inputs(definition: Definition) -> Iterator[tuple[str, Callable[[], bytes]]]:
    for name, path in definition.sample_paths().items():
        yield name, partial(_sample, definition, path)
    for name, recipe in definition.tests().items():
        yield name, partial(_generated, definition, recipe)


def _sample(definition: Definition, path: Path) -> bytes:
    from problems.kit.parser import Mode  # Loads NumPy, which a full cache has no use for.

    text = path.read_bytes()
    definition.parse(text, Mode.STRICT)
    return text


def _generated(definition: Definition, recipe: Recipe) -> bytes:
    return definition.print(definition.generate(recipe))
