from problems.kit.case import Case, Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    coloured = True

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.values = [0] * self.size

    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (vertex,):
                self.values[vertex] ^= 1
            case 1, (end,):
                black = (vertex + 1 for vertex in self.path(0, end) if self.values[vertex])
                return (next(black, -1),)
        return ()
