"""The cache folders that hold speed-ups, and the list of those that are worth making."""

import fcntl
import json
import logging
import shutil
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from judge.sandbox.model import Outcome
from judge.system.cache import cache_key, is_sealed, mark_used, prune, seal, write_whole

_UNUSED_SECONDS = 14 * 86_400
_MOST_WISHES = 20
_IN_USE_SECONDS = 300

_log = logging.getLogger(__name__)


def ready(folder: Path) -> Path | None:
    """The folder, if it is built and undamaged."""
    mark_used(folder)
    return folder if is_sealed(folder) else None


def built(folder: Path, make: Callable[[], Mapping[str, bytes]]) -> Path | None:
    """Builds it if it is not ready. None if that fails, or while another process is building it."""
    if ready(folder):
        return folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with (folder / "lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if not is_sealed(folder):
                files = make()
                for name, content in files.items():
                    write_whole(folder / name, content)
                    for path in (folder, (folder / name).parent):
                        path.chmod(0o755)
                seal(folder, files)
    except BlockingIOError:
        return None
    except OSError as error:
        _log.warning("cannot prepare %s: %s", folder, error)
        return None
    return folder


def only_product(outcome: Outcome) -> bytes:
    """The one file that a command was to make, for `built`."""
    if not outcome.succeeded or len(outcome.collected) != 1:
        raise OSError(outcome.stderr.decode(errors="replace") or f"stopped by {outcome.stop.name}")
    return next(iter(outcome.collected.values()))


def make_room(root: Path, most_bytes: int) -> bool:
    """Delete what was used longest ago until the rest fits. False if it is all in use."""
    with suppress(OSError):
        folders = sorted(root.glob("*/"), key=lambda folder: folder.stat().st_mtime)
        sizes = [sum(file.stat().st_size for file in folder.iterdir()) for folder in folders]
        while sum(sizes) > most_bytes:
            if time.time() - folders[0].stat().st_mtime < _IN_USE_SECONDS:
                return False
            shutil.rmtree(folders.pop(0))
            del sizes[0]
        return True
    return False


def prune_speedups(cache: Path) -> None:
    """A new compiler leaves the old ones unused."""
    for name in ("headers", "openings", "class-data"):
        prune(cache / name, unused_seconds=_UNUSED_SECONDS)


@dataclass(frozen=True)
class Wish:
    """A program could have used a speed-up that was not there. A worker makes it afterwards."""

    language: str
    opening: str = ""

    def note(self, cache: Path) -> None:
        folder = cache / "wishes"
        with suppress(OSError):
            if len(list(folder.glob("*.json"))) < _MOST_WISHES:
                write_whole(folder / f"{cache_key(self)}.json", json.dumps(asdict(self)).encode())


def take_wishes(cache: Path) -> Iterator[Wish]:
    for path in (cache / "wishes").glob("*.json"):
        try:
            content = path.read_bytes()
            path.unlink()
            wish = Wish(**json.loads(content))
        except (OSError, TypeError, ValueError):
            continue
        yield wish
