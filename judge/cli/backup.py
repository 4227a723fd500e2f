"""`judge backup`."""

from pathlib import Path

import click

from judge.errors import JudgeError
from judge.settings import load_settings
from judge.store.backup import back_up
from judge.store.database import Database
from judge.store.schema import current_revision


@click.command("backup")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--force", is_flag=True, help="Overwrite FILE if it exists.")
def command(file: Path, force: bool) -> None:
    """Write accounts, submissions and imported problems to FILE. The judge may be running."""
    if file.exists() and not force:
        raise JudgeError(f"{file} exists; choose another name, or pass --force")
    if not file.parent.is_dir():
        raise JudgeError(f"there is no folder {file.parent}")
    database = Database(load_settings())
    if not database.exists or current_revision(database) is None:
        raise JudgeError(f"there is no judge at {database}; check JUDGE_HOME or JUDGE_DATABASE_URL")
    click.echo(f"Wrote {back_up(database, file)} rows to {file}")
