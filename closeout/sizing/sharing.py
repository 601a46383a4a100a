"""Bringing members' amounts to a total while each keeps to its bounds. Exact until `to_pennies`."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import floor

from closeout.money import nearest
from closeout.rules.allocate import allocate


@dataclass(frozen=True)
class Round:
    """One application of a shortfall or excess step."""

    gap: Fraction
    """A shortfall or, negative, an excess."""
    members: int
    """How many shared it."""
    stopped: tuple[str, ...]
    """Those that it took to their bound."""


def close_gap(
    amounts: Mapping[str, Fraction], total: int, least: int, most: int | None = None, *, once: bool = False
) -> tuple[dict[str, Fraction], list[Round]]:
    """Share a shortfall or an excess pro rata among those that can still move, until it is gone or none can.

    These are the repeated steps of S2(c) and its like. The rules keep each round's result and so does this,
    which lets the working show every round.
    """
    now, rounds = dict(amounts), list[Round]()
    while gap := total - sum(now.values(), Fraction(0)):
        bound = least if gap < 0 else most
        moving = [member for member, amount in now.items() if amount != bound]
        if not moving or (once and rounds):
            break
        whole = sum(now[member] for member in moving)
        for member in moving:
            now[member] = bounded(now[member] + gap * (now[member] / whole), least, most)
        rounds.append(Round(gap, len(moving), tuple(member for member in moving if now[member] == bound)))
    return now, rounds


def bounded(amount: Fraction, least: int, most: int | None = None) -> Fraction:
    return max(amount if most is None else min(amount, Fraction(most)), Fraction(least))


def to_pennies(amounts: Mapping[str, Fraction]) -> dict[str, int]:
    """Round amounts so that they keep their sum. None moves past a whole penny, so none leaves its bounds."""
    parts = {member: amount % 1 for member, amount in amounts.items()}
    pennies = allocate(nearest(sum(parts.values(), Fraction(0))), parts, caps=dict.fromkeys(parts, 1))
    return {member: floor(amount) + pennies.get(member, 0) for member, amount in amounts.items()}
