import csv
import io

import pytest
from click.testing import CliRunner

from judge.cli.main import main
from judge.store import accounts, groups
from judge.store.passwords import hash_password
from tests.roster.test_exports import EXPORTS, NAMES


@pytest.fixture
def run(tmp_path):
    def importing(sheet, *options):
        (file := tmp_path / "class.csv").write_text(sheet)
        return CliRunner().invoke(main, ["user", "import", str(file), *options])

    return importing


def printed(result):
    header, *rows = csv.reader(io.StringIO(result.stdout))
    assert header == ["username", "full name", "password"]
    return rows


def members(database, name):
    with database.read() as session:
        group_id = groups.group_named(session, name).id
        return [it.username for it in accounts.list_accounts(session, limit=9, group_id=group_id)]


def test_importing_again_adds_the_newcomer_and_changes_no_password(database, run):
    sheet = EXPORTS["Google Classroom"]
    assert "Nothing was changed" in run(sheet, "--dry-run").stderr
    first = run(sheet, "--group", "7A")
    rows = printed(first)
    assert [row[:2] for row in rows] == [["s1", NAMES[0]], ["s2", NAMES[1]]]
    for said in ("“Quiz”: ignored", "“Last Name”: family name", "Row 2 is left out", "new, as s1"):
        assert said in first.stderr

    second = run(f"{sheet}Pupil,=Late,s3@school.example,\n", "--group", "7a")
    assert [row[:2] for row in printed(second)] == [["s3", "'=Late Pupil"]]
    assert "already has the account s1" in second.stderr
    assert (first.exit_code, second.exit_code) == (0, 0)
    assert members(database, "7A") == ["s1", "s2", "s3"]
    for name in ("s1", "S1@school.example"):
        assert accounts.account_with_password(database, name, rows[0][2]).username == "s1"


def test_a_row_is_not_given_to_an_account_that_somebody_registered(database, run):
    with database.write() as session:
        accounts.create_account(session, "s1", hash_password("their own"), full_name=NAMES[0])
    result = run(EXPORTS["Blackboard"], "--group", "7A")
    assert (result.exit_code, [row[0] for row in printed(result)]) == (1, ["s2"])
    assert "left out. The account s1 (Première Élève) may be one that somebody" in result.stderr
    assert members(database, "7A") == ["s2"]

    assert printed(run(EXPORTS["Blackboard"], "--group", "7A", "--doubtful", "same")) == []
    assert members(database, "7A") == ["s1", "s2"]
    assert accounts.account_with_password(database, "s1", "their own").school_id == "0071"
    assert run(EXPORTS["Blackboard"]).exit_code == 0


def test_a_list_that_is_not_understood_can_be_described(run):
    sheet = "Pupil;First\nPupil;Second\n"
    assert [
        row[1] for row in printed(run(sheet, "--columns", "family,given", "--heading-row", "0"))
    ] == [
        "First Pupil",
        "Second Pupil",
    ]
    refused = run("One;Two\nThree;Four\n")
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert "--columns" in refused.stderr
    assert "each must be one of" in run(sheet, "--columns", "surname").stderr


def test_a_password_can_be_reset(database, run):
    ((_, _, old), _) = printed(run(EXPORTS["Moodle"]))
    token = CliRunner().invoke(main, ["user", "token", "s1"]).stdout.strip()
    new = CliRunner().invoke(main, ["user", "password", "s1@school.example"]).stdout.strip()
    assert [bool(accounts.account_with_password(database, "s1", it)) for it in (old, new)] == [
        False,
        True,
    ]
    with database.read() as session:
        assert accounts.account_with_token(session, token) is None
    CliRunner().invoke(main, ["user", "password", "s1", "--password-stdin"], input="a chosen one\n")
    assert accounts.account_with_password(database, "s1", "a chosen one")
    assert "no account 'nobody'" in CliRunner().invoke(main, ["user", "password", "nobody"]).stderr
