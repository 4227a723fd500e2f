from problems.kit.case import Step
from problems.kit.naive import Answer, NaiveTree


class BruteForce(NaiveTree):
    def apply(self, step: Step) -> Answer:
        return ()

    def finish(self) -> Answer:
        """Tries every start, rather than trust that the farthest vertex ends a longest path."""
        length, start, end = max(self._farthest(start) for start in range(self.size))
        path = self.path(start, end)
        return (length, len(path), *path)

    def _farthest(self, start: int) -> tuple[int, int, int]:
        reached = [(0, start, -1)]
        for distance, vertex, previous in reached:
            for other, edge in self.neighbours[vertex].items():
                if other != previous:
                    reached.append((distance + self.weights[edge], other, vertex))
        length, end, _ = max(reached)
        return length, start, end
