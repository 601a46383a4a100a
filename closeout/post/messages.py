"""One recipient's copy of a notice or a reminder, and which copies the journal shows as still owed."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from hashlib import sha256
from typing import NamedTuple

from closeout.model.actions.post import Channel
from closeout.model.state import Notice, Post, State

EVERYONE = "*"
"""Stands for the recipient of a problem that stops a whole channel."""


class Message(NamedTuple):
    name: str
    recipient: str
    at: datetime
    default: str
    kind: str
    clause: str | None
    title: str
    text: str

    @property
    def key(self) -> tuple[str, str]:
        return self.name, self.recipient

    def id_in(self, book: str) -> str:
        """The same on every attempt and every channel, so that a receiver can drop a repeat."""
        return f"{book}-{self.name}-{sha256(self.recipient.encode()).hexdigest()[:16]}"


def copies(notices: Iterable[Notice]) -> Iterator[Message]:
    for n in notices:
        for recipient in dict.fromkeys(n.recipients):
            yield Message(f"notice-{n.number}", recipient, n.at, n.default, n.kind, n.clause, n.title, n.text)


def undelivered(state: State) -> list[Message]:
    """The copies of notices that have gone out on no channel, oldest first."""
    return [message for message in copies(state.notices) if message.key not in state.post.deliveries]


def is_owed(post: Post, message: Message, channel: Channel) -> bool:
    """Whether it has gone nowhere yet, or was meant to go by this channel too and has not."""
    made = post.deliveries.get(message.key)
    return not made or (channel in made[0].also and all(each.channel != channel for each in made))
