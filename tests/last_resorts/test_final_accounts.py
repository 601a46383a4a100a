"""Paying the final accounts of a closed service, and the claim of a Co-operating Clearing House."""

import pytest

from closeout.errors import InputError
from tests.kit import account, fund, trade
from tests.last_resorts.build import CONTRACTS, SURVIVORS, Crisis, money, rows

LINK = {"id": "LINK", "cooperating_clearing_house": True}
CLAUSES = {"rates": "CS6(f)", "forex": "F11(f)", "equities": "E12(g)"}
by_claim = pytest.mark.parametrize("business", CLAUSES)


def closed(business):
    """Claims of 300 and 200 meet CEDAR's 250, so each is halved. With half of each margin of 300, the net sums are
    150 + 150 for ALDER, 100 + 150 for BIRCH, and 150 - 250 for CEDAR."""
    house = Crisis(business).call().lose(590)
    if business != "equities":
        house.volunteer()
    house.act("close_service", values=rows(A=300, B=200, C=-250), margin_assets=money(450))
    return house


def instalment(house, **fields):
    return {member: n / money(100) for member, n in house.act("pay_instalment", **fields)[0].amounts.items()}


@by_claim
def test_each_claim_and_each_margin_is_scaled_and_one_net_sum_is_left(business):
    """CS6(a) to (d), F11(a) to (d), E12(b) to (e): the contracts end as of the next business day."""
    house = closed(business)
    assert house.claims("reduction") == {"ALDER": 150, "BIRCH": 100, "CEDAR": 0}
    assert house.claims("margin_repaid") == dict.fromkeys(SURVIVORS, 150)
    assert house.claims("net") == {"ALDER": 300, "BIRCH": 250, "CEDAR": -100}
    # An invitation on Monday 1 March closes as Wednesday begins. Equities has none.
    assert house.resorts()["closure"]["as_of"] == ("2027-03-02" if business == "equities" else "2027-03-04")
    house.refused("mark", portfolio=house.portfolio, pnl=1)
    house.barred("settle_day")


@by_claim
def test_instalments_follow_the_money_that_comes_in(business):
    """CS6(f), F11(f), E12(g): CEDAR's 100 is held back 3:2. Its 40 then goes 3:2, and so does the last 60."""
    house = closed(business)
    assert instalment(house) == {"ALDER": 240, "BIRCH": 210}
    assert house.barred("pay_instalment") == CLAUSES[business]
    house.act("pay_final_account", member="CEDAR", amount=money(40))
    assert instalment(house) == {"ALDER": 24, "BIRCH": 16}
    assert house.listed("still_due", "closure") == {"ALDER": 36, "BIRCH": 24, "CEDAR": -60}
    for do in ("pay_final_account", "record_unpaid"):
        assert house.barred(do, member="CEDAR", amount=money(61)) == CLAUSES[business]
    house.act("pay_final_account", member="CEDAR", amount=money(60))
    assert instalment(house) == {"ALDER": 36, "BIRCH": 24}
    assert house.listed("still_due", "closure") == {}


def test_what_is_written_off_after_an_instalment_overpays_nobody():
    """CS6(f): 50 of CEDAR's 100 is lost and 10 goes on costs, so the 40 that is left goes 3:2."""
    house = closed("rates")
    instalment(house)
    house.act("record_unpaid", member="CEDAR", amount=money(50))
    house.act("pay_final_account", member="CEDAR", amount=money(50))
    house.act("deduct_from_closure", amount=money(10), reason="costs of recovery")
    assert instalment(house) == {"ALDER": 24, "BIRCH": 16}
    assert house.claims("reduction") == {"ALDER": 186, "BIRCH": 124, "CEDAR": 0}  # 250 + 50 + 10, as 3:2
    assert house.listed("still_due", "closure") == {}


def test_resources_that_are_awaited_are_held_back_past_the_claims():
    """CS6(f): 100 + 250 is missing. The scaled claims hold 250 of it, and the two margins of 150 the other 100."""
    assert instalment(closed("rates"), awaited=money(250)) == {"ALDER": 100, "BIRCH": 100}


def test_repo_instalments_go_by_net_sum():
    """R12(g): 400 - 340 = 60 goes 30:18:12, leaving 120 and 40 due and 112 owed. 112 is held back 3:1."""
    house = Crisis("repo").call().start().lose(400).volunteer()
    house.act("close_service", values=rows(A=150, B=58, C=-148), margin_assets=0)
    assert house.claims("net") == {"ALDER": 120, "BIRCH": 40, "CEDAR": -160}
    house.act("pay_final_account", member="CEDAR", amount=money(48))
    assert instalment(house) == {"ALDER": 36, "BIRCH": 12}


