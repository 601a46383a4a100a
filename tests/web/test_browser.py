"""Real Chromium against `closeout up`, with its real Temporal server."""

import re
import subprocess
from datetime import UTC, datetime, timedelta

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from closeout.journal.audit import audit_file
from closeout.journal.store import Store
from closeout.settings import sqlite_url
from desk.access.roles import Role
from desk.access.users import Users
from tests.web.process import COMMAND, environment, running

PASSWORD = "a long enough password"
BOOK = """
rulebook: lch-2025
capped_amounts: {rates: 10000000}
members: [{id: ALDER}, {id: BIRCH}, {id: CEDAR}, {id: DELTA}]
contributions:
  - {member: ALDER, service: swapclear, amount: 40000000}
  - {member: BIRCH, service: swapclear, amount: 60000000}
  - {member: CEDAR, service: swapclear, amount: 20000000}
  - {member: DELTA, service: swapclear, amount: 30000000}
exposures:
  - {member: BIRCH, service: swapclear, currency: GBP, category: irs, amount: 1}
  - {member: CEDAR, service: swapclear, currency: GBP, category: irs, amount: 1}
accounts:
  - {id: DELTA-H, member: DELTA, business: rates, kind: house, collateral: 100000000}
  - {id: DELTA-C, member: DELTA, business: rates, kind: individual, collateral: 5000000, clients: [Gondal Fund]}
trades:
  - {id: T1, account: DELTA-H, service: swapclear, currency: GBP, category: irs, notional: 9000000000}
"""
BIDDING_SECONDS = 20
expect.set_options(timeout=30_000)


def signed_in(browser, url, name, password=PASSWORD, complaints=None):
    """By keyboard alone."""
    page = browser.new_context(base_url=url).new_page()
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.goto("/sign-in")
    expect(page.get_by_label("Name")).to_be_focused()
    page.keyboard.insert_text(name)
    page.keyboard.press("Tab")
    page.keyboard.insert_text(password)
    page.keyboard.press("Enter")
    expect(page.locator(".who")).to_contain_text(name)
    return page


def tab_to(page, target):
    expect(target).to_be_visible()
    for _ in range(40):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    raise AssertionError(f"{target} cannot be reached by keyboard")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def approve(page):
    """The request arrives on the open overview, with no reload."""
    press(page, "Approve")
    expect(page.locator(".note.good")).to_contain_text("Recorded")
    page.goto("/overview")


def test_a_default_from_notice_to_report(browser, tmp_path):
    (tmp_path / "book.yaml").write_text(BOOK)
    subprocess.run([*COMMAND, "load", tmp_path / "book.yaml"], env=environment(tmp_path), check=True)
    users, complaints = Users(Store(sqlite_url(tmp_path / "journal.db"))), []
    people = {"operator-1": "", "operator-2": "", "member-alder": "ALDER", "member-birch": "BIRCH"}
    for name, firm in people.items():
        users.add(name, Role.MEMBER if firm else Role.OPERATOR, firm, PASSWORD)
    with running(tmp_path, "up") as server:
        first, second, alder, birch = (signed_in(browser, server.url, name, complaints=complaints) for name in people)

        first.get_by_role("link", name="Declare a default").click()
        first.get_by_label("Member").select_option("DELTA")
        first.get_by_label("Ground").fill("5(f)")
        press(first, "Send for approval")
        approve(second)
        expect(alder.locator("main")).to_contain_text("Default Notice: DELTA")

        first.goto("/porting")
        first.get_by_role("link", name="Consent").click()
        first.get_by_label("Backup").select_option("ALDER")
        press(first, "Record")
        alder.get_by_role("link", name="Accept or decline 1 port").click()
        tab_to(alder, alder.get_by_label("Tick all on this page"))
        alder.keyboard.press("Space")
        tab_to(alder, alder.get_by_role("button", name="Accept ticked"))
        alder.keyboard.press("Enter")
        expect(alder.locator(".note.good")).to_contain_text("Recorded")

        alder.goto("/member/auctions")
        birch.goto("/member/auctions")
        first.goto("/overview")
        first.get_by_role("link", name="Open auction").click()
        closes = datetime.now(UTC) + timedelta(seconds=BIDDING_SECONDS)
        first.get_by_label("Closes").fill(f"{closes:%Y-%m-%dT%H:%M:%S}".removesuffix(":00"))
        press(first, "Record")
        for page in (alder, birch):
            page.get_by_role("link", name="house/GBP/irs").click()
        for page, price in ((alder, "-170000000"), (birch, "-180000000")):
            page.get_by_label("Price").fill(price)
            page.keyboard.press("Enter")
            expect(page.locator(".note.good")).to_contain_text("The clearing house pays")

        second.get_by_role("link", name="Auction room").click()
        expect(second.locator("main")).to_contain_text("170,000,000.00")
        expect(second.get_by_role("group", name="Cost of each award")).to_contain_text("CEDAR")
        first.goto("/overview")
        second.get_by_role("link", name="Award to ALDER").click()
        press(second, "Send for approval")
        approve(first)

        first.get_by_role("link", name="Complete", exact=True).click()
        press(first, "Record")
        first.goto("/overview")
        with first.expect_download() as report:
            first.get_by_role("link", name="Report for the regulator").click()
        assert "170,000,000.00" in report.value.path().read_text()
        birch.goto("/member/losses")
        expect(birch.locator("main")).to_contain_text("10,000,000.00 GBP from your")
        assert "170,000,000" not in birch.content()
        first.goto("/audit")
        with first.expect_download() as export:
            first.get_by_role("link", name="Download the journal").click()
        assert audit_file(export.value.path()).state.defaults["DELTA"].reported
        for page in (first, second, alder, birch):
            page.context.close()
    assert not complaints
    assert not re.search("170000000|180000000|Gondal|" + PASSWORD, server.log)


