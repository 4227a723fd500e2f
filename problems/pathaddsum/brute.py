from problems.kit.case import Case, Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.values = [0] * self.size

    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (u, v, amount):
                for vertex in self.path(u, v):
                    self.values[vertex] += amount
            case 1, (u, v):
                return (sum(self.values[vertex] for vertex in self.path(u, v)),)
        return ()
