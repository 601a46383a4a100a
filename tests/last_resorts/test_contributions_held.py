"""What becomes of the contributions that a default leaves: held back, adjusted, repaid, and earning interest."""

from datetime import UTC, date, datetime

import pytest

from closeout.rulebooks import built_in
from tests.kit import House, account, fund, trade
from tests.last_resorts.build import SURVIVORS, Crisis, millions, money

APRIL = datetime(2027, 4, 5, 9, tzinfo=UTC)
SERVICES = {
    "swapclear": ("S", "rates", "GBP", "irs"),
    "listed_rates": ("L", "rates", "GBP", "listed"),
    "forexclear": ("F", "forex", "USDBRL", "ndf"),
    "repoclear": ("R", "repo", "GBP", "repo"),
    "equities": ("E", "equities", "GBP", "equity"),
}
every_service = pytest.mark.parametrize("service", SERVICES)


def spent(service="swapclear"):
    """On Monday 1 March, a loss of 90 takes DELTA's 30 and 60 of the 100, and leaves 20, 12 and 8."""
    _, business, currency, category = SERVICES[service]
    house = House(
        contributions=fund(service, DELTA=30, **SURVIVORS),
        accounts=[account("D", 0, business=business)],
        trades=[trade("T1", "D", currency, category)],
    ).declare()
    house.do("close_out", portfolio=f"house/{currency}/{category}", pnl=money(-90))
    house.do("complete", business=business)
    return house


def told(house, kind):
    return {notice.recipients[0].removeprefix("member:"): notice.text for notice in house.notices(kind)}


@every_service
def test_what_was_applied_stays_off_the_fund_until_the_next_determination(service):
    """S2(a), S5, S7 and their twins: then ALDER pays 55 - 20, BIRCH nothing, and CEDAR has 8 - 5 back."""
    house, anew = spent(service), fund(service, ALDER=55, BIRCH=12, CEDAR=5)
    assert house.load(contributions=anew)[0].clause == f"{SERVICES[service][0]}2(a)"
    house.wait(APRIL)
    house.load(contributions=anew)
    texts = told(house, "reinstatement")
    assert "You pay in 35,000,000.00" in texts["ALDER"]
    assert "You pay in 0.00" in texts["BIRCH"]
    assert "You are repaid 3,000,000.00" in texts["CEDAR"]


def test_the_adjustment_can_be_postponed():
    """Rule 24(a): every survivor is told, and the load waits for the day."""
    house, anew = spent(), fund("swapclear", ALDER=55)
    house.wait(APRIL)
    house.refused("hold_contributions", business="rates", until=APRIL.date(), reason="a disputed swap")
    house.do("hold_contributions", business="rates", until=date(2027, 4, 7), reason="a disputed swap")
    assert told(house, "contributions_held").keys() == SURVIVORS.keys()
    house.wait(days=1)
    assert house.load(contributions=anew)[0].clause == "Rule 24"
    house.wait(days=1)
    house.load(contributions=anew)
    assert "You pay in 35,000,000.00" in told(house, "reinstatement")["ALDER"]


def test_a_repayment_can_be_reduced():
    """Rule 24(b): ALDER is due 20 - 5, less 4. BIRCH is due 12 - 10, and keeping up to 9 makes it pay nothing."""
    house = spent()
    kept = [{"member": m, "service": "swapclear", "amount": money(n)} for m, n in (("ALDER", 4), ("BIRCH", 9))]
    house.refused("hold_contributions", business="rates", withhold=[kept[0] | {"member": "DELTA"}], reason="costs")
    house.do("hold_contributions", business="rates", withhold=kept, reason="costs")
    assert "4,000,000.00" not in told(house, "contributions_held")["BIRCH"]
    house.wait(APRIL)
    house.load(contributions=fund("swapclear", ALDER=5, BIRCH=10))
    assert "You are repaid 11,000,000.00" in told(house, "reinstatement")["ALDER"]
    assert "You pay in 0.00" in told(house, "reinstatement")["BIRCH"]


