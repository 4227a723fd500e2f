"""Scoreboards and totals through the real store, on SQLite and on PostgreSQL."""

import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from sqlalchemy import func, select

from judge.contests.model import Best, ContestError, Scoring, Seat
from judge.contests.scoring import result
from judge.report import GroupResult, Points, Verdict
from judge.store import accounts, contests, standings
from judge.store.boards import Board
from judge.store.deletion import delete_account
from judge.store.leases import LeaseLost
from judge.store.models import Base, ProblemRow
from judge.store.submissions import Selection, rejudge
from tests.contests.examples import WEIGHTS, at, attempt, contest
from tests.store.school import ADA, BOB, COACH


def enrol(school, count):
    with school.database.write() as session:
        return [accounts.create_account(session, f"s{number}", "").id for number in range(count)]


def change(school, **fields):
    with school.database.write() as session:
        before = contests.for_change(session, "cup")
        contests.change(session, before, replace(before, **fields))
    return replace(before, **fields)


def finish(school, made):
    groups = tuple(
        GroupResult(it.name, it.score, it.max_score, made.verdict) for it in made.subtasks
    )
    school.finish(
        school.claim(), made.verdict, points=Points(made.whole.score, 100, groups, made.verdict)
    )


def board(school, frozen=False, **paging):
    with school.database.read() as session:
        return Board(session, "cup", frozen).lines(**paging)


@pytest.mark.parametrize("scoring", Scoring)
def test_whatever_happens_the_board_is_what_a_recount_gives(school, scoring):
    chance, users, made, disabled = random.Random(5), enrol(school, 6), {}, set()
    rules = contest(scoring=scoring, freeze_minutes=40)
    with school.database.write() as session:
        contests.create(session, rules)

    def graded(minutes, problem):
        verdict = chance.choice(["AC", "WA", "WA", "CE", "JE"])
        scores = [weight * (chance.random() < 0.4) for weight in WEIGHTS[:2]] + [0]
        return attempt(minutes, verdict, problem, scores if verdict == "WA" else None)

    for step in range(60):
        if step % 15 == 14:
            rules = change(
                school,
                end=at(chance.choice([70, 100])),
                best=chance.choice(list(Best)),
                penalty_minutes=step,
            )
        elif step % 25 == 24:
            disabled.add(user := chance.choice(users))
            with school.database.write() as session:
                accounts.set_disabled(session, user, True)
        elif step % 6 == 5:
            user, old = made[number := chance.choice(list(made))]
            rejudge(school.database, Selection(submission_ids=(number,)))
            finish(school, new := replace(graded(0, old.problem), at=old.at))
            made[number] = (user, old if new.verdict is Verdict.JE else new)
        else:
            user, new = (
                chance.choice(users),
                graded(chance.randrange(7) * 10, chance.choice(rules.problems)),
            )
            made[school.submit(user, new.problem, contest="cup", now=new.at)] = (user, new)
            finish(school, new)
        for frozen in (False, True):
            expected = {
                user: result(
                    Seat(rules), [it for by, it in made.values() if by == user], frozen=frozen
                )
                for user in {by for by, _ in made.values()} - disabled
            }
            lines = board(school, frozen)
            assert {line.user_id: line.result for line in lines} == expected
            ranks = [
                1 + sum(it.order < line.result.order for it in expected.values()) for line in lines
            ]
            assert [line.rank for line in lines] == ranks == sorted(ranks)


def test_equals_share_a_rank_on_every_page_and_admins_have_none(school):
    with school.database.write() as session:
        contests.create(session, contest())
    users = enrol(school, 5)
    for user, minute in zip([COACH, *users], (0, 3, 7, 7.5, 7, 9), strict=True):
        school.graded(Verdict.AC, user=user, contest="cup", now=at(minute))
    assert [line.rank for line in board(school)] == [1, 2, 2, 2, 5]
    assert [line.rank for line in board(school, after=2, limit=3)] == [2, 2, 5]
    with school.database.read() as session:
        assert [Board(session, "cup").line_of(user).rank for user in users] == [1, 2, 2, 2, 5]


def test_a_submission_counts_by_when_it_was_made_and_a_retry_is_not_late(school):
    with school.database.write() as session:
        contests.create(session, contest())
    number = school.submit(contest="cup", now=at(99.999), key="once")
    assert board(school)[0].result.is_pending
    assert school.submit(contest="cup", now=at(101), key="once") == number
    for minute, reason in ((100, "is over. It ended at 2030-03-01 10:40:00 UTC"), (-1, "has not")):
        with pytest.raises(ContestError, match=reason):
            school.submit(contest="cup", now=at(minute))
    school.finish(school.claim())
    assert board(school)[0].result.order == (-100, 99, 99)


def test_verdicts_that_arrive_while_the_rules_change_are_all_counted_by_the_last_rules(school):
    with school.database.write() as session:
        contests.create(session, contest())
    users = enrol(school, 12)
    for user in users:
        school.graded(Verdict.WA, user=user, contest="cup", now=at(1))
    for user in users:
        school.submit(user, contest="cup", now=at(2))
    leases = [school.claim() for _ in range(12)]
    with ThreadPoolExecutor(3) as pool:
        changes = pool.submit(lambda: [change(school, penalty_minutes=it) for it in range(1, 5)])
        list(pool.map(school.finish, leases))
        changes.result()
    assert [line.result.penalty for line in board(school)] == [2 + 4] * 12


def test_totals_under_a_veil_are_those_without_its_submissions(school):
    chance, users = random.Random(3), enrol(school, 5)
    with school.database.write() as session:
        session.get(ProblemRow, "lca").imported = True

    def submit_some(minute):
        for _ in range(10):
            made = attempt(minute, chance.choice(["AC", "WA", "WA", "JE"]), scores=None)
            if made.verdict is Verdict.WA:
                made = attempt(minute, "WA", scores=[20, chance.choice([0, 30]), 0])
            school.submit(chance.choice(users), now=made.at)
            finish(school, made)

    def totals(veil=None):
        with school.database.read() as session:
            return standings.ranking(session, veil, limit=9), standings.tallies(session, veil)

    school.graded(Verdict.AC, user=users[0], problem="jump", now=at(75))
    submit_some(60)
    before = totals()
    assert any(place.partial_points for place in before[0])
    submit_some(70)
    assert totals({"lca": [(at(70), at(100))]}) == before != totals()
    assert totals({"lca": [(at(61), at(70))]}) == totals()


def test_a_deleted_account_leaves_nothing_behind_and_the_totals_follow(school):
    with school.database.write() as session:
        contests.create(session, contest())
    school.graded(Verdict.AC, user=BOB, contest="cup", now=at(5))

    def counts():
        with school.database.read() as session:
            rows = {
                name: session.scalar(select(func.count()).select_from(table))
                for name, table in Base.metadata.tables.items()
                if name not in ("users", "verdict_tallies", "rejudges")
            }
            return rows, standings.tallies(session), board(school)

    before = counts()
    school.graded(Verdict.WA, contest="cup", now=at(1))
    number = school.graded(Verdict.AC, contest="cup", now=at(2))
    rejudge(school.database, Selection(submission_ids=(number,)))
    lease = school.claim()
    with school.database.write() as session:
        delete_account(session, ADA)
    assert counts() == before
    with pytest.raises(LeaseLost):
        school.finish(lease)