def test_nothing_is_paid_before_closure():
    """CS6(f)."""
    assert Crisis().barred("pay_instalment") == "CS6(f)"


def linked(business="equities", **tables):
    return Crisis(business, members=[LINK], accounts=[account("L", 80, member="LINK", business=business)], **tables)


def test_a_cooperating_clearing_houses_claim_is_not_reduced():
    """E12(c), (j): 100 is missing. LINK keeps its 100 and its margin of 80, and the others' 300 and 100 bear it 3:1."""
    house = linked().call().lose(440)
    house.act("close_service", values=rows(A=300, B=100, C=-400, L=100), margin_assets=money(450))
    assert house.claims("reduction") == {"ALDER": 75, "BIRCH": 25, "CEDAR": 0, "LINK": 0}
    assert house.claims("net") == {"ALDER": 375, "BIRCH": 225, "CEDAR": -250, "LINK": 180}
    # CEDAR's 250 is held back from the others alone, 3:1.
    assert instalment(house) == {"ALDER": 187.5, "BIRCH": 162.5, "LINK": 180}


@pytest.mark.parametrize(("business", "clause"), [("equities", "E5"), ("repo", "Rule 21")])
def test_a_cooperating_clearing_house_contributes_and_bears_nothing(business, clause):
    """Rule 21, E5, E9, E10(b): 400 - 140 is 100 funded, 100 called and 60 charged, each 50:30:20."""
    house = linked(business)
    with pytest.raises(InputError, match="Co-operating"):
        house.load(contributions=fund(house.service, LINK=1))
    assert house.load(members=[LINK | {"id": "ALDER"}])[0].clause == clause
    house.call().start().wait(days=1)
    house.lose(400).act("levy_charges")
    assert house.borne("funded") == house.borne("unfunded") == SURVIVORS
    assert house.borne("charge") == {"ALDER": 30, "BIRCH": 18, "CEDAR": 12}
    house.act("open_ballot", closes=house.later(hours=1))
    house.barred("vote", member="LINK", in_favour=True)


def test_a_cooperating_clearing_house_can_default():
    """Rule 2(b): its 110 takes its margin of 80, the Capped Amount of 10, and 20 at 50:30:20."""
    house = linked(trades=[trade("T2", "L", "GBP", "equity")]).declare("LINK").lose(110, default="LINK")
    assert house.borne("funded", "LINK") == {"ALDER": 10, "BIRCH": 6, "CEDAR": 4}


def test_unspent_contributions_are_repaid_on_closure():
    """Rule 16(a)(iv), CS6(c): a loss of 200 leaves 20, 12 and 8, which join each cash margin of 300."""
    house = Crisis().lose(200).volunteer()
    house.act("close_service")
    assert house.claims("margin_repaid") == {"ALDER": 320, "BIRCH": 312, "CEDAR": 308}


@pytest.mark.parametrize("business", ["rates", "forex"])
@pytest.mark.parametrize(("days", "claim", "reductions"), [(7, 300, (120, 80)), (40, 200, (50, 50))])
def test_haircuts_of_the_whole_default_period_are_claimed_back(business, days, claim, reductions):
    """CS6(b), F11(b): DELTA's default took 100 from ALDER and is complete. CEDAR's then loses 400 against its 300.

    In the same Default Period the claims are 200 + 100 and 200, so 200 is missing, 3:2. After it, 100 is, 1:1.
    """
    house = Crisis(business, trades=[trade("T2", "C", *CONTRACTS[business])]).call().start()
    house.day(A=440)
    house.finish().wait(days=days)
    house.declare("CEDAR").settle(A=0)
    house.lose(400, default="CEDAR").volunteer().act("close_service", values=rows(A=200, B=200))
    alder, birch = house.state.episodes[-1].closure.claims
    assert (alder.balance, birch.balance) == (money(claim * 100), money(200 * 100))
    assert (alder.reduction, birch.reduction) == tuple(money(n * 100) for n in reductions)
    assert (house.loss(business), house.loss(business, "CEDAR")) == ((440, 0), (400, 0))
    assert house.borne("haircut") == ({} if days == 7 else {"ALDER": 100})
    house.act("deduct_from_closure", amount=money(10), reason="costs of recovery")
    assert (house.loss(business), house.loss(business, "CEDAR")) == ((440, 0), (400, 0))