def test_the_demo_is_accessible_fits_a_phone_and_keeps_what_is_typed(browser, tmp_path):
    staff = [
        *("/overview", "/porting", "/risk", "/risk/ladder?portfolio=house/EUR/irs", "/auctions", "/waterfall"),
        *("/waterfall/explain?layer=funded", "/calls", "/notices", "/journal", "/journal/5", "/audit", "/actions"),
        *("/actions/award", "/actions/declare_default", "/upload", "/drill", "/audit/state?at=2027-03-03T16:00"),
        *("/auctions/room?default=DELTA&number=3", "/auctions/room?default=DELTA&number=4", "/public", "/sign-in"),
    ]
    room = "/member/auctions/room?default=DELTA&number=4"
    own = [room, *(f"/member/{name}" for name in ("overview", "auctions", "ports", "calls", "losses"))]
    with running(tmp_path, "up", "--demo", "--speed", 1) as server:
        passwords, complaints = dict(re.findall(r"(\S+) +([0-9a-f-]{27})", server.output)), []
        assert passwords.keys() == {"operator-1", "operator-2", "member-hazel", "group-1", "auditor-1"}
        operator, member, colleague, group = (
            signed_in(browser, server.url, name, passwords[name], complaints)
            for name in ("operator-1", "member-hazel", "member-hazel", "group-1")
        )

        member.goto(room)
        tab_to(member, member.get_by_label("Price"))
        member.keyboard.type("-7300")
        colleague.goto(room)
        colleague.get_by_label("Price").fill("75000000")
        expect(colleague.locator("#words")).to_have_text("You pay the clearing house 75,000,000.00 GBP.")
        press(colleague, "Send bid")
        colleague.get_by_role("link", name="Change it").click()
        colleague.get_by_label("Price").fill("-75000000")
        press(colleague, "Send bid")
        expect(member.locator("#standing")).to_contain_text("75,000,000.00")
        member.keyboard.type("0000")
        expect(member.get_by_label("Price")).to_have_value("-73000000")
        expect(member.locator("#words")).to_have_text("The clearing house pays you 73,000,000.00 GBP.")
        expect(member.locator(".countdown").first).to_contain_text("in 1h")

        press(operator, "Skip ahead")
        expect(operator.locator("main")).to_contain_text("Award house/EUR/irs")
        axe, faults = Axe(), []
        for page, paths in ((operator, staff), (member, own), (group, ["/group"]), (colleague, [colleague.url])):
            page.set_viewport_size({"width": 360, "height": 740})
            for path in paths:
                page.goto(path)
                assert "DRILL" in page.locator("#drill").inner_text()
                found = axe.run(page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
                faults += [(path, each["id"], each["nodes"][0]["html"]) for each in found]
                if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
                    faults.append((path, "wider than a phone"))
            page.context.close()
    assert not faults and not complaints
