"""What no sandbox may show, even if the operator put it under a folder such as /usr/lib."""

import sys
from collections.abc import Iterator
from pathlib import Path

import judge
from judge.settings import Settings


def private_paths(settings: Settings) -> Iterator[Path]:
    yield Path(judge.__file__).parent.parent  # The problems and references lie beside the judge.
    yield from (settings.home, settings.cache)
    if sys.prefix != sys.base_prefix:
        yield Path(sys.prefix)
    if settings.languages_file:
        yield settings.languages_file
    if settings.database_url and settings.database_url.startswith("sqlite"):
        # The whole folder, since the journal beside the database comes and goes.
        yield Path(settings.database_url.partition(":///")[2].partition("?")[0]).absolute().parent
