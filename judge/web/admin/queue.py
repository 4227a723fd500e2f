"""The workers, and what waits for them."""

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from judge.store.jobs import depths
from judge.store.workers import worker_states
from judge.web.context import site

blueprint = Blueprint("queue", __name__)


@blueprint.get("/queue")
def show() -> ResponseReturnValue:
    with site().database.read() as session:
        queues, workers = depths(session), worker_states(session)
    return render_template("admin/queue.html", queues=queues, workers=workers)
