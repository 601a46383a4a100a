"""What has and has not gone out, as the journal shows it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from closeout.model.state import Post, State
from closeout.post.messages import EVERYONE, copies


@dataclass(frozen=True)
class Row:
    message: str
    title: str
    recipient: str
    channel: str | None = None
    address: str | None = None
    sent: datetime | None = None
    problem: str | None = None


def delivery_rows(state: State) -> Iterator[Row]:
    """A row for each delivery made, and for each that a notice still lacks."""
    post = state.post
    titles = {message.key: message.title for message in copies(state.notices)}
    for key in titles | post.deliveries:
        (name, recipient), made = key, post.deliveries.get(key, ())
        title = titles.get(key, "Reminder")
        yield from (Row(name, title, recipient, each.channel, each.address, each.at) for each in made)
        if not made:
            yield Row(name, title, recipient, problem=_problem(post, recipient, ("email", "webhook", "outbox")))
        elif key in titles:
            for channel in sorted({*made[0].also} - {each.channel for each in made}):
                yield Row(name, title, recipient, channel, problem=_problem(post, recipient, (channel,)))


def _problem(post: Post, recipient: str, channels: tuple[str, ...]) -> str | None:
    """Its own problems if it has any, or else whatever stops a whole channel."""
    for to in (recipient, EVERYONE):
        if found := [text for channel in channels if (text := post.problems.get((channel, to)))]:
            return "; ".join(dict.fromkeys(found))
    return None
