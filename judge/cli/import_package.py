"""`judge import`."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import click
from rich.console import Console
from rich.text import Text

from judge.catalog.changes import install, replaces_builtin
from judge.catalog.importing import Warnings, saved_revision
from judge.packages.draft import Choices, Watcher
from judge.packages.importer import PreparedProblem, prepare
from judge.packages.typed import typed_memory_mib, typed_time_ms
from judge.settings import load_settings
from judge.store.schema import open_database
from judge.store.switches import hidden_problems, set_hidden
from judge.text import counted, one_line
from judge.verify.findings import CheckStatus

_SECONDS_BETWEEN_LINES = 10


@click.command("import")
@click.argument("path", type=click.Path(exists=True, path_type=Path))
@click.option("--id", "problem_id", help="The problem's id, in place of the package's name.")
@click.option("--time-limit", metavar="SECONDS", help="In place of a stated or derived one.")
@click.option("--memory", metavar="MIB", help="The memory limit, in place of the package's.")
@click.option(
    "--statement",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A Markdown, LaTeX or PDF file, in place of the package's statement.",
)
@click.option("--hidden", is_flag=True, help="Keep it from the students, as for a contest.")
def command(
    path: Path,
    problem_id: str | None,
    time_limit: str | None,
    memory: str | None,
    statement: Path | None,
    hidden: bool,
) -> None:
    """Add a problem from a folder or a zip: an ICPC or Polygon package, or plain tests."""
    logging.getLogger("judge.grading").setLevel(logging.ERROR)  # The warnings say it all.
    time_ms = None if time_limit is None else typed_time_ms(time_limit)
    memory_mib = None if memory is None else typed_memory_mib(memory)
    settings, choices = load_settings(), Choices(problem_id, time_ms, memory_mib, statement)
    with ExitStack() as stack:
        with _reporting() as (warnings, progress):
            problem = stack.enter_context(
                prepare(path, settings, choices, Watcher(warnings, progress))
            )
        database = open_database(settings)
        with database.read() as session:
            replaces = replaces_builtin(session, problem.id)
        if replaces:
            _warn(
                f"this takes the place of the built-in problem {problem.id}, which loses its "
                "generated inputs and drawings. To keep both, import it with --id ANOTHER."
            )
            if sys.stdin.isatty():
                click.confirm("Replace the built-in problem?", abort=True, err=True)
        revision = saved_revision(database, problem, path.absolute().name, warnings)
    with database.write() as session:
        previous = install(session, revision)
        if hidden:
            set_hidden(session, problem.id, True)
        is_hidden = problem.id in hidden_problems(session)
    click.echo(f"Imported {problem.id}, version {revision.version[:12]}: {_summary(problem)}")
    click.echo(
        "It is hidden until you show it under Admin, Problems, or a contest opens it."
        if is_hidden
        else "Students can see it now."
    )
    if previous == revision.version:
        click.echo("It is unchanged.")
    elif previous:
        click.echo(
            "Earlier submissions keep their verdicts; "
            f"`judge rejudge --problem {problem.id}` grades them on this version."
        )
    if problem.solutions:
        passed = sum(result.status is CheckStatus.PASSED for result in problem.solutions)
        click.echo(
            f"{passed} of its {counted(len(problem.solutions), 'solution')} did as declared; "
            f"`judge verify {problem.id}` runs them again."
        )


@contextmanager
def _reporting() -> Iterator[tuple[Warnings, Callable[[str], None]]]:
    """At a terminal, one line shows the step. A log gets a line now and then."""
    console = Console(stderr=True, highlight=False)
    if sys.stderr.isatty():
        with console.status("") as status:
            warnings = Warnings(
                lambda line: console.print(Text(f"Warning: {line}"), soft_wrap=True)
            )
            yield warnings, lambda step: status.update(Text(one_line(step)))
        return
    shown = time.monotonic()

    def progress(step: str) -> None:
        nonlocal shown
        if time.monotonic() - shown > _SECONDS_BETWEEN_LINES:
            shown = time.monotonic()
            click.echo(f"{one_line(step)} ...")

    yield Warnings(_warn), progress


def _warn(message: str) -> None:
    click.echo(f"Warning: {message}", err=True)


def _summary(problem: PreparedProblem) -> str:
    manifest = problem.manifest
    origin = " (derived from its accepted solutions)" if problem.time_limit_derived else ""
    parts = [
        manifest.title,
        counted(len(manifest.tests), "test"),
        f"{manifest.time_ms / 1000:g} s{origin}",
        f"{manifest.memory_mib} MiB",
        f"{manifest.scoring.max_score:g} points" if manifest.scoring else "",
        "interactive" if manifest.protocol.interactor else "",
        f"up to {manifest.protocol.passes} passes" if manifest.protocol.passes > 1 else "",
    ]
    return ", ".join(filter(None, parts))
