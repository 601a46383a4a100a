"""What the waterfall reads, in the order it happened, and the entries that it writes."""

from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from typing import Literal

from closeout.model.fields import Minor
from closeout.model.tables import FxRate
from closeout.money import Amount
from closeout.rulebooks.schema import LossKind, Resource, Weight

CLEARING_HOUSE = "clearing_house"
Source = Literal["mark", "hedge", "close_out", "award", "sum", "unpaid_call"]


@dataclass(frozen=True)
class Fact:
    at: datetime
    default: str


@dataclass(frozen=True)
class Declared(Fact):
    """From here on the member is no survivor, and what is left of its contributions serves its own default."""


@dataclass(frozen=True)
class Bidding:
    """How members bid in an auction, which decides their places in its order of attribution."""

    currency: str
    category: str
    basis: bool
    winning: int
    accepted: dict[str, int]
    markets: tuple[tuple[str, str], ...] = ()
    """The currency and category of each portfolio of the default that is sold by auction, where pools go by them."""


@dataclass(frozen=True)
class Stake:
    """A holder's part of a portfolio."""

    notional: Fraction
    unit_value: Fraction
    joined: date


@dataclass(frozen=True)
class Claim:
    """One kind of demand that an earlier default made of its survivors."""

    earlier: str
    kind: str
    business: str
    service: str | None


@dataclass(frozen=True)
class Result(Fact):
    """A gain, or a loss if `pnl` is negative, in the business's base currency."""

    number: int
    business: str
    portfolio: str | None
    service: str
    source: Source
    kind: LossKind
    pnl: int
    given: Amount
    rate: FxRate | None
    stakes: dict[str, Stake]
    segregated: bool
    held: bool = False
    """It is attributed only once all of the business's auctions are done."""
    bidding: Bidding | None = None
    contracts: tuple[str, ...] = ()
    """The trades behind the stakes of a segregated result."""
    description: str | None = None
    corrections: tuple[tuple[int, str], ...] = ()
    """Each earlier figure, with the reason it was replaced."""
    claim: Claim | None = None
    """For an unpaid call, the demands that its figure follows from."""


@dataclass(frozen=True)
class Released(Fact):
    """All of a business's auctions are done, so its held results are attributed together."""

    business: str
    risks: dict[str, int]
    awards: tuple[int, ...] = ()
    """Results that were attributed one by one, and are now attributed afresh together."""


@dataclass(frozen=True)
class Called(Fact):
    """Unfunded Contributions have now been called up to this percentage."""

    service: str
    percent: Fraction


@dataclass(frozen=True)
class Provided(Fact):
    """The whole of a last resort as it now stands, by member and account."""

    business: str
    resource: Resource
    amounts: dict[tuple[str, str], int]


@dataclass(frozen=True)
class ToppedUp(Fact):
    """Money paid into members' contributions, by member, service and determination."""

    amounts: dict[tuple[str, str, int], int]


@dataclass(frozen=True)
class Completed(Fact):
    """A business's process is over, so nothing that is added to its fund later meets its losses."""

    business: str


@dataclass(frozen=True)
class Recovered(Fact):
    business: str
    amount: int


@dataclass(slots=True)
class Working:
    """The arithmetic of an entry. Short of its `cap`, the amount is `shared` times `weight` over `weights`."""

    outstanding: Minor
    by: Weight | Literal["borne"]
    weight: Minor
    cap: Minor
    shared: Minor = 0
    weights: Minor = 0
    left: Minor = 0
    ratio: str | None = None
    """The AIP Ratio, as a fraction. The cap is then that fraction of `left`."""


@dataclass(slots=True)
class Entry:
    """An amount borne, or reimbursed if negative."""

    default: str
    business: str
    loss: LossKind
    clause: str
    resource: Resource
    bearer: str
    amount: Minor
    service: str | None = None
    portfolio: str | None = None
    result: int | None = None
    account: str | None = None
    """The sub-account or margin account drawn on, where the bearer has several."""
    debtor: str | None = None
    """The segregated account whose loss its own cover met."""
    kind: Literal["attribution", "adjustment", "recovery"] = "attribution"
    working: Working | None = field(default=None, compare=False)


@dataclass(slots=True)
class Position:
    """Where one business of one default stands. Its entries plus `uncovered` equal `net`."""

    default: str
    business: str
    net: Minor = 0
    uncovered: Minor = 0
    held: Minor = 0
    recovered: Minor = 0
    retained: Minor = 0
    """Recoveries beyond all that was borne, which the clearing house keeps."""
