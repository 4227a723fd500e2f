"""Setting up contests and groups for the site's tests."""

from datetime import timedelta

from judge.store import groups
from judge.web import context


def make_contest(coach, start=0, end=100, **fields):
    """`start`, `end` and `late_end` are in minutes from the site's present time."""
    times = {"start": start, "end": end} | {
        it: fields.pop(it) for it in ["late_end"] if it in fields
    }
    now = context.utc_now()
    body = {
        "id": "cup",
        "title": "The <b>Cup</b>",
        "kind": "contest",
        "scoring": "icpc",
        "problems": ["pathxor", "lca"],
        **{name: (now + timedelta(minutes=it)).isoformat() for name, it in times.items()},
    }
    return coach.send_json("POST", "/contests", body | fields)


def make_group(room, name, *members):
    with room.database.write() as session:
        group = groups.ensure_group(session, name)
        group.join_code = groups.new_code()
        for member in members:
            groups.add_member(session, group.id, member.account.id)
    return group


def scoreboard(visitor, contest="cup"):
    lines = visitor.api(f"/contests/{contest}/scoreboard").json["items"]
    return [(it["rank"], it["user"], it["solved"], it["penalty"], it["score"]) for it in lines]
