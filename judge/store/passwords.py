"""Checks, makes and hashes passwords. Hashing is slow on purpose: do it outside a transaction."""

import secrets
import threading
import unicodedata
from dataclasses import dataclass
from functools import cache

from werkzeug.security import check_password_hash, generate_password_hash

from judge.errors import JudgeError

SHORTEST_PASSWORD = 8
_LONGEST_PASSWORD = 256

_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"
_CHOSEN_COST = "scrypt:32768:8:1"
# 59 random bits need less stretching than a person's choice, and a roster makes hundreds at once.
_GENERATED_COST = "scrypt:4096:8:1"
# Each hash takes 32 MiB, and a class logs in all at once.
_hashing = threading.BoundedSemaphore(2)


class WeakPassword(JudgeError):
    """The password is too short or too long."""


@dataclass(frozen=True)
class GeneratedPassword:
    text: str
    hash: str


def check_password(password: str) -> None:
    if not SHORTEST_PASSWORD <= len(password) <= _LONGEST_PASSWORD:
        raise WeakPassword(
            f"A password needs {SHORTEST_PASSWORD} to {_LONGEST_PASSWORD} characters; "
            f"this one has {len(password)}."
        )


def hash_password(password: str) -> str:
    check_password(password)
    with _hashing:
        return generate_password_hash(_normal(password), _CHOSEN_COST)


def generate_password() -> GeneratedPassword:
    """One that is easy to copy from a slip of paper."""
    text = legible_secret(3)
    return GeneratedPassword(text, generate_password_hash(text, _GENERATED_COST))


def legible_secret(blocks: int) -> str:
    """Such as `k7mq-x2rd`. Each block has about 20 random bits."""
    return "-".join("".join(secrets.choice(_UNMISTAKABLE) for _ in range(4)) for _ in range(blocks))


def password_matches(password: str, stored_hash: str | None) -> bool:
    """With no stored hash it is False, but still takes the time of a hash."""
    stored_hash = stored_hash or _hash_of_nothing()
    with _hashing:
        return check_password_hash(stored_hash, _normal(password))


def _normal(password: str) -> str:
    """Keyboards differ on whether an accented letter is one code point or two."""
    return unicodedata.normalize("NFC", password)


@cache
def _hash_of_nothing() -> str:
    return hash_password(secrets.token_hex())
