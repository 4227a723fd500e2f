"""Column types that behave the same on SQLite and PostgreSQL."""

import re
from datetime import UTC, datetime
from enum import StrEnum

from sqlalchemy import DateTime, Dialect, Enum, Text, TypeDecorator

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class AnyText(TypeDecorator[str]):
    """Text from anywhere. PostgreSQL refuses NUL and lone surrogates, so they become U+FFFD."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and _UNSTORABLE.sub("\ufffd", value)


class Instant(TypeDecorator[datetime]):
    """An aware time, stored in UTC."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


def by_value(members: type[StrEnum]) -> Enum:
    """An enum kept as plain text, so that a new member needs no migration."""
    return Enum(
        members,
        native_enum=False,
        length=16,
        values_callable=lambda enum: [member.value for member in enum],
    )


def utc_now() -> datetime:
    return datetime.now(UTC)
