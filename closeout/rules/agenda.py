"""The steps that are due or to come. Their order depends on the state alone, never on who takes them or when."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from closeout.model.actions import Step
from closeout.model.default import Default
from closeout.model.state import State
from closeout.rules.calendar import Calendar
from closeout.rules.completion import period_ends
from closeout.rules.failures import OWN
from closeout.rules.initial_resources import all_auctions_done
from closeout.rules.leaving import exit_due
from closeout.rules.membership import membership_deadline
from closeout.rules.notice import group_call
from closeout.rules.terminations import failure_deadlines
from closeout.rules.windows import closing_times

OPENING = ("inform_regulator", "serve_notice", "open_windows", "form_portfolios")
Phase = Literal["notice", "managing", "closing", "ended"]


@dataclass(frozen=True, slots=True)
class Task:
    due: datetime
    name: str
    default: str
    business: str | None = None
    subject: str | None = None

    @property
    def step(self) -> Step:
        return Step(name=self.name, default=self.default, business=self.business, subject=self.subject)


def agenda(state: State) -> list[Task]:
    """Every pending step, in the order in which they will be taken."""
    return sorted(_tasks(state), key=lambda task: task.due)


def next_due(state: State, now: datetime) -> Task | None:
    task = min(_tasks(state), key=lambda task: task.due, default=None)
    return task if task and task.due <= now else None


def phase(default: Default, tasks: list[Task]) -> Phase:
    if default.opening_steps < len(OPENING) and default.member != OWN:
        return "notice"
    if not default.complete:
        return "managing"
    running = any(not process.period_ended for process in default.businesses.values())
    return "closing" if running or any(task.default == default.member for task in tasks) else "ended"


def _tasks(state: State) -> Iterator[Task]:
    for default in state.defaults.values():
        if default.opening_steps < len(OPENING):
            yield Task(state.now, OPENING[default.opening_steps], default.member)
    if why := state.unsettled:
        yield Task(state.now, "attribute_losses", why.default, why.business)
    for default in state.defaults.values():
        yield from _consequences(state, default)
    for default in state.defaults.values():
        for due, name, business, subject in _deadlines(state, default):
            yield Task(max(due, state.now), name, default.member, business, subject)
    for due, name, subject in failure_deadlines(state):
        yield Task(max(due, state.now), name, OWN, subject=subject)


def awaits_period(state: State, default: Default) -> bool:
    """Net sums by capacity are worked out only once the Capped Liability Period is over (OTC Clear 1307)."""
    if state.rulebook.netting is None or default.particulars.superseded:
        return False
    return not all(process.period_ended for process in default.businesses.values())


def _consequences(state: State, default: Default) -> Iterator[Task]:
    for business, process in default.businesses.items():
        if process.held and all_auctions_done(default, business):
            yield Task(state.now, "finish_auctions", default.member, business)
        if process.to_certify and state.rulebook.netting is None:
            yield Task(state.now, "certify_losses", default.member, business)
    if awaits_period(state, default):
        return
    if (default.complete or default.particulars.superseded) and default.to_certify:
        yield Task(state.now, "certify_net_sums", default.member)
    elif default.complete and not default.reported:
        yield Task(state.now, "report_default", default.member)


def _deadlines(state: State, default: Default) -> Iterator[tuple[datetime, str, str | None, str | None]]:
    if not (default.group_met or default.group_chased or default.complete) and (call := group_call(state, default)):
        yield call[0], "chase_group", None, None
    if closes := min(closing_times(default), default=None):
        yield closes, "expire_windows", None, None
    if last := membership_deadline(state, default):
        yield last, "end_membership", None, None
    for auction in default.auctions:
        if auction.status == "open":
            yield auction.closes, "close_auction", auction.business, auction.portfolio
    for index, demand in enumerate(default.demands):
        if demand.unpaid and not demand.checked:
            yield demand.due, "chase_payments", demand.business, str(index)
    for business, process in default.businesses.items():
        distribution = state.episodes[process.episode].distribution
        if distribution and distribution.default == default.member and not distribution.ended:
            if ballot := distribution.open_ballot:  # The Cut-Off Date waits for a ballot that could move it.
                yield ballot.closes, "count_ballot", business, None
            else:
                calendar = Calendar(state.rulebook.businesses[business].timezone)
                yield calendar.end_of(distribution.cut_off), "cut_off_distribution", business, None
        if process.completed and not process.period_ended and (ends := period_ends(state, business)):
            yield ends, "end_default_period", business, None
        if decided := min(exit_due(state, default, business), default=None):
            yield decided, "decide_resignations", business, None
