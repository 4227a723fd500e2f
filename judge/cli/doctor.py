"""`judge doctor`: test each part that the judge needs, and name the cure for what fails."""

import textwrap
from collections.abc import Callable
from functools import partial

import click

from judge.errors import JudgeError
from judge.grading.grader import Grader
from judge.server.health import check_broker, check_database, check_disks
from judge.settings import Settings, load_settings
from judge.web.throttle import check_rates

_COLOURS = {"ok": "green", "absent": "yellow", "FAILED": "red"}


@click.command()
def command() -> None:
    """Test the disks, the sandbox, the languages, the database and the broker.

    Exits with 1 if the judge cannot work. A missing language is no failure while another works.
    """
    settings = load_settings()
    check_rates(settings)
    passed = [
        _check("disks", partial(check_disks, settings)),
        _check_grading(settings),
        _check("database", partial(check_database, settings)),
        _check("broker", partial(check_broker, settings)),
    ]
    raise SystemExit(0 if all(passed) else 1)


def _check_grading(settings: Settings) -> bool:
    try:
        grader = Grader(settings)
    except (JudgeError, OSError) as error:
        _show("FAILED", "sandbox", str(error))
        return False
    _show("ok", "sandbox", f"{grader.host.bubblewrap.executable}, cores: {settings.cores}")

    def version(language: str) -> str:
        offer = grader.offer(language, retest=True)
        return f"{offer.version}, with {offer.libraries}" if offer.libraries else offer.version

    working = [_check(it.id, partial(version, it.id), "absent") for it in grader.languages]
    if not any(working):
        _show("FAILED", "languages", "none works, so nothing can be graded")
    return any(working)


def _check(part: str, describe: Callable[[], str], failure: str = "FAILED") -> bool:
    try:
        _show("ok", part, describe())
    except (JudgeError, OSError) as error:
        _show(failure, part, str(error))
        return False
    return True


def _show(state: str, part: str, detail: str) -> None:
    label = click.style(f"{state:<7}", fg=_COLOURS[state], bold=True)
    click.echo(f"{label}{part:<11} {textwrap.indent(detail, ' ' * 19).strip()}")
