"""Auctions whose losses are attributed together, with resources allocated by risk (Sch 4 2.4, 2.5).

The rules of April 2016 do the same in Rates and ForexClear. There each award is attributed at once, and trued up.
"""

from collections.abc import Iterable
from datetime import datetime

from closeout.model.actions import Step
from closeout.model.default import Default, Portfolio
from closeout.model.facts import Released
from closeout.model.fields import Minor
from closeout.model.register import rate_between
from closeout.model.state import State
from closeout.money import MINOR_UNITS, nearest
from closeout.rules.allocate import allocate
from closeout.rules.attribution import add_fact, results_of
from closeout.rules.base import Cause, DefaultEvent, Events, step
from closeout.rules.holders import stakes_in
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import holder_pot


class AuctionsFinished(DefaultEvent):
    business: str
    risks: dict[str, Minor]
    awards: tuple[int, ...] = ()

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.businesses[self.business].held = False
        fact = Released(cause.at, self.default, self.business, self.risks, self.awards)
        if self.awards:
            reason = "all auctions were done, and their losses were attributed afresh together"
            add_fact(state, fact, self.business, reason, self.clause)
        else:
            add_fact(state, fact, self.business, "the auctions' results changed what could be spared")


def risks_of(state: State, default: Default, business: str) -> dict[str, int]:
    """Each portfolio's recorded risk or, unless all have one, its gross notional.

    A notional is converted where a rate is on record. The weights decide only which portfolio a resource is
    shown against, never who bears a loss.
    """
    portfolios = [p for p in default.portfolios.values() if p.business == business and (p.contracts or p.hedges)]
    if all(portfolio.risk is not None for portfolio in portfolios):
        return {portfolio.name: portfolio.risk or 0 for portfolio in portfolios}
    return {portfolio.name: _gross(state, default, portfolio.contracts, business) for portfolio in portfolios}


def _gross(state: State, default: Default, trades: Iterable[str], business: str) -> int:
    totals: dict[str, int] = {}
    for trade in (default.register.trades[name] for name in trades):
        totals[trade.currency] = totals.get(trade.currency, 0) + int(abs(trade.notional) * MINOR_UNITS)
    rates, base = state.register.fx_rates, state.currency(business)
    return sum(
        nearest(total * rate) if (rate := rate_between(rates, of, base)) else total for of, total in totals.items()
    )


def base_price(state: State, default: Default, portfolio: Portfolio) -> int:
    """The lowest price that the portfolio's part of the defaulter's own resources would meet (Sch 4 2.4(a))."""
    waterfall = Waterfall(state)
    left = waterfall.first_resources_left(default.member, portfolio.business)
    own = sum(amount for pot, amount in left.items() if pot.resource in ("margin", "defaulter_contribution"))
    allocated = allocate(own, risks_of(state, default, portfolio.business)).get(portfolio.name, 0)
    if portfolio.side != "house":
        holders = (default.holders[name] for name in stakes_in(state, default, portfolio))
        allocated += sum(
            waterfall.balances.left(holder_pot(holder, resource))
            for holder in holders
            for resource in ("margin", "agent_buffer", "agent_resource")
        )
    return -nearest(allocated * portfolio.unsold / 100)


def all_auctions_done(default: Default, business: str) -> bool:
    """No portfolio is unsold, and no account that may yet add to one is still in its window."""
    windows = (window for (of, _), window in default.windows.items() if of == business)
    return not any(p.is_open for p in default.portfolios.values() if p.business == business) and not any(
        default.holders[name].trades for window in windows for name in window.waiting
    )


def awards_to_true_up(state: State, default: Default, business: str) -> dict[str, int]:
    """By portfolio, the results of auctions with an incentive pool, if there are several and the rules join them."""
    terms = state.rulebook.businesses[business]
    if terms.auction is None or terms.auction.attributed != "trued_up":
        return {}
    awards = {
        result.portfolio or "": result.number
        for result in results_of(state, default.member)
        if result.business == business and (bidding := result.bidding)
        if not (bidding.basis or terms.categories[bidding.category].on_exchange)
    }
    return awards if len(awards) > 1 else {}


def await_true_up(state: State, default: Default, business: str) -> None:
    """Here risk decides who bears a loss, so no other figure stands in for one that is not recorded."""
    if awards := awards_to_true_up(state, default, business):
        default.businesses[business].held = all(default.portfolios[name].risk is not None for name in awards)


@step
def finish_auctions(state: State, default: Default, due: Step, now: datetime) -> Events:
    business = due.business or ""
    clause = state.rulebook.cite("all_auctions", business)
    awards = awards_to_true_up(state, default, business)
    risks = {name: default.portfolios[name].risk or 0 for name in awards} or risks_of(state, default, business)
    yield AuctionsFinished(
        default=default.member, clause=clause, business=business, risks=risks, awards=tuple(awards.values())
    )
