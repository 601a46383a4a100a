"""Portfolios whose Auction Losses are attributed together, each with an incentive pool (April 2016, Sch 2 2.5)."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from closeout.model.facts import Bidding, Result
from closeout.rules.waterfall.survivors import Membership


class Sold:
    """All that one business of one default sold by auction, at a loss or not."""

    def __init__(self, awards: Sequence[Result], risks: dict[str, int], members: Membership) -> None:
        found = {award.portfolio or "": award.bidding for award in awards if award.bidding}
        markets = tuple(sorted({(bidding.currency, bidding.category) for bidding in found.values()}))
        self.biddings: dict[str, Bidding] = {name: replace(each, markets=markets) for name, each in found.items()}
        self.alike = {
            name: [other for other in found if members.share_a_pool(found[name], found[other])] for name in found
        }
        """For each portfolio, those that correspond to the same contracts, itself included."""
        self._risks = risks
        self._house = {award.portfolio for award in awards if not award.segregated}

    def weights(self, resource: str) -> dict[str, int]:
        """How one of the Initial Resources is first allocated. House margin goes to house portfolios alone."""
        return {name: risk for name, risk in self._risks.items() if resource != "margin" or name in self._house}

    def part(self, portfolio: str) -> Fraction:
        """A portfolio's part of the pool for its contracts. Where none of them has any risk, the parts are equal."""
        whole = sum(self._risks[name] for name in self.alike[portfolio])
        return Fraction(self._risks[portfolio], whole) if whole else Fraction(1, len(self.alike[portfolio]))
