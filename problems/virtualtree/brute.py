from collections import Counter

from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        """A vertex is kept if it is listed, or if the joining subtree forks below it."""
        first, listed = step.arguments[0], set(step.arguments)
        joining = {vertex for other in listed for vertex in self.path(first, other)}
        children = Counter(self.parents[vertex] for vertex in joining)
        kept = [vertex for vertex in joining if vertex in listed or children[vertex] > 1]
        return len(kept), len(joining) - 1
