"""Recoveries from the defaulter's estate."""

import pytest

from tests.kit import House, M, account, fund, trade
from tests.last_resorts.build import Crisis, money


def recover(house, amount, **more):
    house.do("record_recovery", amount=money(amount), **more)


@pytest.mark.parametrize(("business", "first"), [("rates", "haircut"), ("forex", "haircut"), ("repo", "charge")])
def test_the_order_of_repayment_years_later(business, first):
    """CS8, F12, R13: loss distribution, Voluntary Payments, contributions, and only then the clearing house."""
    house = Crisis(business).call().start().volunteer(CEDAR=40)
    house.day(A=240, B=240)  # 480 = 140 + 200 + 40 + 100 distributed
    house.refused("record_recovery", amount=1)
    house.finish().do("resign", member="BIRCH", effective=house.now)
    house.wait(days=3 * 365)
    recover(house, 60, expenses=money(10))
    halves = {"haircut": {"ALDER": 25, "BIRCH": 25}, "charge": {"ALDER": 25, "BIRCH": 15, "CEDAR": 10}}
    assert house.borne(first) == halves[first]
    recover(house, 60)
    assert (house.borne(first), house.borne("voluntary")) == ({}, {"CEDAR": 30})
    recover(house, 130)
    assert house.borne("funded") == house.borne("unfunded") == {"ALDER": 25, "BIRCH": 15, "CEDAR": 10}
    assert house.borne("capped_amount") == {"clearing_house": 10}
    recover(house, 500)
    assert house.totals() == {"margin D": 100, "defaulter_contribution DELTA": 30}
    assert house.state.position("DELTA", business).retained == 390 * M * 100


def test_equities_repays_charges_first():
    """E11: 80 repays the 60 charged, and a tenth of the 200 contributed."""
    house = Crisis("equities").call().start()
    house.day(A=400)
    recover(house.finish(), 80)
    assert (house.borne("charge"), house.borne("funded")) == ({}, {"ALDER": 45, "BIRCH": 27, "CEDAR": 18})


def test_service_closure_payments_come_back_before_charges():
    """R12(g): 600 leaves 200 of charges and 60 on closure. 160 repays the 60, and half of the charges."""
    house = Crisis("repo").call().start()
    house.day(A=600)
    house.volunteer().act("close_service")
    house.act("complete")
    recover(house, 160)
    assert (house.borne("closure"), house.borne("charge")) == ({}, {"ALDER": 50, "BIRCH": 30, "CEDAR": 20})


def test_funds_rank_equally():
    """Rule 28: rates members bore 60 GBP and forex members 50 USD, which is 40 GBP. 50 GBP repays half of each."""
    house = House(
        contributions=fund("swapclear", ALDER=100, DELTA=0) + fund("forexclear", BIRCH=100, DELTA=0),
        accounts=[account("R", 0), account("F", 0, business="forex")],
        trades=[trade("T1", "R"), trade("T2", "F", "USDBRL", "ndf")],
        fx_rates=[{"currency": "USD", "base": "GBP", "rate": "0.8"}],
    ).declare()
    for business, portfolio, loss in (("rates", "house/GBP/irs", 60), ("forex", "house/USDBRL/ndf", 50)):
        house.do("close_out", portfolio=portfolio, pnl=money(-loss))
        house.do("complete", business=business)
    assert house.refused("record_recovery", amount=1).clause == "Rule 28"
    assert house.refused("record_recovery", amount=1, business="rates").clause == "CS8"
    house.do("record_recovery", amount="50000000 GBP")
    assert house.totals() == {"funded ALDER": 30, "funded BIRCH": 25}


def test_a_haircut_that_a_gain_freed_is_still_repaid_first():
    """CS8: the haircut of 60 has no rebate, so of the net 300 the calls bear 300 - 240 - 60, which is nothing."""
    house = Crisis().call().start()
    house.day(A=400)
    house.day(A=-100)
    assert (house.finish().borne("haircut"), house.borne("unfunded")) == ({"ALDER": 60}, {})
    recover(house, 50)
    assert house.borne("haircut") == {"ALDER": 10}
