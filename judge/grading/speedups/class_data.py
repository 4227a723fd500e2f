"""An archive of the JDK's own classes, already parsed, that both javac and programs start from."""

from dataclasses import dataclass, replace
from pathlib import Path

from judge.grading.installation import Installation
from judge.grading.speedups import folders
from judge.sandbox.box import Sandbox
from judge.sandbox.host import Host
from judge.sandbox.model import PROGRAM_FOLDER, CancelCheck, Invocation, Quota
from judge.system.cache import cache_key

_FOLDER = "/class-data"
_ARCHIVE = "classes.jsa"
_FLAGS = (
    f"-XX:SharedArchiveFile={_FOLDER}/{_ARCHIVE}",
    # At a random address, every start would first have to rewrite the archive's pointers.
    *("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UnlockDiagnosticVMOptions"),
    "-XX:ArchiveRelocationMode=0",
)
_QUOTA = Quota(cpu_us=120_000_000, memory_bytes=2 << 30, output_bytes=256 << 20, tasks=256)
_JVM = "-XX:-UsePerfData -XX:ActiveProcessorCount=1 -Xmx768m"
# Running the source compiles it first, so one list has javac's classes and the program's. Only G1
# can write objects into the archive.
_SCRIPT = (
    f"java {_JVM} -XX:DumpLoadedClassList=list {PROGRAM_FOLDER}/Usual.java && "
    f"javac -J-XX:DumpLoadedClassList=more -J{_JVM.replace(' ', ' -J')} -proc:none -d . "
    f"{PROGRAM_FOLDER}/Usual.java && cat list more | grep -v -e Usual -e ' source: ' "
    "| sed 's/ id: .*//' > both && "
    f"java {_JVM} -XX:+UseG1GC -Xshare:dump -XX:SharedClassListFile=both "
    f"-XX:SharedArchiveFile=out/{_ARCHIVE}"
)


@dataclass(frozen=True)
class ClassData:
    host: Host
    cache: Path
    installed: Installation

    @property
    def applies(self) -> bool:
        """The archive is made by these two commands, and its flags mean nothing to any other."""
        language = self.installed.language
        return (language.compile[:1], language.run[:1]) == (("javac",), ("java",))

    def in_use(self) -> Installation | None:
        """The installation, starting from the archive. A JVM ignores one that does not fit it."""
        if (folder := folders.ready(self._folder)) is None:
            return None
        language = self.installed.language
        commands = {
            "compile": ("javac", *(f"-J{flag}" for flag in _FLAGS), *language.compile[1:]),
            "run": ("java", *_FLAGS, *language.run[1:]),
        }
        view = self.installed.bare_view
        return replace(
            self.installed,
            language=language.model_copy(update=commands),
            bare_view=replace(view, mounts={**view.mounts, _FOLDER: folder}),
        )

    def build(self, cancelled: CancelCheck) -> None:
        def make() -> dict[str, bytes]:
            files = {"Usual.java": Path(__file__).with_name("Usual.java").read_bytes()}
            environment = self.installed.environment(_QUOTA.memory_bytes >> 20)
            invocation = Invocation(("sh", "-c", _SCRIPT), _QUOTA, environment, collect="out/")
            with Sandbox(self.host, self.installed.view(files)) as sandbox:
                return {_ARCHIVE: folders.only_product(sandbox.run(invocation, cancelled))}

        folders.built(self._folder, make)

    @property
    def _folder(self) -> Path:
        return self.cache.resolve() / "class-data" / cache_key(self.installed.identity, _SCRIPT)
