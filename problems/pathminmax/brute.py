from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        weights = [self.weights[edge] for edge in self.path_edges(*step.arguments)]
        return min(weights), max(weights)
