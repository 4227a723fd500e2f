"""Groups, and editing and deleting accounts."""

from tests.web.classroom import table_of, text_of
from tests.web.contests import make_contest, make_group


def test_students_join_by_a_code_that_the_coach_can_replace(room, ada, coach):
    room.user("other")
    page = coach.post("/admin/groups", name="7A <i>").location
    coach.post(f"{page}/code/renew")
    old = text_of(coach.get(page)).split("Copy ")[1][:9]
    coach.post(f"{page}/code/renew")
    code = text_of(coach.get(page)).split("Copy ")[1][:9]
    for wrong in (old, "", "%"):
        assert "No group has this code" in ada.post("/groups/join", code=wrong).text
    ada.post("/groups/join", code=f" {code.upper().replace('-', ' ')}")
    assert "You are in the group 7A <i>." in text_of(ada.get("/contests"))

    only = {"group": "7a <i>"}
    for address in ("/admin/", "/admin/accounts", "/admin/progress.csv", "/admin/gradebook.csv"):
        listed = coach.get(address, query_string=only).text
        assert ("ada" in listed, "other" in listed) == (True, False), address
    coach.post(f"{page}/members/{ada.account.id}/remove")
    assert table_of(coach.get("/admin/progress.csv", query_string=only).text) == []
    assert coach.get("/admin/progress.csv?group=8B").status_code == 404


def test_guessing_codes_is_limited(ada):
    statuses = [ada.post("/groups/join", code="aaaa-aaaa").status_code for _ in range(11)]
    assert statuses == [422] * 10 + [429]


def test_a_group_is_filled_renamed_and_deleted_but_never_from_under_its_homework(room, ada, coach):
    page = f"/admin/groups/{make_group(room, '7A').id}"
    make_group(room, "7B")
    assert "no account 'nobody'" in text_of(coach.post(f"{page}/members", members="ada nobody"))
    assert "0 members" in text_of(coach.get(page))
    coach.post(f"{page}/members", members="ADA,")
    make_contest(coach, group="7a")
    assert "already a group named 7b" in coach.post(page, name="7b").text
    coach.post(page, name="8A")
    assert ada.api("/contests/cup").json["group"] == "8A"
    assert "is for this group" in coach.post(f"{page}/delete").text
    coach.post("/admin/contests/cup/delete")
    coach.post(f"{page}/delete")
    assert coach.get(page).status_code == 404


def test_a_renamed_account_keeps_its_work_and_its_password(room, ada, coach):
    room.judged(ada.account, "AC")
    page = f"/admin/accounts/{ada.account.id}"
    fields = {"username": "s1", "full_name": "First Pupil", "email": "S1@school.example"}
    for change, reason in [
        ({"username": "COACH"}, "already belongs to the account coach"),
        ({"username": "two words"}, "cannot be a username"),
        ({"email": "nowhere"}, "is not an e-mail address"),
    ]:
        refused = coach.post(page, **fields | change)
        assert (refused.status_code, reason in refused.text, "First Pupil" in refused.text) == (
            422,
            True,
            True,
        )
    coach.post(page, **fields)
    assert ada.api("/ranking").json["items"][0]["user"] == "s1"
    names = ("s1", "s1@school.example", "ada")
    assert [room.stranger().log_in(it).status_code for it in names] == [303, 303, 403]


def test_wrong_passwords_are_counted_together_under_both_names(room, ada, coach):
    coach.post(f"/admin/accounts/{ada.account.id}", username="ada", email="s1@school.example")
    stranger = room.stranger()
    for name in ("ada", "s1@school.example") * 5:
        assert stranger.log_in(name, "a wrong guess").status_code == 403
    assert stranger.log_in("ada").status_code == 429


def test_deleting_an_account_needs_its_name(room, ada, coach):
    room.judged(ada.account, "AC")
    address = f"/admin/accounts/{ada.account.id}/delete"
    assert "Nothing was deleted" in coach.post(address, confirmation="coach").text
    assert ada.logged_in
    coach.post(address, confirmation="ada")
    assert (ada.logged_in, ada.api("/me").status_code) == (False, 401)
    assert coach.api("/problems/pathxor").json["solvers"] == 0
    own = coach.post(f"/admin/accounts/{coach.account.id}/delete", confirmation="coach")
    assert own.status_code == 422
