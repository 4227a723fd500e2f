"""Makes a virtual environment with pip in it, without root.

Debian and Ubuntu ship Python without `ensurepip`, and often without pip. There, pip's own wheel
is taken from the distribution's archive with `apt-get download`, which needs no privilege.
"""

import importlib.util
import subprocess
import sys
import tempfile
import venv
from pathlib import Path


def main(folder: Path) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("treejudge needs Python 3.11 or later: try `make PYTHON=python3.11`")
    complete = importlib.util.find_spec("ensurepip") is not None
    venv.create(folder, symlinks=True, with_pip=complete)
    if complete:
        return
    python = folder.absolute() / "bin" / "python"
    if importlib.util.find_spec("pip"):
        subprocess.run([sys.executable, "-m", "pip", "--python", python, "install", "pip"])
    if not python.with_name("pip").exists():
        install_distribution_pip(python)


def install_distribution_pip(python: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        # Package lists of our own: a fresh machine may have none, and only root can write those.
        (Path(scratch) / "partial").mkdir()
        apt = [
            "apt-get",
            "-qq",
            "-o",
            f"Dir::State::Lists={scratch}",
            "-o",
            f"Dir::Cache={scratch}",
        ]
        try:
            subprocess.run([*apt, "update"], check=True)
            subprocess.run([*apt, "download", "python3-pip-whl"], cwd=scratch, check=True)
            (package,) = Path(scratch).glob("*.deb")
            subprocess.run(["dpkg-deb", "--extract", package, scratch], check=True)
            (wheel,) = Path(scratch).glob("usr/share/python-wheels/pip-*.whl")
            subprocess.run([python, wheel / "pip", "install", "--quiet", wheel], check=True)
        except (OSError, ValueError, subprocess.CalledProcessError) as error:
            sys.exit(f"cannot get pip ({error}). Install the package python3-venv, and try again.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
