"""`judge login`."""

import sys

import click

from judge.cli.client import Client, server_address
from judge.cli.saved_login import USUAL_SERVER, Login, login_path, save_login


@click.command("login")
@click.argument("url", required=False)
@click.option("--server", envvar="JUDGE_SERVER", metavar="URL", help="The same as URL.")
@click.option("--token", envvar="JUDGE_TOKEN", help="By default you are asked for it.")
def command(url: str | None, server: str | None, token: str | None) -> None:
    """Remember the judge at URL and your API token, for `judge submit`."""
    address = server_address(url or server or USUAL_SERVER)
    if token is None and sys.stdin.isatty():
        token = click.prompt(f"Make a token at {address}/account, and paste it", hide_input=True)
    token = (sys.stdin.readline() if token is None else token).strip()
    username = Client(address, token, click.echo).username()
    save_login(Login(address, token))
    click.echo(f"You are {username} at {address}. The token is kept in {login_path()}.")
