from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree
from problems.pathcomposite.problem import MODULUS


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (vertex, factor, offset):
                self.values[vertex] = (factor, offset)
            case 1, (u, v, x):
                for vertex in self.path(u, v):
                    factor, offset = self.values[vertex]
                    x = (factor * x + offset) % MODULUS
                return (x,)
        return ()
