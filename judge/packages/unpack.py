"""Unpacks a stored problem, so that `judge.packages.stored` can read it."""

import io
import re
import shutil
import tempfile
import zipfile
import zlib
from pathlib import Path

from judge.packages.errors import PackageError
from judge.packages.manifest import MANIFEST_NAME

_FILE_NAME = re.compile(r"[0-9a-z]+(\.[a-z]+)?")


def unpack(archive: bytes, folder: Path) -> None:
    """Make `folder`, whole or not at all. Processes may race to unpack the same archive."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=".unpacking-") as scratch:
        staged = Path(scratch, "problem")
        staged.mkdir()
        try:
            _extract(archive, staged)
        except (zipfile.BadZipFile, zlib.error, EOFError) as error:
            raise PackageError(f"the stored problem is damaged: {error}") from None
        try:
            staged.rename(folder)
        except OSError:
            if not (folder / MANIFEST_NAME).exists():
                raise


def _extract(archive: bytes, folder: Path) -> None:
    with zipfile.ZipFile(io.BytesIO(archive)) as files:
        for name in files.namelist():
            if not _FILE_NAME.fullmatch(name):
                raise zipfile.BadZipFile(f"it holds a file named {name!r}")
            with files.open(name) as source, (folder / name).open("wb") as target:
                shutil.copyfileobj(source, target)
