"""What each role must never learn, looked for in everything that it can fetch."""

import html
import io
import re

import orjson
from pypdf import PdfReader

from closeout.journal.audit import audit
from tests.web.site import CASES, MONDAY_NOON, THURSDAY

EUR = {"portfolio": "house/EUR/irs"}
SEALED = ("171000000", "178000000", "166000000", "184000000", "118000000")
AWARDED = ("215000000", "221000000", "228000000", "88000000", "97000000")
FIRMS = {
    "ALDER",
    "ASPEN",
    "BIRCH",
    "CEDAR",
    "ELM",
    "FIR",
    "HAZEL",
    "HOLLY",
    "LINDEN",
    "MAPLE",
    "PINE",
    "TEAK",
    "WILLOW",
}
CLIENTS = ("Gondal", "Angria", "Nod Water", "Oz Railways", "Zenda", "Icarus")


def crawl(person, *more):
    """Every page that can be reached by links, and the other paths given, without thousands separators."""
    waiting, seen, texts = ["/", *more], set(), []
    while waiting:
        if (path := waiting.pop()) not in seen:
            seen.add(path)
            response = person.request("GET", path, follow_redirects=True)
            assert response.status_code == 200, path
            texts.append(html.unescape(response.text))
            links = map(html.unescape, re.findall(r'href="(/[^"]*)"', response.text))
            waiting += [link for link in links if not re.match(r"/static|/journal/|/actions|.*\.(pdf|xlsx)", link)]
    return re.sub(r"(?<=\d),(?=\d{3})", "", "\n".join(texts))


def figures_in(text, figures):
    return [figure for figure in figures if re.search(rf"(?<![0-9a-f]){figure}(?![0-9a-f])", text)]


def test_a_member_sees_no_other_firm_price_or_client(site):
    seen = crawl(site["HAZEL"], "/api/member", "/api/member/losses", "/api/notices")
    assert "195000000" in seen and "Non-Bidder" in seen
    assert {*re.findall("[A-Z]+", seen)} & FIRMS == {"HAZEL"}
    assert not figures_in(seen, (*SEALED, *AWARDED))
    assert not [client for client in CLIENTS if client in seen]


def test_a_members_printed_statement_gives_no_winning_price(site):
    pages = PdfReader(io.BytesIO(site["HAZEL"].get("/member/papers/statement.pdf").content)).pages
    printed = " ".join(page.extract_text() for page in pages).replace(",", "")
    assert "Non-Bidder" in printed
    assert not figures_in(printed, (*SEALED, *AWARDED))


def test_the_group_learns_prices_after_the_close_and_never_a_name(site):
    seen = crawl(site["group"], "/api/group", "/api/notices")
    assert not {*re.findall("[A-Z]+", seen)} & FIRMS
    assert figures_in(seen, AWARDED) and not figures_in(seen, SEALED)


def test_the_public_sees_only_what_is_published(site):
    seen = site.client.get("/public").text + site.client.get("/api/public").text
    assert "Default Notice" in seen and "Porting Windows" in seen
    assert not re.search("|".join([*FIRMS, *CLIENTS, "house/", "DELTA-C"]), seen)


def test_staff_see_no_price_until_the_close(site):
    refused = site["PINE"].act("bid", member="PINE", price="-123456789", portfolio="house/EUR/irz").json()
    site["operator"].act("record_step", clause="Rule 6", description="After the bids")
    assert refused["outcome"] == "refused"
    paths = ["/api/statement", "/api/status", "/api/journal?limit=1000", "/api/export", "/api/verification"]
    paths += [f"/journal/{refused['record'] - back}" for back in range(3)] + ["/audit/state?at=2027-03-04T11:49"]
    seen = crawl(site["auditor"], *paths)
    assert not figures_in(seen, (*SEALED, "123456789")) and refused["hash"] not in seen
    assert site["operator"].get(f"/receipts/{refused['record']}").status_code == 404
    early = site["operator"].request("POST", "/api/previews/award", json=EUR).json()
    assert early["refused"] and not early["changes"]
    site.wait(minutes=10)
    assert figures_in(site["auditor"].text("/api/export"), SEALED) == [*SEALED]
    room = site["operator"].text("/auctions/room", default="DELTA", number=3)
    assert "118,000,000.00" in room and "If ASPEN wins" in room


