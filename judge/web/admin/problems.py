"""The coach's list of problems, and which of them students see."""

from flask import Blueprint, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from judge.store import standings
from judge.store.problems import current_revisions, newest_revisions
from judge.store.switches import set_hidden
from judge.web.context import site
from judge.web.visibility import hidden_ids, visible_problem, visible_problems

blueprint = Blueprint("problems", __name__, url_prefix="/problems")


@blueprint.get("")
def index() -> ResponseReturnValue:
    problems, hidden = visible_problems(), hidden_ids()
    faults = site().catalog.faults()
    with site().database.read() as session:
        tallies, current = standings.tallies(session), current_revisions(session)
        newest = newest_revisions(session)
    return render_template(
        "admin/problems.html",
        problems=sorted(problems, key=lambda problem: problem.id not in newest),
        broken={it: number for it, number in current.items() if it in faults},
        hidden=hidden,
        tallies=tallies,
        current=current,
        newest=newest,
    )


@blueprint.post("/<problem_id>/<any(hide, show):action>")
def switch(problem_id: str, action: str) -> ResponseReturnValue:
    problem = visible_problem(problem_id)
    with site().database.write() as session:
        set_hidden(session, problem.id, action == "hide")
    flash(
        f"{problem.title} is {'hidden from' if action == 'hide' else 'shown to'} students.", "good"
    )
    return redirect(url_for(".index"), 303)
