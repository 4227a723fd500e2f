"""A contest to vary, and random submissions to it."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

from hypothesis import strategies as st

from judge.contests.model import Contest, Kind, Scoring
from judge.contests.scoring import Attempt, Part
from judge.report import Verdict

START = datetime(2030, 3, 1, 9, tzinfo=UTC)
WEIGHTS = (20, 30, 50)


def at(minutes):
    return START + timedelta(minutes=minutes)


def contest(**changes):
    usual = Contest(
        id="cup",
        title="The Cup",
        kind=Kind.CONTEST,
        scoring=Scoring.ICPC,
        start=START,
        end=at(100),
        problems=("lca", "jump"),
    )
    return replace(usual, **changes)


def attempt(minutes, verdict, problem="lca", scores=None):
    scores = scores or [weight * (verdict == "AC") for weight in WEIGHTS]
    parts = tuple(map(Part, ("small", "paths", "rest"), scores, WEIGHTS))
    return Attempt(
        problem, at(minutes), verdict and Verdict(verdict), Part("", sum(scores), 100), parts
    )


@st.composite
def _attempts(draw):
    verdict = draw(st.sampled_from(["AC", "WA", "WA", "TLE", "CE", "JE", None]))
    passed = draw(st.sets(st.sampled_from(WEIGHTS), max_size=2)) if verdict in ("WA", "TLE") else ()
    scores = [weight * (weight in passed or verdict == "AC") for weight in WEIGHTS]
    minutes = draw(st.integers(-2, 22)) * 5 + draw(st.sampled_from([0, 0, 0.99]))
    return attempt(minutes, verdict, draw(st.sampled_from(["lca", "jump"])), scores)


ATTEMPTS = st.lists(_attempts(), max_size=12)
