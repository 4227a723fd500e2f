"""Groups: their names, their members and their join codes."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import Session

from judge.store import accounts, groups
from judge.store.accounts import AccountError
from judge.store.models import Group
from judge.web.context import site

blueprint = Blueprint("groups", __name__, url_prefix="/groups")


@blueprint.errorhandler(AccountError)
def _refused(error: AccountError) -> ResponseReturnValue:
    group_id = (request.view_args or {}).get("group_id")
    return (_page(group_id, str(error)) if group_id else _list(str(error))), 422


@blueprint.get("")
def index() -> ResponseReturnValue:
    return _list()


@blueprint.post("")
def create() -> ResponseReturnValue:
    with site().database.write() as session:
        group = groups.ensure_group(session, request.form.get("name", "").strip())
    return _back_to(group)


@blueprint.get("/<id:group_id>")
def show(group_id: int) -> ResponseReturnValue:
    return _page(group_id)


@blueprint.post("/<id:group_id>")
def rename(group_id: int) -> ResponseReturnValue:
    with site().database.write() as session:
        group = _group(session, group_id)
        groups.rename(session, group, request.form.get("name", "").strip())
    flash("The group is renamed.", "good")
    return _back_to(group)


@blueprint.post("/<id:group_id>/code/<any(renew, withdraw):action>")
def code(group_id: int, action: str) -> ResponseReturnValue:
    with site().database.write() as session:
        group = _group(session, group_id)
        group.join_code = groups.new_code() if action == "renew" else None
    return _back_to(group)


@blueprint.post("/<id:group_id>/members")
def add(group_id: int) -> ResponseReturnValue:
    with site().database.write() as session:
        group = _group(session, group_id)
        for name in request.form.get("members", "").replace(",", " ").split():
            if (member := accounts.account_named(session, name)) is None:
                raise AccountError(f"There is no account {name[:80]!r}. Nobody was added.")
            groups.add_member(session, group.id, member.id)
    return _back_to(group)


@blueprint.post("/<id:group_id>/members/<id:user_id>/remove")
def remove(group_id: int, user_id: int) -> ResponseReturnValue:
    with site().database.write() as session:
        group = _group(session, group_id)
        groups.remove_member(session, group.id, user_id)
    return _back_to(group)


@blueprint.post("/<id:group_id>/delete")
def delete(group_id: int) -> ResponseReturnValue:
    with site().database.write() as session:
        groups.delete_group(session, _group(session, group_id))
    flash("The group is deleted. Its members keep their accounts.", "good")
    return redirect(url_for(".index"), 303)


def _group(session: Session, group_id: int) -> Group:
    return session.get(Group, group_id) or abort(404, "There is no such group.")


def _list(error: str = "") -> str:
    with site().database.read() as session:
        listed, sizes = groups.list_groups(session), groups.sizes(session)
    return render_template("admin/groups.html", groups=listed, sizes=sizes, error=error)


def _page(group_id: int, error: str = "") -> str:
    with site().database.read() as session:
        group = _group(session, group_id)
        members = accounts.list_accounts(session, limit=None, group_id=group_id)
    return render_template("admin/group.html", group=group, members=members, error=error)


def _back_to(group: Group) -> ResponseReturnValue:
    return redirect(url_for(".show", group_id=group.id), 303)
