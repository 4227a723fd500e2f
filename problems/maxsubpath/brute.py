from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (u, v):
                best = ending_here = 0
                for vertex in self.path(u, v):
                    ending_here = max(0, ending_here + self.values[vertex])
                    best = max(best, ending_here)
                return (best,)
            case 1, (u, v, value):
                for vertex in self.path(u, v):
                    self.values[vertex] = value
        return ()
