"""Gathers the coach's pages behind one check."""

from flask import Blueprint

from judge.web.access import turn_away_students
from judge.web.admin import people, problems, progress, queue, rejudging, roster

blueprint = Blueprint("admin", __name__, url_prefix="/admin")
blueprint.before_request(turn_away_students)

for _feature in (progress, people, roster, problems, queue, rejudging):
    blueprint.register_blueprint(_feature.blueprint)