def test_an_export_during_bidding_ends_early_says_so_and_passes_an_audit(site):
    response = site["auditor"].get("/api/export")
    assert (
        response.headers["Closeout-Withheld"] == "11"
        and "before-sealed-bids" in response.headers["content-disposition"]
    )
    assert audit(response.content.splitlines()).last < THURSDAY
    assert "so the export ends at record" in site["auditor"].text("/audit")


def test_a_member_acts_for_its_own_firm_alone_and_reads_its_own_receipts(site):
    assert site["PINE"].act("bid", member="ALDER", price=-1, **EUR).status_code == 403
    receipt = site["PINE"].act("bid", member="PINE", price=-1, **EUR).json()
    assert receipt["proof"]["input"]["price"] == "-1" and not receipt.keys() & {"changes", "steps"}
    assert site["PINE"].get(f"/api/receipts/{receipt['record']}").json() == receipt
    readable = [n for n in range(receipt["record"] + 2) if site["OAK"].get(f"/api/receipts/{n}").status_code == 200]
    assert [site["OAK"].get(f"/api/receipts/{n}").json()["proof"]["input"]["member"] for n in readable] == ["OAK"]


def test_errors_and_refusals_tell_a_member_nothing_new(site):
    pine = site["PINE"]
    assert "ALDER" not in pine.act("bid", member="PINE", price=-1, affiliates=["ALDR"], **EUR).text
    assert "house/" not in pine.act("bid", member="PINE", price=-1, portfolio="nothing").text
    assert "Too late" in pine.act("bid", member="PINE", price=-1, portfolio="house/USD/irs").text
    answers = {pine.act("accept_port", backup="PINE", account=name).text for name in ("DELTA-C1", "DELTA-C9")}
    assert len(answers) == 1 and "ALDER" not in answers.pop()
    assert pine.get("/packs/pack.xlsx", portfolio="house/USD/irs").status_code == 404
    assert "ALDER" in site["operator"].act("bid", member="ALDR", price=-1, **EUR).text


def test_a_backup_sees_an_accounts_figures_only_once_all_its_clients_choose_it(open_site):
    site = open_site(until=MONDAY_NOON)
    site.do("consent_to_port", account="DELTA-C2", client="Angria Life", backup="BIRCH")
    site.do("consent_to_port", account="DELTA-C2", client="Barsetshire Building Society", backup="ELM")
    (port,) = site["BIRCH"].get("/api/member").json()["ports"]
    assert (port["clients"], port["balance"], port["contracts"]) == (["Angria Life"], None, None)
    assert "Barsetshire" not in crawl(site["BIRCH"])


def test_a_poll_does_not_show_that_another_member_has_bid(site):
    def poll(person, path, version=""):
        return person.request("GET", path, {"Closeout-Refresh": "1", "If-None-Match": version})

    watchers = [(site["HAZEL"], "/member/auctions"), (site["group"], "/group"), (site["operator"], "/auctions")]
    versions = [poll(*watcher).headers["etag"] for watcher in watchers]
    site["PINE"].act("bid", member="PINE", price=-1, **EUR)
    assert [poll(*w, version).status_code for w, version in zip(watchers, versions, strict=True)] == [304, 304, 200]


def test_a_short_bidder_is_not_told_the_winning_price_or_its_difference(open_site):
    site = open_site(CASES / "rates-auction.yaml")
    seen = site["CEDAR"].get("/api/member/losses").json()["losses"]
    assert [row["amount"] for row in seen] == ["25000000.00"] and "Short Bidder" in str(seen)
    assert not re.search("150,000,000|10,000,000|15,000,000", orjson.dumps(seen).decode())
