"""`judge migrate`."""

import click

from judge.settings import load_settings
from judge.store.schema import current_revision, open_database


@click.command("migrate")
def command() -> None:
    """Bring the database up to this release. Every server does so as it starts."""
    database = open_database(load_settings())
    click.echo(f"{database} is at schema {current_revision(database)}")
