"""Sharing a client portfolio's results among its Non-Porting Clients (Procedures 2C 1.28.9)."""

from fractions import Fraction

from closeout.model.default import Default
from closeout.model.facts import Result
from closeout.rules.allocate import allocate


def shares(default: Default, result: Result) -> dict[str, int]:
    """Each segregated holder's part of a result: a gain, or a loss if negative."""
    if len(result.stakes) == 1:
        return dict.fromkeys(result.stakes, result.pnl)
    return allocate(result.pnl, weights(default, result)[1])


def weights(default: Default, result: Result) -> tuple[str, dict[str, Fraction]]:
    """What the holders share a result by, in words, and each one's weight."""
    stakes = result.stakes
    margins = {holder: default.holders[holder].required_margin for holder in stakes}
    if result.source in ("award", "close_out"):
        basis, found = "unit value", {holder: stake.unit_value for holder, stake in stakes.items()}
    elif None in margins.values():
        basis, found = "notional", {holder: stake.notional for holder, stake in stakes.items()}
    else:
        basis, found = "initial margin", _risk_factors(default, result, margins)
    return (basis, found) if any(found.values()) else ("equal parts", dict.fromkeys(stakes, Fraction(1)))


def _risk_factors(default: Default, result: Result, margins: dict[str, int | None]) -> dict[str, Fraction]:
    """Account Class Risk Factors, with the earlier clients weighed as one group against the latest day's.

    The group's weight is the Hedged Account's own margin on the morning that the others joined, hedges
    included (paragraphs (ii)(C) and (D)). Until that is recorded, it is the sum of the group's margins.
    """
    factors = {holder: Fraction(margin or 0) for holder, margin in margins.items()}
    latest = max(stake.joined for stake in result.stakes.values())
    existing = [holder for holder, stake in result.stakes.items() if stake.joined < latest]
    combined = default.group_margins.get((result.portfolio or "", latest))
    apart = sum(factors[holder] for holder in existing)
    if combined is not None and apart:
        factors |= {holder: combined * factors[holder] / apart for holder in existing}
    return factors
