"""Model-labelled cases for the rules of Schedules 2 to 4 that no other folder proves. Figures are in millions."""

import pytest

from tests.kit import House, M, account, exposure, fund, trade
from tests.last_resorts.build import CONTRACTS, SURVIVORS, Crisis
from tests.porting.book import finish, net_sums
from tests.waterfall.figures import mark, tiers

ANNEXES = ["rates", "forex", "repo"]


def told(house, kind):
    return sorted(name.removeprefix("member:") for notice in house.notices(kind) for name in notice.recipients)


@pytest.mark.parametrize(
    ("business", "clause"), [("rates", "Sch 2 9.1"), ("forex", "Sch 3 9.2"), ("repo", "Sch 4 7.2")]
)
def test_the_group_is_called_for_within_the_hour(business, clause):
    """Sch 2 9.1, Sch 3 9.2, Sch 4 7.2: the notice is at 08:00."""
    missed, met = Crisis(business), Crisis(business)
    met.do("convene_group", note="all attended")
    for house in (missed, met):
        house.wait(hours=1)
    assert "09:00:00" in missed.notices("group_call")[0].text
    assert ([alert.clause for alert in missed.state.alerts], met.state.alerts) == ([clause], [])


@pytest.mark.parametrize("business", ANNEXES)
def test_a_hedge_is_with_a_survivor_and_costs_the_defaulter(business):
    """Sch 2 2.2, Sch 3 2.2, Sch 4 2.2: its cost of 5 falls on margin."""
    house = Crisis(business)
    hedge = {"portfolio": house.portfolio, "notional": 100 * M, "cost": 5 * M}
    for counterparty in ("DELTA", "A STRANGER"):
        house.refused("hedge", counterparty=counterparty, **hedge)
    house.do("hedge", counterparty="ALDER", **hedge)
    assert house.finish().totals() == {"margin D": 5}


def test_a_listed_hedge_goes_through_a_give_up_agent():
    """Sch 2 2.2(c): the agent need not be a member, and the hedge is auctioned only in a Basis Portfolio."""
    house = Crisis()
    house.do("hedge", portfolio=house.portfolio, counterparty="AGENT", notional=1, cost=0, on_exchange=True)
    assert "Basis" in house.refused("open_auction", portfolio=house.portfolio, closes=house.later(hours=1)).reason


@pytest.mark.parametrize("business", ANNEXES)
def test_the_parts_of_a_split_portfolio_are_auctioned_on_different_days(business):
    """Sch 2 2.1, 2.4(c) and their twins: the two sales cost 3 and 4."""
    house = Crisis(business, trades=[trade("T2", "D", *CONTRACTS[business])])
    invited = ["ALDER"] if business == "repo" else []
    house.do("split_portfolio", portfolio=house.portfolio, into=[{"name": "part", "trades": ["T2"]}])
    house.auction("part", {"ALDER": -3}, invited=invited)
    house.barred("complete")
    house.wait(days=1)
    house.auction(house.portfolio, {"ALDER": -4}, invited=invited)
    house.act("complete")
    assert (house.totals(), told(house, "completion")) == ({"margin D": 7}, [*SURVIVORS])


@pytest.mark.parametrize(("business", "transfer"), [("rates", "Sch 2 4.3"), ("forex", "Sch 3 4.3")])
def test_an_auction_of_a_whole_portfolio(business, transfer):
    """Sch 2 2.4, Sch 3 2.3: the first fails. In the second CEDAR's -1 is rejected, and BIRCH's -2 beats -3."""
    house = Crisis(business)
    house.auction(house.portfolio, {})
    assert told(house, "auction_whole") == told(house, "auction_failed") == [*SURVIVORS]
    awarded = house.auction(house.portfolio, {"ALDER": -3, "BIRCH": -2, "CEDAR": -1}, reject=["CEDAR"], reason="limits")
    assert [(won.member, won.price) for won in awarded[0].winners] == [("BIRCH", -200 * M)]
    assert (awarded[0].transfer_clause, house.totals()) == (transfer, {"margin D": 2})
    assert (told(house, "auction_result"), told(house, "auction_won")) == ([*SURVIVORS], ["BIRCH"])


@pytest.mark.parametrize("business", ["repo", "equities"])
def test_an_auction_by_percentages(business):
    """Sch 4 2.3, E10(g): 40 and 20 per cent sell at the lower 0.2 a per cent. The other 40 costs 5: 17 in all."""
    house = Crisis(business).start()
    invited = ["ALDER", "BIRCH"] if business == "repo" else []
    house.auction(house.portfolio, {"ALDER": (40, -4), "BIRCH": (20, -4)}, invited=invited)
    assert told(house, "auction_shares") == (invited or [*SURVIVORS])
    assert told(house, "auction_result") == told(house, "auction_won") == ["ALDER", "BIRCH"]
    awarded = house.auction(house.portfolio, {"ALDER": (40, -5)}, invited=invited)[0]
    assert (awarded.sold, awarded.winners[0].price, house.totals()) == ("40", -500 * M, {"margin D": 17})


