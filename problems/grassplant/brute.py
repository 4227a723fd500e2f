from problems.kit.case import Case, Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.weights = [0] * len(self.edges)

    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (u, v):
                for edge in self.path_edges(u, v):
                    self.weights[edge] += 1
            case 1, (u, v):
                return (self.weights[self.neighbours[u][v]],)
        return ()
