"""Each survivor's weight and limit in one layer, and how a loss is divided by them."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from closeout.rulebooks.schema import Layer
from closeout.rules.allocate import allocate
from closeout.rules.waterfall.pots import Pot


class Share(NamedTuple):
    """A pot's place in one layer."""

    weight: int
    cap: int
    left: int = 0
    ratio: Fraction | None = None


Pool = dict[Pot, Share]
"""An incentive pool: what is left of each AIP Amount."""


def divide(amount: int, layer: Layer, shares: Mapping[Pot, Share]) -> dict[Pot, int]:
    """What each pot bears of an amount."""
    weights = {pot: share.weight for pot, share in shares.items()}
    caps = {pot: share.cap for pot, share in shares.items()}
    if "all_businesses" in layer.among:
        return _by_member(amount, weights, caps, layer.once)
    if layer.once:
        return {pot: part for pot, due in allocate(amount, weights).items() if (part := min(due, caps[pot]))}
    return allocate(amount, weights, caps)


def _by_member(amount: int, weights: dict[Pot, int], caps: dict[Pot, int], once: bool) -> dict[Pot, int]:
    """A member has one Contribution, so its share is rounded once and only then spread over its services."""
    own: dict[str, dict[Pot, int]] = {}
    for pot, weight in weights.items():
        own.setdefault(pot.bearer, {})[pot] = weight
    whole = {member: sum(parts.values()) for member, parts in own.items()}
    most = {member: sum(caps[pot] for pot, weight in parts.items() if weight) for member, parts in own.items()}
    due = allocate(amount, whole, None if once else most)
    return {pot: part for member, share in due.items() for pot, part in allocate(share, own[member], caps).items()}


def aip_amount(left: int, ratio: Fraction) -> Share:
    return Share(0, left * ratio.numerator // ratio.denominator, left, ratio)


def merged(pools: list[Pool]) -> Pool:
    """What is left of several pools, as one."""
    return {
        pot: Share(0, sum(p[pot].cap for p in pools), share.left, Fraction(sum(p[pot].ratio or 0 for p in pools)))
        for pot, share in pools[0].items()
    }
