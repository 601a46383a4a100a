"""What the post reports to the journal. It is no action, so no person or script can submit it."""

from typing import Literal

from closeout.model.actions.base import Command
from closeout.model.fields import Model

Channel = Literal["email", "webhook", "outbox"]


class Sent(Model):
    """A message that a mail server, a webhook's receiver or the outbox has accepted."""

    message: str
    """`notice-NUMBER`, or `reminder-DEADLINE-DIGEST`."""
    recipient: str
    address: str
    """Of a webhook, the host alone, since the rest of its URL may be a secret."""
    also: tuple[Channel, ...] = ()
    """The recipient's other channels at the time. One that is set up later is not sent old messages."""


class RecordDeliveries(Command):
    channel: Channel
    sent: tuple[Sent, ...] = ()
    problems: dict[str, str] = {}  # noqa: RUF012
    """What now stops delivery to each recipient, or to `*` for all of them. An empty text clears it."""
