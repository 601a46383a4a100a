"""RepoClear's auctions by percentage, and EquityClear's close-outs. Figures in millions."""

from decimal import Decimal

import pytest

from tests.kit import House, M, account, fund, trade
from tests.waterfall.figures import mark, tiers

GBP, EUR, ALL = "house/GBP/repo", "house/EUR/repo", ("ALDER", "BIRCH", "CEDAR")


@pytest.fixture
def house():
    """DELTA's own resources come to 40, and the sterling portfolio has three quarters of the risk."""
    house = House(
        capped_amounts={"repo": 4 * M},
        contributions=fund("repoclear", ALDER=10, BIRCH=20, CEDAR=30, DELTA=8),
        accounts=[account("H", 32, business="repo")],
        trades=[trade("T1", "H", "GBP", "repo"), trade("T2", "H", "EUR", "repo")],
    ).declare()
    house.do("record_risk", portfolio=GBP, risk=3)
    house.do("record_risk", portfolio=EUR, risk=1)
    return house


def winners(house):
    rows = house.default()["auctions"][-1]["winners"]
    return {row["member"]: (Decimal(row["percent"]), Decimal(row["price"]) / M) for row in rows}


def test_at_most_fifteen_are_invited_and_only_they_bid():
    """Sch 4 2.3(a): sixteen is too many, and none too few."""
    names = [f"M{number}" for number in range(16)]
    house = House(
        contributions=fund("repoclear", **dict.fromkeys(names, 1)),
        accounts=[account("H", 0, business="repo")],
        trades=[trade("T1", "H", "GBP", "repo")],
    ).declare()
    offer = {"portfolio": GBP, "closes": house.later(hours=1)}
    for invited in (names, [], ["DELTA"]):
        assert house.refused("open_auction", invited=invited, **offer).clause == "Sch 4 2.3(a)"
    house.do("open_auction", invited=names[:15], **offer)
    for member, percent in (("M15", 50), ("M0", 0), ("M0", 101)):
        assert house.refused("bid", portfolio=GBP, member=member, percent=percent, price=0).clause == "Sch 4 2.3(e)"


def test_one_price_and_equal_bids(house):
    """Sch 4 2.3(f): ALDER takes 40. The 60 left is split 30:60 between equal bids, and all pay 0.5 a per cent."""
    house.auction(GBP, {"ALDER": (40, -4), "BIRCH": (30, -15), "CEDAR": (60, -30)}, invited=ALL)
    assert winners(house) == {"ALDER": (40, -20), "BIRCH": (20, -10), "CEDAR": (40, -20)}


def test_part_sales_wait_for_the_last_auction(house):
    """Sch 4 2.5(a): 25 per cent costs 10, the other 75 costs 60, a hedge 2, and a direct sale gains 16: 56 in all."""
    house.do("hedge", portfolio=GBP, counterparty="ALDER", notional=1, cost=2 * M)
    house.auction(GBP, {"ALDER": (50, -20)}, invited=ALL, percent=25)
    assert winners(house) == {"ALDER": (25, -10)}
    house.auction(GBP, {"BIRCH": (100, -60)}, invited=ALL)
    assert (winners(house), house.totals()) == ({"BIRCH": (75, -60)}, {})
    house.do("close_out", portfolio=EUR, pnl=16 * M, buyer="OUTSIDER")
    assert tiers(house, "Sch 4 2.5(c)") == [("", "ALDER", 2), ("", "BIRCH", 4), ("", "CEDAR", 6)]  # 56 - 44, 1:2:3


def test_base_and_reserve_prices(house):
    """Sch 4 2.4: the Base Price is three quarters of 40. A price below the Reserve Price needs a reason."""
    opened = house.do("open_auction", portfolio=GBP, closes=house.later(hours=1), invited=ALL, reserve_price=-35 * M)
    assert opened[0].base_price == -30 * M * 100
    house.do("bid", portfolio=GBP, member="ALDER", percent=50, price=-18 * M)
    house.wait(hours=1)
    assert house.refused("award", portfolio=GBP).clause == "Sch 4 2.4"
    house.do("award", portfolio=GBP, reason="no better price is likely")


@pytest.mark.parametrize(("euro_loss", "margin"), [(30, {GBP: 24, EUR: 8}), (5, {GBP: 27, EUR: 5})])
def test_resources_go_by_risk_and_a_surplus_moves(house, euro_loss, margin):
    """Sch 4 2.5(a): margin of 32 is allocated 24 and 8. If the euro portfolio needs 5, the other gets its spare 3."""
    house.do("close_out", portfolio=GBP, pnl=-50 * M)
    house.do("close_out", portfolio=EUR, pnl=-euro_loss * M)
    rows = (row for row in house.default()["attributions"] if row["resource"] == "margin")
    assert {row["portfolio"]: Decimal(row["amount"]) / M for row in rows} == margin


def test_unfunded_contributions_follow_the_fund(house):
    """Sch 4 2.5(d): a mark takes 44 at once. The sale's 66 takes the fund of 60, and then 6 of the call, 1:2:3."""
    mark(house, -44, GBP)
    assert house.loss("repo") == (44, 0)
    house.do("close_out", portfolio=GBP, pnl=-66 * M)
    house.do("close_out", portfolio=EUR, pnl=0)
    house.do("call_unfunded", service="repoclear", percent=25)
    assert tiers(house, "Sch 4 2.5(d)") == [("", "ALDER", 1), ("", "BIRCH", 2), ("", "CEDAR", 3)]


def test_equities_are_closed_out_and_shared_pro_rata():
    """Rule 21(b): 59 less 10, 3 and 2 leaves 44, which is the fund of 40 and 4 of the call, each 1:3."""
    house = House(
        capped_amounts={"equities": 2 * M},
        contributions=fund("equities", ALDER=10, BIRCH=30, DELTA=3),
        accounts=[account("H", 10, business="equities")],
        trades=[trade("T1", "H", "GBP", "equity")],
    ).declare()
    house.refused("open_auction", portfolio="house/GBP/equity", closes=house.later(hours=1))
    house.do("close_out", portfolio="house/GBP/equity", pnl=-59 * M)
    house.do("call_unfunded", service="equities", percent=100)
    assert tiers(house, "Rule 21(b)") == [("", "ALDER", 10), ("", "BIRCH", 30), ("", "ALDER", 1), ("", "BIRCH", 3)]
