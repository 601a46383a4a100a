"""Loss Distribution Charges in repo and equities, and the ways out of an equities portfolio."""

import pytest

from tests.last_resorts.build import Crisis, money

ALL = {"ALDER": True, "BIRCH": True, "CEDAR": True}


def charged(business, loss, how="mark", **levy):
    house = Crisis(business).call().start()
    house.wait(days=1)
    house.lose(loss, how).act("levy_charges", **levy)
    return house


@pytest.mark.parametrize("business", ["repo", "equities"])
def test_each_day_s_uncovered_loss_is_charged_by_contribution(business):
    """R10(b), E10(c): 400 - 340 = 60 goes 50:30:20. The next day only the further 10 does, whoever gained."""
    house = charged(business, 400)
    assert house.demanded("charge") == {"ALDER": 30, "BIRCH": 18, "CEDAR": 12}
    assert house.day(A=10) == {"A": 10}
    assert house.demanded("charge") == {"ALDER": 5, "BIRCH": 3, "CEDAR": 2}
    assert house.borne("charge") == {"ALDER": 35, "BIRCH": 21, "CEDAR": 14}
    assert house.loss(business) == (410, 0)
    house.barred("levy_charges")


def test_a_missed_charge_raises_an_alert():
    """Rule 5(f): a charge is due on the next business day."""
    house = charged("repo", 400)
    for member in ("ALDER", "BIRCH"):
        house.act("pay_charge", member=member)
    house.wait(days=2)
    assert [alert.member for alert in house.state.alerts if alert.clause == "Rule 5(f)"] == ["CEDAR"]


def test_repo_charges_stop_at_the_trigger_amount_until_a_ballot():
    """R10(b): of 600 - 340 = 260, twice the contributions is 200. A ballot lets the other 60 be charged."""
    house = charged("repo", 600)
    assert house.borne("charge") == {"ALDER": 100, "BIRCH": 60, "CEDAR": 40}
    assert house.loss("repo") == (600, 60)
    house.wait(days=1)
    assert house.barred("levy_charges") == "R10"
    assert house.ballot(ALL)
    house.act("levy_charges")
    assert house.borne("charge") == {"ALDER": 130, "BIRCH": 78, "CEDAR": 52}


def test_equities_charges_can_pass_the_trigger_amount_once():
    """E10(c): there is no cap, so all 260 is charged, and that is a Trigger Event."""
    house = charged("equities", 600)
    assert house.borne("charge") == {"ALDER": 130, "BIRCH": 78, "CEDAR": 52}
    assert house.resorts()["distribution"]["triggered"] == "2027-03-02"


def test_a_repo_cost_that_waits_for_the_last_auction_is_charged():
    """R10(b): a hedge that costs 350 is not attributed yet, but leaves 10 uncovered."""
    house = Crisis("repo").call().start()
    house.wait(days=1)
    house.do("hedge", portfolio=house.portfolio, counterparty="ALDER", notional=1, cost=money(350))
    house.act("levy_charges")
    assert house.finish().borne("charge") == {"ALDER": 5, "BIRCH": 3, "CEDAR": 2}


def test_liquidity_amounts_refill_the_contributions_of_those_that_stay():
    """E10(f)(ii): 120 goes 60:36:24. ALDER's refills its 50 and 10 goes back. BIRCH is leaving, so has all back."""
    house = charged("equities", 350, liquidity=money(120))
    assert house.demanded("charge") == {"ALDER": 65, "BIRCH": 39, "CEDAR": 26}
    for member in ALL:
        house.act("pay_charge", member=member)
    house.do("resign", member="BIRCH", effective=house.later(days=90))
    house.finish()
    texts = [notice.text for notice in house.notices("liquidity_returned")]
    assert all(f" {n},000,000.00 GBP" in text for n, text in zip((10, 36, 4), texts, strict=True))
    # The fund now holds 50 + 20, so a floor of 100 needs 30.
    house.act("call_supplementary", floor=money(100))
    assert sum(house.demanded("supplementary").values()) == 30


def test_the_equities_auction_and_cash_settlement_of_the_rest():
    """E10(g): 70 per cent sells at the lower price, 1 for each per cent, and the rest is cash settled for 40."""
    house = Crisis("equities").call()
    assert house.refused("open_auction", portfolio=house.portfolio, closes=house.later(hours=1)).clause == "E10(g)"
    house.start().wait(days=1)
    house.lose(340)
    assert house.refused("cash_settle", portfolio=house.portfolio, pnl=0).clause == "E10(h)"
    house.auction(house.portfolio, {"ALDER": (40, -20), "BIRCH": (30, -30)})
    assert house.do("cash_settle", portfolio=house.portfolio, pnl=money(-40))[0].clause == "E10(g)"
    house.act("levy_charges")
    assert house.borne("charge") == {"ALDER": 55, "BIRCH": 33, "CEDAR": 22}
    house.act("complete")


def test_cash_settlement_after_a_vote_against():
    """E10(h): the members refuse more, so the clearing house sets a price."""
    house = charged("equities", 600)
    assert not house.ballot({})
    assert house.do("cash_settle", portfolio=house.portfolio, pnl=0)[0].clause == "E10(h)"
    assert house.loss("equities") == (600, 0)


def test_only_equities_has_cash_settlement():
    """E10(h): repo has no such rule."""
    house = charged("repo", 600)
    house.ballot({})
    house.refused("cash_settle", portfolio=house.portfolio, pnl=0)
