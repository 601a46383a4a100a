"""The state of a business from a default until every default that overlaps it is complete."""

from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from typing import Literal, NamedTuple

from closeout.model.fields import Minor, Model


class Ledger(NamedTuple):
    """Where cash is paid: an account, or one client's sub-account of it, in one payment currency."""

    account: str
    client: str
    currency: str


class Settlement(Model):
    """One margin account's cash for one day, in one currency."""

    account: str
    currency: str
    due: Minor
    paid: Minor
    base_due: Minor
    base_haircut: Minor = 0
    client: str = ""

    @property
    def ledger(self) -> Ledger:
        return Ledger(self.account, self.client, self.currency)


@dataclass
class Ballot:
    closes: datetime
    cut_off: date
    increase: Fraction
    votes: dict[str, bool] = field(default_factory=dict)
    passed: bool | None = None


@dataclass
class Distribution:
    """A Loss Distribution Process."""

    default: str
    started: datetime
    cut_off: date
    multiple: Fraction = Fraction(1)
    """Of each member's first Trigger Amount."""
    triggered: date | None = None
    """The day on which a member passed its Trigger Amount, unless a ballot has since raised it."""
    ended: datetime | None = None
    ballots: list[Ballot] = field(default_factory=list)
    charges: dict[str, int] = field(default_factory=dict)
    liquidity: dict[str, int] = field(default_factory=dict)

    @property
    def open_ballot(self) -> Ballot | None:
        return self.ballots[-1] if self.ballots and self.ballots[-1].passed is None else None


class Claim(Model):
    """One member's final account on closure. Positive amounts are due to it."""

    member: str
    balance: Minor
    reduction: Minor
    margin_claim: Minor
    margin_repaid: Minor
    net: Minor


@dataclass
class Closure:
    at: datetime
    as_of: date
    balances: dict[str, int]
    cash_margin: dict[str, int]
    contributions: dict[str, int]
    resources: int
    margin_assets: int | None
    unclaimed_loss: int = 0
    """Uncovered loss beyond what the balances claim, where the shortfall is shared by contribution."""
    unpaid: dict[str, int] = field(default_factory=dict)
    claims: tuple[Claim, ...] = ()


@dataclass
class Resignation:
    """A notice to leave a service at the first determination after the default."""

    status: Literal["noticed", "confirmed", "effective", "lapsed"] = "noticed"
    determination: date | None = None
    payment_day: date | None = None
    repaid: int = 0


@dataclass
class Episode:
    business: str
    defaults: list[str]
    gains: dict[Ledger, int] = field(default_factory=dict)
    """Cumulative cash before haircuts since the Last Call Prior to Default, in the base currency."""
    haircuts: dict[Ledger, int] = field(default_factory=dict)
    owners: dict[Ledger, str] = field(default_factory=dict)
    """The last survivor to have held each."""
    distribution: Distribution | None = None
    voluntary_closes: datetime | None = None
    offered: dict[str, int] = field(default_factory=dict)
    voluntary: dict[str, int] = field(default_factory=dict)
    credited: dict[str, int] = field(default_factory=dict)
    """The Voluntary Payments that went unused, and became contributions."""
    closure: Closure | None = None
    resignations: dict[tuple[str, str], Resignation] = field(default_factory=dict)
    """By member and service."""
    cover: dict[str, int] = field(default_factory=dict)
    """What each leaving member must keep with the clearing house for losses not yet certified."""
