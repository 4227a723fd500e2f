"""Where built tests are kept, and how a reader knows that they are whole.

A folder is named after its hashes, so each file in it can have only one right content. Files are
moved in one by one, each whole, and then a record of their sizes and times is. A reader that finds
the record true needs no lock, and one that is grading is not disturbed by a rebuild.
"""

import fcntl
import hashlib
import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from judge.errors import JudgeError
from judge.problemset.hashes import Hashes, fingerprint

_RECORD = "record.json"


class ProblemCache:
    def __init__(self, cache: Path, problem_id: str) -> None:
        self._id = problem_id
        self._root = cache / "tests" / problem_id

    def folder(self, hashes: Hashes) -> Path:
        return self._root / fingerprint(hashes)[:16]

    def is_untouched(self, hashes: Hashes) -> bool:
        """Whether every file is as it was when its hash was last checked. Reads none of them."""
        try:
            return (self.folder(hashes) / _RECORD).read_bytes() == self._record(hashes)
        except OSError:
            return False

    def is_intact(self, hashes: Hashes) -> bool:
        """Whether every file has its hash, as it does when the cache has merely been copied."""
        try:
            for name, digest in hashes.items():
                with (self.folder(hashes) / name).open("rb") as file:
                    if hashlib.file_digest(file, "sha256").hexdigest() != digest:
                        return False
        except OSError:
            return False
        return True

    @contextmanager
    def staging(self) -> Iterator[Path]:
        """An empty folder, under a lock that the kernel frees if its holder dies."""
        stage = self._root / "staging"
        try:
            self._root.mkdir(parents=True, exist_ok=True)
            with (self._root / "lock").open("ab") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX)
                shutil.rmtree(stage, ignore_errors=True)
                stage.mkdir()
                try:
                    yield stage
                finally:
                    shutil.rmtree(stage, ignore_errors=True)
        except OSError as error:
            raise JudgeError(
                f"cannot write the tests of {self._id} to {self._root}: {error.strerror}. "
                "Free some space there, or set JUDGE_CACHE_DIR to a folder that you can write to."
            ) from error

    def install(self, stage: Path, hashes: Hashes) -> None:
        for name in hashes:
            target = self.folder(hashes) / name
            target.parent.mkdir(parents=True, exist_ok=True)
            (stage / name).replace(target)
        self.write_record(stage, hashes)

    def write_record(self, stage: Path, hashes: Hashes) -> None:
        (stage / _RECORD).write_bytes(self._record(hashes))
        (stage / _RECORD).replace(self.folder(hashes) / _RECORD)

    def drop_other_versions(self, hashes: Hashes) -> None:
        for folder in self._root.glob("[0-9a-f]" * 16):
            if folder != self.folder(hashes):
                with suppress(OSError):
                    shutil.rmtree(folder)

    def _record(self, hashes: Hashes) -> bytes:
        folder = self.folder(hashes)
        states = {name: (folder / name).stat() for name in hashes}
        stamps = {name: (state.st_size, state.st_mtime_ns) for name, state in states.items()}
        return json.dumps(stamps).encode()
