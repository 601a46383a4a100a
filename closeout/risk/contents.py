"""What one open portfolio holds: its trades and hedges, each with its risk."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cached_property

from closeout.errors import InputError, Problem, Refusal
from closeout.model.actions.portfolios import OnPortfolio
from closeout.model.default import Default, HedgeTrade, Portfolio
from closeout.model.register import rate_between
from closeout.model.state import State
from closeout.money import Amount
from closeout.risk.buckets import Rung, spelled
from closeout.rules.holders import ways_shared
from closeout.rules.portfolios import portfolio_for

Risk = dict[Rung, Fraction]
_PRECISION = 80
"""Enough digits to add any table's numbers exactly."""


@dataclass(frozen=True)
class Instrument:
    id: str
    lot_size: Decimal
    cost: Amount
    max_lots: int
    risk: dict[Rung, Decimal] = field(default_factory=dict)
    """Of one lot bought."""


@dataclass(frozen=True, slots=True)
class Line:
    """A trade or an executed hedge."""

    name: str
    currency: str
    notional: Decimal
    share: Fraction
    """The part of it that the portfolio still holds."""
    risk: Mapping[Rung, Decimal]
    """Of a whole trade, or of one lot of a hedge. Empty if it is not known."""
    multiple: Fraction
    """How many times `risk` the portfolio holds."""


def net_risk(lines: Iterable[Line]) -> Risk:
    """The lines' risk by rung, exactly. Decimals add much faster than fractions, so they are scaled last."""
    groups: dict[tuple[int, int], dict[Rung, Decimal]] = {}
    with localcontext(prec=_PRECISION):
        for line in lines:
            sums = groups.setdefault(line.multiple.as_integer_ratio(), {})
            for rung, amount in line.risk.items():
                sums[rung] = sums.get(rung, 0) + amount
    net: Risk = {}
    for multiple, sums in groups.items():
        for rung, amount in sums.items():
            net[rung] = net.get(rung, 0) + Fraction(amount) * Fraction(*multiple)
    return net


@contextmanager
def refusals_as_input() -> Iterator[None]:
    """Advice records nothing, so what the rules would refuse is unusable input."""
    try:
        yield
    except Refusal as refusal:
        raise InputError(Problem(str(refusal))) from None


def contents_of(state: State, portfolio: str, default: str | None = None) -> "Contents":
    """An open portfolio. `default` is the defaulter's id, needed only while several defaults are open."""
    with refusals_as_input():
        return Contents(state, *portfolio_for(state, OnPortfolio.model_construct(portfolio=portfolio, default=default)))


class Contents:
    """Trades are as they stood at the default. Sensitivities, instruments and rates are the latest loaded."""

    def __init__(self, state: State, default: Default, portfolio: Portfolio) -> None:
        self.state, self.default, self.portfolio = state, default, portfolio
        self.terms = state.rulebook.businesses[portfolio.business]
        self.base = self.terms.currency

    @cached_property
    def instruments(self) -> dict[str, Instrument]:
        """Those that may hedge this business, by id."""
        found: dict[str, Instrument] = {}
        for _, row in sorted(self.state.register.hedge_instruments.items()):
            if row.business in (None, self.portfolio.business):
                instrument = found.setdefault(row.id, Instrument(row.id, row.lot_size, row.cost, row.max_lots))
                _add(instrument.risk, (row.currency, spelled(row.bucket)), row.sensitivity)
        return found

    @cached_property
    def trades(self) -> list[Line]:
        contracts = self.portfolio.contracts
        risks: dict[str, dict[Rung, Decimal]] = {name: {} for name in contracts}
        for row in self.state.register.sensitivities.values():
            if row.trade in risks:
                _add(risks[row.trade], (row.currency, spelled(row.bucket)), row.amount)
        shares: dict[tuple[int, int], Fraction] = {}
        lines = []
        for name in sorted(contracts):
            trade = self.default.register.trades[name]
            part = len(contracts[name]), ways_shared(self.default, trade)
            if part not in shares:
                shares[part] = Fraction(*part) * self.portfolio.unsold / 100
            lines.append(Line(name, trade.currency, trade.notional, shares[part], risks[name], shares[part]))
        return lines

    @cached_property
    def hedges(self) -> list[Line]:
        return [self._hedge(hedge) for hedge in sorted(self.portfolio.hedges.values(), key=lambda hedge: hedge.result)]

    def _hedge(self, hedge: HedgeTrade) -> Line:
        """A hedge is sold along with the portfolio, but only by the auctions that come after it."""
        portfolio, notional = self.portfolio, hedge.notional.value
        later = (a.offered for a in self.default.auctions if a.portfolio == portfolio.name and a.opened >= hedge.at)
        share = portfolio.unsold / next(later, portfolio.unsold)
        currency = hedge.notional.currency or portfolio.currency
        instrument = self.instruments.get(hedge.instrument or "")
        if instrument is None:
            return Line(hedge.id, currency, notional, share, {}, share)
        lots = Fraction(notional) / Fraction(instrument.lot_size)
        return Line(hedge.id, currency, notional, share, instrument.risk, share * lots)

    def denomination(self, market: str) -> str:
        """The currency of a sensitivity: its own, or the business's base currency for a pair."""
        return market if len(market) == 3 else self.base

    @cached_property
    def unit(self) -> str:
        """The currency in which risk is added up: the only one that the portfolio has, or else the base currency."""
        markets = {market for line in (*self.trades, *self.hedges) for market, _ in line.risk}
        currencies = {self.denomination(market) for market in markets or [self.portfolio.currency]}
        return currencies.pop() if len(currencies) == 1 else self.base

    def rate(self, currency: str | None, into: str) -> Fraction:
        """Units of `into` to one of `currency`, from each one's recorded rate to the base currency."""
        return Fraction(1) if currency == into else self._to_base(currency) / self._to_base(into)

    def _to_base(self, currency: str | None) -> Fraction:
        rate = rate_between(self.state.register.fx_rates, currency, self.base)
        if rate is None:
            cause = f"No rate between {currency} and {self.base} is on record"
            raise InputError(Problem(cause, "Record one with set_rate, or load fx_rates"))
        return rate

    def weight(self, rung: Rung) -> Fraction:
        """What a sensitivity of one on a rung is in `unit`."""
        return self.rate(self.denomination(rung[0]), self.unit)

    def measure(self, risk: Risk) -> Fraction:
        """The measure of risk: the sum of the absolute sensitivities of all rungs, in `unit`."""
        return sum((abs(amount) * self.weight(rung) for rung, amount in risk.items() if amount), Fraction(0))

    def check_sensitivities(self) -> None:
        if not any(line.risk for line in self.trades):
            raise InputError(Problem(f"No trade in {self.portfolio.name} has sensitivities", "Load sensitivities"))


def _add(risk: dict[Rung, Decimal], rung: Rung, amount: Decimal) -> None:
    if rung in risk:
        with localcontext(prec=_PRECISION):
            amount += risk[rung]
    risk[rung] = amount
