"""Haircuts on gains, worked from CS4 and F9."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from tests.kit import account, fund, trade
from tests.last_resorts.build import Crisis, money

both = pytest.mark.parametrize("business", ["rates", "forex"])


def running(business="rates", **tables):
    return Crisis(business, **tables).call().start()


@both
def test_a_gainer_turns_loser_and_back(business):
    """CS4(b), F9(b): the haircut is on cumulative gains, and a Cash Loser has its own back."""
    house = running(business)
    # 440 - 340 = 100 over gains of 500: a fifth.
    assert house.day(A=300, B=200, C=-60) == {"A": 240, "B": 160, "C": -60}
    # A 400, B -20, C 100: 140 over 500. A's haircut goes from 60 to 112, B's from 40 to 0, and C's is 28.
    assert house.day(A=100, B=-220, C=160) == {"A": 48, "B": -180, "C": 132}
    assert house.borne("haircut") == {"ALDER": 112, "CEDAR": 28}
    # A 400, B 100, C -110: 50 over 500. A's haircut falls to 40 with no payment due, and B's is 10.
    assert house.day(B=120, C=-210) == {"A": 72, "B": 110, "C": -182}
    assert house.borne("haircut") == {"ALDER": 40, "BIRCH": 10}
    assert house.loss(business) == (390, 0)


def test_the_day_of_the_default_has_no_haircut_but_counts():
    """CS4(b): the period starts the day after the default, and cash counts from the Last Call Prior to Default."""
    house = running().lose(400)
    assert house.settle(A=400) == {"A": 400}
    assert house.alerted("by 60,000,000.00 GBP")
    # 440 - 340 = 100 over gains of 500. A pays back a fifth of yesterday's 400.
    assert house.day(B=100, C=-60) == {"A": -80, "B": 80, "C": -60}


def test_the_odd_penny_goes_by_member_id():
    """CS4(b): 360 - 340 = 20 over three gains of 120 is 6,666,666.66 each, with two pence left for ALDER and BIRCH."""
    paid = running().day(C=120, B=120, A=120)
    assert paid == {"A": Decimal("113.33333333"), "B": Decimal("113.33333333"), "C": Decimal("113.33333334")}


def test_each_payment_currency_takes_the_haircut():
    """CS4(b): the adjustment is worked in sterling for each Cash Payment, and paid in its own currency."""
    house = running(fx_rates=[{"currency": "USD", "base": "GBP", "rate": "0.8"}])
    house.wait(days=1)
    # A gains 500 USD (400) and loses 100 GBP: 300. With B 200 and C -60 the haircut is a fifth, of each leg.
    house.lose(440).settle([{"account": "A", "amount": "500000000 USD"}], A=-100, B=200, C=-60)
    assert [(row["currency"], row["paid"]) for row in house.settled() if row["account"] == "A"] == [
        ("USD", "400000000.00"),
        ("GBP", "-80000000.00"),
    ]
    assert house.borne("haircut") == {"ALDER": 60, "BIRCH": 40}


@both
def test_transfer_costs_count(business):
    """CS4(b), F9(b): 300 of payments and an auction that costs 100 leave 60 uncovered, a fifth of the gains."""
    house = running(business)
    assert house.day(A=200, B=100) == {"A": 200, "B": 100}
    house.auction(house.portfolio, {"CEDAR": -100})
    assert house.settle() == {"A": -40, "B": -20}
    assert house.loss(business) == (400, 0)


def test_the_exchange_closed_out_loss_counts():
    """CS4(b): 300 of payments and an Exchange Closed-out Loss of 70 leave 30 uncovered, a tenth of the gains."""
    house = running(trades=[trade("L1", "D", category="listed")], contributions=fund("listed_rates", DELTA=0))
    house.do("close_out", portfolio="house/GBP/listed", pnl=money(-70))
    assert house.day(A=200, B=100) == {"A": 180, "B": 90}


def test_a_haircut_takes_no_more_than_the_gain():
    """CS4(b): 100 + 400 - 340 = 160 over gains of 100. The haircut stops at all of it, and 60 stays uncovered."""
    house = running()
    house.day(A=100)
    house.lose(400, "close_out")
    assert house.settle() == {"A": -100}
    assert house.loss() == (500, 60)


def test_a_call_counts_only_once_it_is_deposited():
    """CS4(b): without CEDAR's 20 the resources are 320, so 400 leaves 80. When it pays, 60."""
    house = Crisis().call(unpaid=["CEDAR"]).start()
    assert house.day(A=400) == {"A": 320}
    house.do("pay_unfunded", service="swapclear", member="CEDAR")
    assert house.settle() == {"A": 20}


def test_a_sum_owed_to_the_defaulter_is_a_resource():
    """Rule 15(a): 25 owed to the defaulter is Margin Cover, so 400 - 365 = 35 is haircut."""
    house = running()
    house.do("record_sum", account="D", amount=money(25), description="coupon held back")
    assert house.day(A=400) == {"A": 365}


def test_there_is_no_rebate():
    """CS4(b): a day with no Uncovered Loss adjusts nothing, so the haircut of 60 is still lost (CS4(e))."""
    house = running()
    house.day(A=400)
    assert house.day(A=-100) == {"A": -100}
    # The net loss of 300 takes 60 of the Unfunded Contributions: ALDER has lost 50 + 30, and its haircut.
    assert house.worst("ALDER")[0] == 140


