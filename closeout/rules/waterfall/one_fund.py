"""Pots that all of a default's businesses share: one fund, and one Capped Amount.

Each pot stays in its own currency. A business in another currency reaches it at the rate recorded for the default,
and not at all until there is one.
"""

from fractions import Fraction
from math import ceil, floor

from closeout.model.default import Default
from closeout.model.facts import CLEARING_HOUSE
from closeout.model.register import rate_between
from closeout.model.state import State
from closeout.money import nearest
from closeout.rules.base import contributions_at
from closeout.rules.waterfall.pots import Balances, Pot, contribution_pot


class Reach:
    """All pots as one business sees them, in its own currency."""

    def __init__(self, state: State, default: Default, business: str, balances: Balances) -> None:
        self._state, self._default, self._balances = state, default, balances
        self._currency = state.currency(business)
        self._rates: dict[Pot, Fraction] = {}
        self._taken: dict[Pot, int] = {}
        self.unreached: dict[str, set[tuple[str, str]]] = {"funded": set(), "capped_amount": set()}
        """By resource, the currency pairs for want of whose rates some of it cannot be drawn."""
        self.contributions = self._contributions() if state.rulebook.one_fund else {}
        """Every contribution to the one fund, as it was determined."""
        self.capital = self._capital(business) if state.rulebook.one_capped_amount else []

    def left(self, pot: Pot) -> int:
        left, rate = self._balances.left(pot), self._rates.get(pot)
        if rate is None:
            return left
        taken = self._taken.get(pot, 0)
        return floor((left + ceil(taken / rate)) * rate) - taken

    def add(self, pot: Pot, amount: int) -> None:
        """The running total is converted, so that giving back all that was taken restores a pot to the penny."""
        if rate := self._rates.get(pot):
            before = self._taken.get(pot, 0)
            after = self._taken[pot] = before - amount
            amount = ceil(before / rate) - ceil(after / rate)
        self._balances.add(pot, amount)

    def _rate(self, currency: str) -> Fraction | None:
        return rate_between(self._default.register.fx_rates, currency, self._currency)

    def _contributions(self) -> dict[Pot, int]:
        found = {}
        for service, business in self._state.rulebook.business_of.items():
            rate = self._rate(currency := self._state.currency(business))
            for member, amount in contributions_at(self._state, self._default, service).items():
                pot = contribution_pot(self._default, member, service)
                if rate is not None:
                    found[pot] = nearest(amount * rate)
                    self._rates |= {} if rate == 1 else {pot: rate}
                elif member != self._default.member:
                    self.unreached["funded"].add((currency, self._currency))
        return found

    def _capital(self, business: str) -> list[Pot]:
        """The largest figure that the book gives for the defaulter's businesses, or else the rulebook's."""
        state, default = self._state, self._default
        given = {name: default.register.capped_amounts.get(name) for name in default.businesses}
        stated = {name: state.rulebook.businesses[name].capped_amount for name in (*default.businesses, business)}
        for source, figures in (("book", given), ("rulebook", stated)):
            reached = []
            for name, amount in ((name, amount) for name, amount in figures.items() if amount is not None):
                if rate := self._rate(currency := amount.currency or state.currency(name)):
                    pot = Pot(CLEARING_HOUSE, "capped_amount", scope=f"{default.member}/{source}/{name}")
                    reached.append((pot, amount.minor, rate))
                else:
                    self.unreached["capped_amount"].add((currency, self._currency))
            if reached:
                pot, size, rate = max(reached, key=lambda each: each[1] * each[2])
                self._balances.open(pot, size)
                self._rates |= {} if rate == 1 else {pot: rate}
                return [pot]
        return []
