"""Actions for when the fund is gone: loss distribution, closure, and the contributions that remain."""

from datetime import date
from decimal import Decimal

from pydantic import Field

from closeout.model.actions.base import Action
from closeout.model.actions.portfolios import OnPortfolio
from closeout.model.fields import (
    AccountId,
    BusinessId,
    Id,
    MemberId,
    Model,
    Number,
    Positive,
    ServiceId,
    Size,
    Text,
    Time,
)
from closeout.money import Amount


class OnBusiness(Action):
    business: BusinessId
    """The business."""


class Payment(Model):
    account: AccountId
    amount: Amount
    """Due to the account, or from it if negative."""
    client: Id | None = None
    """In a gross account, the client whose sub-account it is. Left out: the account as a whole."""


class SettleDay(OnBusiness):
    """Settle the day's cash with survivors' margin accounts, less any haircut."""

    REPEATS = "adds"
    payments: tuple[Payment, ...] = ()
    """What is due before any haircut."""
    notional_exchanges: tuple[Payment, ...] = ()
    """Further cash that is an exchange of notional amounts. It is settled in full, and counts as no gain or loss."""
    reason: Text | None = None
    """With notional exchanges, who was consulted and why they are left out."""


class StartLossDistribution(OnBusiness):
    """Start the Loss Distribution Process."""

    DUAL = True


class EndLossDistribution(OnBusiness):
    """End the Loss Distribution Period before its Cut-Off Date."""

    DUAL = True


class CashSettle(OnPortfolio):
    """Cash settle an equities portfolio, after an auction that did not sell it or a ballot that failed."""

    DUAL = True
    pnl: Amount
    """The result over the last mark, at the price that the clearing house sets. Negative is a loss."""


class LevyCharges(OnBusiness):
    """Levy the day's Loss Distribution Charges, for repo or equities."""

    DUAL = True
    REPEATS = "adds"
    liquidity: Size | None = None
    """For equities, liquidity amounts needed for physical settlement."""


class PayCharge(OnBusiness):
    """Record that a member has paid its Loss Distribution Charges."""

    member: MemberId
    """The member that has paid."""


class OpenBallot(OnBusiness):
    """Put a Revised Loss Distribution Proposal to the members."""

    closes: Time
    """When voting closes, with its offset."""
    days: int = Field(10, ge=1)
    """Business days from today to the new Cut-Off Date."""
    increase_percent: Positive = Decimal(100)
    """How much of the largest increase allowed is added to each Trigger Amount."""


class Vote(OnBusiness):
    """Vote on a Revised Loss Distribution Proposal. A member's last vote counts."""

    BY_MEMBER = "member"
    REPEATS = ("business", "member")
    member: MemberId
    """The voter."""
    in_favour: bool
    """For the proposal, or against it."""


class InviteVoluntary(OnBusiness):
    """Issue a Voluntary Payment Notice."""


class PayVoluntary(OnBusiness):
    """Make a Voluntary Payment, which cannot be withdrawn."""

    BY_MEMBER = "member"
    REPEATS = "adds"
    member: MemberId
    """The member that pays."""
    amount: Size
    """What it pays."""


class AcceptVoluntary(OnBusiness):
    """Accept a member's Voluntary Payments, or decline them."""

    member: MemberId
    """The member that paid."""
    decline: bool = False
    """Send the money back."""


class CloseService(OnBusiness):
    """Make the Insufficient Resources Determination, close out every contract and scale the claims."""

    DUAL = True
    values: tuple[Payment, ...] = ()
    """What closing out leaves due to each survivor's account, without initial margin or contributions."""
    margin_assets: Size | None = None
    """What is there to repay cash initial margin and contributions. Left out: enough."""


class RecordUnpaid(OnBusiness):
    """Determine that part of what a member owes on closure cannot be recovered, and scale the claims again."""

    DUAL = True
    member: MemberId
    """The member that owes."""
    amount: Size
    """What will not be recovered. It replaces this member's earlier figure."""


class PayFinalAccount(OnBusiness):
    """Record money received from a member that owes a net sum on closure."""

    REPEATS = "adds"
    member: MemberId
    """The member that has paid."""
    amount: Size
    """What it has paid."""


class PayInstalment(OnBusiness):
    """Pay out on the final accounts all that is in hand, holding back what has not been received."""

    DUAL = True
    awaited: Size | None = None
    """Resources that the final accounts count on and that have not arrived, apart from members' net sums."""


class DeductFromClosure(OnBusiness):
    """Take costs of recovery, or resources that will never arrive, off a closure, and scale the claims again."""

    DUAL = True
    REPEATS = "adds"
    amount: Size
    """What is deducted."""
    reason: Text
    """What it is for."""


class Withheld(Model):
    member: MemberId
    service: ServiceId
    amount: Size
    """The most by which a repayment to the member is reduced."""


class HoldContributions(OnBusiness):
    """Keep contributions as cover for losses not yet certified. It replaces earlier steps; naming none ends them."""

    DUAL = True
    REPEATS = ("business",)
    reason: Text
    """What has not been certified."""
    until: date | None = None
    """Contributions are not adjusted before this day."""
    withhold: tuple[Withheld, ...] = ()
    """Reductions of what members are repaid at the adjustment."""
    estimate: Size | None = None
    """The further loss expected, which the adjustment treats as borne."""


class AccrueInterest(Action):
    """Work out the interest on the contributions that a default draws on, for days up to their next determination."""

    service: ServiceId
    """The service."""
    first: date
    """The first day of interest."""
    last: date
    """The last day of interest, which must have ended."""
    rate: Number
    """Per cent a year. Negative: members pay."""
    year_days: int = Field(365, ge=360, le=366)
    """The days in a year of interest."""
