from problems.kit.case import Case, Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.values = [0] * self.size

    def apply(self, step: Step) -> Answer:
        for vertex in self.path(*step.arguments):
            self.values[vertex] += 1
        return ()

    def finish(self) -> Answer:
        return (max(self.values),)
