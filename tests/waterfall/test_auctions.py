"""Bidding, awards, and the portfolios that are offered."""

import pytest

from tests.kit import House, M, account, exposure, fund, trade
from tests.waterfall.figures import tiers

P = "house/GBP/irs"


@pytest.fixture
def house():
    return House(
        members=[{"id": "ALDER", "group": "G"}, {"id": "ASH", "group": "G"}],
        contributions=fund("swapclear", ALDER=10, ASH=10, BIRCH=10, CEDAR=10, ELM=10),
        exposures=[exposure(member, "GBP", "irs", 1) for member in ("ALDER", "ASH", "CEDAR")],
        accounts=[account("H", 0), account("C", 0, "individual", clients=["K"])],
        trades=[trade("T1", "H"), trade("T2", "H"), trade("T3", "H", "USD"), trade("T4", "C")],
    ).declare()


def offer(house, *bids):
    house.do("open_auction", portfolio=P, closes=house.later(hours=1))
    for member, price, *affiliates in bids:
        house.do("bid", portfolio=P, member=member, price=price * M, affiliates=affiliates)


def winner(house):
    (won,) = house.default()["auctions"][-1]["winners"]
    return won["member"], won["price"]


def told(house, kind):
    return sorted(name.removeprefix("member:") for notice in house.notices(kind) for name in notice.recipients)


def test_the_last_bid_counts_and_the_earliest_of_equals_wins(house):
    """Procedures 2C 1.28.2: ALDER's -1 is replaced by -5, which came after BIRCH's -5."""
    offer(house, ("ALDER", -1), ("BIRCH", -5), ("ALDER", -5))
    assert house.refused("award", portfolio=P).clause == "Sch 2 2.4(e)"
    house.wait(hours=1)
    assert house.refused("bid", portfolio=P, member="ELM", price=0).clause == "Sch 2 2.4(d)"
    house.do("award", portfolio=P)
    assert winner(house) == ("BIRCH", "-5000000.00")


@pytest.mark.parametrize(
    ("affiliates", "idle"), [((), [("", "ASH", 3), ("", "CEDAR", 3)]), (("ASH",), [("", "CEDAR", 6)])]
)
def test_a_bid_covers_an_affiliate_only_if_it_says_so(house, affiliates, idle):
    """Procedures 2C 1.28.3: a loss of 6 falls on the Non-Bidders."""
    offer(house, ("ALDER", -6, *affiliates))
    house.refused("bid", portfolio=P, member="BIRCH", price=0, affiliates=["CEDAR"])
    house.wait(hours=1)
    house.do("award", portfolio=P)
    assert tiers(house, "Sch 2 2.7(b)(i)") == idle


def test_rejections_and_other_winners_need_reasons(house):
    """Sch 2 2.4(e): the clearing house may pick any Accepted bid, and must say why."""
    offer(house, ("ALDER", -1), ("BIRCH", -2))
    house.wait(hours=1)
    for choice in ({"reject": ["ALDER"]}, {"winner": "BIRCH"}, {"winner": "ELM", "reason": "it did not bid"}):
        house.refused("award", portfolio=P, **choice)
    house.do("award", portfolio=P, winner="BIRCH", reason="ALDER is near its limits")
    assert winner(house) == ("BIRCH", "-2000000.00")


def test_a_further_auction_starts_afresh(house):
    """Sch 2 2.4(f): with no bid Accepted nothing is lost, and the first auction's bids do not carry over."""
    house.auction(P, {"ALDER": -1}, reject=["ALDER"], reason="off market")
    assert (house.totals(), told(house, "auction_failed")) == ({}, ["ALDER", "ASH", "BIRCH", "CEDAR", "ELM"])
    house.auction(P, {"BIRCH": -9})
    assert house.totals() == {"funded ALDER": 3, "funded ASH": 3, "funded CEDAR": 3}


def test_who_is_told_the_result(house):
    """Sch 2 2.4(g): the expected participants and the bidders hear of it, and the winner alone that it won."""
    house.auction(P, {"BIRCH": -9})
    assert told(house, "auction_result") == ["ALDER", "ASH", "BIRCH", "CEDAR"]
    assert told(house, "auction_won") == ["BIRCH"]


def test_transfer_and_payment_are_one_event(house):
    """Sch 2 4.3: the event that takes the portfolio away is the one that pays for it."""
    awarded = house.auction(P, {"BIRCH": -9})[0]
    assert (awarded.transfer_clause, awarded.sold, awarded.winners[0].price) == ("Sch 2 4.3", "100", -900 * M)
    house.refused("mark", portfolio=P, pnl=1)


def test_a_bidder_that_fails_cannot_win(house):
    """Sch 2 2.4(d): BIRCH's better bid lapses with its own default."""
    offer(house, ("BIRCH", -1), ("ALDER", -2))
    house.wait(hours=1)
    house.declare("BIRCH").do("award", portfolio=P, default="DELTA")
    assert winner(house) == ("ALDER", "-2000000.00")


def test_each_trade_is_in_exactly_one_portfolio(house):
    """Sch 2 2.1: no trade is split off twice, and neither sides nor currencies are mixed."""
    house.do("end_porting", account="C", reason="no backup")
    house.refused("split_portfolio", portfolio=P, into=[{"name": name, "trades": ["T1"]} for name in "ab"])
    house.refused("split_portfolio", portfolio=P, into=[{"name": "a", "trades": ["T3"]}])
    for other in ("client/GBP/irs", "house/USD/irs", P):
        house.refused("combine_portfolios", portfolio=P, others=[other])
    house.do("split_portfolio", portfolio=P, into=[{"name": "a", "trades": ["T1"]}])
    portfolios = house.state.defaults["DELTA"].portfolios
    assert ([*portfolios[P].contracts], [*portfolios["a"].contracts]) == (["T2"], ["T1"])
    house.do("combine_portfolios", portfolio=P, others=["a"])
    assert (sorted(portfolios[P].contracts), portfolios["a"].is_open) == (["T1", "T2"], False)
    offer(house)
    house.refused("split_portfolio", portfolio=P, into=[{"name": "b", "trades": ["T1"]}])


def test_an_emptied_basis_portfolio_is_closed(house):
    """Sch 2 2.3: with no contracts left it can take no result, which would have no owner."""
    house.do("split_portfolio", portfolio=P, into=[{"name": "a", "trades": ["T1"], "basis": True}])
    house.do("split_portfolio", portfolio="a", into=[{"name": "b", "trades": ["T1"]}])
    house.refused("mark", portfolio="a", pnl=-1)
