"""The Loss Distribution Period in each business, and another for a default that comes after it has ended."""

from datetime import UTC, datetime

import pytest

from tests.kit import trade
from tests.last_resorts.build import CONTRACTS, SERVICES, SURVIVORS, Crisis, money, rows

every_business = pytest.mark.parametrize("business", SERVICES)
ALL = dict.fromkeys(SURVIVORS, True)


def running(business="rates"):
    return Crisis(business, trades=[trade("T2", "C", *CONTRACTS[business])]).call().start()


def distributed(house):
    return sum(house.borne("haircut").values()) + sum(house.borne("charge").values())


@every_business
def test_the_period_runs_from_the_next_day_to_the_cut_off_date(business):
    """CS4(a), F9(a), R10(a), E10(b): from Monday 1 March, the last day is Monday 15 March. 400 - 340 = 60."""
    house = running(business).lose(400)
    house.settle(A=400)
    assert distributed(house) == 0
    house.wait(datetime(2027, 3, 15, 12, tzinfo=UTC))
    house.settle()
    assert distributed(house) == 60
    house.day(A=10)
    assert (distributed(house), house.loss(business)) == (60, (410, 10))


@every_business
def test_what_is_distributed_meets_the_loss_and_is_not_given_back(business):
    """CS4(c), (e) and their twins: 60 is taken. After a gain of 100, the net 300 is 140 + 100 + that 60."""
    house = running(business)
    house.day(A=400)
    assert house.day(A=-100) == {"A": -100}
    house.finish()
    assert (distributed(house), house.borne("unfunded"), house.loss(business)) == (60, {}, (300, 0))


@every_business
def test_a_trigger_event_is_announced_and_calls_for_a_proposal(business):
    """CS4(d)(i), (iii) and their twins: 600 - 340 = 260 is past 200, and so is each share past twice its fund."""
    house = running(business)
    house.day(A=600)
    assert house.notices("trigger")[0].recipients == ("member:ALDER", "member:BIRCH", "member:CEDAR")
    assert house.alerted("Proposal is now required")


@every_business
def test_a_proposal_its_published_terms_and_its_limits(business):
    """CS4(d)(ii), (v) and their twins: at most ten days and one more Trigger Amount, and five times."""
    house = running(business)
    for terms in ({"days": 11}, {"increase_percent": 101}):
        house.barred("open_ballot", closes=house.later(hours=1), **terms)
    assert all(house.ballot(ALL) for _ in range(5))
    assert all(words in house.notices("ballot")[0].text for words in ("2027-03-15", "50 per cent", "75 per cent"))
    house.barred("open_ballot", closes=house.later(hours=1))


def test_an_exchange_of_notionals_is_settled_whole():
    """CS4(b)(iv): A's and C's 1,000 count for nothing, so 440 - 340 is still a fifth of 300 and 200."""
    house = running()
    house.wait(days=1)
    day = {"payments": rows(A=300, B=200, C=-60), "notional_exchanges": rows(A=-1000, C=1000)}
    assert house.lose(440).barred("settle_day", **day) == "CS4(b)(iv)"
    house.act("settle_day", **day, reason="the risk committee agreed")
    paid = {row["account"]: row["paid"] for row in house.settled()}
    assert paid == {"A": "-760000000.00", "B": "160000000.00", "C": "940000000.00"}
    assert "CS4(b)(iv)" in [clause for _, clause, _ in house.state.defaults["DELTA"].steps]
    assert running("forex").barred("settle_day", **day, reason="agreed") == "F9(b)"


def ended_and_joined(business):
    """The first period takes 500 - 340 = 160. CEDAR fails on 3 March, bringing its margin of 300."""
    house = running(business)
    house.day(A=500)
    if business in ("repo", "equities"):
        house.act("pay_charge", member="CEDAR")
    house.act("end_loss_distribution")
    house.barred("start_loss_distribution")
    house.wait(days=1)
    return house.declare("CEDAR").start()


@pytest.mark.parametrize("business", ["rates", "forex"])
def test_a_later_default_haircuts_only_the_gains_since_its_own_last_call(business):
    """CS4(a), F9(a): CEDAR loses 400 against its 300. The 100 is a quarter of 300 and 100, not of A's first 500."""
    house = ended_and_joined(business).lose(400, default="CEDAR")
    assert house.settle(A=300, B=100) == {"A": 300, "B": 100}  # The day of the default has no haircut.
    house.wait(days=1)
    assert house.settle() == {"A": -75, "B": -25}
    assert house.listed("haircuts") == {"ALDER": 235, "BIRCH": 25}
    assert (house.loss(business), house.loss(business, "CEDAR")) == ((500, 0), (400, 0))
    # ALDER's 75 is short of this period's Trigger Amount of 200, though 160 + 75 is not.
    period = house.resorts()["distribution"]
    assert (period["triggered"], period["cut_off"], period["earlier"]["cut_off"]) == (None, "2027-03-17", "2027-03-15")
    # A is now down 100 since the Last Call. It has this period's 75 back, and not the 160. B bears all the 100.
    house.wait(days=1)
    assert house.settle(A=-400, B=400) == {"A": -325, "B": 325}
    house.wait(days=14)
    assert house.resorts()["distribution"]["ended"] == "2027-03-18T00:00:00Z"
    house.barred("start_loss_distribution")


def test_a_later_default_has_its_own_cap_on_charges():
    """R10(a), (b): ALDER has paid 80 and BIRCH 48. CEDAR's 500 - 300 takes 100 and 60 more, and leaves 40."""
    house = ended_and_joined("repo").lose(500, default="CEDAR")
    house.wait(days=1)
    house.act("levy_charges")
    assert house.listed("charges", "distribution") == {"ALDER": 180, "BIRCH": 108, "CEDAR": 32}
    assert house.loss("repo", "CEDAR") == (500, 40)


def test_a_default_within_the_period_has_no_other():
    """CS4(a): it shares the period that it joined."""
    house = running().declare("CEDAR")
    house.wait(hours=1)
    house.act("end_loss_distribution")
    assert house.barred("start_loss_distribution") == "CS4"


@pytest.mark.parametrize("business", ["rates", "forex", "repo"])
def test_unused_voluntary_payments_are_credited_in_each_business(business):
    """CS5, F10, R11(d): 400 - 340 = 60 of the 100 is used, so two fifths of 75 and 25 are left."""
    house = Crisis(business).call().lose(400).volunteer(ALDER=75, BIRCH=25).finish()
    house.wait(days=32)
    assert house.listed("voluntary_credited") == {"ALDER": 30, "BIRCH": 10}


@every_business
def test_a_recovery_is_net_of_its_expenses(business):
    """CS8, F12, R13, E11: 40 - 10 repays half of the 60 borne."""
    house = Crisis(business).lose(200).finish()
    house.do("record_recovery", amount=money(40), expenses=money(10))
    assert house.borne("funded") == {"ALDER": 15, "BIRCH": 9, "CEDAR": 6}


def test_the_worst_case_counts_a_later_defaults_period_before_it_starts():
    """CS4(a): ALDER has lost 50 + 50 + 160, and CEDAR's default can take a Trigger Amount of 200 more."""
    house = running()
    house.day(A=500)
    house.act("end_loss_distribution")
    assert house.declare("CEDAR").worst("ALDER")[1]["loss_distribution CS4"] == 200
