"""The grid of students by problems, on the page and as CSV."""

import math
from collections.abc import Iterator

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from judge.course.chapters import by_chapter
from judge.store import standings
from judge.store.standings import Standing
from judge.web.admin.students import all_students, page_of_accounts
from judge.web.context import site
from judge.web.downloads import csv_download

_STUDENTS_A_PAGE = 30
_STUDENTS_A_QUERY = 500

blueprint = Blueprint("progress", __name__)


@blueprint.get("/")
def grid() -> ResponseReturnValue:
    with site().database.read() as session:
        page = page_of_accounts(session, _STUDENTS_A_PAGE, students=True)
        progress = standings.progress(session, [student.id for student in page.rows])
    return render_template(
        "admin/progress.html",
        page=page,
        progress=progress,
        chapters=by_chapter(site().catalog.problems()),
    )


@blueprint.get("/progress.csv")
def export() -> ResponseReturnValue:
    return csv_download(_export_rows(), "progress.csv")


def _export_rows() -> Iterator[list[str | float]]:
    ids = site().catalog.ids()
    yield ["username", "full name", "solved", *ids]
    with site().database.read() as session:
        students = all_students(session)
        for start in range(0, len(students), _STUDENTS_A_QUERY):
            batch = students[start : start + _STUDENTS_A_QUERY]
            progress = standings.progress(session, [student.id for student in batch])
            for student in batch:
                cells = (_cell(progress[student.id].get(problem_id)) for problem_id in ids)
                yield [student.username, student.full_name, student.solved, *cells]


def _cell(standing: Standing | None) -> float | str:
    """Numbers, so that a spreadsheet can add them up. A partial score is a share of 1."""
    if standing is None:
        return ""
    if standing.score and standing.max_score:
        return math.floor(round(1e4 * standing.score / standing.max_score, 4)) / 1e4
    return int(standing.solved)
