"""Reminders to those who have not acted. They are worked out as they are sent, so a stale one never goes."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from hashlib import sha256

from closeout.model.state import State
from closeout.post.messages import Message
from closeout.reports.status import OPERATOR, Wait, standings
from closeout.rules.agenda import agenda
from closeout.rules.base import when
from closeout.rules.notices import GROUP, clients, listed, members, named
from closeout.rules.windows import closing_times

_AWAIT_PEOPLE = ("chase_group", "close_auction", "chase_payments", "count_ballot")


def deadlines(state: State) -> set[datetime]:
    """The times by which someone may have to act."""
    windows = {closes for default in state.defaults.values() for closes in closing_times(default)}
    return windows | {task.due for task in agenda(state) if task.name in _AWAIT_PEOPLE}


def next_reminder(state: State, now: datetime, lead: timedelta) -> datetime | None:
    return min((due - lead for due in deadlines(state) if due - lead > now), default=None) if lead else None


def reminders(state: State, now: datetime, lead: timedelta) -> list[Message]:
    """One for each recipient, default, kind of action and deadline that is within `lead` of now."""
    if not any(now < due <= now + lead for due in deadlines(state)):
        return []
    wanted: dict[tuple[datetime, str, str, str], list[str]] = {}
    for standing in standings(state):
        for wait in standing.waits:
            if wait.by and now < wait.by <= now + lead:
                for recipient in _recipients(state, wait):
                    wanted.setdefault((wait.by, standing.default, wait.do, recipient), []).append(wait.what)
    return [_reminder(state, now, *key, things) for key, things in sorted(wanted.items())]


def _recipients(state: State, wait: Wait) -> Iterator[str]:
    if wait.do == "convene_group":
        yield GROUP
    elif wait.do == "consent_to_port":
        yield from clients(wait.who)
    elif wait.who == (OPERATOR,) and OPERATOR not in state.register.members:
        yield OPERATOR
    else:
        yield from members(name for name in wait.who if name in state.register.members)


def _reminder(
    state: State, now: datetime, by: datetime, default: str, do: str, recipient: str, things: list[str]
) -> Message:
    name = f"reminder-{by:%Y%m%dT%H%M%S}-{sha256(f'{default} {do}'.encode()).hexdigest()[:8]}"
    title = f"{'DRILL: ' if state.drill else ''}Reminder: act before {when(by)}"
    text = (
        f"In the default of {named(state, default)}, the clearing house is waiting for {recipient.split(':', 1)[-1]}"
        f" to:\n{listed(things)}\nAn action at or after {when(by)} is late."
    )
    return Message(name, recipient, now, default, "reminder", None, title, text)
