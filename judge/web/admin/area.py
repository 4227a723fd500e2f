"""Gathers the coach's pages behind one check."""

from flask import Blueprint

from judge.store import outdated
from judge.store.groups import list_groups
from judge.store.messages import count_unanswered
from judge.web.access import turn_away_students
from judge.web.admin import (
    contests,
    gradebook,
    groups,
    mistakes,
    people,
    problems,
    progress,
    queue,
    rejudging,
    revisions,
    roster,
    running,
    uploads,
)
from judge.web.context import site

blueprint = Blueprint("admin", __name__, url_prefix="/admin")
blueprint.before_request(turn_away_students)


@blueprint.context_processor
def _notices() -> dict[str, object]:
    def tests_have_changed() -> bool:
        with site().database.read() as session:
            return outdated.any_oldest(session)

    def group_names() -> list[str]:
        with site().database.read() as session:
            return [group.name for group in list_groups(session)]

    def questions_waiting() -> int:
        with site().database.read() as session:
            return sum(count_unanswered(session).values())

    return {
        "tests_have_changed": tests_have_changed,
        "problem_faults": site().catalog.faults,
        "group_names": group_names,
        "questions_waiting": questions_waiting,
    }


for _feature in (
    progress,
    gradebook,
    contests,
    running,
    groups,
    mistakes,
    people,
    roster,
    problems,
    uploads,
    revisions,
    queue,
    rejudging,
):
    blueprint.register_blueprint(_feature.blueprint)
