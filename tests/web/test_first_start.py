from judge.store import workers
from judge.worker.prebuild import most_wanted_first
from tests.web.classroom import text_of
from tests.web.contests import make_contest


def test_what_is_waited_for_is_built_first(room, ada, coach):
    order = most_wanted_first(room.database)
    assert next(order) == "subtreesum"
    make_contest(coach, start=60, problems=["linkcut", "subtreesum"])
    make_contest(coach, id="past", start=-9, end=-1, problems=["rollback"])
    ada.submit(problem="pathkth")
    rest = list(order)
    assert rest[:3] == ["pathkth", "linkcut", "rootpathsum"]
    assert sorted([*rest, "subtreesum"]) == sorted(room.site.catalog.ids())


def test_the_site_shows_how_far_the_building_is(room, ada):
    def still_to_build(*problem_ids):
        with room.database.write() as session:
            workers.heartbeat(session, room.worker, problem_ids)

    number = ada.submit().json["id"]
    room.claim()
    still_to_build("pathxor", "lca")
    assert "28 of 30 problems are ready" in text_of(ada.get("/"))
    assert "building this problem" in ada.get(f"/submissions/{number}").text
    still_to_build()
    assert "are ready" not in ada.get("/").text
    assert "building this problem" not in ada.get(f"/submissions/{number}").text
