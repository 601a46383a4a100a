"""Portfolios whose Auction Losses are attributed together, each with an incentive pool (April 2016, Sch 2 2.5)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from closeout.model.facts import Bidding, Declared, Fact, Released, Result
from closeout.model.state import State
from closeout.rulebooks.schema import OF_BIDDERS, Layer
from closeout.rules.waterfall.survivors import Membership


class Sold:
    """All that one business of one default sold by auction, at a loss or not."""

    def __init__(self, awards: Sequence[Result], risks: dict[str, int], members: Membership) -> None:
        found = {award.portfolio or "": award.bidding for award in awards if award.bidding}
        markets = tuple(sorted({(bidding.currency, bidding.category) for bidding in found.values()}))
        self.biddings: dict[str, Bidding] = {name: replace(each, markets=markets) for name, each in found.items()}
        self.alike = {
            name: tuple(other for other in found if members.share_a_pool(found[name], found[other])) for name in found
        }
        """For each portfolio, those that correspond to the same contracts, itself included."""
        self.risks = risks
        self._house = {award.portfolio for award in awards if not award.segregated}

    def weights(self, resource: str) -> dict[str, int]:
        """How one of the Initial Resources is first allocated. House margin goes to house portfolios alone."""
        return {name: risk for name, risk in self.risks.items() if resource != "margin" or name in self._house}

    def part(self, portfolio: str) -> Fraction:
        """A portfolio's part of the pool for its contracts. Where none of them has any risk, the parts are equal."""
        whole = sum(self.risks[name] for name in self.alike[portfolio])
        return Fraction(self.risks[portfolio], whole) if whole else Fraction(1, len(self.alike[portfolio]))


@dataclass(frozen=True)
class TrueUp:
    """Awards that are attributed together, in the place of the last of them."""

    awards: list[Result]
    among: list[Result]
    """All the business's awards that have a pool."""
    risks: dict[str, int]


def true_ups(state: State, facts: Sequence[Fact]) -> dict[int, TrueUp]:
    """By the number of each award's result, the true-up that it is part of.

    A new default in the business ends a group: what had fallen on that member by then is its debt, and stands.
    """
    found: dict[int, TrueUp] = {}
    for latest in {(f.default, f.business): f for f in facts if isinstance(f, Released) and f.awards}.values():
        groups: list[list[Result]] = [[]]
        for fact in facts:
            if isinstance(fact, Result) and fact.number in latest.awards:
                groups[-1].append(fact)
            elif isinstance(fact, Declared) and _shares_in(state, fact.default, latest.business):
                groups.append([])
        among = [award for group in groups for award in group]
        for group in (group for group in groups if len(group) > 1):
            found |= dict.fromkeys((award.number for award in group), TrueUp(group, among, latest.risks))
    return found


def _shares_in(state: State, member: str, business: str) -> bool:
    default, services = state.defaults[member], state.rulebook.businesses[business].services
    return business in default.businesses or any((member, each) in default.register.contributions for each in services)


def auction_step(layer: Layer) -> object:
    """What a run of layers that go by one auction's bids or contracts has in common. None for any other layer."""
    return (layer.draws, layer.service, layer.pool) if layer.pool or {*layer.among} & {*OF_BIDDERS} else None
