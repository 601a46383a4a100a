"""Surpluses that cross from one account or business to another (Rule 15(a) and (b)).

Margin and contributions serve their own business first, however late its losses come. So the crossing is
worked out from the net results to date, on the assumption that there will be no more. When more come, the
loans change, and adjusting entries put everyone where they would have been (the end of Rule 15).

A loss that a later gain cancels needs no loan in the end, but it did have one at the time. A bridge stands in
for that loan while the facts are run again, and the gain always repays it. Without one the loss would pass
through the Capped Amount and the fund, and so take them from any other default that came before the gain.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import ceil, floor

from closeout.model.default import Default, Holder
from closeout.model.facts import Result
from closeout.model.register import rate_between
from closeout.model.state import State
from closeout.rulebooks.schema import Layer, Resource
from closeout.rules.allocate import allocate
from closeout.rules.hedged_account import shares
from closeout.rules.waterfall.pots import Balances, Pot, contribution_pot, holder_pot


@dataclass(frozen=True)
class Loan:
    pot: Pot
    """The borrower's own pot, which bears the lender's name."""
    lender: str
    borrower: str
    """Both are holders, or both are businesses."""
    amount: int
    cost: int
    """The amount in the lender's currency."""


@dataclass
class Plan:
    """One default's loans."""

    shares: dict[int, dict[str, int]] = field(default_factory=dict)
    """Each segregated result's shares, by the result's number."""
    to_holders: dict[str, list[Loan]] = field(default_factory=dict)
    to_businesses: dict[str, list[Loan]] = field(default_factory=dict)
    bridges: dict[tuple[str, str, Resource], list[Pot]] = field(default_factory=dict)
    """By the selector of the layer that they follow, the holder or business that they serve, and the resource."""
    missing_rates: set[tuple[str, str]] = field(default_factory=set)
    """Currency pairs across which a surplus is wanted, and for which no rate is on record."""


def house_pots(default: Default, business: str) -> list[Pot]:
    holders = default.holders.values()
    return [holder_pot(holder) for holder in holders if holder.role == "house" and holder.business == business]


def own_contributions(state: State, default: Default, business: str) -> list[Pot]:
    services = state.rulebook.businesses[business].services
    pots = (contribution_pot(default, default.member, service) for service in services)
    return [pot._replace(resource="defaulter_contribution") for pot in pots]


def plan_loans(state: State, default: Default, results: Iterable[Result], balances: Balances) -> Plan:
    """Work out the loans, and move them from the lenders' pots into the borrowers'."""
    planner = _Planner(state, default, balances)
    for result in results:
        planner.take(result)
    planner.cover_holders()
    planner.cover_businesses()
    return planner.plan


