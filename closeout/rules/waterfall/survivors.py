"""Which survivors a layer draws on, and their places in an auction's incentive pool."""

from collections.abc import Iterator
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from itertools import repeat

from closeout.model.default import Default
from closeout.model.facts import Bidding
from closeout.model.state import State
from closeout.model.tables import Exposure
from closeout.money import MINOR_UNITS, nearest
from closeout.rulebooks.schema import Layer, Selector, Weight
from closeout.rules.base import contributions_at


class Membership:
    """One business's members as they stood at the time of one default."""

    def __init__(self, state: State, default: Default, business: str) -> None:
        self.default, self.business = default, business
        self.terms = state.rulebook.businesses[business]
        self.contributions = {service: contributions_at(state, default, service) for service in self.terms.services}
        self.losing: set[tuple[str, str]] = set()
        """The currency and category of each portfolio that has been auctioned at a loss."""

    def bearers(
        self, layer: Layer, bidding: Bidding | None, defaulted: set[str], at: datetime
    ) -> Iterator[tuple[str, str]]:
        """The members, each with its service, that a layer draws on."""
        if layer.pool and bidding is None:
            return
        for service in (layer.service,) if layer.service else self.contributions:
            lends = layer.draws == "funded" and not layer.pool
            members = [
                m for m in self.contributions[service] if m not in defaulted or (lends and self.lends_balance(m, at))
            ]
            for selector in layer.among:
                members = self._among(members, selector, bidding)
            yield from zip(members, repeat(service))

    def lends_balance(self, member: str, at: datetime) -> bool:
        """An earlier defaulter's balance counts as a funded contribution for a time, if so elected (Rule 22)."""
        until = self.default.first_defaulters.get(member)
        return until is not None and at < until

    def is_joint(self, member: str) -> bool:
        return sum(member in members for members in self.contributions.values()) > 1

    def _among(self, members: list[str], selector: Selector, bidding: Bidding | None) -> list[str]:
        match selector:
            case "joint" | "sole":
                return [m for m in members if self.is_joint(m) == (selector == "joint")]
            case "not_pm_eligible":
                return [m for m in members if not self.default.register.members[m].pm_eligible]
            case _ if bidding is None:
                return []
            case "non_bidders":
                return [m for m in members if m not in bidding.accepted]
            case "short_bidders":
                return [m for m in members if m in bidding.accepted and bidding.accepted[m] < bidding.winning]
            case "winners":
                return [m for m in members if m in bidding.accepted and bidding.accepted[m] >= bidding.winning]
            case _:
                derived, market = self.default.register.derived, (bidding.currency, bidding.category)
                if (key := ("holders", self.business, selector, *market)) not in derived:
                    derived[key] = {m for m in self._exposures if self.holds(m, selector, *market)}
                holders = derived[key]
                return [m for m in members if m in holders]

    def holds(self, member: str, selector: Selector, currency: str, category: str) -> bool:
        """Whether it held Aligned, Resembling (`expected`) or Same Currencies Contracts."""
        held = (row for row in self._exposures.get(member, ()) if not row.portfolio_margined)
        categories = {row.category for row in held if _same_market(row.currency, currency)}
        if selector == "same_currency":
            return bool(categories)
        classify = self._product if selector == "aligned" else self._family
        return classify(category) in map(classify, categories)

    def ratio(self, member: str, bidding: Bidding) -> Fraction:
        """The AIP Ratio: the member's risk in the pool's contracts over its risk in all of them."""
        derived = self.default.register.derived
        key = "ratio", self.business, member, bidding.currency, bidding.category, bidding.markets
        ratio: Fraction | None = derived.get(key)
        if ratio is None:
            rows, market = self._exposures.get(member, []), (bidding.currency, bidding.category)
            if self.terms.auction and self.terms.auction.pools_over == "auctioned":
                rows = self._resembling(member, {market, *bidding.markets})
            whole = sum(Fraction(row.amount) for row in rows)
            pooled = sum(Fraction(row.amount) for row in rows if self._in_pool(row, *market))
            ratio = derived[key] = Fraction(pooled) / whole if whole else Fraction(0)
        return ratio

    def share_a_pool(self, one: Bidding, other: Bidding) -> bool:
        alike = self.terms.currency_pairs or one.category == other.category
        return alike and _same_market(one.currency, other.currency)

    def weight(self, by: Weight, member: str, bidding: Bidding | None) -> int:
        """Its bid, its risk in contracts like those auctioned at a loss, or its risk in listed contracts."""
        if by == "bid":
            return bidding.accepted[member] if bidding else 0
        rows = self._resembling(member, self.losing) if by == "risk" else self._listed.get(member, [])
        return nearest(sum((Fraction(row.amount) for row in rows), Fraction(0)) * MINOR_UNITS)

    def _resembling(self, member: str, markets: set[tuple[str, str]]) -> list[Exposure]:
        return [row for row in self._exposures.get(member, ()) if any(self._in_pool(row, *each) for each in markets)]

    @cached_property
    def _listed(self) -> dict[str, list[Exposure]]:
        found: dict[str, list[Exposure]] = {}
        for row in self.default.register.exposures.values():
            if row.service in self.terms.services and self.terms.categories[row.category].on_exchange:
                found.setdefault(row.member, []).append(row)
        return found

    def _in_pool(self, row: Exposure, currency: str, category: str) -> bool:
        if not _same_market(row.currency, currency):
            return False
        if row.portfolio_margined and (margining := self.terms.portfolio_margining):
            return category == margining.joins and row.currency in margining.pool_currencies
        return self.terms.currency_pairs or row.category == category

    @cached_property
    def _exposures(self) -> dict[str, list[Exposure]]:
        """Each member's exposures, without those on exchange that are not portfolio margined."""
        found: dict[str, list[Exposure]] = {}
        for row in self.default.register.exposures.values():
            if row.service in self.terms.services and (
                row.portfolio_margined or not self.terms.categories[row.category].on_exchange
            ):
                found.setdefault(row.member, []).append(row)
        return found

    def _product(self, category: str) -> str:
        return self.terms.categories[category].same_as or category

    def _family(self, category: str) -> str:
        return self.terms.categories[category].family or category


def _same_market(one: str, other: str) -> bool:
    """A currency pair is the same whichever way round it is written."""
    return one in (other, other[3:] + other[:3])
