"""Voluntary Payments and service closure."""

from pathlib import Path

import pytest

from closeout.inputs import read_scenario
from closeout.playing import play
from closeout.reports.expect import unmet
from closeout.reports.statement import statement
from tests.last_resorts.build import SURVIVORS, Crisis, money, rows


@pytest.mark.parametrize(("business", "clause"), [("rates", "CS5"), ("forex", "F10"), ("repo", "R11")])
def test_voluntary_payments(business, clause):
    """CS5, F10, R11: only an invited, timely and accepted payment meets the 400 - 340 = 60."""
    house = Crisis(business).call().lose(400)
    assert house.barred("pay_voluntary", member="ALDER", amount=1) == clause
    house.act("invite_voluntary")
    house.wait(days=1)
    assert house.barred("pay_voluntary", member="DELTA", amount=1) == clause
    for member in ("ALDER", "BIRCH"):
        house.act("pay_voluntary", member=member, amount=money(25))
    assert house.loss(business) == (400, 60)
    house.act("accept_voluntary", member="ALDER")
    house.act("accept_voluntary", member="BIRCH", decline=True)
    assert (house.borne("voluntary"), house.loss(business)) == ({"ALDER": 25}, (400, 35))
    house.wait(hours=16)
    assert house.barred("pay_voluntary", member="CEDAR", amount=1) == clause


def test_equities_invites_none():
    """Rule 15(h): Schedule 8 has no Voluntary Payment Notice."""
    assert Crisis("equities").barred("invite_voluntary") == "Rule 15(h)"


def test_a_voluntary_payment_lessens_the_haircut():
    """CS5: it is a Rule 15(h) resource, so 400 - 340 - 25 = 35 is haircut."""
    house = Crisis().call().start().volunteer(BIRCH=25)
    assert house.day(A=400) == {"A": 365}


def test_unused_voluntary_payments_become_contributions_and_are_spent_once():
    """CS5: 60 of 100 is used, rateably, so 30 and 10 are credited when the Default Period ends."""
    house = Crisis().call().lose(400).volunteer(ALDER=75, BIRCH=25).finish()
    house.wait(days=32)
    assert house.listed("voluntary_credited") == {"ALDER": 30, "BIRCH": 10}
    assert house.borne("voluntary") == {"ALDER": 45, "BIRCH": 15}
    house.act("call_supplementary", floor=money(100))
    assert sum(house.demanded("supplementary").values()) == 60
    house.do("correct_result", result=1, pnl=money(-405), reason="a late price")
    assert house.loss() == (405, 5)


def past_saving(business):
    """Haircuts of 60 and 40 are taken, and then 150 more is lost and not settled."""
    house = Crisis(business).call().start()
    house.day(A=300, B=200, C=-60)
    return house.lose(150)


@pytest.mark.parametrize("business", ["rates", "forex"])
def test_claims_are_scaled_with_the_haircuts_in_them(business):
    """CS6, F11: claims are 240 + 60 and 160 + 40, against CEDAR's 250. Each is halved."""
    house = past_saving(business).volunteer()
    house.act("close_service", values=rows(A=240, B=160, C=-250))
    assert house.claims("reduction") == {"ALDER": 150, "BIRCH": 100, "CEDAR": 0}
    assert house.claims("net") == {"ALDER": 450, "BIRCH": 400, "CEDAR": 50}
    assert (house.borne("haircut"), house.borne("closure")) == ({}, {"ALDER": 150, "BIRCH": 100})
    assert house.loss(business) == (590, 0)
    assert not house.alerted("close-out values")
    house.barred("settle_day")


def test_resources_that_met_an_unsettled_mark_still_pay_claims():
    """CS6: a Voluntary Payment of 50 was never paid out, so 250 + 50 meets claims of 500. Each loses two fifths."""
    house = past_saving("rates").volunteer(CEDAR=50)
    house.act("close_service", values=rows(A=240, B=160, C=-250))
    assert house.claims("reduction") == house.borne("closure") | {"CEDAR": 0} == {"ALDER": 120, "BIRCH": 80, "CEDAR": 0}


def test_closure_waits_for_voluntary_payments():
    """CS6: the invitation must have been made, have closed, and had every payment answered."""
    house = past_saving("rates")
    assert house.barred("close_service") == "CS6"
    house.act("invite_voluntary")
    assert house.barred("close_service") == "CS6"
    house.act("pay_voluntary", member="ALDER", amount=1)
    house.wait(days=2)
    assert house.barred("close_service") == "CS6"


