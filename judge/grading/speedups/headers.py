"""Precompiles C++ headers: the one that most solutions begin with, and other programs' openings."""

from dataclasses import dataclass
from pathlib import Path

from judge.grading.installation import Installation
from judge.grading.instrument import PLAIN, Instrument
from judge.grading.speedups import folders
from judge.languages.model import fill_command
from judge.sandbox.box import Sandbox
from judge.sandbox.host import Host
from judge.sandbox.model import PROGRAM_FOLDER, CancelCheck, Invocation, Quota
from judge.system.cache import cache_key

HEADER_FOLDER = "/precompiled"
HEADER_NAME = "header.h"

_QUOTA = Quota(cpu_us=120_000_000, memory_bytes=2 << 30, output_bytes=512 << 20)
_OPENINGS_BYTES = 850 << 20
"""Before one more is added. The largest take about 150 MB."""


@dataclass(frozen=True)
class Precompiled:
    folder: Path
    """To be shown as `HEADER_FOLDER`."""
    arguments: tuple[str, ...]


@dataclass(frozen=True)
class Headers:
    host: Host
    cache: Path
    installed: Installation

    def usual(self, instrument: Instrument) -> Precompiled | None:
        """The language's `precompiled_header`, if it is ready."""
        return _on_search_path(folders.ready(self._usual_folder(instrument)))

    def build_usual(self, instrument: Instrument, cancelled: CancelCheck) -> Precompiled | None:
        """The same, made now if it is not ready."""
        header = self.installed.language.precompiled_header

        def make() -> dict[str, bytes]:
            return {
                # GCC reads this one if the source includes the header a second time.
                header: f"#include_next <{header}>\n".encode(),
                f"{header}.gch": self._precompile(f"#include <{header}>\n", instrument, cancelled),
            }

        return _on_search_path(folders.built(self._usual_folder(instrument), make))

    def opening(self, text: str) -> Precompiled | None:
        """The source is compiled unchanged after it, and finds its headers already read."""
        found = folders.ready(self._folder_of(text))
        return Precompiled(found, ("-include", f"{HEADER_FOLDER}/{HEADER_NAME}")) if found else None

    def build_opening(self, text: str, cancelled: CancelCheck) -> None:
        def make() -> dict[str, bytes]:
            compiled = self._precompile(text, PLAIN, cancelled)
            return {HEADER_NAME: text.encode(), f"{HEADER_NAME}.gch": compiled}

        folder = self._folder_of(text)
        if folders.make_room(folder.parent, _OPENINGS_BYTES):
            folders.built(folder, make)

    def _usual_folder(self, instrument: Instrument) -> Path:
        key = cache_key(
            self.installed.identity, self._command(instrument), *_own(instrument).items()
        )
        return self.cache.resolve() / "headers" / key

    def _folder_of(self, opening: str) -> Path:
        return self.cache.resolve() / "openings" / cache_key(self.installed.identity, opening)

    def _command(self, instrument: Instrument) -> tuple[str, ...]:
        return (*self.installed.language.compile, *instrument.flags)

    def _precompile(self, text: str, instrument: Instrument, cancelled: CancelCheck) -> bytes:
        as_header = ("-c", "-x", "c++-header", f"{PROGRAM_FOLDER}/{HEADER_NAME}")
        invocation = Invocation(
            fill_command(self._command(instrument), {}, as_header),
            _QUOTA,
            self.installed.environment(_QUOTA.memory_bytes >> 20),
            collect="out/",
        )
        view = self.installed.view({HEADER_NAME: text.encode(), **_own(instrument)})
        with Sandbox(self.host, view) as sandbox:
            outcome = sandbox.run(invocation, cancelled)
        return folders.only_product(outcome)


def _on_search_path(folder: Path | None) -> Precompiled | None:
    return Precompiled(folder, ("-isystem", HEADER_FOLDER)) if folder else None


def _own(instrument: Instrument) -> dict[str, bytes]:
    return {name: data for name, data in instrument.files.items() if name.endswith(".h")}
