"""The picture in a statement."""

from functools import cache

from judge.drawing.moment import opening_scene
from judge.drawing.scene import MOST_VERTICES
from judge.drawing.tree import draw_tree
from judge.problemset import builtin
from judge.problemset.model import Problem


def draw_sample(problem: Problem) -> str | None:
    """The tree of the first sample, as an escaped `<figure>`. Imported problems have none."""
    if not (problem.builtin and problem.samples):
        return None
    return _drawn(problem.id, problem.samples[0].input)


@cache
def _drawn(problem_id: str, sample: str) -> str | None:
    definition = builtin.definition(problem_id)
    first, *others = definition.parse(sample.encode())
    if first.size > MOST_VERTICES:
        return None
    caption = "The tree of this sample’s first case" if others else "The tree of this sample"
    caption += ", before any operation." if definition.description.operations else "."
    return draw_tree(opening_scene(definition, first, caption))
