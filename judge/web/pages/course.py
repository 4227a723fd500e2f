"""The lessons."""

import re
from collections.abc import Iterator
from functools import cache

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from judge.course.chapters import CHAPTERS, by_chapter
from judge.course.climb import VERTICES, climb, draw_climb
from judge.course.examples import LARGE_PATH
from judge.course.figures import FIGURES
from judge.web.markup import render_markdown
from judge.web.visibility import visible_problems

_FIGURE_LINE = re.compile(r"^::: (\S+)$", re.MULTILINE)
_CLIMB = "climb"

blueprint = Blueprint("course", __name__)


@blueprint.get("/lessons/<chapter_id>")
def lesson(chapter_id: str) -> ResponseReturnValue:
    chapter = next((it for it in CHAPTERS if it.id == chapter_id), None)
    if chapter is None:
        abort(404, f"There is no lesson {chapter_id[:80]!r}.")
    return render_template(
        "lesson.html",
        chapter=chapter,
        parts=list(_parts(chapter.lesson())),
        problems=by_chapter(visible_problems()).get(chapter, []),
        chapters={it.number: it for it in CHAPTERS},
    )


def _parts(lesson: str) -> Iterator[Markup]:
    """Text and figures in turn."""
    for index, part in enumerate(_FIGURE_LINE.split(lesson)):
        if index % 2 == 0:
            yield render_markdown(part)
        else:
            yield _climb() if part == _CLIMB else _figure(part)


@cache
def _figure(name: str) -> Markup:
    return FIGURES[name]()


def _climb() -> Markup:
    u, v = (
        _number(name, default, 1, len(VERTICES))
        for name, default in zip("uv", LARGE_PATH, strict=True)
    )
    steps = climb(u, v)
    done = steps[: _number("step", 0, 0, len(steps))]
    return Markup(
        render_template(
            "climb.html",
            u=u,
            v=v,
            vertices=VERTICES,
            done=done,
            step_count=len(steps),
            picture=draw_climb(u, v, done),
        )
    )


def _number(name: str, default: int, low: int, high: int) -> int:
    given = request.args.get(name, str(default))
    if given not in map(str, range(low, high + 1)):
        abort(400, f"{name} must be a number from {low} to {high}.")
    return int(given)
