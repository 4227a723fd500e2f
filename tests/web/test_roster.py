import html
import re
from urllib.parse import unquote

from judge.store import accounts, enrolment
from tests.roster.test_exports import EXPORTS, cells, workbook
from tests.web.classroom import field_value, table_of, text_of, upload


def _usernames(room):
    with room.database.read() as session:
        return [account.username for account in accounts.list_accounts(session, limit=99)]


def test_a_roster_makes_accounts_that_can_log_in(room, coach):
    sheet = "Class 9\r\nName;USERNAME;Password\r\nZoë One;student1;\r\n;;\r\nTwo;student2;their own"
    page = coach.post("/admin/roster", roster=upload(sheet.encode("utf-16"), "class.csv"))
    assert "2 accounts made" in text_of(page)
    assert "their own" not in unquote(page.text)
    first, _ = table_of(unquote(re.search(r'href="data:[^,]*,([^"]+)"', page.text)[1]))
    assert (first["username"], first["full name"]) == ("student1", "Zoë One")
    assert first["password"] in text_of(page)
    assert room.stranger().log_in("student1", first["password"]).status_code == 303
    assert room.stranger().log_in("student2", "their own").status_code == 303


def test_the_coach_can_name_a_rosters_code_page(room, coach):
    sheet = "username,name\nstudent1,Łódź".encode("cp1250")
    assert "Łódź" in coach.post("/admin/roster", roster=upload(sheet), encoding="windows-1250").text


def test_a_bad_roster_names_the_row_and_makes_nobody(room, coach):
    for last_row, reason in [
        ("COACH,", "Row 3: say whose the account is"),
        ("two words,", "Row 3: 'two words' cannot be a username"),
        ("student2,short", "Row 3: A password needs 8"),
        ("STUDENT1,", "Row 3"),
    ]:
        sheet = f"username,password\nstudent1,\n{last_row}\n"
        response = coach.post("/admin/roster", roster=upload(sheet))
        assert response.status_code == 422
        assert reason in text_of(response)
        assert _usernames(room) == ["coach"]


def test_a_name_taken_during_the_import_undoes_it_all(database, room, coach, monkeypatch):
    plan = enrolment.plan
    monkeypatch.setattr(enrolment, "plan", lambda *given: (plan(*given), room.enrol("student2"))[0])
    response = coach.post("/admin/roster", roster=upload("username\nstudent1\nstudent2\n"))
    assert "Row 3: The username student2 is taken" in text_of(response)
    assert _usernames(room) == ["coach", "student2"]


def _as_shown(page):
    """What a browser would send from a preview."""
    names = ("previewed_file", "previewed_layout", "previewed_roles")
    fields = {name: field_value(page, name) for name in names}
    roles = html.unescape(fields["previewed_roles"]).split(",")
    return fields | {
        "role": roles,
        "heading_row": re.search(r'name="heading_row"[^>]*value="(\d+)', page.text)[1],
    }


def test_the_preview_changes_nothing_and_the_coach_can_correct_it(room, coach):
    sheet = "Login,Who,Known as\ns1,1st Pupil,One\ns2,2nd Pupil,Two"
    page = coach.post("/admin/roster/preview", roster=upload(sheet), group="7A")
    assert "Known as Guessed" in text_of(page)
    corrected = _as_shown(page) | {"role": ["username", "name", "ignore"], "group": "7A"}
    page = coach.post("/admin/roster", **corrected)
    assert "Check this new preview" in text_of(page)
    assert "Known as May hold names" in text_of(page)
    assert _usernames(room) == ["coach"]
    assert "2 accounts made" in coach.post("/admin/roster", **_as_shown(page), group="7A").text
    export = table_of(coach.get("/admin/progress.csv?group=7A").text)
    assert [row["full name"] for row in export] == ["1st Pupil", "2nd Pupil"]


def test_a_latecomer_is_added_and_the_page_says_what_became_of_the_others(coach):
    for sheet in ("username,name\ns1,One", "username,name\ns1,One\ns2,Two"):
        page = coach.post("/admin/roster/preview", roster=upload(sheet), group="7A")
        page = coach.post("/admin/roster", **_as_shown(page), group="7A")
    assert "1 account made" in page.text
    assert "keeps the password. They are all in the group 7A." in text_of(page)


def test_the_preview_asks_before_it_gives_a_row_to_an_account_that_registered(room, coach):
    first, second = room.user("s1"), room.user("s2")
    data = workbook(Class=cells(EXPORTS["Brightspace"]))
    page = coach.post("/admin/roster/preview", roster=upload(data, "class.xlsx"))
    assert "0 new, 0 with an account, 2 for you to decide" in text_of(page)
    fields = _as_shown(page) | {"sheet": "Class", f"row_2_{first.account.id}": "same"}
    assert "Row 3: say whose" in coach.post("/admin/roster", **fields).text
    assert "1 account made" in coach.post("/admin/roster", **fields, other_rows="new").text
    assert _usernames(room) == ["coach", "s1", "s2", "s22"]
    assert [it.api("/me").json["full_name"] for it in (first, second)] == ["Première Élève", ""]
    assert room.stranger().log_in("s1@school.example").status_code == 303
    assert room.stranger().log_in("s2@school.example").status_code == 403
