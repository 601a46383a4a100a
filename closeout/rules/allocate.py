"""The one allocator: by weight, with caps, to the penny."""

from collections.abc import Hashable, Mapping
from fractions import Fraction
from math import lcm
from typing import Any, TypeVar

Key = TypeVar("Key", bound=Hashable)


def allocate(
    total: int, weights: Mapping[Key, int | Fraction], caps: Mapping[Key, int] | None = None
) -> dict[Key, int]:
    """Share `total` by weight. The result leaves out zero shares, and falls short only if every cap is reached.

    Whoever's exact share would pass its cap pays the cap, and the rest is shared again among the others. That
    is the repeated Short Bidder step of Sch 2 2.7(b)(ii)(B). The remaining exact shares are rounded down, and
    the units left over go to the largest remainders, ties in the order of the keys. A negative total is shared
    as its size is, so a gain mirrors the same loss.
    """
    if total < 0:
        return {key: -share for key, share in allocate(-total, weights, caps).items()}
    if len(weights) == 1:  # By far the commonest case: an account's own margin.
        ((only, weight),) = weights.items()
        share = total if caps is None else min(total, caps[only])
        return {only: share} if weight > 0 and share > 0 else {}
    scale = lcm(*(weight.denominator for weight in weights.values()))
    sharing: dict[Any, int] = {
        key: w.numerator * (scale // w.denominator) for key, w in weights.items() if w.numerator > 0
    }
    shares: dict[Any, int] = {}
    while caps is not None and sharing:
        whole = sum(sharing.values())
        full = [key for key, weight in sharing.items() if total * weight > caps[key] * whole]
        if not full:
            break
        for key in full:
            shares[key] = max(caps[key], 0)
            total -= shares[key]
            del sharing[key]
    if sharing:
        whole = sum(sharing.values())
        remainders = []
        for key, weight in sharing.items():
            shares[key], remainder = divmod(total * weight, whole)
            remainders.append((-remainder, key))
        for _, key in sorted(remainders)[: total - sum(shares[key] for key in sharing)]:
            shares[key] += 1
    return {key: shares[key] for key in sorted(shares) if shares[key]}
