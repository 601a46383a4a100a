"""What the pages and their forms do, short of a browser."""

import json
import re
from datetime import timedelta
from time import perf_counter

import pytest

from tests.kit import MONDAY, account, fund, trade
from tests.web.site import CASES, MONDAY_NOON, THURSDAY
from tests.web.test_confidentiality import crawl

EUR = {"default": "DELTA", "portfolio": "house/EUR/irs"}


def scenario(folder, script, **tables):
    members = [{"id": name} for name in dict.fromkeys(row["member"] for row in tables["contributions"])]
    steps = [{"at": MONDAY.isoformat(), **step} for step in script]
    content = {"rulebook": "lch-2025", "members": members, "script": steps} | tables
    (folder / "scenario.json").write_text(json.dumps(content, default=str))
    return folder / "scenario.json"


@pytest.mark.parametrize(
    ("firm", "price", "doubt"),
    [
        ("PINE", "170000000", "You would pay the clearing house"),
        ("PINE", "-170", "very small"),
        ("PINE", "-170000000000", "a tenth of the portfolio"),
        ("HAZEL", "195000000", "the other way from your last bid"),
        ("HAZEL", "-19500000", "times larger or smaller"),
    ],
)
def test_a_bid_that_looks_wrong_is_asked_about_first(site, firm, price, doubt):
    head = site.book.head
    assert doubt in site[firm].form("/member/bid", price=price, **EUR).text
    assert site.book.advance() == head
    assert site[firm].form("/member/bid", price=price, confirmed="yes", **EUR).status_code == 303


def test_an_earlier_bid_sent_again_from_the_same_page_becomes_the_latest(site):
    for price in ("-170000000", "-160000000", "-170000000"):
        receipt = site["PINE"].form("/member/bid", price=price, nonce="0" * 32, **EUR).headers["location"]
    assert "The clearing house pays PINE 170,000,000.00 GBP" in site["PINE"].text(receipt)
    assert site["PINE"].get("/api/member").json()["auctions"][0]["bid"]["price"] == "-170000000.00"


def test_a_members_place_gives_the_step_and_the_amount_that_the_award_then_takes(open_site):
    site = open_site(CASES / "rates-auction.yaml", MONDAY + timedelta(hours=26))
    (auction,) = site["ALDER"].get("/api/member/losses").json()["auction_places"]
    first = [(place["steps"][0]["clause"], place["steps"][0]["up_to"]) for place in auction["places"]]
    assert first == [(f"Sch 2 2.7(b)({tier})", "20000000.00") for tier in ("i", "ii", "iii")]


def test_the_cost_shown_for_an_award_is_what_it_then_costs(open_site):
    site = open_site(CASES / "rates-auction.yaml", MONDAY + timedelta(hours=30, minutes=5))
    room = site["operator"].text("/auctions/room", default="DELTA", number=1)
    costs = dict(re.findall(r'<tr><td>([A-Z]+)</td><td class="n">([\d,.]+)<', room))
    assert costs.items() >= {"ALDER": "20,000,000.00", "BIRCH": "15,000,000.00", "CEDAR": "25,000,000.00"}.items()


def test_a_form_keeps_what_was_typed_previews_and_records_once(open_site):
    site = open_site(until=MONDAY_NOON)
    operator, mark = site["operator"], {"portfolio": "house/USD/irs", "nonce": "a" * 32}
    wrong = operator.form("/actions/mark", pnl="lots", **mark).text
    assert 'value="lots"' in wrong and 'aria-invalid="true"' in wrong and 'value="house/USD/irs" selected' in wrong
    assert "1,000.00 GBP" in operator.form("/actions/mark", pnl="-1000", preview="yes", **mark).text
    first, again = (operator.form("/actions/mark", pnl="-1000", **mark).headers["location"] for _ in range(2))
    assert again == f"{first}?repeated=yes"


def test_rows_pairs_and_proposals_can_be_given_in_a_form(open_site):
    site = open_site(until=MONDAY + timedelta(hours=1))
    operator = site["operator"]

    def recorded(do, **fields):
        return "<strong>Recorded" in operator.text(operator.form(f"/actions/{do}", **fields).headers["location"])

    assert "Record as executed" in operator.text("/risk/ladder", portfolio="house/JPY/irs", target=50)
    assert recorded("propose_hedges", portfolio="house/JPY/irs", hedges="instrument,lots\r\nTONA-5Y,-3")
    parts = {"into.file": ("parts.csv", b"name,trades\nlong,SW10002;SW10013\n")}
    assert recorded("split_portfolio", portfolio="house/USD/irs", files=parts)
    assert recorded("correct_row", table="members", row="id=ELM\r\nname=Elm Renamed", reason="A typing error")
    assert recorded("extend_window", business="rates", kind="individual", closes="2027-03-03T08:00")
    bad = operator.form("/upload", files={"members": ("m.csv", b"id,pm_eligible\nNEW,perhaps\n")})
    assert bad.status_code == 422 and '<td class="n">2</td><td>pm_eligible</td>' in bad.text


