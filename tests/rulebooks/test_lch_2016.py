"""The rules of April 2016, in cases worked from their text. They are model-labelled. Amounts are in millions."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from closeout.rules.cooling_off import cooling_off_ends
from tests.kit import House, M, account, exposure, fund, trade

SWAPS, LISTED, METALS = "house/GBP/irs", "house/GBP/listed", "house/USD/commodity"


def rates(swaps=0, listed=0, **tables):
    """ALDER is in both classes, BIRCH in swaps alone and CEDAR in listed alone. DELTA is in those given a figure."""
    contributions = fund("swapclear", ALDER=60, BIRCH=40) + fund("listed_rates", ALDER=6, CEDAR=4)
    contributions += fund("swapclear", DELTA=swaps) if swaps else []
    contributions += fund("listed_rates", DELTA=listed) if listed else []
    trades = [trade("T", "S"), trade("U", "S", category="listed")]
    usual = {"contributions": contributions, "accounts": [account("S", 0)], "trades": trades}
    return House(rulebook="lch-2016", **usual | tables).declare()


def survivors(book, member="DELTA"):
    return {key: n for key, n in book.totals(member).items() if "funded" in key}


def order(book):
    rows = (row for row in book.default()["attributions"] if "funded" in row["resource"])
    return [(row["clause"], row["bearer"], Decimal(row["amount"]) / M) for row in rows]


def call_both(book):
    for service in ("swapclear", "listed_rates"):
        book.do("call_unfunded", service=service, percent=100)
    return book


@pytest.mark.parametrize(("listed", "scenario"), [(0, 1), (1, 3)])
def test_a_swaps_loss(listed, scenario):
    """App VI 1 and 3: 219 is 100, 6 and 4 funded, then 100, 6 and the last 3 unfunded."""
    book = call_both(rates(1, listed))
    book.do("mark", portfolio=SWAPS, pnl=-(220 + listed) * M)
    ranks = [(4, "ALDER", 60), (4, "BIRCH", 40), (5, "ALDER", 6), (6, "CEDAR", 4)]
    ranks += [(7, "ALDER", 60), (7, "BIRCH", 40), (8, "ALDER", 6), (9, "CEDAR", 3)]
    assert order(book) == [(f"App VI {scenario}({rank})", member, n) for rank, member, n in ranks]


def test_a_listed_only_defaulter():
    """Sch 2 2.8(a), App VI 2: 130 is 10 and 100 funded, then 10 and 10 unfunded, each pro rata."""
    book = call_both(rates(listed=1))
    book.do("close_out", portfolio=LISTED, pnl=-131 * M)
    assert [(bearer, n) for _, bearer, n in order(book)] == [
        *(("ALDER", 6), ("CEDAR", 4), ("ALDER", 60), ("BIRCH", 40)),
        *(("ALDER", 6), ("CEDAR", 4), ("ALDER", 6), ("BIRCH", 4)),
    ]


def test_a_joint_defaulters_listed_loss():
    """Sch 2 2.8(b): 9 - 2 = 7 takes the joint member's 6 before 1 from the listed-only member."""
    book = rates(1, 1)
    book.do("close_out", portfolio=LISTED, pnl=-9 * M)
    assert order(book) == [("Sch 2 2.8(b)(iv)", "ALDER", 6), ("Sch 2 2.8(b)(v)", "CEDAR", 1)]


def test_margin_and_contributions_cross_between_classes():
    """App VI 3, notes: 30 is listed margin 2, swaps margin 10, listed contribution 3, swaps 8, then 7 of capital."""
    accounts, trades = [account("S", 10), account("L", 2)], [trade("T", "S"), trade("U", "L", category="listed")]
    book = rates(8, 3, accounts=accounts, trades=trades, capped_amounts={"rates": 9 * M})
    book.do("close_out", portfolio=LISTED, pnl=-30 * M)
    assert [Decimal(row["amount"]) / M for row in book.default()["attributions"]] == [2, 10, 3, 8, 7]


def bidders(exposures, **contributions):
    rows = [exposure(member, "GBP", "irs", risk) for member, risk in exposures.items()]
    return rates(contributions=fund("swapclear", DELTA=0, **contributions), exposures=rows)


def test_short_bidders_share_by_variance_and_any_excess_by_their_bids():
    """Sch 2 2.6(c)(ii): variances 10 : 20 : 30 share 60. ELM has only 16 of its 30.

    Its other 14 goes by the bids, 70 : 80, as 6,533,333.33 and 7,466,666.67.
    """
    book = bidders({"ALDER": 1, "BIRCH": 1, "CEDAR": 1, "ELM": 1}, ALDER=50, BIRCH=50, CEDAR=50, ELM=16)
    book.auction(SWAPS, {"ALDER": -60, "BIRCH": -70, "CEDAR": -80, "ELM": -90})
    shares = {"funded BIRCH": Decimal("16.53333333"), "funded CEDAR": Decimal("27.46666667"), "funded ELM": 16}
    assert survivors(book) == shares


