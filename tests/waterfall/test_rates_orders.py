"""The orders for Market Losses, Exchange Losses and gains, with Appendix VI of the 2016 filing. Figures in millions."""

from tests.kit import House, M, account, fund, trade
from tests.waterfall.figures import mark, tiers


def rates(swapclear=None, listed=None, members=()):
    """OTC is in SwapClear only, LISTED in Listed Rates only, and JOINT in both. DELTA has 10 of margin."""
    house = House(
        members=[*members],
        capped_amounts={"rates": 2 * M},
        contributions=fund("swapclear", OTC=30, JOINT=10, **({"DELTA": swapclear} if swapclear else {}))
        + fund("listed_rates", JOINT=4, LISTED=12, **({"DELTA": listed} if listed else {})),
        accounts=[account("H", 10)],
        trades=[trade("T1", "H"), trade("T2", "H", category="listed"), trade("T3", "H", "USD")],
    ).declare()
    for service in ("swapclear", "listed_rates"):
        house.do("call_unfunded", service=service, percent=50)  # OTC 15, JOINT 5; JOINT 2, LISTED 6
    return house


FIRST = [("(a)", "H", 10), ("(b)(i)", "DELTA", 3), ("(d)", "clearing_house", 2)]


def test_appendix_vi_otc_only():
    """Sch 2 2.5(a)(i) to (vi): 96 less 15 leaves 81 = 40 + 4 + 12 + 20 + 2 + 3."""
    house = rates(swapclear=3)
    mark(house, -96)
    assert tiers(house, "Rule 15") == FIRST
    assert tiers(house, "Sch 2 2.5(a)") == [
        *[("(i)", "JOINT", 10), ("(i)", "OTC", 30), ("(ii)", "JOINT", 4), ("(iii)", "LISTED", 12)],
        *[("(iv)", "JOINT", 5), ("(iv)", "OTC", 15), ("(v)", "JOINT", 2), ("(vi)", "LISTED", 3)],
    ]


def test_appendix_vi_listed_only():
    """Sch 2 2.9(a)(i) to (iv): 87 less 15 leaves 72 = 16 + 40 + 8 + 8, the last shared 5:15."""
    house = rates(listed=3)
    house.do("close_out", portfolio="house/GBP/listed", pnl=-87 * M)
    assert tiers(house, "Rule 15") == FIRST
    assert tiers(house, "Sch 2 2.9(a)") == [
        *[("(i)", "JOINT", 4), ("(i)", "LISTED", 12), ("(ii)", "JOINT", 10), ("(ii)", "OTC", 30)],
        *[("(iii)", "JOINT", 2), ("(iii)", "LISTED", 6), ("(iv)", "JOINT", 2), ("(iv)", "OTC", 6)],
    ]


def test_appendix_vi_both_classes():
    """Sch 2 2.9(b)(i) to (vi): the listed contribution (1) goes before the other (2); 68 = 4 + 12 + 40 + 2 + 6 + 4."""
    house = rates(swapclear=2, listed=1)
    house.do("close_out", portfolio="house/GBP/listed", pnl=-83 * M)
    assert tiers(house, "Rule 15(b)(i)") == [("", "DELTA", 1), ("", "DELTA", 2)]
    assert tiers(house, "Sch 2 2.9(b)") == [
        *[("(i)", "JOINT", 4), ("(ii)", "LISTED", 12), ("(iii)", "JOINT", 10), ("(iii)", "OTC", 30)],
        *[("(iv)", "JOINT", 2), ("(v)", "LISTED", 6), ("(vi)", "JOINT", 1), ("(vi)", "OTC", 3)],
    ]


def test_a_pm_eligible_member_is_passed_over():
    """Sch 2 2.5(a)(ii): after 15 + 40, the last 5 goes straight to the listed-only member."""
    house = rates(swapclear=3, members=[{"id": "JOINT", "pm_eligible": True}])
    mark(house, -60)
    assert tiers(house, "Sch 2 2.5(a)")[2:] == [("(iii)", "LISTED", 5)]


def test_portfolio_margined_contracts_are_no_exchange_loss():
    """Sch 2 2.5(a)(i): closing out portfolio margined contracts is a Market Loss, so 8 falls on SwapClear."""
    house = House(
        contributions=fund("swapclear", OTC=30) + fund("listed_rates", LISTED=12),
        accounts=[account("H", 0)],
        trades=[trade("PM", "H", category="listed", portfolio_margined=True), trade("L", "H", category="listed")],
    ).declare()
    house.do("combine_portfolios", portfolio="house/GBP/irs", others=["house/GBP/listed"])
    assert "Exchange Losses" in house.refused("close_out", portfolio="house/GBP/irs", pnl=-8 * M).reason
    house.do("split_portfolio", portfolio="house/GBP/irs", into=[{"name": "margined", "trades": ["PM"]}])
    house.do("close_out", portfolio="margined", pnl=-8 * M)
    assert house.totals() == {"funded OTC": 8}


def test_gains_go_back_in_order():
    """Sch 2 2.10(a)(A) to (D): unfunded before funded, and market before auction within each."""
    house = rates(swapclear=3)
    mark(house, -35)  # 15, then 20 of the SwapClear fund.
    house.auction("house/USD/irs", {"OTC": -44})  # The other 20, 16 listed, 8 unfunded.
    mark(house, -4)  # 4 unfunded.
    mark(house, 60)  # 4 + 8 + 20 + 20, and 8 of the 16 on listed contributions, 4:12.
    assert tiers(house, "Sch 2 2.10(a)") == [
        *[("(A)", "JOINT", -1), ("(A)", "OTC", -3), ("(B)", "JOINT", -2), ("(B)", "OTC", -6)],
        *[("(C)", "JOINT", -5), ("(C)", "OTC", -15), ("(D)", "JOINT", -5), ("(D)", "OTC", -15)],
        *[("", "JOINT", -2), ("", "LISTED", -6)],
    ]
    mark(house, 11)  # The last 8, the Capped Amount, and 1 of the defaulter's contribution.
    assert house.totals() == {"margin H": 10, "defaulter_contribution DELTA": 2}


def test_a_gain_first_cancels_what_is_uncovered():
    """Sch 2 2.10(a): all resources come to 99, so 110 leaves 11 uncovered, and a gain of 7 repays nobody."""
    house = rates(swapclear=3)
    mark(house, -110)
    mark(house, 7)
    assert (house.loss(), tiers(house, "Sch 2 2.10")) == ((103, 4), [])
