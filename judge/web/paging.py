"""Numbers in addresses, and lists that continue from the query's `after`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar
from urllib.parse import urlencode

from flask import abort, request
from werkzeug.routing import IntegerConverter, Map

_LARGEST_ID = 2**31 - 1

_Row = TypeVar("_Row")


class IdConverter(IntegerConverter):
    """`<id:name>` in a route: a number that the database can hold. Any other is not found."""

    regex = "[0-9]{1,10}"

    def __init__(self, url_map: Map) -> None:
        super().__init__(url_map, min=1, max=_LARGEST_ID)


@dataclass(frozen=True)
class Page(Generic[_Row]):
    rows: Sequence[_Row]
    next_url: str | None


def whole_number(text: str, name: str, smallest: int = 0, largest: int = _LARGEST_ID) -> int:
    if not re.fullmatch(IdConverter.regex, text) or not smallest <= int(text) <= largest:
        abort(400, f"{name} must be a whole number from {smallest} to {largest}.")
    return int(text)


def after_number() -> int | None:
    after = request.args.get("after")
    return whole_number(after, "`after`") if after else None


def cut_page(rows: Sequence[_Row], size: int, key: Callable[[_Row], int | str]) -> Page[_Row]:
    """`rows` was fetched with a limit of `size` + 1: the spare row shows that more follow."""
    return Page(rows[:size], page_url(key(rows[size - 1])) if len(rows) > size else None)


def page_url(after: int | str | None) -> str:
    """The present address, with its filters, continuing from `after`."""
    arguments = {**request.args.to_dict(), "after": after}
    query = urlencode({name: value for name, value in arguments.items() if value})
    return request.script_root + request.path + (f"?{query}" if query else "")
