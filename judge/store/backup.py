"""A backup is a zip: a manifest, and each table as one JSON array a row.

Tables are found by reflection, not from the models. A backup is restored at the schema that
wrote it and then migrated, so it opens in every later release and in either database.
"""

import base64
import json
import os
import tempfile
import zlib
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from sqlalchemy import (
    JSON,
    Column,
    DateTime,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    func,
    select,
)
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from judge.errors import JudgeError
from judge.store import schema
from judge.store.database import Database, is_sqlite

_FORMAT = 1
_MANIFEST = "manifest.json"
_REVISION_TABLE = "alembic_version"
_ROWS_AT_ONCE = 50  # A row can hold megabytes.


def back_up(database: Database, target: Path) -> int:
    """Write one moment of a database that may be in use. Returns the number of rows."""
    descriptor, draft = tempfile.mkstemp(dir=target.parent, prefix=f".{target.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED) as archive, database.read() as session:
                tables = _reflect(session).tables
                revision = session.scalar(select(tables[_REVISION_TABLE]))
                contents = {
                    name: {"columns": table.columns.keys(), "rows": _dump(session, table, archive)}
                    for name, table in tables.items()
                    if name != _REVISION_TABLE
                }
                manifest = {"format": _FORMAT, "schema": revision, "tables": contents}
                archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
            file.flush()
            os.fsync(descriptor)
        Path(draft).replace(target)
    finally:
        Path(draft).unlink(missing_ok=True)
    return _row_count(manifest)


def restore(database: Database, source: Path, *, replace: bool = False) -> int:
    """Make the database equal the backup, all or nothing. Returns the number of rows."""
    try:
        with ZipFile(source) as archive, schema.altering(database) as session:
            manifest = json.loads(archive.read(_MANIFEST))
            if manifest["format"] > _FORMAT:
                raise JudgeError(f"{source} was written by a newer treejudge; upgrade this one")
            schema.require_known(manifest["schema"], str(source))
            _clear(session, database, replace)
            schema.upgrade(session, manifest["schema"])
            for table in _reflect(session).sorted_tables:
                if table.name != _REVISION_TABLE:
                    _load(session, table, archive, manifest["tables"][table.name])
            schema.upgrade(session, "head")
    except (BadZipFile, zlib.error, KeyError, TypeError, ValueError, IntegrityError) as error:
        raise JudgeError(
            f"{source} is not a whole treejudge backup ({error}); nothing was changed"
        ) from error
    return _row_count(manifest)


def _row_count(manifest: dict[str, Any]) -> int:
    return sum(table["rows"] for table in manifest["tables"].values())


def _reflect(session: Session) -> MetaData:
    metadata = MetaData()
    metadata.reflect(session.connection())
    for table in metadata.tables.values():
        for column in table.columns:
            if isinstance(column.type, JSON):
                column.type = JSON(none_as_null=True)
    return metadata


def _clear(session: Session, database: Database, replace: bool) -> None:
    existing = _reflect(session)
    if existing.tables and not {_REVISION_TABLE, "submissions"} <= existing.tables.keys():
        raise JudgeError(f"the database {database} belongs to another program; use an empty one")
    if existing.tables and not replace:
        for name in ("users", "package_parts"):
            if session.execute(select(existing.tables[name]).limit(1)).first():
                raise JudgeError(
                    f"the database {database} already holds accounts or problems; "
                    "pass --replace to discard them"
                )
    existing.drop_all(session.connection())


def _dump(session: Session, table: Table, archive: ZipFile) -> int:
    rows = select(table).order_by(*table.primary_key).execution_options(yield_per=_ROWS_AT_ONCE)
    count = 0
    with archive.open(f"{table.name}.jsonl", "w", force_zip64=True) as member:
        for row in session.execute(rows):
            member.write(json.dumps(tuple(row), default=_encode).encode() + b"\n")
            count += 1
    return count


def _load(session: Session, table: Table, archive: ZipFile, entry: dict[str, Any]) -> None:
    columns = [table.columns[name] for name in entry["columns"]]
    count = 0
    with archive.open(f"{table.name}.jsonl") as member:
        rows: Iterator[dict[str, object]] = (
            {
                column.name: _decode(column, value)
                for column, value in zip(columns, json.loads(line), strict=True)
            }
            for line in member
        )
        while batch := list(islice(rows, _ROWS_AT_ONCE)):
            session.execute(table.insert(), batch)
            count += len(batch)
    if count != entry["rows"]:
        raise ValueError(f"{table.name} has {count} rows of {entry['rows']}")
    key = table.columns.get("id")
    if key is not None and isinstance(key.type, Integer) and not is_sqlite(session):
        sequence = func.pg_get_serial_sequence(table.name, "id")
        session.execute(select(func.setval(sequence, func.max(key))))


def _encode(value: datetime | bytes) -> str:
    return value.isoformat() if isinstance(value, datetime) else base64.b64encode(value).decode()


def _decode(column: Column[Any], value: Any) -> object:
    if value is not None and isinstance(column.type, DateTime):
        return datetime.fromisoformat(value)
    if value is not None and isinstance(column.type, LargeBinary):
        return base64.b64decode(value)
    return value
