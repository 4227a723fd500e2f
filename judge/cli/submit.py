"""`judge submit`."""

import re
from pathlib import Path
from typing import BinaryIO

import click
from pydantic import ValidationError

from judge.cli.client import Client, RemoteReport, server_address
from judge.cli.reporting import show_report, show_test
from judge.cli.saved_login import USUAL_SERVER, saved_login
from judge.contests.model import LABELS
from judge.errors import JudgeError
from judge.explain.results import Explanation
from judge.explain.terminal import describe
from judge.languages.source import MAX_SOURCE_BYTES, SourceRefused, decode_source
from judge.report import FULL_SCORE, Report, Verdict

_EXPLANATION_SECONDS = 120


@click.command("submit")
@click.argument("file", type=click.File("rb"))
@click.option(
    "--problem", metavar="ID", help="By default, the file's name or its folder's decides."
)
@click.option(
    "--contest", metavar="ID", help="A contest or homework. Without it, this is practice."
)
@click.option("--language", help="A language id. By default, the file's extension decides.")
@click.option("--no-explain", is_flag=True, help="Do not wait for the explanation of a failure.")
@click.option(
    "--server",
    envvar="JUDGE_SERVER",
    show_envvar=True,
    metavar="URL",
    help=f"The judge's address. By default that of `judge login`, or else {USUAL_SERVER}.",
)
@click.option("--token", envvar="JUDGE_TOKEN", show_envvar=True, help="Your API token.")
def command(
    file: BinaryIO,
    problem: str | None,
    contest: str | None,
    language: str | None,
    no_explain: bool,
    server: str | None,
    token: str | None,
) -> None:
    """Send FILE to a server, and show its tests. Exits with 0 for AC, 1 for another verdict."""
    client = _client(server, token)
    path, source = Path(getattr(file, "name", "standard input")), file.read(MAX_SOURCE_BYTES + 1)
    try:
        decode_source(source)
    except SourceRefused as refusal:
        raise JudgeError(f"{path}: {refusal}") from None
    if problem is None:
        problem = _guess_problem(client, path, contest)
        _note(f"Problem: {problem}")
    submission = client.submit(problem, path.name, source, language and language.lower(), contest)
    click.echo(f"Submission {submission.id}: {submission.url}")
    if contest and submission.contest is None:
        _note("This judge is too old to have contests, so the submission is practice.")
    for other in submission.open_contests:
        _note(f"This is practice. To have it count for {other}, add --contest {other}")
    try:
        finished = _watch(client, submission)
    except JudgeError as error:
        raise JudgeError(
            f"{error}\nThe submission is saved. Its verdict will be at {submission.url}"
        ) from None
    show_report(_as_report(finished))
    if not no_explain:
        _explain(client, finished)
    raise SystemExit(0 if finished.verdict is Verdict.AC else 1)


def _note(message: str) -> None:
    click.echo(message, err=True)


def _client(server: str | None, token: str | None) -> Client:
    """A remembered token goes only to its own server, and a given one never goes there unasked."""
    saved = None if server and token else saved_login()
    if (
        saved
        and token in (None, saved.token)
        and server_address(server or saved.server) == saved.server
    ):
        server, token = saved.server, saved.token
    if token is None:
        raise JudgeError(
            "a token is needed: make one on your account page, and give it to `judge login`, "
            "in JUDGE_TOKEN or with --token"
        )
    return Client(server or USUAL_SERVER, token, _note)


def _guess_problem(client: Client, path: Path, contest: str | None) -> str:
    """From a name such as `pathxor.cpp`, `pathxor_v2.cpp`, `pathxor/main.cpp` or `B.cpp`."""
    ids = client.problem_ids(contest)
    if contest and not ids:
        raise JudgeError(f"you cannot see the problems of {contest}: has your time started?")
    labels = dict(zip(LABELS, ids, strict=False)) if contest else {}
    for name in (path.stem.lower(), path.resolve().parent.name.lower()):
        within = [
            it for it in ids if re.search(rf"(?<![a-z]){re.escape(it.lower())}(?![a-z])", name)
        ]
        found = [it for it in within if not any(it in other and it != other for other in within)]
        if len(found) > 1:
            raise JudgeError(f"{path.name} may be for {' or '.join(found)}; pass --problem")
        if guess := next(iter(found), labels.get(name.upper())):
            return guess
    raise JudgeError(
        f"no problem is named like {path.name}; pass --problem, one of: {', '.join(ids)}"
    )


def _watch(client: Client, submission: RemoteReport) -> RemoteReport:
    # A judging that starts over, after its worker died, reports its first tests again.
    shown: set[tuple[str, Verdict]] = set()
    for latest in client.follow(submission):
        if latest.queue_position:
            _note(f"Place in the queue: {latest.queue_position}")
        for test in latest.tests:
            if (test.name, test.verdict) not in shown:
                shown.add((test.name, test.verdict))
                show_test(test)
    return latest


def _explain(client: Client, report: RemoteReport) -> None:
    """The verdict is in, so nothing that goes wrong here changes the exit status."""
    try:
        if report.explanation_pending:
            _note("\nLooking for the cause…")
            report = client.explained(report, _EXPLANATION_SECONDS)
        if report.explanation:
            found = Explanation.from_json(report.explanation)
            click.echo(f"\n{describe(found, f'{report.url}/counterexample')}")
    except (JudgeError, ValidationError):
        _note(f"The explanation could not be fetched. See {report.url}")
        return
    if report.explanation_pending:
        _note(f"The judge is busy. The explanation will be at {report.url}")


def _as_report(latest: RemoteReport) -> Report:
    return Report(
        verdict=latest.verdict or Verdict.JE,
        time_ms=latest.time_ms or 0,
        memory_kib=latest.memory_kib or 0,
        message=latest.message or "",
        tests=latest.tests,
        compiler_output=latest.compiler_output or "",
        sample_stderr=latest.sample_stderr or "",
        score=latest.score or 0,
        max_score=latest.max_score or FULL_SCORE,
        groups=latest.groups,
    )
