"""The server and the token that `judge login` has remembered."""

import json
import os
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path

import click

from judge.errors import JudgeError

USUAL_SERVER = "http://127.0.0.1:8000"


@dataclass(frozen=True)
class Login:
    server: str
    token: str


def login_path() -> Path:
    return Path(click.get_app_dir("treejudge")) / "login.json"


def saved_login() -> Login | None:
    path = login_path()
    try:
        stored = json.loads(path.read_bytes())
        return Login(str(stored["server"]), str(stored["token"]))
    except FileNotFoundError:
        return None
    except (ValueError, LookupError, TypeError):
        raise JudgeError(f"{path} is damaged; run `judge login` again") from None


def save_login(login: Login) -> None:
    """Only its owner can read the file."""
    path = login_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent)
    with os.fdopen(descriptor, "w") as file:
        json.dump(asdict(login), file)
    Path(draft).replace(path)
