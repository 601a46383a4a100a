"""Who acted in time in a drill."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from closeout.inputs import ScriptStep
from closeout.model.state import State
from closeout.rules.notice import group_call
from closeout.rules.play import WORKFLOW
from closeout.rules.windows import window_key
from desk.web.index import SUBJECTS, Row

SCRIPT = "the script"
"""The actor of a step that no person took. No user can have this name."""
GRACE = timedelta(hours=1)
"""Where the rules set no deadline, an operator has this long after the script's time."""


@dataclass(frozen=True)
class Duty:
    firm: str | None
    """None for the operators' seat."""
    what: str
    due: datetime | None
    done: datetime | None
    by: str | None
    verdict: str


@dataclass(frozen=True)
class _Task:
    firm: str | None
    what: str
    due: datetime | None
    does: tuple[str, ...]
    about: dict[str, str]
    since: datetime


def duties(
    state: State,
    rows: Sequence[Row],
    firms: Sequence[str],
    steps: Sequence[ScriptStep],
    start: datetime,
    now: datetime | None,
) -> list[Duty]:
    """`now` is None once the drill has ended. Each of a person's records answers for one duty at most."""
    unused = [row for row in rows if row.actor != WORKFLOW and row.at >= start]
    tasks = [*_operators(state, steps, start), *(task for firm in firms for task in _members(state, firm, start))]
    found = []
    for task in sorted(tasks, key=lambda task: (task.due is None, task.due or start)):
        tried = [row for row in unused if _answers(row, task)]
        done = next((row for row in tried if row.outcome != "refused"), None)
        if done:
            unused.remove(done)
            if done.actor.startswith(SCRIPT):
                continue
        late = next((row for row in tried if task.due and row.at >= task.due), None)
        if done and done is not late:
            verdict = "in time"
        elif late:
            verdict = "late"
        else:
            verdict = "missed" if now is None or (task.due and now >= task.due) else "to do"
        row = done or late
        found.append(Duty(task.firm, task.what, task.due, row.at if row else None, row.actor if row else None, verdict))
    return found


def _answers(row: Row, task: _Task) -> bool:
    """A record that leaves out a client or a default is about any."""
    same = all(row.about.get(name, value) == value for name, value in task.about.items())
    return row.do in task.does and row.at >= task.since and same


def _operators(state: State, steps: Sequence[ScriptStep], start: datetime) -> Iterator[_Task]:
    for step in steps:
        action, due = step.action, step.at + GRACE
        if action.BY_MEMBER:
            continue
        about = {name: value for name, value in action.written().items() if name in SUBJECTS}
        if action.do == "convene_group":
            meant = (default for default in state.defaults.values() if action.default in (None, default.member))
            due = max((call[0] for default in meant if (call := group_call(state, default))), default=due)
        what = f"{action.do.replace('_', ' ').capitalize()} {', '.join(about.values())}".rstrip()
        yield _Task(None, what, due, (action.do,), about, start)


def _members(state: State, firm: str, start: datetime) -> Iterator[_Task]:
    """From the book, not the script, since people may have set other deadlines. Earlier acts do not count."""
    for default in state.defaults.values():
        for auction in default.auctions:
            bid = auction.bids.get(firm)
            if (
                firm in auction.invited
                and auction.closes > start
                and not (bid and (bid.at < start or bid.member != firm))
            ):
                about = {"portfolio": auction.portfolio, "member": firm}
                yield _Task(firm, f"Bid for {auction.portfolio}", auction.closes, ("bid",), about, auction.opened)
        for holder in default.holders.values():
            key = window_key(state, default, holder) if firm in holder.choices.values() else None
            if key in default.windows and not (holder.decided and holder.decided < start):
                about = {"account": holder.account, "backup": firm}
                about |= {"client": holder.clients[0]} if holder.id != holder.account else {}
                closes = default.windows[key].closes_for(holder.id)
                yield _Task(firm, f"Answer for {holder.id}", closes, ("accept_port", "decline_port"), about, start)
    for episode in state.episodes:
        since, services = start, state.rulebook.businesses[episode.business].services
        voter = any((firm, service) in state.register.contributions for service in services)
        for ballot in episode.distribution.ballots if episode.distribution and voter else ():
            if ballot.closes > start:
                about = {"business": episode.business, "member": firm}
                yield _Task(firm, f"Vote in {episode.business}", ballot.closes, ("vote",), about, since)
                since = ballot.closes