def test_margin_is_repaid_pro_rata_and_what_cannot_be_collected_is_shared():
    """CS6(f): 450 repays half of each 300, so CEDAR owes 250 - 150. If 50 is lost, 200 meets claims of 500."""
    house = past_saving("rates").volunteer()
    house.act("close_service", values=rows(A=240, B=160, C=-250), margin_assets=money(450))
    assert house.claims("net") == {"ALDER": 300, "BIRCH": 250, "CEDAR": -100}
    assert house.barred("record_unpaid", member="CEDAR", amount=money(101)) == "CS6(f)"
    house.act("record_unpaid", member="CEDAR", amount=money(50))
    assert house.claims("reduction") == {"ALDER": 180, "BIRCH": 120, "CEDAR": 0}
    assert house.worst("ALDER") == (280, {}, 280)  # 50 funded, 50 unfunded and 180


def test_an_unpaid_call_joins_the_final_account():
    """CS6: CEDAR owes 20 on its call and 40 on its contracts. That 60 is all there is for a claim of 120."""
    house = Crisis().call(unpaid=["CEDAR"])
    house.day(A=320)
    house.lose(80).volunteer()
    house.act("close_service", values=rows(A=120, C=-40))
    assert house.claims("balance") == {"ALDER": 120, "BIRCH": 0, "CEDAR": -60}
    assert house.claims("reduction")["ALDER"] == 60


def test_values_that_the_marks_do_not_explain_raise_an_alert():
    """CS6: the values come to 170, and the marks to 150."""
    house = past_saving("rates").volunteer()
    house.act("close_service", values=rows(A=170))
    assert house.alerted("20,000,000.00 GBP more")


def fully_charged(business, loss):
    house = Crisis(business).call().start()
    house.wait(days=1)
    house.lose(loss).act("levy_charges")
    for member in SURVIVORS:
        house.act("pay_charge", member=member)
    return house


@pytest.mark.parametrize("values", [{}, {"A": 100, "B": -40}])
def test_repo_shares_the_shortfall_by_contribution(values):
    """R12: 600 - 340 - 200 of charges leaves 60, whether or not a member's contracts claim it. Charges stay paid."""
    house = fully_charged("repo", 600).volunteer()
    house.act("close_service", values=rows(**values))
    assert house.claims("reduction") == house.borne("closure") == {"ALDER": 30, "BIRCH": 18, "CEDAR": 12}
    assert house.claims("net")["ALDER"] == 270 + values.get("A", 0)
    assert house.loss("repo") == (600, 0)


def test_repo_counts_costs_that_wait_for_the_last_auction():
    """R12: a hedge of 20 after the charges are spent makes the shortfall 60 + 20."""
    house = fully_charged("repo", 600)
    house.do("hedge", portfolio=house.portfolio, counterparty="ALDER", notional=1, cost=money(20))
    house.volunteer().act("close_service")
    assert house.borne("closure") == {"ALDER": 40, "BIRCH": 24, "CEDAR": 16}


def test_a_service_closure_payment_that_is_not_made_falls_on_the_others():
    """R12(g): CEDAR cannot pay 8 of its 12, which goes 50:30."""
    house = fully_charged("repo", 600).volunteer()
    house.act("close_service", margin_assets=0)
    house.act("record_unpaid", member="CEDAR", amount=money(8))
    assert house.borne("closure") == {"ALDER": 35, "BIRCH": 21, "CEDAR": 4}


def test_equities_returns_its_charges_into_the_claims():
    """E12: charges were 50, 30 and 20. Claims are 250 + 50 and 70 + 30, against 220 - 20 from CEDAR. Each is halved."""
    house = fully_charged("equities", 440).lose(100)
    house.act("close_service", values=rows(A=250, B=70, C=-220))
    assert house.claims("balance") == {"ALDER": 300, "BIRCH": 100, "CEDAR": -200}
    assert (house.borne("charge"), house.borne("closure")) == ({}, {"ALDER": 150, "BIRCH": 50})
    assert house.loss("equities") == (540, 0)


def test_the_example():
    """CS6: from the notice to a recovery a year after closure."""
    scenario = read_scenario(Path(__file__).parents[2] / "examples/service-closure.yaml")
    assert unmet(scenario.expect, statement(play(scenario))) == []
