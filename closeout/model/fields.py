"""The kinds of value that tables, actions and events are made of."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, StringConstraints

from closeout.money import Amount, exact, plain


class Model(BaseModel):
    """An immutable value with no fields but its own."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, use_attribute_docstrings=True)


@dataclass(frozen=True)
class Names:
    """Marks a field that must name something that the book or its rulebook has."""

    what: Literal["member", "account", "trade", "holding", "service", "business", "kind"]


def _text(value: object) -> object:
    return str(value) if isinstance(value, int) and not isinstance(value, bool) else value


def read_time(value: object) -> datetime:
    """Read an ISO 8601 time. One with no offset is refused, because any guess could move a deadline."""
    try:
        time = value if isinstance(value, datetime) else datetime.fromisoformat(str(value).strip())
    except ValueError:
        raise ValueError(f"{value!r} is not a time. Write it as in 2027-03-01T08:00:00Z") from None
    if time.tzinfo is None:
        raise ValueError(f"{value} has no offset from UTC. End it with Z or an offset such as +01:00")
    if not 1970 <= time.year < 2200:
        raise ValueError(f"{value} is outside the years 1970 to 2199. Check the year")
    return time.astimezone(UTC)


def stamp(time: datetime) -> str:
    """A time as the journal and the statement write it."""
    return _utc_stamp(time.astimezone(UTC))


@lru_cache(maxsize=16)
def _utc_stamp(time: datetime) -> str:
    """Cached in UTC alone: in a zone, the two instants of a repeated hour compare equal."""
    return time.isoformat().replace("+00:00", "Z")


def _not_negative(amount: Amount) -> Amount:
    if amount.value < 0:
        raise ValueError(f"{amount} is negative. Give zero or more")
    return amount


def _minor(value: object) -> object:
    if not isinstance(value, str):
        return value
    if not _TWO_DECIMALS.fullmatch(value):
        raise ValueError(f"{value!r} is not an amount with two decimals")
    return int(value.replace(".", ""))


_TWO_DECIMALS = re.compile(r"-?[0-9]+\.[0-9]{2}")
_ONE_LINE = r"^[^\x00-\x1f\x7f-\x9f\u2028\u2029]+$"

Id = Annotated[str, StringConstraints(strip_whitespace=True, max_length=200, pattern=_ONE_LINE), BeforeValidator(_text)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, max_length=4000), BeforeValidator(_text)]
Currency = Annotated[str, StringConstraints(strip_whitespace=True, to_upper=True, pattern=r"^[A-Za-z]{3}$")]
Market = Annotated[str, StringConstraints(strip_whitespace=True, to_upper=True, pattern=r"^([A-Za-z]{3}){1,2}$")]
"""A currency, or a currency pair such as USDBRL."""

Time = Annotated[datetime, BeforeValidator(read_time), PlainSerializer(stamp, when_used="json")]
Number = Annotated[Decimal, BeforeValidator(exact), PlainSerializer(lambda value: f"{value:f}", when_used="json")]
Positive = Annotated[Number, Field(gt=0)]
Size = Annotated[Amount, AfterValidator(_not_negative)]
"""An amount that cannot be negative."""

Minor = Annotated[int, BeforeValidator(_minor), PlainSerializer(plain, when_used="json")]
"""Minor units in memory, and a decimal string in the journal."""

MemberId = Annotated[Id, Names("member")]
AccountId = Annotated[Id, Names("account")]
TradeId = Annotated[Id, Names("trade")]
HoldingId = Annotated[Id, Names("holding")]
ServiceId = Annotated[Id, Names("service")]
BusinessId = Annotated[Id, Names("business")]
KindId = Annotated[Id, Names("kind")]
