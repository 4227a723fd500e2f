"""Walks every route: who gets in, that forms need their token, and that no text breaks one."""

from urllib.parse import quote, urlencode

import pytest

from tests.web.routes import ANYONE, AUTHOR_OR_ADMIN, ROUTES, address_of, furnish, send

ODD_TEXTS = ["\0", "9" * 5000, "2147483648", "-1", "٣²", "'\"<b>%\\\r\n\u202e😀"]
ODD_BYTES = "%ED%A0%80%FF"
QUERY_NAMES = ("after", "limit", "user", "problem", "verdict", "language", "search", "next")


def _turned_away(response):
    to_log_in = (response.location or "").startswith("/login")
    return response.status_code in (401, 403, 404) or to_log_in


def test_the_walk_knows_every_route(room):
    assert sorted(
        (rule.endpoint, rule.methods - {"HEAD", "OPTIONS"})
        for rule in room.app.url_map.iter_rules()
    ) == sorted((endpoint, {route.method}) for endpoint, route in ROUTES.items())


@pytest.mark.parametrize("role", sorted(ANYONE))
def test_who_gets_in(room, role):
    visitor = furnish(room)[role]
    for endpoint, route in ROUTES.items():
        response = send(visitor, address_of(room, endpoint), route.form, route.json_method)
        if role in route.allowed:
            assert response.status_code < 400, endpoint
            assert not _turned_away(response), endpoint
        else:
            assert _turned_away(response), endpoint
        if role not in AUTHOR_OR_ADMIN and route.form is None:
            assert b"a private remark" not in response.data, endpoint


def test_every_form_needs_its_token(room):
    admin = furnish(room)["admin"]
    for endpoint, route in ROUTES.items():
        address = address_of(room, endpoint)
        if route.form is not None and not address.startswith(("/api/", "/kattis/")):
            response = send(admin, address, route.form | {"csrf_token": ""})
            assert response.status_code == 400, endpoint
            assert "This form has expired" in response.text, endpoint


def _odd_requests(address, route):
    for text in [*map(quote, ODD_TEXTS), ODD_BYTES]:
        for value in route.path.values():
            yield address.replace(f"/{value}", f"/{text}"), route.form
        if route.form is None and not route.path:
            # Apart, since a route stops at the first that it refuses.
            for names in (
                QUERY_NAMES[:1],
                QUERY_NAMES[1:3],
                ("problem", "language", "search", "contest"),
                ("group",),
            ):
                yield address + "?" + "&".join(f"{name}={text}" for name in names), None
    for text in ODD_TEXTS:
        for name in route.form or ():
            yield (
                f"{address}?{urlencode(dict.fromkeys(QUERY_NAMES, text))}",
                route.form | {name: text},
            )


@pytest.mark.slow
def test_no_text_in_any_address_or_field_breaks_a_route(database, open_classroom):
    room = open_classroom(failed_login_rate="1000 per hour")
    admin = furnish(room)["admin"]
    for endpoint, route in ROUTES.items():
        for address, form in _odd_requests(address_of(room, endpoint), route):
            assert send(admin, address, form, route.json_method).status_code < 500, (
                address[:99],
                form,
            )
    for text in ODD_TEXTS:
        for name in ("user", "verdict"):
            assert admin.get("/submissions", query_string={name: text}).status_code < 500


def test_nul_and_huge_numbers_get_plain_answers(database, room, coach):
    for address, status in [
        ("/problems/%00", 404),
        ("/submissions/2147483648", 404),
        (f"/submissions/{'9' * 5000}", 404),
        ("/submissions?after=2147483648", 400),
        ("/submissions?user=%00", 200),
        ("/submissions?problem=%00&language=%00", 200),
        ("/admin/?search=%00&after=%00", 200),
    ]:
        assert coach.get(address).status_code == status, address
    assert room.stranger().log_in("\0", "\0").status_code == 403
    assert coach.submit("int main() {} // \0 and more text", problem="pathxor").status_code == 201
