"""Actions that start and end a default, a member's or the clearing house's own."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from closeout.model.actions.base import Action
from closeout.model.fields import AccountId, BusinessId, Id, KindId, MemberId, Model, Number, Size, Text, Time
from closeout.money import Amount

Consulted = Literal["committee", "chief_executive", "representative"]


class LongerWindow(Model):
    closes: Time
    kind: KindId | None = None
    """Left out: every kind of account."""
    business: BusinessId | None = None
    """Left out: every business."""


class DeclareDefault(Action):
    """Issue the Default Notice, which starts the Porting Windows."""

    DUAL = True
    member: MemberId
    """The member that has failed."""
    ground: Id
    """A listed ground such as 5(f), or the reason in words."""
    automatic: bool = False
    """The ground is an Automatic Early Termination Event."""
    windows: tuple[LongerWindow, ...] = ()
    """Porting Windows longer than the minimum."""
    consulted: Consulted | None = None
    """Where the rulebook asks for it, who was consulted: committee, chief_executive or representative."""
    occurred: Time | None = None
    """When an Automatic Early Termination Event happened, where the rulebook dates the termination from then."""


class ConveneGroup(Action):
    """Record that the Default Management Group has met."""

    note: Text | None = None
    """Who attended, and what they advised."""


class RecordStep(Action):
    """Record a step that moves no money, such as a consultation, for the report on the default."""

    REPEATS = "adds"
    clause: Id
    """The clause under which it was taken, such as Rule 6(f)."""
    description: Text
    """What was done."""


class Complete(Action):
    """Declare one business's default management process complete."""

    business: BusinessId
    """The business whose process has ended."""


class AppointPaymentDay(Action):
    """Appoint the day on which net sums due to the defaulter are paid."""

    day: date
    """The day, as in 2027-04-01."""


class CombineTreasury(Action):
    """Elect to combine the defaulter's Treasury Accounts with its house accounts in the net sum."""


class RecordSetOff(Action):
    """Record a set-off under a Clearing Agreement, confirmed by both parties, against a client's entitlement."""

    account: AccountId
    """The client's account."""
    amount: Size
    """What is deducted. It replaces any earlier figure."""
    client: Id | None = None
    """The client, where the account has several."""


class PayClientDirectly(Action):
    """Record a client's instruction that its entitlement be paid to it and not to the defaulter."""

    account: AccountId
    """The client's account."""
    client: Id
    """The client."""


class RecordConsultation(Action):
    """Record who was consulted on whether an Event of Default had occurred."""

    consulted: Consulted
    """The committee; failing that, the chief_executive; failing that, a designated representative."""
    note: Text | None = None
    """What was advised, or why the committee could not meet."""


class IssueCaution(Action):
    """Send the defaulter a cautionary notice."""

    REPEATS = "adds"
    directions: Text
    """What it must do."""
    comply_by: Time
    """By when, with the offset."""


class DesignateEarlyTermination(Action):
    """Designate the Early Termination Date of the defaulter's contracts."""

    day: date
    """The day, as in 2027-03-03."""


class TerminateMembership(Action):
    """Designate the day on which the defaulter's membership ends."""

    day: date
    """The day, as in 2027-03-10."""


class RecordHypotheticalMargin(Action):
    """Record the Initial Margin that one client of a shared account would need alone, which weighs its entitlement."""

    account: AccountId
    """The shared account."""
    client: Id
    """The client."""
    amount: Size
    """The margin, just before the default. It replaces any earlier figure."""


class RecordPortedSum(Action):
    """Record an unpaid amount that fell due on a ported account after the default, for its clients' entitlements."""

    REPEATS = "adds"
    account: AccountId
    """The account."""
    amount: Amount
    """Due from the clearing house, or to it if negative. After an automatic termination, the account's net sum."""
    client: Id | None = None
    """Whose contracts it arose on, in a shared account."""


class RecordLimitedRecourse(Action):
    """Record what the winding down of the clearing service gives a client account that did not port."""

    account: AccountId
    """The account."""
    receivable: Size
    """Its Limited Recourse CM Receivable."""
    percent: Annotated[Number, Field(ge=0, le=100)]
    """The Limited Recourse Applicable Percentage."""


class WithholdEntitlement(Action):
    """Withhold a client's entitlement until information or documents arrive, or release it."""

    account: AccountId
    """The client's account."""
    client: Id | None = None
    """The client, where the account has several."""
    release: bool = False
    """What was asked for has arrived."""


class NotifyFailureToPay(Action):
    """Record a member's notice that the clearing house has not paid it, which starts the grace period."""

    REPEATS = "adds"
    member: MemberId
    """The member that was not paid."""
    account: AccountId
    """The account on which the payment was due."""
    amount: Size
    """What was due."""


class RemedyFailureToPay(Action):
    """Record that the clearing house has paid some or all of what a member notified."""

    REPEATS = "adds"
    account: AccountId
    """The account on which the payment was due."""
    amount: Size | None = None
    """What was paid. Left out: all of it."""


class ExcuseFailureToPay(Action):
    """Record that a missed payment had a technical or administrative cause outside the clearing house's control."""

    DUAL = True
    account: AccountId
    """The account on which the payment was due."""
    reason: Text
    """The cause."""


class RecordOwnInsolvency(Action):
    """Record the clearing house's own insolvency."""

    DUAL = True
    description: Text
    """What has happened."""


class NovateContracts(Action):
    """During a grace period, give the unpaid member notice that its contracts will be moved to other members."""

    DUAL = True
    member: MemberId
    """The member that was not paid."""


class TerminateContracts(Action):
    """Record a member's notice to terminate, after the clearing house's failure to pay or insolvency."""

    member: MemberId
    """The member that gives the notice."""


class DeclareClearingTermination(Action):
    """Declare a Clearing Termination Event, on which the clearing service is wound down."""

    DUAL = True


class TerminationValue(Model):
    account: AccountId
    amount: Amount
    """Due to the member, or from it if negative."""


class RecordTerminationValues(Action):
    """Record what terminated accounts are worth, with other sums due but without margin or notified missed payments."""

    values: tuple[TerminationValue, ...] = Field(min_length=1)
    """Each replaces the account's earlier figure, until the member's net sums are notified."""


class PayTerminationSum(Action):
    """Record a member's payment of what it owes on a terminated account."""

    REPEATS = "adds"
    account: AccountId
    """The account."""
    amount: Size | None = None
    """What was paid. Left out: all of it."""


class EnforceCollateral(Action):
    """Record whether the securities of a terminated account were sold to meet its overdue balance."""

    account: AccountId
    """The account."""
    proceeds: Size | None = None
    """What they fetched. Left out: they are not sold, and go back to the member."""


class PayApplicablePercentage(Action):
    """Work out the Applicable Percentage, and what it gives each claim on the failed clearing house."""

    DUAL = True
    resources: Size
    """The Guarantee Resources held, before any payment under this action."""
    costs: Size | None = None
    """The costs to date of recovering final sums."""
    final: bool = False
    """No more is likely to be recovered, so what stays unpaid is extinguished."""
