from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        start, end, steps = step.arguments
        path = self.path(start, end)
        return (path[steps] if steps < len(path) else -1,)