def test_an_fcm_house_and_affiliate_accounts_are_one():
    """CS4(b): A's 400 and its affiliate's -100 are one gain of 300, so 100 over 500 is a fifth, of each."""
    house = running(accounts=[account("AF", 0, "fcm_affiliate", member="ALDER")])
    assert house.day(A=400, AF=-100, B=200, C=-60) == {"A": 320, "AF": -80, "B": 160, "C": -60}
    assert house.borne("haircut") == {"ALDER": 60, "BIRCH": 40}


def test_other_house_accounts_stand_alone():
    """CS4(b): each Proprietary Account is a Margin Account, so the gains are 400 + 100 and the loss is not netted."""
    house = running(accounts=[account("A2", 0, member="ALDER")])
    assert house.day(A=400, A2=-60, B=100) == {"A": 320, "A2": -60, "B": 80}


@pytest.mark.parametrize(
    ("kind", "paid"),
    [
        ("omnibus_gross", {"X": 320, "Y": -60, "B": 80}),  # 100 over 400 + 100
        ("omnibus_net_identified", {"G": Decimal("262.72727273"), "B": Decimal("77.27272727")}),  # over 340 + 100
    ],
)
def test_a_gross_account_has_a_margin_account_for_each_client(kind, paid):
    """CS4(b): a gross sub-account is a Margin Account, while a net account is one for all its clients."""
    house = running(accounts=[account("G", 0, kind, member="ALDER", clients=["X", "Y"])])
    house.wait(days=1)
    payments = [{"account": "G", "client": client, "amount": money(n)} for client, n in (("X", 400), ("Y", -60))]
    assert house.lose(440).settle(payments, B=100) == paid
    assert house.barred("settle_day", payments=[{"account": "G", "client": "Z", "amount": 1}]) == "CS4(b)"


def test_a_ported_sub_account_is_its_backup_s():
    """CS4(b): X has ported to BIRCH, which bears its haircut of 400 - 340, though Y has not ported."""
    house = running(accounts=[account("G", 0, "omnibus_gross", clients=["X", "Y"])])
    house.do("consent_to_port", account="G", client="X", backup="BIRCH")
    house.do("accept_port", account="G", backup="BIRCH")
    house.wait(days=1)
    assert house.lose(400).settle([{"account": "G", "client": "X", "amount": money(400)}]) == {"X": 340}
    assert house.borne("haircut") == {"BIRCH": 60}
    assert house.barred("settle_day", payments=[{"account": "G", "client": "Y", "amount": 1}]) == "CS4(b)"


@both
@pytest.mark.parametrize(("alder", "trigger"), [(50, 200), (150, 300)])
def test_haircuts_stop_the_day_after_a_trigger_amount_is_exceeded(business, alder, trigger):
    """CS4(d)(i), F9(d)(i): the Trigger Amount is twice the contribution or 200, whichever is more."""
    house = running(business, survivors={"ALDER": alder, "BIRCH": 50})
    resources = 140 + 2 * (alder + 50)
    assert house.day(A=resources + trigger) == {"A": resources}
    assert house.resorts()["distribution"]["triggered"] is None
    assert house.day(A=1) == {"A": 0}
    assert house.resorts()["distribution"]["triggered"] == "2027-03-03"
    assert house.day(A=5) == {"A": 5}
    assert house.loss(business)[1] == 5


def test_the_cut_off_date_ends_the_period():
    """CS4: ten business days from Monday 1 March is Monday 15 March, the last day with a haircut."""
    house = running()
    house.wait(datetime(2027, 3, 14, 23, tzinfo=UTC))
    assert house.day(A=400) == {"A": 340}
    assert house.day(A=10) == {"A": 10}
    assert house.resorts()["distribution"]["ended"] == "2027-03-16T00:00:00Z"


def test_the_clearing_house_can_end_the_period_early():
    """CS4: the Cut-Off Date may be an earlier day."""
    house = running()
    house.act("end_loss_distribution")
    assert house.day(A=400) == {"A": 400}
    assert house.barred("end_loss_distribution") == "CS4"


def test_two_overlapping_defaults_share_one_haircut():
    """CS4(b): a second default joins the period, and adds its own margin but no contribution twice."""
    house = running(trades=[trade("T2", "C")])
    assert house.day(A=300, B=200, C=-60) == {"A": 240, "B": 160, "C": -60}
    house.declare("CEDAR")
    house.wait(days=1)
    # CEDAR's margin of 300 makes the resources 640. Payments are 440 + 400, so 200 falls on gains of 600 and 300.
    paid = house.lose(400, default="CEDAR").settle(A=300, B=100)
    assert paid == {"A": Decimal("226.66666667"), "B": Decimal("73.33333333")}
    assert sum(house.borne("haircut").values()) == sum(house.borne("haircut", "CEDAR").values()) == 100
    assert (house.loss(), house.loss(member="CEDAR")) == ((440, 0), (400, 0))
    house.finish()
    assert house.resorts()["distribution"]["ended"] is None


def test_a_recovery_in_one_default_takes_nothing_from_the_other():
    """CS4(b): a recovery is paid straight out, so the resources stay 140 + 100 + 100 + CEDAR's margin of 300."""
    house = running(trades=[trade("T2", "C")])
    house.day(A=340)
    house.declare("CEDAR").finish()
    house.do("record_recovery", default="DELTA", amount=money(220))
    house.wait(days=1)
    assert house.lose(310, default="CEDAR").settle(A=310) == {"A": 300}
