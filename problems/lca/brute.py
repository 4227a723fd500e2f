from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        return (self.common_ancestor(*step.arguments),)
