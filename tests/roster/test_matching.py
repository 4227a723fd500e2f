import pytest

from judge.roster.matching import Decision, Person, match
from judge.roster.students import Student

NAME = "First Pupil"
EMAIL = "s1@school.example"
SAME, NEW, ASK = Decision.SAME, Decision.NEW, None


@pytest.mark.parametrize(
    ("row", "account", "decision"),
    [
        ({"username": "S1"}, {}, SAME),
        ({"username": "s1", "full_name": "pupil, FIRST"}, {}, SAME),
        ({"username": "s1"}, {"full_name": ""}, SAME),
        ({"email": EMAIL, "username": "other"}, {"email": EMAIL}, SAME),
        ({"email": EMAIL, "full_name": "Twin Pupil"}, {"email": EMAIL}, ASK),
        ({"school_id": "8"}, {"school_id": "7"}, ASK),
        ({"school_id": "7", "email": "new@school.example"}, {"school_id": "7"}, SAME),
        ({"email": EMAIL}, {}, SAME),
        ({"username": "s1"}, {"vouched": False}, ASK),
        ({"email": EMAIL}, {"vouched": False}, ASK),
        ({}, {"vouched": False}, ASK),
        ({}, {}, ASK),
        ({"username": "s1"}, {"is_admin": True}, ASK),
        ({"email": EMAIL}, {"email": EMAIL, "is_admin": True}, ASK),
        ({"username": "s1", "full_name": "Other Pupil"}, {}, ASK),
        ({"username": "s1", "school_id": "8"}, {"school_id": "7"}, ASK),
        ({"username": "s1", "email": "s1@other.example"}, {"email": EMAIL}, ASK),
        ({"email": "s1@other.example"}, {"email": EMAIL}, NEW),
        ({"username": "s2"}, {}, NEW),
        ({"school_id": "7", "full_name": "Other Pupil"}, {"school_id": "7"}, NEW),
    ],
)
def test_a_row_goes_to_an_account_only_when_nothing_speaks_against_it(row, account, decision):
    student = Student(2, **{"full_name": NAME, **row})
    (found,) = match([student], [Person(1, "s1", **{"full_name": NAME, **account})])
    assert found.decision is decision
    assert found.username.lower() != "s1"
    assert bool(found.doubt) == (decision is not SAME and found.account is not None)


def named(*names):
    return [Student(row, name, columns={"Name": name}) for row, name in enumerate(names, start=2)]


def test_a_list_of_bare_names_is_known_again_but_one_namesake_is_not():
    people = [
        Person(1, "a", "Pupil A", columns={"Name": "Pupil A"}),
        Person(2, "b", "Corrected B", columns={"Name": "Pupil B"}),
    ]
    for names, decisions in [
        (("Pupil A", "Pupil B", "Pupil C"), [SAME, SAME, NEW]),
        (("Pupil A", "Pupil C", "Pupil D"), [ASK, NEW, NEW]),
        (("Pupil A", "Pupil B", "Pupil A"), [ASK, SAME, NEW]),
    ]:
        assert [it.decision for it in match(named(*names), people)] == decisions


def test_namesakes_are_told_apart_by_the_rest_of_their_rows():
    def row(number, name, group):
        return Student(number, name, columns={"Name": name, "Class": group})

    known = [row(2, NAME, "9A"), row(3, "Other Pupil", "9A")]
    people = [Person(it.row, f"s{it.row}", it.full_name, columns=it.columns) for it in known]
    matches = match([row(1, NAME, "9B"), *known], people)
    assert [(it.decision, it.account) for it in matches] == [
        (NEW, None),
        *((SAME, it) for it in people),
    ]


def test_the_coach_decides_only_what_is_in_doubt():
    people = [Person(1, "s1", vouched=False), Person(2, "s2")]
    students = [Student(row, username=f"s{row}") for row in (1, 2, 3)]
    answered = match(students, people, lambda _: NEW)
    assert [(it.decision, it.username) for it in answered] == [
        (NEW, "s12"),
        (SAME, ""),
        (NEW, "s3"),
    ]