def test_a_rejected_higher_bid_stands_with_the_winner():
    """Sch 2 2.6(c)(iii): CEDAR did not bid and loses its 10. The Out Bidder and the winner share 20 as 30 : 10."""
    book = bidders({"ALDER": 1, "BIRCH": 1, "CEDAR": 1}, ALDER=30, BIRCH=10, CEDAR=10)
    book.auction(SWAPS, {"ALDER": -30, "BIRCH": -1}, reject=["BIRCH"], reason="off market")
    assert survivors(book) == {"funded CEDAR": 10, "funded ALDER": 15, "funded BIRCH": 5}


def test_pools_divide_by_the_auctioned_contracts_and_then_risk_decides():
    """Sch 2 2.5(b)(iii): JPY is not auctioned, so both have half of 40 in the GBP pool.

    Sch 2 2.6(d): the other 12 of 52 goes by their GBP risk, 1 : 3. CEDAR holds none and is not reached.
    """
    held = {"ALDER": {"GBP": 1, "USD": 1, "JPY": 8}, "BIRCH": {"GBP": 3, "USD": 3}}
    book = rates(
        contributions=fund("swapclear", ALDER=40, BIRCH=40, CEDAR=40, DELTA=0),
        exposures=[exposure(m, currency, "irs", n) for m, risks in held.items() for currency, n in risks.items()],
        trades=[trade("T", "S"), trade("V", "S", "USD")],
    )
    book.auction(SWAPS, {"ALDER": -52})
    assert [(clause[9:], bearer, n) for clause, bearer, n in order(book)] == [
        *(("(c)(i)", "BIRCH", 20), ("(c)(iii)", "ALDER", 20), ("(d)", "ALDER", 3), ("(d)", "BIRCH", 9))
    ]


def test_listed_contributions_have_their_own_pool():
    """Sch 2 2.6(e), (f), (i): 108 is ALDER's 60, BIRCH's 40 outside the pool, ALDER's listed 6, then 2 from CEDAR."""
    book = rates(1, exposures=[exposure("ALDER", "GBP", "irs", 1)])
    book.auction(SWAPS, {"BIRCH": -109})
    assert [(clause[9:], bearer, n) for clause, bearer, n in order(book)] == [
        *(("(c)(i)", "ALDER", 60), ("(e)", "BIRCH", 40), ("(f)(i)", "ALDER", 6), ("(i)", "CEDAR", 2))
    ]


def test_a_basis_portfolio_goes_by_listed_risk():
    """Sch 2 2.9(a)(iv): 10 - 2 = 8 falls on the joint members' swaps contributions by listed risk, 1 : 3."""
    book = rates(
        contributions=fund("swapclear", ALDER=50, BIRCH=10, CEDAR=50, DELTA=1)
        + fund("listed_rates", ALDER=1, BIRCH=1, DELTA=1),
        exposures=[exposure("ALDER", "GBP", "listed", 1), exposure("BIRCH", "GBP", "listed", 3)],
        trades=[trade("T", "S"), trade("U", "S", category="listed", portfolio_margined=True)],
    )
    book.do("split_portfolio", portfolio=SWAPS, into=[{"name": "basis", "trades": ["U"], "basis": True}])
    (name,) = (name for name, portfolio in book.state.defaults["DELTA"].portfolios.items() if portfolio.basis)
    book.auction(name, {"BIRCH": -10})
    assert survivors(book) == {"funded ALDER": 2, "funded BIRCH": 6}


def test_forexclear_goes_by_currency_pair():
    """Sch 3 2.5: BIRCH holds the pair, in any product, and did not bid. 25 is its 10, the winner's 10, then 5."""
    book = House(
        rulebook="lch-2016",
        contributions=fund("forexclear", ALDER=10, BIRCH=10, CEDAR=10),
        exposures=[exposure("ALDER", "USDBRL", "ndf", 1), exposure("BIRCH", "USDBRL", "option", 1)],
        accounts=[account("F", 0, business="forex")],
        trades=[trade("T", "F", "USDBRL", "ndf")],
    ).declare()
    book.auction("house/USDBRL/ndf", {"ALDER": -25})
    assert [(bearer, n) for _, bearer, n in order(book)] == [("BIRCH", 10), ("ALDER", 10), ("CEDAR", 5)]


@pytest.mark.parametrize(("distributed", "capital", "alder"), [(False, 25, 45), (True, 20, 48)])
def test_a_recovery_is_shared_with_the_clearing_house_after_loss_distribution(distributed, capital, alder):
    """CS4(f): 25 goes 25 : 100 between the Capped Amount and members. Rule 28: otherwise members have it all."""
    book = rates(1, trades=[trade("T", "S")], capped_amounts={"rates": 25 * M})
    book.do("close_out", portfolio=SWAPS, pnl=-126 * M)
    if distributed:
        book.do("start_loss_distribution", business="rates")
    book.do("complete", business="rates")
    book.do("record_recovery", amount=25 * M)
    assert (book.totals()["capped_amount clearing_house"], book.totals()["funded ALDER"]) == (capital, alder)


