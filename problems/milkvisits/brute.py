from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        u, v, wanted = step.arguments
        return (int(any(self.values[vertex] == wanted for vertex in self.path(u, v))),)
