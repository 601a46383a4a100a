"""Exact figures rounded for display. Nothing is calculated from a rounded one."""

from decimal import Decimal
from fractions import Fraction

from closeout.money import nearest, plain


def rounded(value: Fraction) -> Decimal:
    """To two decimals."""
    return Decimal(plain(nearest(value * 100)))


def written(value: Fraction | None) -> str | None:
    """As JSON holds it."""
    return None if value is None else str(rounded(value))


def cut(before: Fraction | None, after: Fraction | None) -> Fraction | None:
    """The fall in risk, per cent, rounded down to two decimals so that a missed target never looks met."""
    if not before or after is None:
        return None
    return Fraction((before - after) * 10_000 // before, 100)
