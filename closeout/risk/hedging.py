"""Proposing the cheapest hedges that cut a portfolio's risk by a target (Sch 2 2.2)."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor, isfinite
from typing import Any

from closeout.errors import InputError, Problem
from closeout.model.actions.portfolios import ProposedHedge, ProposeHedges
from closeout.money import nearest, plain
from closeout.risk.buckets import Rung, in_order
from closeout.risk.contents import Contents, Instrument, Line, Risk, net_risk, refusals_as_input
from closeout.risk.figures import cut, written
from closeout.risk.ladder import MEASURE, Ladder, LadderRow, ladder_of, rows_of
from closeout.risk.solver import Answer, Choice, Programme, solve
from closeout.rules.portfolios import check_not_in_auction

TARGET = Decimal(90)
SECONDS = 20.0


@dataclass(frozen=True)
class Order:
    instrument: str
    lots: int
    """Negative means sold."""
    notional: Decimal
    cost: int
    """In minor units of the business's base currency."""
    at_limit: bool


@dataclass(frozen=True)
class HedgeProposal:
    ladder: Ladder
    """The portfolio as it stands, with the hedges executed so far."""
    target: Decimal
    orders: tuple[Order, ...]
    currency: str
    rows: tuple[LadderRow, ...]
    """The risk now, what the orders add to it, and what they leave."""
    risk_before: Fraction
    """Before any hedge, executed or proposed. The target is a cut in this."""
    risk_now: Fraction
    risk_after: Fraction
    met: bool
    proven: bool
    timed_out: bool
    unhedgeable: tuple[Rung, ...]
    """The rungs with risk that no instrument touches."""

    @property
    def cost(self) -> int:
        return sum(order.cost for order in self.orders)

    @property
    def cut(self) -> Fraction | None:
        return cut(self.risk_before, self.risk_after)

    @property
    def verdict(self) -> str:
        """What can honestly be said of the proposal."""
        target = f"The target of {self.target:f} per cent"
        if self.met and not self.orders:
            return f"{target} is already met. No hedge is needed."
        if self.proven and self.met:
            return f"{target} is met, and no cheaper hedges meet it."
        if self.proven:
            best = "These are the cheapest hedges that leave the least risk" if self.orders else "No hedge would help"
            return f"{target} cannot be met with the instruments and limits loaded. {best}."
        again = " The search ran out of time, so another run may differ." if self.timed_out else ""
        if self.met:
            return f"{target} is met, but these hedges are not proven to be the cheapest.{again}"
        return f"{target} is not met. These are the best hedges found, and better ones may exist.{again}"

    def action(self) -> ProposeHedges:
        """What records the proposal in a book."""
        hedges = tuple(ProposedHedge(instrument=order.instrument, lots=order.lots) for order in self.orders)
        ladder = self.ladder
        return ProposeHedges(default=ladder.default, portfolio=ladder.portfolio, target=self.target, hedges=hedges)

    def written(self) -> dict[str, Any]:
        return {
            "default": self.ladder.default,
            "portfolio": self.ladder.portfolio,
            "target": f"{self.target:f}",
            "met": self.met,
            "proven": self.proven,
            "timed_out": self.timed_out,
            "verdict": self.verdict,
            "hedges": [
                {
                    "instrument": order.instrument,
                    "lots": order.lots,
                    "notional": f"{order.notional:f}",
                    "cost": plain(order.cost),
                    "at_limit": order.at_limit,
                }
                for order in self.orders
            ],
            "cost": plain(self.cost),
            "currency": self.currency,
            "measure": MEASURE,
            "unit": self.ladder.unit,
            "risk_before": written(self.risk_before),
            "risk_now": written(self.risk_now),
            "risk_after": written(self.risk_after),
            "cut": written(self.cut),
            "rows": [row.written() for row in self.rows],
            "unhedgeable": [{"currency": currency, "bucket": bucket} for currency, bucket in self.unhedgeable],
            "trades_without_sensitivities": list(self.ladder.trades_without_sensitivities),
            "hedges_not_in_ladder": list(self.ladder.hedges_not_in_ladder),
        }


