"""Pots of money, and what is left in each."""

from functools import lru_cache
from typing import NamedTuple

from closeout.model.default import Default, Holder
from closeout.model.facts import CLEARING_HOUSE
from closeout.model.state import State
from closeout.rulebooks.schema import Resource
from closeout.rules.base import contributions_at, valued


class Pot(NamedTuple):
    """The bearer comes first, so that pots sort by member id, as ties for a penny must."""

    bearer: str
    resource: Resource
    service: str = ""
    account: str = ""
    scope: str = ""
    """What tells it from others of its bearer: a determination, a default, an episode or a borrower."""


def contribution_pot(default: Default, member: str, service: str) -> Pot:
    """A contribution is one pot for all defaults until it is determined anew, so no pound is spent twice."""
    return determined_pot(member, service, default.determinations.get((member, service), 0))


@lru_cache(maxsize=65_536)
def determined_pot(member: str, service: str, determination: int) -> Pot:
    return Pot(member, "funded", service, scope=f"#{determination}")


def unfunded_pot(default: Default, member: str, service: str) -> Pot:
    return Pot(member, "unfunded", service, scope=default.member)


def capital_pot(default: Default, business: str) -> Pot:
    return Pot(CLEARING_HOUSE, "capped_amount", scope=f"{business}#{default.determinations.get(('', business), 0)}")


def holder_pot(holder: Holder, resource: Resource = "margin") -> Pot:
    return Pot(holder.account, resource, account="" if holder.id == holder.account else holder.id)


class Balances:
    """What is left in every pot, in its business's currency."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._left: dict[Pot, int] = {}
        self._opened: set[Pot] = set()

    def left(self, pot: Pot) -> int:
        left = self._left.get(_purse(pot), 0)
        return left if left > 0 else 0

    def add(self, pot: Pot, amount: int) -> None:
        purse = _purse(pot)
        self._left[purse] = self._left.get(purse, 0) + amount

    def reset(self, pot: Pot, amount: int) -> None:
        self._left[pot] = amount

    def open_for(self, default: Default) -> None:
        """Fill the pots that a default draws on, leaving alone those that an earlier default has opened."""
        state, register = self._state, default.register
        for service in state.rulebook.business_of:
            for member, amount in contributions_at(state, default, service).items():
                self.open(contribution_pot(default, member, service), amount)
        for name in default.businesses:
            terms = state.rulebook.businesses[name]
            if capped := register.capped_amounts.get(name, terms.capped_amount):
                self.open(capital_pot(default, name), valued(register.fx_rates, capped, terms.currency))
        for holder in default.holders.values():
            if holder.role == "fcm_buffer":
                self.open(holder_pot(holder, "fcm_buffer"), holder.collateral)
            elif holder.role in ("house", "sponsored") or holder.porting == "not_ported":
                self.open(holder_pot(holder), holder.collateral)
            if holder.role == "sponsored":
                row, base = register.accounts[holder.account], state.currency(holder.business)
                self.open(holder_pot(holder, "agent_buffer"), valued(register.fx_rates, row.agent_buffer, base))
                self.open(holder_pot(holder, "agent_resource"), valued(register.fx_rates, row.agent_resource, base))

    def open(self, pot: Pot, size: int) -> None:
        if pot not in self._opened:
            self._opened.add(pot)
            self.add(pot, size)


def _purse(pot: Pot) -> Pot:
    """A defaulter's contribution is the same money that it held as a survivor."""
    return pot._replace(resource="funded") if pot.resource == "defaulter_contribution" else pot
