"""The slow, obvious twins that the structures are held to, and the inputs to try them on."""

from dataclasses import dataclass
from functools import reduce

from hypothesis import strategies as st

from reference import ADD_TO_SUM, SUM, Action, Monoid


class NaiveForest:
    def __init__(self, count, edges, root=0):
        self.count, self.edges, self.root = count, list(edges), root

    def path(self, u, v):
        """The vertices from u to v, or None."""
        paths = {u: [u]}
        waiting = [u]
        for here in waiting:
            for edge in self.edges:
                if here in edge and (there := sum(edge) - here) not in paths:
                    paths[there] = [*paths[here], there]
                    waiting.append(there)
        return paths.get(v)

    def upwards(self, vertex):
        return self.path(vertex, self.root)

    def parent(self, vertex):
        return [*self.upwards(vertex), -1][1]

    def subtree(self, top):
        return {vertex for vertex in range(self.count) if top in self.upwards(vertex)}

    def lca(self, u, v):
        above_v = self.upwards(v)
        return next(vertex for vertex in self.upwards(u) if vertex in above_v)

    def lower_ends(self, u, v):
        """The edges from u to v."""
        top = self.lca(u, v)
        return [vertex for vertex in self.path(u, v) if vertex != top]


@st.composite
def trees(draw, largest=24):
    """Any shape, with labels, edge order, edge direction and root all shuffled."""
    count = draw(st.integers(1, largest))
    reach = draw(st.sampled_from([1, 2, 4, largest]))
    label = draw(st.permutations(range(count)))
    edges = []
    for vertex in range(1, count):
        edge = label[vertex], label[draw(st.integers(max(0, vertex - reach), vertex - 1))]
        edges.append(edge[::-1] if draw(st.booleans()) else edge)
    return NaiveForest(count, draw(st.permutations(edges)), draw(st.integers(0, count - 1)))


ONE_VERTEX = NaiveForest(1, [])


@dataclass(frozen=True)
class Algebra:
    monoid: Monoid
    action: Action
    value: object
    """Makes a value from a `random.Random`."""
    update: object

    def values(self, random, count):
        return [self.value(random) for _ in range(count)]

    def fold(self, values):
        return reduce(self.monoid.combine, values, self.monoid.identity)

    def updated(self, value, update):
        return self.action.apply(update, value, 1)


def _substitute(table, text, length=None):
    # A structure that passes a wrong length would go unnoticed otherwise. It may push the
    # identity through padding, where lengths mean nothing.
    assert length in (None, len(text)) or table == "0123"
    return "".join(table[int(digit)] for digit in text)


NUMBERS = Algebra(
    SUM, ADD_TO_SUM, lambda random: random.randint(-99, 99), lambda random: random.randint(-3, 3)
)
# Neither joining texts nor substituting their digits commutes, and a text shows its whole path.
TEXTS = Algebra(
    Monoid("", lambda left, right: left + right),
    Action("0123", lambda earlier, later: _substitute(later, earlier), _substitute),
    lambda random: random.choice("0123"),
    lambda random: "".join(random.choices("0123", k=4)),
)
ALGEBRAS = {"numbers": NUMBERS, "texts": TEXTS}

seeds = st.integers(0, 2**32)
