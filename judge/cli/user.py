"""`judge user`: accounts and their API tokens."""

import sys

import click
from sqlalchemy.orm import Session

from judge.cli import roster
from judge.errors import JudgeError
from judge.settings import load_settings
from judge.store import accounts
from judge.store.accounts import Account
from judge.store.passwords import generate_password, hash_password
from judge.store.schema import open_database
from judge.text import decode

_password_stdin = click.option(
    "--password-stdin", is_flag=True, help="Read the password from standard input."
)


@click.group("user", commands=[roster.command])
def command() -> None:
    """Add accounts, reset passwords and make API tokens."""


@command.command("add")
@click.argument("name")
@click.option("--admin", is_flag=True, help="Let the account use the admin area.")
@_password_stdin
def _add(name: str, admin: bool, password_stdin: bool) -> None:
    """Add the account NAME, asking for its password."""
    accounts.check_names(name)
    password_hash = hash_password(_piped_password() if password_stdin else _typed_password())
    with open_database(load_settings()).write() as session:
        accounts.create_account(session, name, password_hash, admin=admin, vouched=True)
    click.echo(f"Added {'the admin' if admin else 'the user'} {name}.")


@command.command("password")
@click.argument("name")
@_password_stdin
def _password(name: str, password_stdin: bool) -> None:
    """Reset the password of NAME, a username or an e-mail address, and print the new one."""
    made = None if password_stdin else generate_password()
    password_hash = made.hash if made else hash_password(_piped_password())
    with open_database(load_settings()).write() as session:
        account = _account(session, name)
        accounts.reset_password(session, account.id, password_hash)
    click.echo(f"{account.username} is logged out everywhere, and has no API tokens.", err=True)
    if made:
        click.echo(made.text)


@command.command("token")
@click.argument("name")
def _token(name: str) -> None:
    """Print a new API token for the account NAME, and nothing else."""
    with open_database(load_settings()).write() as session:
        account = _account(session, name)
        if account.disabled:
            raise JudgeError(f"the account {name} is disabled; enable it in the admin area first")
        token = accounts.create_token(session, account.id, "judge user token")
    click.echo(token)


def _account(session: Session, name: str) -> Account:
    if account := accounts.account_named(session, name):
        return account
    raise JudgeError(f"there is no account {name!r}; make it with `judge user add`")


def _piped_password() -> str:
    try:
        return decode(sys.stdin.buffer.readline()).rstrip("\r\n")
    except UnicodeDecodeError:
        raise JudgeError("the password on standard input is not UTF-8 text") from None


def _typed_password() -> str:
    if not sys.stdin.isatty():
        raise JudgeError("there is no terminal to ask for a password on; use --password-stdin")
    return str(click.prompt("Password", hide_input=True, confirmation_prompt=True))
