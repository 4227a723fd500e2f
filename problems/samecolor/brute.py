from problems.kit.case import Case, Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    coloured = True

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self.values = [1] * self.size

    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (start,):
                reached = [(start, -1)]
                for vertex, previous in reached:
                    for other in self.neighbours[vertex]:
                        if other != previous and self.values[other] == self.values[start]:
                            reached.append((other, vertex))
                return (len(reached),)
            case 1, (vertex,):
                self.values[vertex] ^= 1
        return ()
