"""Two defaults on one book. Figures in millions."""

import pytest

from tests.kit import House, M, account, fund, trade
from tests.waterfall.figures import mark

CAPITAL = "capped_amount clearing_house"


def two(repo_margin=0):
    """DELTA fails first and ELM later. Each has 10 of margin, and the Capped Amount is 6."""
    return House(
        capped_amounts={"rates": 6 * M},
        contributions=fund("swapclear", ALDER=30, DELTA=20, ELM=10),
        accounts=[account("D", 10), account("E", 10, member="ELM"), account("R", repo_margin, business="repo")],
        trades=[trade("1", "D"), trade("2", "E")],
    ).declare()


@pytest.mark.parametrize(("reinstated", "capital", "alder"), [(False, 2, 8), (True, 6, 4)])
def test_a_later_default_gets_the_residual_capped_amount(reinstated, capital, alder):
    """Rule 15(d): DELTA's 34 uses 4 of the 6. ELM's 30 is 10 past its own resources."""
    house = two()
    mark(house, -34)
    if reinstated:
        house.do("reinstate_capital", business="rates", amount=6 * M)
    mark(house.declare("ELM"), -30, default="ELM")
    assert (house.totals("ELM")[CAPITAL], house.totals("ELM")["funded ALDER"]) == (capital, alder)


def test_a_contribution_is_spent_once_and_what_comes_back_is_applied():
    """Rule 15(b)(i): DELTA's 56 takes 5 of ELM's 10. When a gain returns 2 of it, ALDER bears 2 less for ELM."""
    house = two()
    mark(house, -56)
    mark(house.declare("ELM"), -25, default="ELM")
    assert house.totals("ELM") == {"margin E": 10, "defaulter_contribution ELM": 5, "funded ALDER": 10}
    mark(house, 8, default="DELTA")
    assert house.totals("ELM") == {"margin E": 10, "defaulter_contribution ELM": 7, "funded ALDER": 8}


def test_a_gain_in_one_default_never_adds_to_anothers_losses():
    """Rule 15(a)(i): DELTA's 50 was met by margin alone, so ELM keeps the Capped Amount when DELTA gains 40."""
    house = two(repo_margin=40)
    mark(house, -50)
    mark(house.declare("ELM"), -26, default="ELM")
    mark(house, 40, default="DELTA")
    assert house.totals() == {"margin D": 10}
    assert house.totals("ELM") == {"margin E": 10, "defaulter_contribution ELM": 10, CAPITAL: 6}


def test_the_first_defaulters_balance_by_election_for_three_months():
    """Rule 22: ELM's 36 leaves 10 for survivors, shared 30:20 with DELTA's balance. From 2 June it is disregarded."""
    house = two().declare("ELM")
    mark(house, -36, default="ELM")
    assert house.totals("ELM")["funded ALDER"] == 10
    house.refused("apply_defaulter_balance", default="DELTA", first_defaulter="ELM")
    house.do("apply_defaulter_balance", default="ELM", first_defaulter="DELTA")
    assert (house.totals("ELM")["funded ALDER"], house.totals("ELM")["funded DELTA"]) == (6, 4)
    house.wait(days=93)
    mark(house, -5, default="ELM")
    assert (house.totals("ELM")["funded ALDER"], house.totals("ELM")["funded DELTA"]) == (11, 4)


def called():
    """DELTA's 84 is 8 past the fund of 40. Of a call of 30 and 10, that uses 6 and 2."""
    house = two()
    mark(house, -84)
    house.do("call_unfunded", service="swapclear", percent=100)
    return house


def test_an_unpaid_call_is_a_debt_in_the_members_own_default():
    """Rule 8(a): ELM's margin meets the 2 that it never paid, and DELTA's next 4 falls on ALDER alone."""
    house = called().declare("ELM")
    assert house.totals("ELM") == {"margin E": 2}
    mark(house, -4, default="DELTA")
    assert (house.totals()["unfunded ALDER"], house.totals()["unfunded ELM"]) == (10, 2)


def test_the_debt_follows_a_correction():
    """Sch 1 13: at 92 the call bears 16, and ELM's quarter is 4."""
    house = called().declare("ELM")
    house.do("correct_result", result=1, pnl=-92 * M, reason="a stale curve")
    assert (house.totals("ELM"), house.loss(member="ELM")) == ({"margin E": 4}, (4, 0))


def test_a_paid_call_is_part_of_the_members_contribution():
    """Rule 15(b)(i): of ELM's deposit of 10, the 8 not applied meets its own loss before ALDER's call would."""
    house = called()
    house.do("pay_unfunded", service="swapclear", member="ELM")
    mark(house.declare("ELM"), -20, default="ELM")
    assert house.totals("ELM") == {"margin E": 10, "defaulter_contribution ELM": 8}
    assert house.loss(member="ELM") == (20, 2)