def test_an_estimate_is_shared_as_if_it_were_a_loss():
    """Rule 24(c): 10 goes 5:3:2, so ALDER pays 55 - (20 - 5). The record of real losses stays as it was."""
    house = spent()
    house.do("hold_contributions", business="rates", estimate=money(10), reason="a disputed swap")
    (hold,) = house.statement()["last_resorts"][0]["holds"]
    assert {row["member"]: millions(row["estimated"]) for row in hold["amounts"]} == {
        "ALDER": 5,
        "BIRCH": 3,
        "CEDAR": 2,
    }
    assert house.loss() == (90, 0)
    house.wait(APRIL)
    house.load(contributions=fund("swapclear", ALDER=55))
    assert "You pay in 40,000,000.00" in told(house, "reinstatement")["ALDER"]
    house.do("hold_contributions", business="rates", reason="all is certified")
    assert house.statement()["last_resorts"] == []


def interest(house, service="swapclear", **terms):
    house.do("accrue_interest", service=service, **terms)
    return {row["member"]: row["amount"] for row in house.statement()["last_resorts"][0]["interest"][-1]["amounts"]}


@every_service
def test_interest_runs_on_what_has_not_been_applied(service):
    """Rule 17; S6 and its twins: 3.65 per cent is 100 a day on a million, for two days before the loss and three after.

    ALDER 2 x 50 + 3 x 20 = 160, BIRCH 2 x 30 + 3 x 12 = 96, CEDAR 2 x 20 + 3 x 8 = 64, and DELTA 2 x 30.
    """
    house, days = spent(service), {"first": "2027-02-27", "last": "2027-03-03", "rate": "3.65"}
    house.wait(days=2)
    house.refused("accrue_interest", service=service, **days)
    house.wait(days=1)
    due = {"ALDER": "16000.00", "BIRCH": "9600.00", "CEDAR": "6400.00", "DELTA": "6000.00"}
    assert interest(house, service, **days) == due
    house.refused("accrue_interest", service=service, **days | {"first": "2027-03-03"})
    house.wait(APRIL)
    house.load(contributions=fund(service, ALDER=20))  # The interest has added nothing to the 20.
    assert "You pay in 0.00" in told(house, "reinstatement")["ALDER"]


def test_negative_interest_is_paid_by_the_member_on_its_deposits_too():
    """S6: 290 - 240 takes half of each call. Due on Tuesday, ALDER's other 25 costs 100 a million for one day."""
    house = Crisis().call(unpaid=["BIRCH", "CEDAR"]).lose(290)
    house.wait(days=2)
    assert interest(house, first="2027-03-01", last="2027-03-02", rate="-3.6", year_days=360) == {"ALDER": "-2500.00"}
    assert "You pay 2,500.00 GBP" in told(house, "interest")["ALDER"]


@every_service
def test_a_member_that_leaves_straight_after_a_default_is_told_the_outcome(service):
    """S3(d) and its twins: BIRCH leaves with 30 - 18. CEDAR still has contracts, so it stays."""
    house = spent(service)
    for member in ("BIRCH", "CEDAR"):
        house.do("resign_after_default", member=member, service=service)
    house.wait(APRIL)
    house.do("confirm_resignation", member="BIRCH", service=service)
    house.do("confirm_resignation", member="CEDAR", service=service, contracts_remain=True)
    house.wait(days=5)
    assert "12,000,000.00" in told(house, "resignation_effective")["BIRCH"]
    assert [*told(house, "resignation_lapsed")] == ["CEDAR"]
    assert house.notices("resignation_lapsed")[0].clause == f"{SERVICES[service][0]}3(d)"


def test_a_rulebook_without_these_rules_refuses_them():
    """Rules 17 and 24 are taken out, with S6."""
    content = built_in("lch-2025").model_dump()
    del content["clauses"]["interest"], content["clauses"]["holding_back"]
    del content["businesses"]["rates"]["services"]["swapclear"]["clauses"]["interest"]
    rulebook = type(built_in("lch-2025")).model_validate(content)
    house = House(rulebook=rulebook, contributions=fund("swapclear", DELTA=30, ALDER=50)).declare()
    house.refused("hold_contributions", business="rates", reason="a disputed swap")
    house.refused("accrue_interest", service="swapclear", first="2027-02-01", last="2027-02-02", rate=1)
