from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (edge, weight):
                self.weights[edge] = weight
            case 1, (u, v):
                return (max(self.weights[edge] for edge in self.path_edges(u, v)),)
        return ()
