"""`judge restore`."""

from pathlib import Path

import click

from judge.settings import load_settings
from judge.store.backup import restore
from judge.store.database import Database


@click.command("restore")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--replace", is_flag=True, help="Discard what the database holds now.")
def command(file: Path, replace: bool) -> None:
    """Load a backup into SQLite or PostgreSQL. Stop the site and the workers first."""
    database = Database(load_settings())
    click.echo(f"Restored {restore(database, file, replace=replace)} rows into {database}")
