"""Which problems the list shows."""

from dataclasses import dataclass
from typing import Self

from flask import abort, request

from judge.problem.model import Problem
from judge.store.accounts import searchable

STATUSES = {"solved": "Solved", "unsolved": "Not solved"}


@dataclass(frozen=True)
class ProblemFilter:
    search: str = ""
    topic: str = ""
    status: str = ""

    @classmethod
    def from_request(cls) -> Self:
        search, topic, status = (request.args.get(it, "") for it in ("search", "topic", "status"))
        if status and status not in STATUSES:
            abort(400, f"status must be {' or '.join(STATUSES)}.")
        return cls(search.strip(), topic, status)

    @property
    def is_set(self) -> bool:
        return self != ProblemFilter()

    def admits(self, problem: Problem, *, solved: bool) -> bool:
        return (
            (not self.search or self._finds(problem))
            and self.topic in ("", *problem.topics)
            and self.status in ("", "solved" if solved else "unsolved")
        )

    def _finds(self, problem: Problem) -> bool:
        text = searchable(" ".join((problem.id, problem.title, problem.original, *problem.topics)))
        return all(word in text for word in searchable(self.search).split())
