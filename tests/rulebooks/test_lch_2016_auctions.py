"""Several auctions under the rules of April 2016. The cases are model-labelled, and amounts are in millions."""

import pytest

from closeout.model.facts import CLEARING_HOUSE, Entry, Working
from closeout.reports.explain import explain, own_part
from closeout.reports.status import standings
from tests.kit import House, M, account, exposure, fund, trade

GBP, USD, JPY = (f"house/{currency}/irs" for currency in ("GBP", "USD", "JPY"))
EVEN = {member: {"GBP": 1, "USD": 1} for member in ("ALDER", "BIRCH", "CEDAR")}


def rates(margin=0, held=EVEN, each=40, **tables):
    currencies = dict.fromkeys(currency for risks in held.values() for currency in risks)
    usual = {
        "contributions": fund("swapclear", DELTA=0, **dict.fromkeys(held, each)),
        "exposures": [exposure(m, currency, "irs", n) for m, risks in held.items() for currency, n in risks.items()],
        "accounts": [account("S", margin)],
        "trades": [trade(currency, "S", currency) for currency in currencies],
    }
    return House(rulebook="lch-2016", **usual | tables).declare()


def sell(book, portfolio, risk, price, *bidders):
    if risk is not None:
        book.do("record_risk", portfolio=portfolio, risk=risk)
    book.auction(portfolio, dict.fromkeys(bidders, price))


def wanted(book):
    return [wait.what for wait in standings(book.state)[0].waits if "risk" in wait.what]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("risks", "borne"), [((3, 1), {"funded BIRCH": 10, "funded CEDAR": 10}), ((1, 3), {"funded BIRCH": 20})]
)
def test_initial_resources_go_by_risk_whichever_auction_came_first(risks, borne, order):
    """Sch 2 2.5(b)(i), (ii), 2.6(b): 24 of margin and 16 of capital meet losses of 40 and 20.

    At 3 : 1 they are 30 and 10, which leaves 10 for each non-bidder. At 1 : 3 the second needs only 20 of its 30.
    """
    book = rates(24, capped_amounts={"rates": 16 * M})
    for sale in [(GBP, risks[0], -40, "ALDER", "CEDAR"), (USD, risks[1], -20, "ALDER", "BIRCH")][::order]:
        sell(book, *sale)
    assert book.totals() == {"margin S": 24, "capped_amount clearing_house": 16} | borne


def test_a_gain_in_a_later_auction_is_taken_first():
    """Sch 2 2.6(a): 30 less the gain of 10 is within the non-bidder's pool of 20, so no bidder bears anything."""
    book = rates()
    sell(book, GBP, 1, -30, "ALDER", "CEDAR")
    assert book.totals() == {"funded BIRCH": 20, "funded ALDER": 5, "funded CEDAR": 5}
    sell(book, USD, 1, 10, "ALDER")
    assert book.totals() == {"funded BIRCH": 20}


def test_every_pool_is_fixed_before_any_is_drawn():
    """Sch 2 2.5(b)(iii): BIRCH bid for neither, and has half of its 40 in each pool."""
    book = rates()
    for portfolio in (GBP, USD):
        sell(book, portfolio, 1, -20, "ALDER", "CEDAR")
    assert book.totals() == {"funded BIRCH": 40}
    *_, last = explain(book.state, "BIRCH")
    assert "1/2 x the 40,000,000.00 it had left = 20,000,000.00" in " ".join(last.reasons)


def test_what_the_pools_leave_goes_by_risk_in_all_the_losing_contracts():
    """Sch 2 2.6(d): each has 20 in one losing pool. The other 12 of 52 goes by their risks in both, 1 : 3."""
    book = rates(held={"ALDER": {"GBP": 1, "JPY": 1}, "BIRCH": {"USD": 3, "JPY": 3}})
    for sale in ((GBP, 1, -32, "ALDER"), (USD, 1, -20, "BIRCH"), (JPY, 1, 0, "ALDER")):
        sell(book, *sale)
    assert book.totals() == {"funded ALDER": 23, "funded BIRCH": 29}


@pytest.mark.parametrize(
    ("business", "market", "category", "alder", "birch"),
    [("rates", "GBP", "irs", 10, 40), ("forex", "USDBRL", "ndf", 25, 25)],
)
def test_a_split_portfolio_divides_its_pool_by_risk(business, market, category, alder, birch):
    """Sch 2 2.5(b)(iii), Sch 3 2.4(c): a quarter of each 40 is in the losing pool, which meets 20 of 50.

    In Rates the non-bidder's other 30 comes next (Sch 2 2.6(c)(iv)). In ForexClear both share it (Sch 3 2.5(d)).
    """
    trades = [trade(name, "S", market, category) for name in "TU"]
    book = rates(
        contributions=fund(trades[0]["service"], ALDER=40, BIRCH=40, DELTA=0),
        exposures=[exposure(member, market, category, 1) for member in ("ALDER", "BIRCH")],
        accounts=[account("S", 0, business=business)],
        trades=trades,
    )
    book.do("split_portfolio", portfolio=f"house/{market}/{category}", into=[{"name": "part", "trades": ["U"]}])
    first, second = book.state.defaults["DELTA"].portfolios
    sell(book, first, 1, -50, "ALDER")
    sell(book, second, 3, 0, "BIRCH")
    assert book.totals() == {"funded ALDER": alder, "funded BIRCH": birch}


