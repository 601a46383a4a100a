"""What must hold after every step of random books under the earlier rulebooks."""

import os
import random
from collections import Counter

import pytest

from closeout.reports.statement import statement
from closeout.rulebooks import built_in
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import contribution_pot
from tests.kit import House
from tests.waterfall.random_books import MEMBERS, money, random_book

SEEDS = range(*map(int, os.environ.get("WATERFALL_SEEDS", "0:12").split(":")))


def fitted(value, rulebook):
    """A book written for the 2025 rules, without the kinds of account and the margining that this rulebook lacks."""
    if isinstance(value, list | tuple):
        return [fitted(item, rulebook) for item in value]
    if not isinstance(value, dict):
        return value
    row = {key: fitted(item, rulebook) for key, item in value.items()}
    if "collateral" in row and row.get("kind", "house") not in rulebook.kinds:
        row = {key: item for key, item in row.items() if not key.startswith("agent")}
        row["kind"] = "omnibus_gross" if row.get("clients") else "house"
    if not rulebook.businesses["rates"].portfolio_margining:
        row.pop("portfolio_margined", None)
    return row


def netted(entries):
    sums = Counter()
    for entry in entries:
        sums[entry.default, entry.business, entry.resource, entry.service, entry.bearer] += entry.amount
    return {key: amount for key, amount in sums.items() if amount}


def check(state):
    waterfall, borne = Waterfall(state), netted(each.entry for each in state.attributions)
    assert netted(waterfall.entries) == borne
    assert all(amount > 0 for key, amount in borne.items() if key[2] != "margin")
    for (member, business), run in waterfall.runs.items():
        own = {key[2:]: amount for key, amount in borne.items() if key[:2] == (member, business)}
        assert sum(own.values()) + run.position.uncovered == run.position.net
        if run.reach and not run.completed:
            drawn = {key[0] for key in own}
            if "own_account" in drawn:
                assert not any(share.cap for share in run.one_fund().values() if share.weight)
            if drawn & {"funded", "own_account"}:
                assert not any(map(run.reach.left, run.reach.capital))
        for key in run.default.register.contributions:
            if key[0] not in state.defaults:
                assert waterfall.balances._left.get(contribution_pot(run.default, *key), 0) >= 0


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["lchc-fund-rules", "lch-2016"])
def test_every_penny_is_borne_once_and_in_order(name, seed):
    tables, steps = fitted(random_book(seed), built_in(name))
    book = House(rulebook=name, **tables)
    for at, action in steps:
        book.wait(at)
        book.attempt(**action)
        check(book.state)
    statement(book.state)


@pytest.mark.parametrize("seed", SEEDS)
def test_auctions_that_are_attributed_afresh_lose_no_penny(seed):
    """Every portfolio of a random book gets a risk, and at the end all that are left are auctioned."""
    rng, (tables, steps) = random.Random(seed), fitted(random_book(seed), built_in("lch-2016"))
    book = House(rulebook="lch-2016", **tables)
    for at, action in steps:
        book.wait(at)
        if action["do"] not in ("complete", "close_out"):
            book.attempt(**action)
    book.wait(days=7)
    for default in [*book.state.defaults.values()]:
        for name, portfolio in [*default.portfolios.items()]:
            where = {"default": default.member, "portfolio": name}
            book.attempt("open_auction", closes=book.later(hours=1), **where)
            for member in rng.sample(MEMBERS, 4):
                book.attempt("bid", member=member, price=money(rng, 40, -200), **where)
            book.wait(hours=1)
            book.attempt("award", **where)
            if portfolio.is_open:
                book.attempt("close_out", pnl=0, **where)
            book.attempt("record_risk", risk=rng.randint(0, 9), **where)
            check(book.state)
        for name in default.portfolios:
            book.attempt("record_risk", default=default.member, portfolio=name, risk=rng.randint(0, 9))
            check(book.state)
        for service in ("swapclear", "forexclear"):
            book.attempt("call_unfunded", default=default.member, service=service, percent=100)
            check(book.state)
    statement(book.state)