def test_six_months_of_calls_run_from_the_first_notice():
    """S7(d): the first call is on 31 March, a month after its default, so a fourth on 7 September is too soon."""
    failing = ("DELTA", "ELM", "FIR", "GORSE")
    book = House(rulebook="lch-2016", contributions=fund("swapclear", ALDER=9, **dict.fromkeys(failing, 1))).declare()
    book.wait(days=30)
    for member in failing[:3]:
        if member != "DELTA":
            book.declare(member)
        book.do("call_unfunded", default=member, service="swapclear", percent=25)
    book.wait(days=160)
    assert (
        book.declare("GORSE").refused("call_unfunded", default="GORSE", service="swapclear", percent=25).clause
        == "S7(d)"
    )


def commodities(loss):
    book = House(
        rulebook="lch-2016",
        contributions=fund("commodities", ALDER=9, BIRCH=3, DELTA=1) + fund("swapclear", CEDAR=50),
        accounts=[account("K", 2, business="commodities")],
        trades=[trade("T", "K", "USD", "commodity", service="commodities")],
    ).declare()
    book.do("close_out", portfolio=METALS, pnl=-loss * M)
    return book


def test_the_commodities_fund_stands_alone():
    """C6, C8: 31 - 3 = 28 is 12 funded, 12 unfunded and 4 of charges, each 3 : 1. The Rates fund bears none."""
    book = commodities(31)
    book.do("call_unfunded", service="commodities", percent=100)
    book.wait(days=1)
    book.do("start_loss_distribution", business="commodities")
    assert survivors(book) == {"funded ALDER": 9, "funded BIRCH": 3, "unfunded ALDER": 9, "unfunded BIRCH": 3}
    assert (book.totals()["charge ALDER"], book.totals()["charge BIRCH"]) == (3, 1)


def test_contributions_are_fixed_while_cooling_off_but_for_the_minimum():
    """C7(c), (d): 8 leaves 3 and 1, so a minimum of 2 calls 1 from BIRCH. Thirty days from 1 March end on the 30th."""
    book = commodities(11)
    book.do("complete", business="commodities")
    book.do("call_supplementary", business="commodities", minimum=2 * M)
    assert [(row["member"], row["amount"]) for row in book.default()["calls"]] == [("BIRCH", "1000000.00")]
    assert book.refused("call_supplementary", business="commodities", minimum=2 * M).clause == "C7(d)"
    book.wait(datetime(2027, 3, 30, 22, tzinfo=UTC))
    assert book.load(contributions=fund("commodities", ALDER=12))[0].reason
    book.wait(hours=1)
    assert book.load(contributions=fund("commodities", ALDER=12))[0].determined


def test_cooling_off_ends_on_a_calendar_day_and_at_most_three_times_in_six_months():
    """C7(f), (g): from 11 June the thirtieth day is Saturday 10 July. After three such periods, it waits for August."""
    book, completed = commodities(11), datetime(2027, 6, 11, 9, tzinfo=UTC)
    assert cooling_off_ends(book.state, "commodities", completed) == datetime(2027, 7, 10, 23, tzinfo=UTC)
    for month, member in ((4, "DELTA"), (5, "ALDER"), (6, "BIRCH")):
        if member != "DELTA":
            book.declare(member)
        book.state.defaults[member].businesses["commodities"].period_ended = datetime(2027, month, 8, 23, tzinfo=UTC)
    assert cooling_off_ends(book.state, "commodities", completed) == datetime(2027, 7, 31, 23, tzinfo=UTC)


def test_a_cooling_off_period_that_ends_on_a_saturday_is_over_by_monday():
    """C7(f): from 11 June the thirtieth day is Saturday 10 July, so Monday 12 July is a Determination Date."""
    book = commodities(11)
    book.wait(datetime(2027, 6, 11, 9, tzinfo=UTC))
    book.do("complete", business="commodities")
    book.wait(datetime(2027, 7, 12, 9, tzinfo=UTC))
    assert book.load(contributions=fund("commodities", ALDER=12))[0].determined


def test_a_member_has_two_business_days_to_resign():
    """C7(e): after completion on Monday, Wednesday is in time and Thursday is not."""
    book = commodities(11)
    book.do("complete", business="commodities")
    book.wait(days=2)
    book.do("resign_after_default", member="ALDER", service="commodities")
    book.wait(days=1)
    assert book.refused("resign_after_default", member="BIRCH", service="commodities").clause == "C7(e)"


@pytest.mark.parametrize(("gain", "paid"), [(209, 110), (210, 210)])
def test_a_day_that_would_reach_the_cap_has_no_haircut(gain, paid):
    """CS4(a): the fund is 110, so a gain of 209 is cut by 99. One of 210 would be cut by the cap of 100, so is not."""
    book = rates(accounts=[account("S", 0), account("A", 0, member="ALDER")])
    book.do("mark", portfolio=SWAPS, pnl=-gain * M)
    book.do("start_loss_distribution", business="rates")
    book.wait(days=1)
    book.do("settle_day", business="rates", payments=[{"account": "A", "amount": gain * M}])
    assert Decimal(book.statement()["settlements"][0]["paid"]) == paid * M
