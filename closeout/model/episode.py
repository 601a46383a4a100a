"""What outlasts one default: a business's overlapping defaults, and the clearing house's own failure."""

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


@dataclass
class MissedPayment:
    """A member's Failure to Pay Notice."""

    member: str
    account: str
    currency: str
    amount: int
    unpaid: int
    grace_ends: datetime
    outcome: Literal["in_grace", "paid", "excused", "forestalled", "event"] = "in_grace"


class TerminatedAccount(Model):
    """One Position Account after the clearing house's failure. A positive net sum is due to the member."""

    account: str
    net_sum: Minor
    cash: Minor = 0
    securities: Minor = 0
    enforced: bool | None = None
    """None until the clearing house has decided whether to sell the securities."""
    proceeds: Minor = 0
    proceeds_applied: Minor = 0
    paid_earlier: Minor = 0
    participating_applied: Minor = 0
    contribution_applied: Minor = 0
    paid_finally: Minor = 0

    @property
    def cash_applied(self) -> int:
        return min(self.cash, max(-self.net_sum, 0))

    @property
    def set_off(self) -> int:
        return self.participating_applied + self.contribution_applied

    @property
    def payable(self) -> int:
        met = self.cash_applied + self.proceeds_applied + self.paid_earlier + self.set_off + self.paid_finally
        return max(-self.net_sum, 0) - met

    @property
    def receivable(self) -> int:
        return max(self.net_sum, 0)

    @property
    def cash_returned(self) -> int:
        return self.cash - self.cash_applied + self.proceeds - self.proceeds_applied

    @property
    def securities_returned(self) -> int:
        return 0 if self.enforced else self.securities

    @property
    def awaits_enforcement(self) -> bool:
        return self.payable > 0 and self.securities > 0 and self.enforced is None


TerminationStage = Literal["designated", "valuing", "balance", "enforcing", "interim", "final"]


@dataclass
class Termination:
    """The end of one member's contracts, and the collection of what it owes."""

    member: str
    clause: str
    day: date
    stage: TerminationStage = "designated"
    due: datetime | None = None
    """When this stage's time runs out."""
    accounts: dict[str, TerminatedAccount] = field(default_factory=dict)


class Dividend(Model):
    """What one claim on the failed clearing house is paid, in all."""

    member: str
    account: str | None = None
    """None for its unused Participating Margin and contributions."""
    claim: Minor
    paid: Minor


class Payout(Model):
    """The Applicable Percentage is `available` over `claims`, and at most 100."""

    resources: Minor
    margin_applied: Minor
    received: Minor
    not_counted: Minor
    claims: Minor
    dividends: tuple[Dividend, ...]
    final: bool

    @property
    def available(self) -> int:
        return self.resources + self.margin_applied + self.received

    @property
    def percent(self) -> Fraction:
        return Fraction(100 * self.available, self.claims) if self.available < self.claims else Fraction(100)


@dataclass
class Failure:
    """The clearing house's own failure to pay or insolvency, or the winding down of its service."""

    currency: str
    missed: list[MissedPayment] = field(default_factory=list)
    insolvent: datetime | None = None
    all_terminate: date | None = None
    wound_down: datetime | None = None
    terminations: dict[str, Termination] = field(default_factory=dict)
    payout: Payout | None = None
