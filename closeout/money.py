"""Exact money. Sums in a base currency are integers of minor units; a float never touches them."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from pydantic_core import core_schema

MINOR_UNITS = 100
_NUMBER = r"[+-]?(?:[0-9]{1,18}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})"
_PLAIN = re.compile(_NUMBER)
_AMOUNT = re.compile(rf"({_NUMBER})(?:\s*([A-Z]{{3}}))?")


def exact(value: object) -> Decimal:
    """Read a plain decimal, refusing floats, NaN, infinities and more than 18 whole digits."""
    text = _as_text(value)
    if not _PLAIN.fullmatch(text):
        raise ValueError(f"{text!r} is not a number. Write digits with an optional sign and point, as in -1250.50")
    return Decimal(text)


def _as_text(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}" if abs(value.adjusted()) < 50 else str(value)
    if isinstance(value, str | int) and not isinstance(value, bool):
        return str(value).strip()
    raise ValueError(f"{value!r} is not an exact number. Give it as a string, as in '1250.50'")


@dataclass(frozen=True, slots=True)
class Amount:
    """An amount as a person gave it. With no currency it is in its business's base currency."""

    value: Decimal
    currency: str | None = None

    @classmethod
    def parse(cls, given: object) -> "Amount":
        """Read `1250.50` or `-30000000 USD`."""
        if isinstance(given, cls):
            return given
        text = _as_text(given)
        match = _AMOUNT.fullmatch(text)
        if not match:
            raise ValueError(f"{text!r} is not an amount. Write it as in 1250.50 or -30000000 USD")
        value = Decimal(match[1])
        if match[1].partition(".")[2][2:].strip("0"):
            raise ValueError(f"{text!r} has a fraction of a penny. Give at most two decimals")
        return cls(value, match[2])

    @property
    def minor(self) -> int:
        """The amount in hundredths of its own currency."""
        return int(self.value * MINOR_UNITS)

    def __str__(self) -> str:
        return f"{self.value:f} {self.currency}" if self.currency else f"{self.value:f}"

    @classmethod
    def __get_pydantic_core_schema__(cls, _source: Any, _handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(
            cls.parse, serialization=core_schema.to_string_ser_schema(when_used="always")
        )

    @classmethod
    def __get_pydantic_json_schema__(cls, _schema: Any, _handler: Any) -> dict[str, Any]:
        return {"type": ["string", "integer"], "examples": ["1250.50", "-30000000 USD"]}


def plain(minor: int) -> str:
    """Minor units as the journal and the statement write them: `-1250.50`."""
    whole, pence = divmod(abs(minor), MINOR_UNITS)
    return f"{'-' if minor < 0 else ''}{whole}.{pence:02}"


def shown(minor: int, currency: str = "") -> str:
    """Minor units as people read them: `-1,250.50 GBP`."""
    whole, pence = divmod(abs(minor), MINOR_UNITS)
    return f"{'-' if minor < 0 else ''}{whole:,}.{pence:02} {currency}".rstrip()


def nearest(value: Fraction) -> int:
    """Round to the nearest unit, a half going away from zero."""
    units = (2 * abs(value.numerator) + value.denominator) // (2 * value.denominator)
    return -units if value < 0 else units


def as_amount(minor: int) -> Amount:
    """Minor units as an amount in the base currency."""
    return Amount(Decimal(plain(minor)))