class _Planner:
    def __init__(self, state: State, default: Default, balances: Balances) -> None:
        self.state, self.default, self.balances = state, default, balances
        self.plan = Plan()
        self.holder_needs: dict[str, int] = {}
        self.business_needs: dict[str, int] = {}  # In the order of their first results, which is who borrows first.

    def take(self, result: Result) -> None:
        self.business_needs.setdefault(result.business, 0)
        if not result.segregated:
            self.business_needs[result.business] -= result.pnl
            return
        self.plan.shares[result.number] = shares(self.default, result)
        for holder, pnl in self.plan.shares[result.number].items():
            self.holder_needs[holder] = self.holder_needs.get(holder, 0) - pnl

    def cover_holders(self) -> None:
        holders, needs = self.default.holders, self.holder_needs
        for name in needs:
            needs[name] -= self.balances.left(holder_pot(holders[name]))
        short = [holders[name] for name, need in needs.items() if need > 0]
        for layer in self.state.rulebook.client_cover if needs else ():
            if "same_client" in layer.among:
                self._from_same_client(short)
            elif layer.draws == "fcm_buffer":
                self._from_buffer(short)
            elif layer.draws == "agent_buffer":
                for holder in short:
                    needs[holder.id] -= min(needs[holder.id], self.balances.left(holder_pot(holder, "agent_buffer")))
        for holder in short:
            self.business_needs[holder.business] += needs[holder.id]

    def _from_same_client(self, short: list[Holder]) -> None:
        kinds, needs = self.state.rulebook.kinds, self.holder_needs

        def owner(holder: Holder) -> tuple[str | None, tuple[str, ...]]:
            kind = kinds[holder.kind]
            return kind.pools_with, holder.clients if kind.ports == "by_client" else ()

        pools: dict[object, list[Holder]] = {}
        for holder in self.default.holders.values():
            if holder.porting == "not_ported" and kinds[holder.kind].pools_with:
                pools.setdefault(owner(holder), []).append(holder)
        lent: dict[str, int] = {}
        for borrower in short:
            for lender in pools.get(owner(borrower), ()):
                spare = -needs.setdefault(lender.id, -lender.collateral)
                amount, cost = self._terms(needs[borrower.id], borrower.business, spare, lender.business)
                self._lend(self.plan.to_holders, holder_pot(lender), lender.id, borrower.id, amount, cost)
                needs[borrower.id] -= amount
                needs[lender.id] += cost
                lent[lender.id] = lent.get(lender.id, 0) + cost
        for holder in (self.default.holders[name] for name, need in needs.items() if need <= 0):
            for lender in pools.get(owner(holder), ()):
                spare = lent.get(holder.id, 0) if lender is holder else -needs.get(lender.id, -lender.collateral)
                self._bridge("same_client", holder.id, holder.business, holder_pot(lender), spare, lender.business)

    def _from_buffer(self, short: list[Holder]) -> None:
        kinds, needs = self.state.rulebook.kinds, self.holder_needs
        for lender in (holder for holder in self.default.holders.values() if holder.role == "fcm_buffer"):
            pot = holder_pot(lender, "fcm_buffer")
            wants = {h.id: needs[h.id] for h in short if kinds[h.kind].buffered and h.business == lender.business}
            for borrower, amount in allocate(self.balances.left(pot), wants, wants).items():
                self._lend(self.plan.to_holders, pot, lender.id, borrower, amount, amount)
                needs[borrower] -= amount
            for holder in (self.default.holders[name] for name, need in needs.items() if need <= 0):
                if kinds[holder.kind].buffered and holder.business == lender.business:
                    self._bridge("", holder.id, holder.business, pot, self.balances.left(pot), lender.business)

    def cover_businesses(self) -> None:
        layers = self.state.rulebook.first_resources
        names = self.state.rulebook.businesses
        self._cross("margin", layers, {name: house_pots(self.default, name) for name in names})
        contributions = {name: own_contributions(self.state, self.default, name) for name in names}
        self._cross("defaulter_contribution", layers, contributions)

    def _cross(self, resource: Resource, layers: Iterable[Layer], pots: dict[str, list[Pot]]) -> None:
        """Meet each business's need from its own pots, then from what the others can spare."""
        needs, spare = self.business_needs, {}
        for name, own in pots.items():
            balance = sum(map(self.balances.left, own)) - needs.get(name, 0)
            spare[name] = max(balance, 0) if own else 0
            if name in needs:
                needs[name] = max(-balance, 0)
        if not any(layer.draws == resource and "other_businesses" in layer.among for layer in layers):
            return
        lent = dict.fromkeys(pots, 0)
        for borrower in needs:
            for lender, own in pots.items():
                if not self._terms(needs[borrower], borrower, spare[lender], lender)[0]:
                    continue
                # A surplus that comes from gains may be more than the pots hold now. The first pot takes the gains.
                weights = {pot: self.balances.left(pot) for pot in own}
                weights[own[0]] += max(spare[lender] - sum(weights.values()), 0)
                spares = allocate(spare[lender], weights)
                # Each pot is converted apart, so that none is rounded past what it has.
                most = {pot: self._terms(needs[borrower], borrower, spares.get(pot, 0), lender)[0] for pot in own}
                for pot, part in allocate(needs[borrower], weights, most).items():
                    _, cost = self._terms(part, borrower, spares[pot], lender)
                    self._lend(self.plan.to_businesses, pot, lender, borrower, part, cost)
                    needs[borrower] -= part
                    spare[lender] -= cost
                    lent[lender] += cost
        later = self.state.defaults.values()
        if resource != "margin" and any(self.default.member in other.first_defaulters for other in later):
            return  # Another default may spend these contributions too (Rule 22), so no gain is sure to repay a bridge.
        for name in (name for name, need in needs.items() if not need):
            for lender, own in pots.items():
                if own:
                    size = lent[name] if lender == name else spare[lender]
                    self._bridge("other_businesses", name, name, max(own, key=self.balances.left), size, lender)

    def _bridge(self, selector: str, debtor: str, business: str, pot: Pot, size: int, lender: str) -> None:
        rate = rate_between(self.default.register.fx_rates, self.state.currency(lender), self.state.currency(business))
        if rate is not None and size > 0:
            bridge = pot._replace(scope=f"{pot.scope}~{debtor}")
            self.plan.bridges.setdefault((selector, debtor, pot.resource), []).append(bridge)
            self.balances.add(bridge, floor(size * rate))

    def _terms(self, need: int, borrower: str, spare: int, lender: str) -> tuple[int, int]:
        """What a loan brings in the borrowing business's currency, and what it costs in the lending one's."""
        if need <= 0 or spare <= 0:
            return 0, 0
        pair = self.state.currency(lender), self.state.currency(borrower)
        rate = rate_between(self.default.register.fx_rates, *pair)
        if rate is None:
            self.plan.missing_rates.add(pair)
            return 0, 0
        amount = min(need, floor(spare * rate))
        return amount, ceil(amount / rate)

    def _lend(self, loans: dict[str, list[Loan]], pot: Pot, lender: str, borrower: str, amount: int, cost: int) -> None:
        if amount:
            loan = Loan(pot._replace(scope=f"{pot.scope}>{borrower}"), lender, borrower, amount, cost)
            loans.setdefault(borrower, []).append(loan)
            self.balances.add(pot, -cost)
            self.balances.add(loan.pot, amount)
