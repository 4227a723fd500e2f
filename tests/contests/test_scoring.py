from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from judge.contests.model import Best, Kind, Scoring, Seat
from judge.contests.scoring import Cell, Part, result
from judge.report import Verdict
from tests.contests.examples import ATTEMPTS, START, at, attempt, contest

ICPC = Seat(contest(freeze_minutes=30))
POINTS = Seat(contest(scoring=Scoring.POINTS, freeze_minutes=30))
HOMEWORK = contest(kind=Kind.HOMEWORK, scoring=Scoring.POINTS, late_end=at(200), late_deduction=25)
SEATS = st.sampled_from([ICPC, POINTS])
many = settings(max_examples=150)


def in_time(attempts):
    return sorted((it for it in attempts if START <= it.at < at(100)), key=lambda it: it.at)


@many
@given(ATTEMPTS)
def test_icpc_equals_a_scorekeeper_who_follows_the_submissions(attempts):
    solved, rejections, penalty, last = set(), {}, 0, 0
    for it in in_time(attempts):
        if it.problem not in solved and it.verdict == "AC":
            solved.add(it.problem)
            last = int((it.at - START).total_seconds()) // 60
            penalty += last + 20 * rejections.get(it.problem, 0)
        elif it.verdict in ("WA", "TLE"):
            rejections[it.problem] = rejections.get(it.problem, 0) + 1
    found = result(ICPC, attempts)
    assert (found.solved, found.penalty, found.last_solve) == (len(solved), penalty, last)


@many
@given(ATTEMPTS)
def test_points_are_the_best_of_each_subtask_or_the_best_submission(attempts):
    by_submission = Seat(replace(POINTS.contest, best=Best.SUBMISSION))
    for problem in ("lca", "jump"):
        ran = [it for it in in_time(attempts) if it.problem == problem and it.ran]
        each = sum(max((it.subtasks[index].score for it in ran), default=0) for index in range(3))
        cell = result(POINTS, attempts).cells.get(problem, Cell())
        assert (cell.score, cell.solved) == (each, each == 100)
        best = max((it.whole.score for it in ran), default=0)
        assert result(by_submission, attempts).cells.get(problem, Cell()).score == best
    assert result(POINTS, attempts).order[1:] == (0, 0)


@many
@given(SEATS, ATTEMPTS, st.randoms())
def test_nothing_about_a_verdict_since_the_freeze_reaches_the_frozen_result(seat, attempts, chance):
    others = [
        attempt(
            (it.at - START).total_seconds() / 60,
            chance.choice(["AC", "CE", "WA", None]),
            it.problem,
        )
        if it.at >= at(70)
        else it
        for it in attempts
    ]
    frozen = result(seat, attempts, frozen=True)
    assert frozen == result(seat, others, frozen=True)
    assert frozen.order == result(seat, [it for it in attempts if it.at < at(70)]).order


@many
@given(SEATS, ATTEMPTS)
def test_judge_errors_compile_errors_and_unjudged_submissions_cost_nothing(seat, attempts):
    assert result(seat, attempts).order == result(seat, [it for it in attempts if it.ran]).order


def test_ties_are_broken_by_penalty_then_by_the_last_solve_in_whole_minutes():
    def order(*minutes):
        return result(ICPC, map(attempt, minutes, ["AC", "AC"], ["lca", "jump"])).order

    assert order(99, 99) < order(0) < order(1)
    assert order(10, 30) < order(20, 21)
    assert order(20, 20) < order(10, 30)
    assert order(10.99, 30.99) == order(30, 10)


def test_a_frozen_cell_counts_every_submission_as_pending():
    attempts = [attempt(69.99, "WA"), attempt(70, "CE"), attempt(71, "AC"), attempt(72, "WA")]
    assert result(ICPC, attempts, frozen=True).cells == {"lca": Cell(attempts=1, pending=3)}
    assert result(ICPC, attempts).cells == {"lca": Cell(2, 0, True, 71, 100)}
    assert result(ICPC, [attempt(5, "JE")]).cells == {"lca": Cell(pending=1)}


def test_a_window_runs_from_the_join_and_never_past_the_end():
    windowed = contest(window_minutes=30)
    attempts = [attempt(45, "AC"), attempt(70, "AC", "jump"), attempt(100, "AC", "jump")]
    assert result(Seat(windowed, joined_at=at(40)), attempts).order == (-100, 5, 5)
    assert Seat(windowed, joined_at=at(90)).span.close == at(100)


@pytest.mark.parametrize(
    ("extension", "late_minute", "score", "late"),
    [
        (None, 99.99, 100, False),
        (None, 100, 20 + 0.75 * 80, True),
        (None, 200, 20, False),
        (at(150), 149, 100, False),
        (at(150), 249, 80, True),
        (at(150), 250, 20, False),
    ],
)
def test_late_work_loses_its_share_and_an_extension_moves_both_times(
    extension, late_minute, score, late
):
    attempts = [attempt(1, "TLE", scores=[20, 0, 0]), attempt(late_minute, "AC")]
    cell = result(Seat(HOMEWORK, extension=extension), attempts).cells["lca"]
    assert (cell.score, cell.late) == (score, late)


@given(ATTEMPTS, st.sampled_from(Best), st.sampled_from(Scoring))
def test_late_work_never_lowers_a_mark(attempts, best, scoring):
    seat = Seat(replace(HOMEWORK, best=best, scoring=scoring))
    assert result(seat, attempts).score >= result(seat, in_time(attempts)).score


def test_groups_combine_only_if_they_add_up_and_are_the_same():
    def scored(whole, *groups):
        parts = tuple(Part(*group) for group in groups)
        return replace(attempt(1, Verdict.WA), whole=Part("", whole, 100), subtasks=parts)

    least_of = [
        scored(0, ("a", 100, 100), ("b", 0, 100)),
        scored(10, ("a", 10, 100), ("b", 90, 100)),
    ]
    assert result(POINTS, least_of).score == 10
    regrouped = [scored(60, ("a", 60, 60), ("b", 0, 40)), scored(70, ("a", 0, 30), ("b", 70, 70))]
    assert result(POINTS, regrouped).score == 70
    assert (
        result(POINTS, [scored(100 / 3), replace(scored(100 / 3), problem="jump")]).score == 66.66
    )