def test_thousands_of_accounts_are_searched_paged_and_accepted_in_bulk(open_site, tmp_path):
    accounts = [account(f"C{n}", 1, "individual", clients=[f"Client {n}"]) for n in range(5000)]
    script = [{"do": "declare_default", "member": "DELTA", "ground": "5(f)"}]
    script += [
        {"do": "consent_to_port", "account": f"C{n}", "client": f"Client {n}", "backup": "ELM"} for n in range(60)
    ]
    file = scenario(tmp_path, script, contributions=fund("swapclear", DELTA=1, ELM=1), accounts=accounts)
    site = open_site(file, MONDAY_NOON)
    operator = site["operator"]
    assert "5,000 accounts, page 1 of 100" in operator.text("/porting")
    started = perf_counter()
    assert "1 account<" in operator.text("/porting", q="client 4321")
    assert perf_counter() - started < 1
    assert "settle porting for 5,000 accounts" in operator.text("/overview").lower()
    ticks = re.findall(r'name="port" value="(\[.*?\])"', site["ELM"].text("/member/ports"))
    assert site["ELM"].form("/member/ports", port=ticks, accept="yes").text.count(">Accepted<") == 60
    assert "60 accounts" in operator.text("/porting", status="ported")


def test_calls_ballots_and_voluntary_payments(open_site, tmp_path):
    script = [
        {"do": "declare_default", "member": "DELTA", "ground": "5(f)"},
        {"do": "mark", "portfolio": "house/GBP/irs", "pnl": -900_000_000},
        {"do": "call_unfunded", "service": "swapclear", "percent": 100},
        {"do": "start_loss_distribution", "business": "rates"},
        {"do": "open_ballot", "business": "rates", "closes": "2027-03-01T18:00:00Z"},
        {"do": "invite_voluntary", "business": "rates"},
    ]
    tables = {"accounts": [account("H", 1)], "trades": [trade("T", "H")]}
    file = scenario(tmp_path, script, contributions=fund("swapclear", DELTA=1, ELM=7, FIR=9), **tables)
    site = open_site(file, MONDAY_NOON)
    elm = site["ELM"]
    assert len(elm.get("/api/member").json()["deadlines"]) == 3
    elm.form("/member/vote", business="rates", in_favour="false")
    elm.form("/member/voluntary-payment", business="rates", amount="1234")
    assert all(text in elm.text("/member/calls") for text in ("7,000,000.00", "You voted against", "1,234.00"))
    assert not re.search("FIR|9000000.00|16000000.00", crawl(elm, "/api/member/losses"))
    assert "Voted: ELM" in crawl(site["operator"])
    assert "accept_voluntary?default=DELTA&member=ELM" in site["operator"].text("/overview")


@pytest.mark.parametrize("case", ["repo-auction", "forex-auction", "loss-distribution", "porting"])
def test_every_page_opens_for_other_businesses(open_site, case):
    site = open_site(CASES / f"{case}.yaml", THURSDAY)
    for name in ("operator", "group", "ALDER", "DELTA"):
        crawl(site[name])


def test_markup_formulas_and_line_breaks_stay_text(open_site, tmp_path):
    evil, formula = "<img src=x onerror=alert(1)>\"'&", "=HYPERLINK(1)"
    members = [{"id": evil, "name": f"{evil}\nSecond line"}, {"id": "DELTA", "name": evil}]
    script = [
        {"do": "declare_default", "member": "DELTA", "ground": evil},
        {"do": "consent_to_port", "account": evil, "client": evil, "backup": evil},
        {"do": "hedge", "portfolio": "house/GBP/irs", "counterparty": evil, "notional": 1, "cost": 90_000_000},
        {"do": "split_portfolio", "portfolio": "house/GBP/irs", "into": [{"name": evil, "trades": [formula]}]},
        {"do": "open_auction", "portfolio": evil, "closes": "2027-03-01T18:00:00Z"},
    ]
    tables = {
        "members": members,
        "contributions": fund("swapclear", DELTA=1, **{evil: 5}),
        "accounts": [account("H", 1), account(evil, 1, "individual", clients=[evil])],
        "trades": [trade(formula, "H"), trade("T", "H")],
        "sensitivities": [{"trade": formula, "currency": "GBP", "bucket": formula, "amount": 1}],
    }
    site = open_site(scenario(tmp_path, script, **tables), MONDAY_NOON)
    pages = []
    site.client.event_hooks["response"].append(pages.append)
    for name in ("operator", "group", evil):
        assert evil in crawl(site[name])
    for do in ("bid", "consent_to_port", "award"):
        site["operator"].get(f"/actions/{do}", client=evil, reason=f"</textarea>{evil}")
    site["operator"].form("/actions/mark", portfolio=evil, pnl=evil)
    assert not [page.url for page in pages if "html" in page.headers.get("content-type", "") and "<img" in page.text]
    assert ",=HYPERLINK" not in site[evil].text("/packs/ladder.csv", portfolio=evil).upper()
