"""Two public pages: the ranking, and the languages."""

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from judge.languages.source import MAX_SOURCE_BYTES
from judge.web.context import offers, site
from judge.web.paging import after_number, cut_page
from judge.web.visibility import restrictions, visible_problems, visible_ranking

_PLACES_A_PAGE = 50

blueprint = Blueprint("overview", __name__)


@blueprint.get("/ranking")
def ranking() -> ResponseReturnValue:
    with site().database.read() as session:
        places = visible_ranking(session, after=after_number() or 0, limit=_PLACES_A_PAGE + 1)
    return render_template(
        "ranking.html",
        page=cut_page(places, _PLACES_A_PAGE, lambda place: place.rank),
        problem_count=len(visible_problems()),
        frozen=bool(restrictions().veil),
    )


@blueprint.get("/languages")
def languages() -> ResponseReturnValue:
    return render_template(
        "languages.html", offers=offers(), source_limit_kib=MAX_SOURCE_BYTES // 1024
    )
