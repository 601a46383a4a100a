"""The state of one default."""

from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from typing import Literal

from closeout.model.actions.notice import LongerWindow
from closeout.model.actions.portfolios import ProposedHedge
from closeout.model.facts import CLEARING_HOUSE
from closeout.model.fields import Minor, Model
from closeout.model.register import Register
from closeout.money import Amount

PortingStatus = Literal["open", "ported", "not_ported"]


@dataclass(slots=True)
class Holder:
    """One of the defaulter's accounts or, in a gross account with several clients, one client's sub-account."""

    id: str
    account: str
    business: str
    kind: str
    role: str
    clients: tuple[str, ...]
    collateral: int = 0
    required_margin: int | None = None
    trades: list[str] = field(default_factory=list)
    services: set[str] = field(default_factory=set)
    """The services of its trades."""
    portfolio_margined: bool = False
    pooled: bool = False
    """Another account of the same client may cover it, or be covered by it."""
    porting: PortingStatus | None = None
    """None unless it is a client's."""
    decided: datetime | None = None
    backup: str | None = None
    choices: dict[str, str] = field(default_factory=dict)
    answers: dict[str, bool] = field(default_factory=dict)
    """Each backup's latest word: whether it will take the account."""

    @property
    def segregated(self) -> bool:
        return self.role in ("client", "sponsored")


@dataclass
class Window:
    """The Porting Window of one kind of account in one business. With no `closes` it has no timer."""

    closes: datetime | None
    waiting: dict[str, None] = field(default_factory=dict)
    """The holders that may still port, in order."""
    reduced: dict[str, datetime] = field(default_factory=dict)

    def closes_for(self, holder: str) -> datetime | None:
        return self.reduced.get(holder, self.closes)


@dataclass(frozen=True)
class HedgeTrade:
    id: str
    at: datetime
    counterparty: str
    notional: Amount
    result: int
    instrument: str | None
    on_exchange: bool


@dataclass(slots=True)
class StandingBid:
    member: str
    """Who sent it. It also stands for the affiliates on whose behalf it was made."""
    price: int
    percent: Fraction
    at: datetime
    record: int
    affiliates: tuple[str, ...] = ()


class Winner(Model):
    member: str
    percent: str
    price: Minor


@dataclass
class Auction:
    number: int
    portfolio: str
    business: str
    opened: datetime
    closes: datetime
    invited: tuple[str, ...]
    offered: Fraction
    base_price: int | None = None
    reserve_price: int | None = None
    status: Literal["open", "closed", "awarded", "failed"] = "open"
    bids: dict[str, StandingBid] = field(default_factory=dict)
    rejected: tuple[str, ...] = ()
    reason: str | None = None
    winners: tuple[Winner, ...] = ()


@dataclass
class Portfolio:
    name: str
    business: str
    side: str
    """`house`, `client`, or `sponsored/ACCOUNT`. Contracts of two sides never share a portfolio."""
    currency: str
    category: str
    basis: bool = False
    contracts: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """Each trade, with the holders whose part of it is here."""
    hedges: dict[str, HedgeTrade] = field(default_factory=dict)
    proposals: list[tuple[datetime, tuple[ProposedHedge, ...]]] = field(default_factory=list)
    unsold: Fraction = Fraction(100)
    auction: Auction | None = None
    """Its latest auction."""
    risk: int | None = None

    @property
    def is_open(self) -> bool:
        return self.unsold > 0

    @property
    def in_auction(self) -> bool:
        """Bids are being taken, or some await the award."""
        auction = self.auction
        return auction is not None and (auction.status == "open" or (auction.status == "closed" and bool(auction.bids)))


@dataclass
class Demand:
    """Money that members must pay by a deadline."""

    kind: Literal["unfunded", "charge", "supplementary"]
    business: str
    service: str | None
    clause: str
    due: datetime
    amounts: dict[str, int]
    unpaid: dict[str, int]
    paid: dict[str, int] = field(default_factory=dict)
    checked: bool = False


class Line(Model):
    item: str
    clause: str
    amount: Minor


class NetSum(Model):
    """What is due to the defaulter on one kind of account, or from it if negative."""

    name: str
    kind: str
    currency: str
    lines: tuple[Line, ...]
    amount: Minor
    clause: str | None = None
    """Where each certificate has a clause of its own."""
    carried: bool = False
    """It is netted further in the house's sum, and so is not paid apart."""


