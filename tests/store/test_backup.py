import io
import random
import zipfile

import pytest
from click.testing import CliRunner
from sqlalchemy import select

from judge.cli.main import main
from judge.errors import JudgeError
from judge.report import TestOutcome, Verdict
from judge.settings import Settings
from judge.store import accounts, contests, groups, messages, results, submissions, workers
from judge.store.archives import load_archive
from judge.store.backup import back_up, restore
from judge.store.database import Database
from judge.store.models import Base, SiteOption, Submission, Token, Upload, User
from judge.store.submissions import Entry, Selection, rejudge
from judge.store.uploads import add_piece
from tests.contests.examples import at, contest
from tests.store.packages import save_package
from tests.store.school import ADA, BOB, WORKER


def every_row(database):
    with database.read() as session:
        return {
            name: session.execute(select(table).order_by(*table.primary_key)).all()
            for name, table in Base.metadata.tables.items()
        }


def fill(school):
    school.graded(Verdict.AC, source="é\0\r\n")
    school.submit(BOB)
    test = TestOutcome("sample/1", Verdict.WA, 1, 2)
    school.finish(school.claim(), Verdict.WA, 5, tests=(test,), message="'\"\\\n")
    school.under(school.claim(), results.save_explanation, {"actual": "\0\udc80"}, b"\x1f\x8b")
    rejudge(school.database, Selection(verdict=Verdict.AC))
    with school.database.write() as session:
        session.add_all([Token(user_id=ADA, digest="d"), SiteOption(name="n", value="v")])
        accounts.end_login(session, ADA, "key")
        submissions.start_trial(session, Entry(ADA, "lca", "cpp", "x"), None, queue_limit=1)
        workers.heartbeat(session, WORKER)
        session.add(upload := Upload(user_id=ADA, name="own.zip", size=4))
        session.flush()
        add_piece(session, upload, 0, b"PK")
        groups.add_member(session, groups.ensure_group(session, "7A").id, BOB)
        session.get(User, BOB).school_columns = {"SIS User ID": "0071", "Email": "b@school.example"}
        contests.create(session, cup := contest(group="7A", freeze_minutes=30))
        messages.ask(session, cup, BOB, "lca", "Is N ≥ 2?", at(1))
    school.submit(BOB, contest="cup", now=at(80))
    save_package(school.database, "own", b"PK")


@pytest.fixture(params=["sqlite", "postgresql"])
def target(request, tmp_path):
    url = request.param == "postgresql" and request.getfixturevalue("postgres").new_database()
    database = Database(Settings(home=tmp_path, database_url=url or None))
    yield database
    database.close()


def test_a_restored_backup_equals_the_original_row_for_row(school, target, tmp_path):
    fill(school)
    archive = random.Random(1).randbytes(5 << 20)
    version = save_package(school.database, "large", archive)
    original = every_row(school.database)
    assert all(original.values()), "every table must take part"
    with school.database.write() as session:
        session.add(SiteOption(name="uncommitted", value=""))
        session.flush()
        back_up(school.database, tmp_path / "backup.zip")
    assert restore(target, tmp_path / "backup.zip") == sum(map(len, original.values()))
    assert every_row(target) == original
    load_archive(target, version, copy := io.BytesIO())
    assert copy.getvalue() == archive
    school.database = target
    assert school.submit() == 4


def test_a_failed_restore_changes_nothing(school, tmp_path):
    fill(school)
    whole, cut, hollow = (tmp_path / name for name in ("whole", "cut", "hollow"))
    back_up(school.database, whole)
    cut.write_bytes(whole.read_bytes()[:-200])
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(hollow, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, b"" if name == "tokens.jsonl" else source.read(name))
    school.submit()
    before = every_row(school.database)
    with pytest.raises(JudgeError, match="--replace"):
        restore(school.database, whole)
    for damaged in (cut, hollow):
        with pytest.raises(JudgeError, match="not a whole treejudge backup"):
            restore(school.database, damaged, replace=True)
    assert every_row(school.database) == before
    restore(school.database, whole, replace=True)
    assert school.rows(Submission.id) == [(1,), (2,), (3,)]


def test_the_commands_back_up_restore_and_rejudge(school, tmp_path):
    def judge(*arguments):
        result = CliRunner().invoke(main, [str(argument) for argument in arguments])
        return result.exit_code, result.output

    file = tmp_path / "backup.zip"
    number = school.graded(Verdict.WA)
    assert judge("backup", file)[0] == 0
    assert file.stat().st_mode & 0o077 == 0
    assert judge("backup", file)[0] == 2
    assert judge("rejudge")[0] == 2
    assert judge("rejudge", "--verdict", "wa") == (0, "Rejudge 1: queued 1 (verdict WA)\n")
    assert school.report(number)["status"] == "queued"
    assert judge("restore", file, "--replace")[0] == 0
    assert school.report(number)["verdict"] == "WA"
