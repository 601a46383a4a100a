"""Actions that bring in resources, give them back or refill them."""

from closeout.model.actions.base import Action
from closeout.model.fields import BusinessId, Id, MemberId, Number, ServiceId, Size, Text, Time


class CallUnfunded(Action):
    """Issue an Unfunded Contribution Notice."""

    DUAL = True
    REPEATS = "adds"
    service: ServiceId
    """The service whose members are called."""
    percent: Number
    """The fund's actual or expected reduction."""


class PayUnfunded(Action):
    """Record that a member has deposited the Unfunded Contributions called from it."""

    service: ServiceId
    """The service."""
    member: MemberId
    """The member that has paid."""


class ClaimInsurance(Action):
    """Record insurance cover that is available for a business's loss."""

    business: BusinessId
    """The business."""
    insurer: Id
    """Who gives the cover."""
    amount: Size
    """The cover available. It replaces this insurer's earlier figure."""


class ApplyDefaulterBalance(Action):
    """Let what is left of an earlier defaulter's contributions share this default's losses."""

    DUAL = True
    first_defaulter: MemberId
    """The earlier defaulter."""


class ReinstateCapital(Action):
    """Record that the clearing house has set its own resources aside again, for later defaults."""

    REPEATS = ("business",)
    business: BusinessId
    """The business."""
    amount: Size
    """The new Capped Amount."""


class RecordRecovery(Action):
    """Share out money recovered from the defaulter or its estate."""

    DUAL = True
    REPEATS = "adds"
    amount: Size
    """What was received."""
    expenses: Size | None = None
    """What recovering it cost, and other sums that the defaulter owes the clearing house."""
    business: BusinessId | None = None
    """Its business, where no other fund is out of pocket. Left out: each fund shares by what its members bore."""
    description: Text | None = None
    """Where it came from."""


class CallSupplementary(Action):
    """Call Supplementary Contributions, to bring a fund back up to its floor."""

    DUAL = True
    business: BusinessId
    """The business."""
    floor: Size | None = None
    """The fund's floor, where the Risk Committee has set another than the rulebook's."""
    minimum: Size | None = None
    """In a Cooling Off Period, the Minimum Contribution. Each member below it is called up to it, and no more."""


class PaySupplementary(Action):
    """Record that a member has paid its Supplementary Contribution."""

    business: BusinessId
    """The business."""
    member: MemberId
    """The member that has paid."""


class Resign(Action):
    """Record a member's notice to resign from a service, or to retire from all of them."""

    member: MemberId
    """The member that is leaving."""
    effective: Time
    """When it leaves, with the offset. It stays liable for defaults before then."""
    service: ServiceId | None = None
    """Left out: it retires from every service."""


class ResignAfterDefault(Action):
    """Record a notice, given on the completion date or the next business day, to leave at the next determination."""

    member: MemberId
    """The member that is leaving."""
    service: ServiceId
    """The service that it leaves."""


class ConfirmResignation(Action):
    """On the first Determination Date after a default, record whether a resigning member has shed its contracts."""

    member: MemberId
    """The member that is leaving."""
    service: ServiceId
    """The service that it leaves."""
    contracts_remain: bool = False
    """It has not closed out or transferred them all, so its resignation lapses."""


class RequireCover(Action):
    """Hold Cover from a retiring or resigning member for a default's losses that are not yet certified."""

    REPEATS = ("business", "member")
    business: BusinessId
    """The business."""
    member: MemberId
    """The member that is leaving, or has left."""
    amount: Size
    """The Cover. It replaces the earlier figure, and zero releases it."""