class Entitlement(Model):
    account: str
    client: str | None = None
    """None for the aggregate entitlement of clients who are not identified."""
    clause: str
    currency: str
    lines: tuple[Line, ...]
    amount: Minor
    paid_to: Literal["defaulter", "client", "withheld"]


class LossCertificate(Model):
    """The figures of the Default Loss certificate and the Rule 19 Certificate for one business."""

    default_loss: Minor
    contribution_applied: Minor
    still_payable: Minor
    insured: Minor
    reaches_survivors: bool


@dataclass
class Process:
    """One business's default management process."""

    episode: int
    completed: datetime | None = None
    period_ended: datetime | None = None
    held: bool = False
    certificate: LossCertificate | None = None
    to_certify: bool = False
    insurance: dict[str, int] = field(default_factory=dict)


@dataclass
class Particulars:
    """What only a rulebook that nets by capacity asks about a default."""

    consulted: str | None = None
    early_termination: date | None = None
    membership_ends: date | None = None
    membership_assumed: bool = False
    superseded: str | None = None
    """The clause under which other sums take the place of its net sums."""
    margins: dict[tuple[str, str], int] = field(default_factory=dict)
    """Hypothetical Initial Margin, by account and client."""
    ported_sums: dict[str, dict[str | None, int]] = field(default_factory=dict)
    limited_recourse: dict[str, int] = field(default_factory=dict)
    withheld: set[tuple[str, str | None]] = field(default_factory=set)


@dataclass
class Default:
    member: str
    declared: datetime
    ground: str
    automatic: bool
    longer_windows: tuple[LongerWindow, ...]
    register: Register
    """The tables as they stood at the time of the default, with any corrections since."""
    determinations: dict[tuple[str, str], int]
    """Which setting of each contribution and Capped Amount this default draws on."""
    departed: frozenset[tuple[str, str]]
    """Members that had left a service before this default."""
    businesses: dict[str, Process]
    opening_steps: int = 0
    group_met: datetime | None = None
    group_chased: bool = False
    holders: dict[str, Holder] = field(default_factory=dict)
    accounts: dict[str, list[str]] = field(default_factory=dict)
    """Each account's holders."""
    redesignated: dict[str, tuple[str, tuple[str, ...]]] = field(default_factory=dict)
    windows: dict[tuple[str, str], Window] = field(default_factory=dict)
    portfolios: dict[str, Portfolio] = field(default_factory=dict)
    hedge_count: int = 0
    group_margins: dict[tuple[str, date], int] = field(default_factory=dict)
    auctions: list[Auction] = field(default_factory=list)
    sales: dict[str, int] = field(default_factory=dict)
    ported_unsold: dict[str, frozenset[str]] = field(default_factory=dict)
    """For each sold holding, the holders that had already taken their parts of it to a backup."""
    client_sums: dict[int, str] = field(default_factory=dict)
    """The client that another sum was recorded for, by the result's number."""
    called: dict[str, Fraction] = field(default_factory=dict)
    demands: list[Demand] = field(default_factory=list)
    first_defaulters: dict[str, datetime] = field(default_factory=dict)
    treasury: dict[str, int] = field(default_factory=dict)
    treasury_combined: bool = False
    set_offs: dict[tuple[str, str | None], int] = field(default_factory=dict)
    direct_payments: set[tuple[str, str]] = field(default_factory=set)
    payment_day: date | None = None
    steps: list[tuple[datetime, str, str]] = field(default_factory=list)
    """When, under which clause and what: the steps that the report on the default lists."""
    net_sums: tuple[NetSum, ...] = ()
    entitlements: tuple[Entitlement, ...] = ()
    to_certify: bool = True
    reported: bool = False
    particulars: Particulars = field(default_factory=Particulars)

    @property
    def complete(self) -> bool:
        return all(process.completed for process in self.businesses.values())


@dataclass(init=False, repr=False, eq=False)
class Defaults(dict[str, Default]):
    """Members' defaults, by member.

    The clearing house's own failure has steps, notices and a workflow as they do. So it is found under the clearing
    house's name, but it is never listed among them.
    """

    own: Default | None = None

    def __missing__(self, name: str) -> Default:
        if name != CLEARING_HOUSE or self.own is None:
            raise KeyError(name)
        return self.own
