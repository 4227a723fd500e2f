"""Makes a problem of plain tests. Whatever it guesses, it says."""

import math
import posixpath
import re
from dataclasses import replace

from judge.errors import PackageError
from judge.packages.config import Config, parse_config
from judge.packages.contents import Contents
from judge.packages.draft import Draft, Package
from judge.packages.plain.dmoj import read_dmoj
from judge.packages.plain.hydro import read_hydro
from judge.packages.plain.luogu import is_luogu, read_luogu
from judge.packages.plain.pairing import by_names, is_sample, pair_files
from judge.packages.plain.plan import Case, Plan, Subtask
from judge.packages.programs import as_program, program_files
from judge.packages.statements import (
    StatementReader,
    english_first,
    with_heading_as_title,
)
from judge.packages.subtasks import in_dependency_order
from judge.packages.text import read_text
from judge.packages.typed import as_title
from judge.problem.groups import Aggregation, TestGroup, TestPoints, added_up, all_or_nothing
from judge.problem.model import Convention, Limits, NamedFiles, ValidatorScores
from judge.problem.stored.manifest import (
    Manifest,
    StoredProgram,
    StoredProtocol,
    StoredSample,
    StoredStatement,
    StoredTest,
)

_DEFAULT = Limits(time_ms=2000)
_CHECKER = re.compile(r"(.*/)?(checker|check|chk|spj)\.(cpp|cc)", re.IGNORECASE)
_ANY_FOLDER = re.compile(r"(tests?)?[ _-]?(data|cases)?", re.IGNORECASE)
# Until 2020 a USACO program used files that were named after the problem, as its zip is.
_USACO = re.compile(r"(?!prob\d)([a-z0-9]+)_(?:bronze|silver|gold|platinum)_[a-z]+\d\d")


def read_plain(contents: Contents, draft: Draft) -> Package:
    plan, data = _plan(contents, draft)
    names = _test_names(plan)
    scoring = _scoring(plan, names)
    cases = {names[it.name, case]: case for it in plan.subtasks for case in it.cases}
    order = [test.name for test in scoring.tests()] if scoring else list(cases)
    checker_args = () if plan.checker or plan.interactor else plan.checker_args
    tests = []
    for number, name in enumerate(order, 1):
        draft.watcher.progress(f"Reading test {number:,} of {len(order):,}")
        if not (cases[name].answer or plan.checker or plan.interactor):
            raise PackageError(f"{plan.source} names no output file for the test {name}")
        input, answer = (
            draft.add(b"") if path in ("", "/dev/null") else draft.add_text(data, path)
            for path in (cases[name].input, cases[name].answer)
        )
        tests.append(StoredTest(name, input, answer, checker_args))
    statement, *translations = _statements(contents, draft)
    exported = _config(contents, ("problem.yaml",), draft)
    title = as_title(exported.text("title")) if exported else ""
    _warn_of_guessed_limits(plan, draft)
    manifest = Manifest(
        title=title or statement.title or as_title(_name(contents, draft)),
        time_ms=math.ceil(plan.time_ms) or _DEFAULT.time_ms,
        memory_mib=math.ceil(plan.memory_mib) or _DEFAULT.memory_mib,
        output_mib=0,
        statement=replace(statement, title=""),
        translations=tuple(translations),
        samples=tuple(
            StoredSample(draft.text(test.input), draft.text(test.answer))
            for test in tests
            if test.name.startswith("sample/") and not plan.interactor
        ),
        tests=tuple(tests),
        checker=_tool(contents, plan.checker, "checker", draft),
        protocol=StoredProtocol(
            interactor=_tool(contents, plan.interactor, "interactor", draft),
            convention=Convention.TESTLIB,
            scores=ValidatorScores.SOMETIMES if scoring else ValidatorScores.NEVER,
        ),
        scoring=scoring,
        files=plan.files,
    )
    return Package(re.sub(r"[^a-z0-9_]+", "-", contents.name.lower()).strip("-_"), manifest)


def _name(contents: Contents, draft: Draft) -> str:
    """A folder called `tests` or `data` says less than the id that the coach gave."""
    is_untelling = _ANY_FOLDER.fullmatch(contents.name)
    return draft.choices.id if is_untelling and draft.choices.id else contents.name


