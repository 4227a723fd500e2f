"""`judge restore`."""

from pathlib import Path

import click

from judge.errors import JudgeError
from judge.settings import load_settings
from judge.store.backup import restore
from judge.store.database import Database
from judge.store.workers import running_worker


@click.command("restore")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--replace", is_flag=True, help="Discard what the database holds now.")
def command(file: Path, replace: bool) -> None:
    """Load a backup into SQLite or PostgreSQL. Stop the site and the workers first."""
    database = Database(load_settings())
    if replace and (worker := running_worker(database)):
        raise JudgeError(
            f"the judge is running on {database} (worker {worker}), so nothing was changed. "
            "Stop the site and every worker, then restore."
        )
    click.echo(f"Restored {restore(database, file, replace=replace)} rows into {database}")
