"""Lists in the API: `limit`, `after`, `items` and `next`."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from flask import abort, request

from judge.store.models import Json
from judge.web.paging import Page, cut_page, whole_number

_USUAL_PAGE = 100
_LARGEST_PAGE = 500

_Row = TypeVar("_Row")


def page_size() -> int:
    return whole_number(request.args.get("limit", str(_USUAL_PAGE)), "`limit`", 1, _LARGEST_PAGE)


def page_by_id(rows: Sequence[_Row], id_of: Callable[[_Row], str]) -> Page[_Row]:
    ids = [id_of(row) for row in rows]
    if after := request.args.get("after"):
        if after not in ids:
            abort(400, "`after` must be the id of an item in this list.")
        rows = rows[ids.index(after) + 1 :]
    return cut_page(rows, page_size(), id_of)


def listing(page: Page[_Row], shape: Callable[[_Row], Json]) -> Json:
    return {"items": [shape(row) for row in page.rows], "next": page.next_url}
