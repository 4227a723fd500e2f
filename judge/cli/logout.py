"""`judge logout`."""

import click

from judge.cli.saved_login import login_path


@click.command("logout")
def command() -> None:
    """Forget what `judge login` has remembered."""
    login_path().unlink(missing_ok=True)
    click.echo(
        "No token is kept here now. To end the token itself, revoke it on your account page."
    )
