from judge.store import contests, groups, seats
from tests.contests.examples import contest
from tests.store.school import ADA, BOB, COACH


def test_a_groups_contest_admits_its_members_and_admins_and_none_admits_a_visitor(school):
    with school.database.write() as session:
        group = groups.ensure_group(session, "Seniors")
        groups.add_member(session, group.id, ADA)
        contests.create(session, contest(id="open"))
        contests.create(session, contest(id="seniors", group="Seniors"))

    with school.database.read() as session:
        admitted = {
            user: {seat.contest.id for seat in seats.seats_of(session, user) if seat.admitted}
            for user in (None, ADA, BOB, COACH)
        }
        assert seats.seat_of(session, "seniors", ADA).admitted
        assert not seats.seat_of(session, "seniors", BOB).admitted
    both = {"open", "seniors"}
    assert admitted == {None: set(), ADA: both, BOB: {"open"}, COACH: both}