def propose_hedges(contents: Contents, target: Decimal = TARGET, seconds: float = SECONDS) -> HedgeProposal:
    """Hedges already executed count towards the target, and against their instruments' limits."""
    _check(contents, target, seconds)
    now = net_risk([*contents.trades, *contents.hedges])
    instruments = _bearing_on(now, contents)
    touched = {rung for instrument in instruments for rung in instrument.risk}
    places = {rung: place for place, rung in enumerate(sorted(now.keys() | touched, key=in_order))}
    programme = Programme(
        [now.get(rung, 0) * contents.weight(rung) for rung in places],
        [_choice(contents, instrument, places) for instrument in instruments],
    )
    before = contents.measure(net_risk(contents.trades))
    limit = before * (100 - Fraction(target)) / 100
    answer = solve(programme, limit, seconds)
    traded = (
        Line(each.id, contents.portfolio.currency, each.lot_size * lots, Fraction(1), each.risk, Fraction(lots))
        for each, lots in zip(instruments, answer.lots, strict=True)
        if lots
    )
    after = programme.left(answer.lots)
    return HedgeProposal(
        ladder=ladder_of(contents),
        target=target,
        orders=_orders(instruments, programme, answer),
        currency=contents.base,
        rows=rows_of(now, net_risk(traded)),
        risk_before=before,
        risk_now=contents.measure(now),
        risk_after=after,
        met=after <= limit,
        proven=answer.proven,
        timed_out=answer.timed_out,
        unhedgeable=tuple(rung for rung in places if now.get(rung) and rung not in touched),
    )


def _check(contents: Contents, target: Decimal, seconds: float) -> None:
    if not (target.is_finite() and 0 < target <= 100):
        raise InputError(Problem(f"{target} is not a cut in risk", "Give more than 0 and at most 100", field="target"))
    if not (isfinite(seconds) and seconds > 0):
        raise InputError(Problem(f"{seconds} is not a time limit", "Give more than 0", field="seconds"))
    with refusals_as_input():
        check_not_in_auction(contents.state, contents.portfolio)
    contents.check_sensitivities()
    if not contents.instruments:
        cause = f"No hedge instrument is loaded for {contents.portfolio.business}"
        raise InputError(Problem(cause, "Load hedge_instruments"))


def _bearing_on(risk: Risk, contents: Contents) -> list[Instrument]:
    """The instruments that touch the risk, and those that could offset their side effects."""
    rungs, found = set(risk), list[Instrument]()
    while len(wider := [each for each in contents.instruments.values() if rungs & each.risk.keys()]) > len(found):
        found = wider
        rungs.update(rung for instrument in found for rung in instrument.risk)
    return found


def _choice(contents: Contents, instrument: Instrument, places: dict[Rung, int]) -> Choice:
    """A size limit is the market's depth on each side, so all of the default's portfolios share it."""
    executed = [
        Fraction(hedge.notional.value) / Fraction(instrument.lot_size)
        for portfolio in contents.default.portfolios.values()
        for hedge in portfolio.hedges.values()
        if hedge.instrument == instrument.id
    ]
    return Choice(
        effect={places[rung]: Fraction(amount) * contents.weight(rung) for rung, amount in instrument.risk.items()},
        cost=instrument.cost.minor * contents.rate(instrument.cost.currency, contents.base),
        most_sold=max(floor(instrument.max_lots + sum(lots for lots in executed if lots < 0)), 0),
        most_bought=max(floor(instrument.max_lots - sum(lots for lots in executed if lots > 0)), 0),
    )


def _orders(instruments: list[Instrument], programme: Programme, answer: Answer) -> tuple[Order, ...]:
    """In the order of the ladder, by the rung that each instrument moves most."""
    orders = []
    for instrument, choice, lots in zip(instruments, programme.choices, answer.lots, strict=True):
        if lots:
            place = max((abs(amount), place) for place, amount in choice.effect.items())[1]
            cost, at_limit = nearest(choice.cost * abs(lots)), lots in (choice.most_bought, -choice.most_sold)
            orders.append((place, Order(instrument.id, lots, instrument.lot_size * lots, cost, at_limit)))
    return tuple(order for _, order in sorted(orders, key=lambda placed: placed[0]))