def _plan(contents: Contents, draft: Draft) -> tuple[Plan, Contents]:
    """And the files among which its tests lie."""
    warn, paths = draft.warn, contents.under("")
    if config := _config(contents, ("init.yml",), draft):
        data = contents
        if (archive := config.text("archive")) in contents:
            data = contents.unzipped(archive, draft.settings.package_limit_mib)
        return read_dmoj(config, data.under(""), warn), data
    config = _config(contents, ("config.yaml", "config.yml", "testdata/config.yaml"), draft)
    if config and not is_luogu(config):
        return read_hydro(config, paths, warn), contents
    plan = read_luogu(config, paths, warn) if config else Plan(by_names(pair_files(paths), warn))
    if checker := next(filter(_CHECKER.fullmatch, paths), None):
        warn(f"guessed: {checker} is a checker that is written with testlib")
        plan = replace(plan, checker=checker)
    if usaco := _USACO.fullmatch(contents.name):
        warn(f"guessed from the name: programs may also use {usaco[1]}.in and {usaco[1]}.out")
        plan = replace(plan, files=NamedFiles.of(usaco[1]))
    return plan, contents


def _config(contents: Contents, paths: tuple[str, ...], draft: Draft) -> Config | None:
    path = next((path for path in paths if path in contents), None)
    return parse_config(path, read_text(contents, path, draft.warn)) if path else None


def _test_names(plan: Plan) -> dict[tuple[str, Case], str]:
    """A file that several subtasks use gets a name in each."""
    names: dict[tuple[str, Case], str] = {}
    taken = set[str]()
    for subtask in plan.subtasks:
        for case in subtask.cases:
            stem = re.sub(r"(?i)\.(in|txt)$", "", case.input).removeprefix("testdata/") or "empty"
            name = f"{'sample' if is_sample(case) else 'secret'}/{stem[-200:]}"
            if name in taken:
                name = f"{name} ({subtask.name}, {len(taken) + 1})"
            taken.add(names.setdefault((subtask.name, case), name))
    return names


def _scoring(plan: Plan, names: dict[tuple[str, Case], str]) -> TestGroup | None:
    def group(subtask: Subtask) -> TestGroup:
        own = {names[subtask.name, case]: case for case in subtask.cases}
        if subtask.aggregation is Aggregation.SUM:
            tests = (TestPoints(name, case.points) for name, case in own.items())
            return added_up(subtask.name, tests, subtask.requires)
        whole = all_or_nothing(subtask.name, own, subtask.points, subtask.requires)
        if subtask.aggregation is Aggregation.MIN:
            return whole
        return replace(whole, aggregation=Aggregation.MAX, stops_at_failure=False)

    root = added_up("", in_dependency_order(list(map(group, plan.subtasks)), plan.source))
    return root if root.max_score > 0 else None


def _statements(contents: Contents, draft: Draft) -> list[StoredStatement]:
    """The first is the main one. Hydro names a language as in problem_zh.md."""
    languages: dict[str, dict[str, str]] = {}
    found = [it for it in contents.under("") if it.lower().endswith((".md", ".tex", ".pdf"))]
    for path in sorted(found, key=lambda path: ("readme" in path.lower(), path.count("/"))):
        if not re.search(r"(?i)solution|editorial|analysis|license", path):
            code = re.search(r"(?:problem|statement)[._]([a-z]{2})(?:_[A-Z]{2})?\.\w+$", path)
            kind = "pdf" if path.lower().endswith(".pdf") else "text"
            languages.setdefault(code[1] if code else "en", {}).setdefault(kind, path)
    if not languages or draft.choices.statement:
        return [StoredStatement()]
    chosen = (path for files in languages.values() for path in files.values())
    draft.warn(f"guessed: the statement is in {' and '.join(chosen)}")
    reader = StatementReader(contents, draft)
    return english_first(
        with_heading_as_title(reader.from_files(files.get("text"), files.get("pdf"), language))
        for language, files in languages.items()
    )


def _tool(contents: Contents, path: str, role: str, draft: Draft) -> StoredProgram | None:
    if not path:
        return None
    if path not in contents:
        raise PackageError(f"the package lacks its {role}, {path}")
    files = program_files(contents, path, {})
    for header in contents.under(posixpath.dirname(path)):
        if header.endswith((".h", ".hpp")):
            files |= program_files(contents, header, {})
    return draft.add_tool(as_program(path, files), role)


def _warn_of_guessed_limits(plan: Plan, draft: Draft) -> None:
    if not (plan.time_ms or draft.choices.time_ms):
        draft.warn(f"guessed: a time limit of {_DEFAULT.time_ms / 1000:g} s, as none is given")
    if not (plan.memory_mib or draft.choices.memory_mib):
        draft.warn(f"guessed: a memory limit of {_DEFAULT.memory_mib} MiB, as none is given")
