"""Taking actions through the API."""

import asyncio
from datetime import UTC, datetime, timedelta

import httpx
import pytest

from closeout.inputs import parse_action
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.model.actions import Load
from closeout.model.tables import Tables
from closeout.reports.statement import statement
from closeout.rulebooks import built_in
from closeout.rules.play import Player
from closeout.rules.waterfall import Waterfall
from closeout.settings import sqlite_url
from desk.access.credentials import Credentials
from desk.access.roles import Role
from desk.access.users import Users
from desk.web.server import listen, served
from desk.web.service import Desk
from desk.web.settings import DeskSettings
from tests.kit import account, fund, trade
from tests.web.site import MONDAY_NOON

MARK = {"portfolio": "house/USD/irs", "pnl": "-1000"}


@pytest.fixture
def monday(open_site):
    return open_site(until=MONDAY_NOON)


def test_an_action_is_recorded_under_the_users_name(monday):
    receipt = monday["operator"].act("mark", **MARK)
    assert receipt.status_code == 201
    (record,) = monday["auditor"].get("/api/journal", after=receipt.json()["record"] - 1, limit=1).json()
    assert (record["actor"], record["hash"]) == ("operator", receipt.json()["hash"])
    assert monday["operator"].act("mark", by="someone else", **MARK).status_code == 422


def test_a_key_records_one_action_and_belongs_to_one_user(monday):
    first, again = (monday["operator"].act("mark", "k", **MARK) for _ in range(2))
    assert (again.status_code, again.json()["record"]) == (200, first.json()["record"])
    assert monday["operator"].act("mark", "k", **MARK | {"pnl": "-2"}).status_code == 422
    assert monday["operator-2"].act("mark", "k", **MARK).status_code == 201


def test_a_json_number_is_read_exactly(monday):
    body = b'{"portfolio": "house/USD/irs", "pnl": -9007199254740993.01}'
    receipt = monday["operator"].request("POST", "/api/actions/mark", content=body).json()
    assert receipt["proof"]["input"]["pnl"] == "-9007199254740993.01"


@pytest.mark.parametrize(
    "body", [b"", b"[]", b"{", b"\xff\xfe\x00", b'{"do": "bid"}', b'{"pnl": "\\ud800"}', b'{"\\ud800": 1}', b"[" * 5000]
)
def test_a_bad_body_is_a_clear_error(open_site, body):
    response = open_site(None)["operator"].request("POST", "/api/actions/mark", content=body)
    assert response.status_code == 422 and response.json()["problems"][0]["message"]


def test_dual_control_needs_a_second_user(open_site):
    site = open_site(until=datetime(2027, 3, 1, tzinfo=UTC), dual_control=True)
    assert site["operator-1"].act("declare_default", member="DELTA", ground="5(f)").status_code == 202
    assert site["operator-1"].act("approve").status_code == 409
    assert site["operator-2"].act("approve").status_code == 201
    assert site["auditor"].get("/api/statement").json()["defaults"][0]["portfolios"]


def test_a_preview_records_nothing_and_the_statement_is_the_books(monday):
    head = monday.book.head
    assert (
        monday["operator"].request("POST", "/api/previews/mark", json=MARK).json()["changes"][0]["amount"] == "1000.00"
    )
    assert monday.book.advance() == head
    with monday.book.reading() as (state, _):
        assert monday["auditor"].get("/api/statement").json() == statement(state)
    assert monday["auditor"].get("/api/statement", as_of="2027-03-01T07:00Z").json()["defaults"] == []


def test_an_upload_is_refused_by_row_or_loaded_whole(monday):
    def upload(contributions):
        files = {"members": ("m.csv", b"id\nCYPRESS\n"), "contributions": ("c.csv", contributions)}
        return monday["operator"].request("POST", "/api/tables", files=files)

    header = b"member,service,amount\nCYPRESS,swapclear,100\n"
    problems = upload(header + b"ALDR,swapclear,5\nELM,swapclear,lots\n").json()["problems"]
    assert [(p["table"], p["row"], p["field"]) for p in problems] == [
        ("contributions", 3, "member"),
        ("contributions", 4, "amount"),
    ]
    assert "CYPRESS" not in monday["operator"].text("/actions/bid")
    assert upload(header).status_code == 201
    assert "CYPRESS" in monday["operator"].text("/actions/bid")


async def test_a_hundred_members_bid_at_once_and_share_commits(tmp_path, monkeypatch):
    firms = [f"M{number}" for number in range(100)]
    book = Book(Store(sqlite_url(tmp_path / "journal.db")))
    book.open(built_in("lch-2025"), "setup", dual_control=False)
    tables = {
        "members": [{"id": name} for name in (*firms, "DELTA")],
        "contributions": fund("swapclear", DELTA=10, **dict.fromkeys(firms, 10)),
        "accounts": [account("H", 10)],
        "trades": [trade("T", "H")],
    }
    book.submit(Load(tables=Tables.model_validate(tables)), "setup")
    book.submit(parse_action({"do": "declare_default", "member": "DELTA", "ground": "5(f)"}), "setup")
    where, closes = {"portfolio": "house/GBP/irs"}, datetime.now(UTC) + timedelta(hours=1)
    book.submit(parse_action({"do": "open_auction", "closes": closes.isoformat(), **where}), "setup")
    users = [Users(book.store).add(name, Role.MEMBER, name) for name in firms]
    tokens = [Credentials(book.store).issue_token(user) for user in users]
    commits, submit_all = [], book.submit_all
    monkeypatch.setattr(book, "submit_all", lambda batch: commits.append(len(batch)) or submit_all(batch))
    for slow in ((Player, "from_copy"), (Waterfall, "__init__")):
        monkeypatch.setattr(*slow, lambda *_: pytest.fail("a bid must neither copy the state nor run the waterfall"))
    async with (
        served(Desk(book, DeskSettings()), listen("127.0.0.1", 0)) as url,
        httpx.AsyncClient(base_url=url, trust_env=False, timeout=60) as client,
    ):
        responses = await asyncio.gather(
            *(
                client.post(
                    "/api/actions/bid",
                    json={"member": firm, "price": -1000, **where},
                    headers={"Authorization": f"Bearer {token}"},
                )
                for firm, token in zip(firms, tokens, strict=True)
            )
        )
    assert [response.status_code for response in responses] == [201] * 100
    assert sum(commits) == 100 and len(commits) < 100
