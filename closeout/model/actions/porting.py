"""Actions that move clients to another member."""

from pydantic import Field

from closeout.model.actions.base import Action
from closeout.model.fields import AccountId, BusinessId, Id, KindId, MemberId, Size, Text, Time


class ConsentToPort(Action):
    """Record a client's choice of backup. Its latest choice counts."""

    REPEATS = ("account",)
    account: AccountId
    """The client's account."""
    client: Id
    """The client."""
    backup: MemberId
    """The member that the client has chosen."""


class AcceptPort(Action):
    """Record a backup's confirmation that it will take an account."""

    BY_MEMBER = "backup"
    REPEATS = ("account",)
    account: AccountId
    """The account."""
    backup: MemberId
    """The member that confirms."""
    client: Id | None = None
    """In a gross account, confirm for this client alone."""


class DeclinePort(Action):
    """Record that a backup will not take an account, withdrawing any confirmation."""

    BY_MEMBER = "backup"
    REPEATS = ("account",)
    account: AccountId
    """The account."""
    backup: MemberId
    """The member that declines."""
    client: Id | None = None
    """In a gross account, decline for this client alone."""


class ExtendWindow(Action):
    """Extend the Porting Window of one kind of account in one business."""

    business: BusinessId
    """The business."""
    kind: KindId
    """The kind of account."""
    closes: Time
    """The new closing time, with its offset."""


class ReduceWindow(Action):
    """Shorten the Porting Window of one account whose margin has grown."""

    account: AccountId
    """The account."""
    closes: Time
    """The new closing time, with its offset."""
    required_margin: Size
    """The account's Required Margin Amount now."""


class EndPorting(Action):
    """Determine that an account will not port."""

    account: AccountId
    """The account."""
    reason: Text
    """Why it will not port."""
    client: Id | None = None
    """In a gross account, end porting for this client alone."""


class Redesignate(Action):
    """Name all the clients of an unidentified omnibus or indirect net account, so that it can port."""

    account: AccountId
    """The account."""
    clients: tuple[Id, ...] = Field(min_length=1)
    """Every client in it."""
