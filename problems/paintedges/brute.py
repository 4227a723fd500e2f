from problems.kit.case import Case, Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.weights = [0] * len(self.edges)

    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (edge, paint):
                self.weights[edge] = paint
            case 1, (u, v):
                return (sum(self.weights[edge] for edge in self.path_edges(u, v)),)
        return ()
