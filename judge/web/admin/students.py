"""The students that an admin page lists, by the query's `search`, `group` and `after`."""

from flask import abort, request
from sqlalchemy.orm import Session

from judge.store import groups
from judge.store.accounts import Account, list_accounts
from judge.store.models import Group
from judge.web.paging import Page, cut_page


def chosen_group(session: Session) -> Group | None:
    if not (name := request.args.get("group")):
        return None
    return groups.group_named(session, name) or abort(404, f"There is no group {name[:100]!r}.")


def page_of_accounts(session: Session, size: int, *, students: bool) -> Page[Account]:
    group = chosen_group(session)
    found = list_accounts(
        session,
        search=request.args.get("search", "").strip(),
        after=request.args.get("after", ""),
        limit=size + 1,
        students=students,
        group_id=group.id if group else None,
    )
    return cut_page(found, size, lambda person: person.username)


def all_students(session: Session) -> list[Account]:
    """Of the chosen group, for an export."""
    group = chosen_group(session)
    return list_accounts(session, limit=None, students=True, group_id=group.id if group else None)