def test_repo_auction_losses_go_to_contributions_calls_and_charges():
    """Sch 4 2.5(c) to (e): 400 - 140 is 100, 100 and 60, each 50:30:20."""
    house = Crisis("repo").call().start()
    house.wait(days=1)
    house.auction(house.portfolio, {"ALDER": -400}, invited=["ALDER"])
    house.act("levy_charges")
    for clause in ("Sch 4 2.5(c)", "Sch 4 2.5(d)"):
        assert tiers(house, clause) == [("", *share) for share in SURVIVORS.items()]
    assert house.borne("charge") == {"ALDER": 30, "BIRCH": 18, "CEDAR": 12}


def test_a_sponsored_members_portfolios_combine_under_one_agent():
    """Sch 4 1.3, 2.1: the sale's 8 goes 1:3 by notional, and each account keeps its own net sum of 10 less that."""
    agents = {"S1": "ALDER", "S2": "ALDER", "S3": "BIRCH"}
    house = House(
        contributions=fund("repoclear", ALDER=10, BIRCH=10, DELTA=1),
        accounts=[account(name, 10, "sponsored", business="repo", agent=agent) for name, agent in agents.items()],
        trades=[trade(f"T{name}", name, "GBP", "repo", n) for name, n in zip(agents, (1, 3, 1), strict=True)],
    ).declare()
    first, second, third = (f"sponsored/{name}/GBP/repo" for name in agents)
    house.refused("combine_portfolios", portfolio=first, others=[third])
    house.do("combine_portfolios", portfolio=first, others=[second])
    assert net_sums(finish(house, {first: -8})) == {"S1": 8, "S2": 4, "S3": 10}


def test_a_basis_portfolios_loss_past_the_funded_pool():
    """Sch 2 2.8(d) to (i): each AIP Amount is half of 4. 12 + 3 + 5 is funded, and as much again is called."""
    joint = {"IDLE": 4, "SHORT": 4, "WIN": 4}
    house = House(
        contributions=fund("swapclear", **joint) + fund("listed_rates", **dict.fromkeys(joint, 1), LISTED=5),
        exposures=[exposure(member, currency, "irs", 1) for member in joint for currency in ("USD", "GBP")],
        accounts=[account("H", 0)],
        trades=[trade("T1", "H", "USD")],
    ).declare()
    for service in ("swapclear", "listed_rates"):
        house.do("call_unfunded", service=service, percent=100)
    house.do("split_portfolio", portfolio="house/USD/irs", into=[{"name": "basis", "trades": ["T1"], "basis": True}])
    house.auction("basis", {"SHORT": -50, "WIN": -40})
    assert tiers(house, "Sch 2 2.8")[6:] == [
        *(("(d)", member, 1) for member in joint),
        ("(e)", "LISTED", 5),
        *[("(f)(i)", "IDLE", 2), ("(f)(ii)", "SHORT", 2), ("(f)(iii)", "WIN", 2)],
        *(("(g)", member, 2) for member in joint),
        *(("(h)", member, 1) for member in joint),
        ("(i)", "LISTED", 5),
    ]


@pytest.mark.parametrize("business", ["rates", "forex"])
def test_a_reimbursed_contribution_bears_the_next_loss(business):
    """Sch 2 2.10(b), Sch 3 2.7(b): the fund of 100 goes, 40 comes back at once, and 30 of that goes again."""
    house = Crisis(business).lose(240).lose(-40)
    assert house.borne("funded") == {"ALDER": 30, "BIRCH": 18, "CEDAR": 12}
    assert (house.lose(30).borne("funded"), house.loss(business)) == ({"ALDER": 45, "BIRCH": 27, "CEDAR": 18}, (230, 0))


def test_forex_gains_repay_calls_before_contributions_and_marks_before_auctions():
    """Sch 3 2.7(a): marks and an auction take 50 of the fund each, then 30 and 10 of the calls. All 140 comes back."""
    house = Crisis("forex", trades=[trade("T2", "D", "USDINR", "ndf")]).call()
    house.lose(190).auction("house/USDINR/ndf", {"ALDER": -60})
    house.lose(30)
    mark(house, 140, house.portfolio)
    repaid = [(tier, amount) for tier, member, amount in tiers(house, "Sch 3 2.7(a)") if member == "ALDER"]
    assert repaid == [("(i)", -15), ("(ii)", -5), ("(iii)", -25), ("(iv)", -25)]


def test_the_defaulters_listed_contracts_can_hedge_its_swaps():
    """Sch 2 2.2(d): they join the swaps in a Basis Portfolio, so the sale's 5 is an Auction Loss."""
    house = Crisis(trades=[trade("L1", "D", category="listed")], contributions=fund("listed_rates", ALDER=1))
    house.do("split_portfolio", portfolio=house.portfolio, into=[{"name": "basis", "trades": ["T1"], "basis": True}])
    house.do("combine_portfolios", portfolio="basis", others=["house/GBP/listed"])
    house.auction("basis", {"ALDER": -5})
    house.act("complete")
    assert [(row["loss"], row["amount"]) for row in house.default()["attributions"]] == [("auction", "5000000.00")]
