"""A sweep's case is the same case played as actions, to the clause and the penny."""

from collections import Counter
from decimal import Decimal

import pytest

from closeout.whatif.behaviour import Behaviour
from closeout.whatif.sweep import read_cases
from tests.kit import House, M, exposure
from tests.whatif.build import MEMBERS, crash, tables, written

MARKETS = [
    ("swapclear", "rates", "irs", "GBP"),
    ("listed_rates", "rates", "listed", "GBP"),
    ("forexclear", "forex", "ndf", "USDBRL"),
    ("repoclear", "repo", "repo", "GBP"),
    ("equities", "equities", "equity", "GBP"),
]
BEHAVIOURS = [
    Behaviour("alike"),
    Behaviour("ranked"),
    Behaviour("ranked", absent=50, unfunded=False),
    Behaviour("none"),
]
LOSSES = [{"A": Decimal("171.00000001")}, {"C": 400}, {"A": 160, "C": Decimal("151.7")}, {"B": 210, "D": 170}]


def borne(entries):
    totals = Counter()
    for entry in entries:
        totals[entry.default, entry.loss, entry.clause, entry.resource, entry.service, entry.bearer] += entry.amount
    return totals


def played(content, market, behaviour, losses):
    service, _, category, currency = market
    house, portfolio = House(**content), f"house/{currency}/{category}"
    survivors = [member for member in MEMBERS if member not in losses]  # The largest first
    bidders = survivors[:-1] if behaviour.absent else survivors  # Half of three or of two, rounded down, is one.
    for member in losses:
        house.declare(member)
    for member in losses if behaviour.unfunded else ():
        house.do("call_unfunded", default=member, service=service, percent=100)
    for member, loss in losses.items():
        if category in ("listed", "equity"):
            house.do("close_out", default=member, portfolio=portfolio, pnl=-loss * M)
        elif behaviour.bidding == "none":
            house.do("mark", default=member, portfolio=portfolio, pnl=-loss * M)
        else:
            step = 7 if behaviour.bidding == "ranked" else 0
            bids = {bidder: -loss - step * place for place, bidder in enumerate(bidders)}
            house.auction(portfolio, bids, default=member, invited=survivors)
    return house.state


@pytest.mark.parametrize("losses", LOSSES, ids="".join)
@pytest.mark.parametrize("behaviour", BEHAVIOURS, ids=lambda each: f"{each.bidding}-{each.absent}")
@pytest.mark.parametrize("market", MARKETS, ids=lambda each: each[0])
def test_a_case_equals_the_same_case_played(tmp_path, market, behaviour, losses):
    content = tables(*market)
    content["exposures"].append(exposure("B", "EURUSD" if market[1] == "forex" else "EUR", market[2], 37))
    cases = read_cases(written(tmp_path / "house.json", content), crash(tmp_path, **losses), behaviour)
    waterfall, state = cases.waterfall("crash", [*losses]), played(content, market, behaviour, losses)
    assert borne(waterfall.entries) == borne(each.entry for each in state.attributions)
    assert {key: run.position for key, run in waterfall.runs.items()} == state.positions


@pytest.mark.parametrize(
    ("behaviour", "expected"),
    [
        (Behaviour("none"), {"B": 9, "C": 6, "D": 3}),
        (Behaviour("alike"), {"B": 9, "C": 6, "D": 3}),
        (Behaviour("alike", absent=34), {"B": Decimal("4.8"), "C": Decimal("3.2"), "D": 10}),
        (Behaviour("alike", absent=100), {"B": 9, "C": 6, "D": 3}),
        (Behaviour("ranked"), {"C": 8, "D": 10}),  # D is twice as short as C, but has only 10 of its 12.
    ],
)
def test_bidding_decides_who_bears_the_18_that_reaches_survivors(tmp_path, behaviour, expected):
    cases = read_cases(written(tmp_path / "house.json", tables()), crash(tmp_path, A=163), behaviour)
    entries = (entry for entry in cases.waterfall("crash", ["A"]).entries if entry.resource == "funded")
    assert {entry.bearer: Decimal(entry.amount) / (100 * M) for entry in entries} == expected
