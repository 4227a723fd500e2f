from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (u, v, w, x):
                self.edges[self.neighbours[u][v]] = (w, x)
                self.index_edges()
            case 1, (vertex, amount):
                self.values[vertex] += amount
            case 2, (u, v):
                return (sum(self.values[vertex] for vertex in self.path(u, v)),)
        return ()