def test_a_later_call_is_pooled_for_all_the_losses_at_once():
    """Sch 2 2.6(j)(i): 10 of each 30 is past the fund of 40, and the non-bidder has 10 of its call in each pool."""
    book = rates(held={member: EVEN[member] for member in ("ALDER", "BIRCH")}, each=20)
    for portfolio in (GBP, USD):
        sell(book, portfolio, 1, -30, "ALDER")
    book.do("call_unfunded", service="swapclear", percent=100)
    assert book.totals() == {"funded ALDER": 20, "funded BIRCH": 20, "unfunded BIRCH": 20}


def test_house_margin_goes_to_house_portfolios_first():
    """Sch 2 2.5(b)(i)(A): the house's 10 meets the house's loss, however much more risk the client's has."""
    accounts = [account("S", 10), account("C", 0, "individual", clients=["K"])]
    book = rates(accounts=accounts, trades=[trade("T", "S"), trade("U", "C", "USD")])
    book.do("end_porting", account="C", reason="no backup")
    sell(book, "client/USD/irs", 9, -10, "ALDER", "BIRCH")
    sell(book, GBP, 1, -10, "ALDER", "CEDAR")
    assert book.totals() == {"margin S": 10, "funded CEDAR": 10}


def test_a_missing_risk_is_asked_for_and_never_guessed():
    """In the order of the awards the first loss has all 40 of margin. At 3 : 1 it has 30, and at 1 : 1, 20."""
    book, margin = rates(40), {"margin S": 40}
    sell(book, GBP, 3, -40, "ALDER", "CEDAR")
    sell(book, USD, None, -20, "ALDER", "BIRCH")
    assert book.totals() == margin | {"funded CEDAR": 20}
    assert wanted(book) == [f"record the risk of {USD}, so that the auctions' losses are attributed together"]
    book.do("record_risk", portfolio=USD, risk=1)
    assert book.totals() == margin | {"funded BIRCH": 10, "funded CEDAR": 10}
    assert not wanted(book)
    book.do("record_risk", portfolio=USD, risk=3)
    assert book.totals() == margin | {"funded BIRCH": 20}
    book.do("complete", business="rates")
    assert "was completed" in book.refused("record_risk", portfolio=USD, risk=1).reason


def test_unused_pools_of_like_portfolios_serve_as_one():
    """Sch 2 2.6(c)(iv): after 10 each from the losing third, the non-bidder's other 20 comes before the winner's."""
    held = {"ALDER": {"GBP": 1}, "BIRCH": {"GBP": 1}}
    book = rates(held=held, each=30, trades=[trade(name, "S") for name in "TUV"])
    book.do("split_portfolio", portfolio=GBP, into=[{"name": name, "trades": [name]} for name in "UV"])
    for portfolio, price in zip([*book.state.defaults["DELTA"].portfolios], (-40, 0, 0), strict=True):
        sell(book, portfolio, 1, price, "ALDER")
    assert book.totals() == {"funded BIRCH": 30, "funded ALDER": 10}


@pytest.mark.parametrize("order", [1, -1])
def test_a_clients_margin_goes_to_its_portfolios_by_risk(order):
    """Sch 2 2.5(b)(i)(A): 20 at 3 : 1 leaves 5 and 15 of two losses of 20, each for its own non-bidder."""
    accounts = [account("C", 20, "individual", clients=["K"])]
    book = rates(accounts=accounts, trades=[trade("T", "C"), trade("U", "C", "USD")])
    book.do("end_porting", account="C", reason="no backup")
    for sale in [("client/GBP/irs", 3, -20, "ALDER", "CEDAR"), ("client/USD/irs", 1, -20, "ALDER", "BIRCH")][::order]:
        sell(book, *sale)
    assert book.totals() == {"margin C": 20, "funded BIRCH": 5, "funded CEDAR": 15}


def test_what_fell_on_a_member_before_it_failed_stays_with_it():
    """Rule 8(a): BIRCH bore 20 as the non-bidder. Its own default moves none of that on to the others."""
    book = rates(accounts=[account("S", 0), account("B", 0, member="BIRCH")])
    book.do("record_risk", portfolio=USD, risk=1)
    sell(book, GBP, 1, -20, "ALDER", "CEDAR")
    book.declare("BIRCH")
    book.auction(USD, {"ALDER": 0}, default="DELTA")
    assert book.totals() == {"funded BIRCH": 20}


@pytest.mark.parametrize("since", [10, -10])
def test_the_same_risk_recorded_again_moves_nothing(since):
    book = rates()
    sell(book, GBP, 1, -30, "ALDER", "CEDAR")
    sell(book, USD, 1, 0, "ALDER")
    book.do("record_sum", account="S", amount=since * M, description="fees")
    before = book.default()["attributions"]
    book.do("record_risk", portfolio=USD, risk=1)
    assert book.default()["attributions"] == before


def test_a_step_met_as_one_explains_each_portfolios_part():
    """Margin of 40 at 3 : 1 is 30 and 10."""
    book = rates(40)
    sell(book, GBP, 3, -40, "ALDER", "CEDAR")
    sell(book, USD, 1, -20, "ALDER", "BIRCH")
    said = [each.reasons[-1].split(". ")[-1] for each in explain(book.state, "S")[-2:]]
    parts = ((GBP, "30,000,000.00"), (USD, "10,000,000.00"))
    assert said == [f"Divided by risk, up to each loss, the part of {name} is {part}." for name, part in parts]


def test_the_own_account_is_not_said_to_go_by_risk():
    working = Working(400, "remaining", 400, 400)
    entry = Entry("DELTA", "rates", "auction", "Rule 15", "own_account", CLEARING_HOUSE, 300, portfolio=GBP)
    entry.working = working
    assert own_part(entry)[0].endswith(f"Divided by what was left of each loss, the part of {GBP} is 3.00.")
