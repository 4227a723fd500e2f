from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (vertex, amount):
                self.values[vertex] += amount
            case 1, (top,):
                return (sum(self.values[vertex] for vertex in self.subtree(top)),)
        return ()
