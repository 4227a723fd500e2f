"""Finds the subcommand that was asked for, and imports that one alone."""

import importlib
import sys

import click

from judge.errors import JudgeError

_MODULES = {
    "serve": "serve",
    "web": "web",
    "worker": "worker",
    "migrate": "migrate",
    "doctor": "doctor",
    "regenerate": "regenerate",
    "verify": "verify",
    "solve": "solve",
    "grade": "grade",
    "submit": "submit",
    "login": "login",
    "logout": "logout",
    "user": "user",
    "rejudge": "rejudge",
    "backup": "backup",
    "restore": "restore",
    "import": "import_package",
    "remove": "remove",
    "export": "export_package",
}


class _Failure(click.ClickException):
    exit_code = 2


def _linux_only(name: str) -> click.Command:
    def refuse() -> None:
        raise JudgeError(f"`judge {name}` needs Linux. On this system only `judge submit` works.")

    anything = {"ignore_unknown_options": True, "allow_extra_args": True}
    return click.Command(name, anything, refuse, help="Needs Linux.")


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        if sys.platform != "linux" and cmd_name not in ("submit", "login", "logout"):
            return _linux_only(cmd_name)
        command: click.Command = importlib.import_module(f"judge.cli.{_MODULES[cmd_name]}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise  # Click ends quietly when the reader of a pipe has gone.
        except (JudgeError, OSError) as error:
            raise _Failure(str(error)) from error


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="treejudge")
def main() -> None:
    """An online judge for tree path-query problems."""
