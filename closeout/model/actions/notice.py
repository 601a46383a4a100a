"""Actions that start and end a default."""

from datetime import date

from closeout.model.actions.base import Action
from closeout.model.fields import AccountId, BusinessId, Id, KindId, MemberId, Model, Size, Text, Time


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
