"""Every route, as every role and as a stranger."""

import re

import pytest

from closeout.model.actions import ACTIONS
from desk.web.app import API, PAGES
from tests.web.site import Site

PEOPLE = {"operator": "o", "HAZEL": "m", "group": "g", "auditor": "a"}
ADMITTED = {
    "omga*": "GET / | GET /public | GET /sign-in | POST /sign-in | GET /api/public",
    "omga": "GET /notices | GET /packs/{name} | GET /drill | POST /sign-out | GET /api/me | GET /api/notices"
    " | GET /api/packs/{name}",
    "oga": "GET /risk | GET /risk/ladder | GET /api/ladder | GET /api/hedge-proposal",
    "oa": "GET /overview | GET /porting | GET /auctions | GET /auctions/room | GET /waterfall | GET /waterfall/explain"
    " | GET /calls | GET /journal | GET /journal/{number} | GET /audit | GET /audit/state | GET /audit/export"
    " | GET /papers/{name} | GET /api/statement | GET /api/status | GET /api/explanations | GET /api/journal"
    " | GET /api/verification | GET /api/export",
    "om": "GET /receipts/{number} | GET /receipts/{number}/download | GET /api/receipts/{number}"
    " | POST /api/actions/bid | POST /api/actions/accept_port | POST /api/actions/decline_port"
    " | POST /api/actions/vote | POST /api/actions/pay_voluntary",
    "o": "GET /actions | GET /actions/{do} | POST /actions/{do} | GET /upload | POST /upload | POST /drill/skip"
    " | POST /api/tables",
    "m": "GET /member/overview | GET /member/auctions | GET /member/auctions/room | POST /member/bid"
    " | GET /member/ports | POST /member/ports | GET /member/calls | POST /member/vote"
    " | POST /member/voluntary-payment | GET /member/losses | GET /member/papers/{name} | GET /api/member"
    " | GET /api/member/losses",
    "g": "GET /group | GET /api/group",
}
"""Who may reach each route, by initial. A star is a stranger. Any other action or preview is for operators."""
EXPECTED = {f"POST /api/{kind}/{do}": "o" for do in ACTIONS for kind in ("actions", "previews")} | {
    route: who for who, routes in ADMITTED.items() for route in routes.split(" | ")
}
ROUTES = [f"{method} {route.path}" for router in (*PAGES, *API) for route in router.routes for method in route.methods]
QUERY = {"default": "DELTA", "portfolio": "house/EUR/irs", "number": 3, "bearer": "HAZEL", "at": "2027-03-03T16:00"}
NOT_HERE = ("/drill", "/api/hedge-proposal", "/receipts/", "/api/receipts/")
"""What the example cannot give everyone at this point: it is no drill, hedging is over, and a receipt is one firm's."""


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("routes"), stranger_requests=10_000)
    yield site
    site.close()


def address(path, number=2):
    return path.format(name="pack.xlsx" if "packs" in path else "notices.pdf", number=number, do="mark")


def test_every_route_is_listed():
    assert sorted(ROUTES) == sorted(EXPECTED)


def test_a_stranger_reaches_only_the_public_routes(shared):
    for route, admitted in EXPECTED.items():
        method, path = route.split()
        response = shared.client.request(method, address(path), params=QUERY)
        turned_away = response.status_code == 401 or response.headers.get("location", "").startswith("/sign-in")
        assert turned_away != ("*" in admitted), route


@pytest.mark.parametrize("name", PEOPLE)
def test_a_role_reaches_only_its_own_routes(shared, name):
    for route in sorted(EXPECTED.keys() - {"POST /sign-in"}, key=lambda route: route == "POST /sign-out"):
        method, path = route.split()
        person = shared[name]
        if method == "GET":
            response = person.get(address(path), **QUERY)
        else:
            unusable = {"json": {"no such field": 1}}
            response = person.request(method, path, **unusable) if "/api/" in path else person.form(address(path))
        if PEOPLE[name] not in EXPECTED[route]:
            assert response.status_code == 403, route
        elif method == "GET" and not path.startswith(NOT_HERE):
            assert response.status_code in (200, 303), route
        else:
            assert response.status_code in (200, 303, 404, 422), route


@pytest.mark.parametrize("junk", ["\x00<&\"'\n", "-" + "9" * 30, "NaN", "0001-01-01T00:00+23:59"])
def test_junk_in_any_parameter_is_never_a_server_error(shared, junk):
    names = ("q", "p", "do", "status", "since", "as_of", "after", "target", "member", "next", "layer", "path")
    for route, admitted in EXPECTED.items():
        method, path = route.split()
        person = shared[{"o": "operator-2", "m": "ELM", "g": "group-2"}[admitted[0]]]
        if method == "GET":
            for query in (dict.fromkeys(QUERY, junk), QUERY | dict.fromkeys(names, junk), QUERY | {"target": junk}):
                assert person.request(method, address(path, "9" * 30), params=query).status_code < 500, route


def test_every_action_has_a_form_and_junk_in_it_is_reported(shared):
    operator = shared["operator-3"]
    for do, model in ACTIONS.items():
        shown = {*re.findall(r'name="(\w+)"', operator.text(f"/actions/{do}"))}
        assert shown >= model.model_fields.keys() - {"default"}, do
        response = operator.form(f"/actions/{do}", **dict.fromkeys(model.model_fields, "\x01<"))
        assert response.status_code == 422 and "Nothing was recorded" in response.text, do


def test_an_empty_book_says_so_on_every_page(open_site):
    site = open_site(None)
    for route, admitted in EXPECTED.items():
        method, path = route.split()
        if method == "GET":
            person = site[{"o": "operator", "m": "ELM", "g": "group"}[admitted[0]]]
            assert person.get(address(path), **QUERY).status_code < 500, route
    assert "The book is empty" in site["operator"].text("/overview")
    assert site["operator"].act("complete", business="rates").status_code == 422


def test_the_specification_types_every_action(shared):
    document = shared.client.get("/openapi.json").json()
    for do, model in ACTIONS.items():
        body = document["paths"][f"/api/actions/{do}"]["post"]["requestBody"]["content"]["application/json"]
        schema = document["components"]["schemas"][body["schema"]["$ref"].rpartition("/")[2]]
        assert schema["properties"].keys() == model.model_fields.keys()
    assert {*re.findall(r"#/components/schemas/([\w.-]+)", str(document))} <= document["components"]["schemas"].keys()
    assert shared.client.get("/healthz").status_code == 200
