from functools import reduce
from operator import xor

from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        match step:
            case 0, (vertex, value):
                self.values[vertex] = value
            case 1, (u, v):
                return (reduce(xor, (self.values[vertex] for vertex in self.path(u, v))),)
        return ()
