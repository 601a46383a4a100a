"""Completing a business's process, and the Default Period that runs on after it."""

from datetime import datetime, timedelta

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.notice import Complete
from closeout.model.default import Default
from closeout.model.facts import Completed
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import (
    AlertRaised,
    Cause,
    DefaultEvent,
    Events,
    default_for,
    open_process,
    rule,
    step,
    survivors,
    unsettle,
)
from closeout.rules.calendar import calendar_of
from closeout.rules.charges import return_liquidity
from closeout.rules.cooling_off import cooling_off_ends
from closeout.rules.distribution import end_distribution
from closeout.rules.notices import members, notice
from closeout.rules.voluntary import credit_unused


class ProcessCompleted(DefaultEvent):
    business: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        if process := default.businesses.get(self.business):
            process.completed, process.to_certify = cause.at, True
            state.facts.append(Completed(cause.at, self.default, self.business))
            if state.episodes[process.episode].distribution:
                unsettle(state, self.default, self.business, "what was distributed became final")

    def step(self, state: State) -> str:
        return f"Completed the {self.business} default management process"


class DefaultPeriodEnded(DefaultEvent):
    business: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.businesses[self.business].period_ended = cause.at


@rule.register
def complete(action: Complete, state: State, now: datetime) -> Events:
    default, business = default_for(state, action), action.business
    clause, services = state.rulebook.cite("complete", business), state.rulebook.businesses[business].services
    completed = ProcessCompleted(default=default.member, clause=clause, business=business)
    if business not in default.businesses and any(
        (default.member, s) in default.register.contributions for s in services
    ):
        yield completed  # It contributed to this business and had no account in it, so there was nothing to do.
        return
    process = open_process(state, default, business)
    if waiting := [name for (of, _), window in default.windows.items() if of == business for name in window.waiting]:
        reason = (
            f"{len(waiting)} account(s) may still port, such as {waiting[0]}. Wait for the window, or use end_porting"
        )
        raise Refusal(state.rulebook.cite("window"), reason)
    if unsold := [p.name for p in default.portfolios.values() if p.business == business and p.is_open]:
        raise Refusal(clause, f"Still to be auctioned or closed out: {', '.join(unsold)}")
    yield completed
    told = sorted(state.register.members) if state.rulebook.netting else survivors(state, business, now)
    yield notice(state, default, "completion", clause, members(told), business=business)
    if uncovered := state.position(default.member, business).uncovered:
        text = f"The {business} process was completed with {shown(uncovered, state.currency(business))} uncovered"
        yield AlertRaised(default=default.member, clause=state.rulebook.cite("waterfall"), text=text)
    episode = state.episodes[process.episode]
    others = (state.defaults[member] for member in episode.defaults if member != default.member)
    if all(other.businesses[business].completed for other in others):
        yield from end_distribution(state, episode, "the default management process is complete")
        yield from return_liquidity(state, default, episode)


def period_ends(state: State, business: str) -> datetime | None:
    """When the business's Default Period ends. A later default extends it, so it is unknown while one is open."""
    processes = (default.businesses.get(business) for default in state.defaults.values())
    completions = [process.completed for process in processes if process and not process.period_ended]
    if not completions or None in completions:
        return None
    last, days = max(filter(None, completions)), state.rulebook.businesses[business].default_period_days
    if days is None:
        return last
    if state.rulebook.businesses[business].cooling_off:
        return cooling_off_ends(state, business, last)
    calendar = calendar_of(state, business)
    return calendar.end_of(calendar.on_or_after(calendar.day_of(last) + timedelta(days=days)))


def in_default_period(state: State, business: str) -> list[Default]:
    """The defaults whose Default Period is still running in a business."""
    return [d for d in state.defaults.values() if business in d.businesses and not d.businesses[business].period_ended]


@step
def end_default_period(state: State, default: Default, due: Step, now: datetime) -> Events:
    """The period is the business's, so it ends for every default in it at once."""
    business = due.business or ""
    clause, running = state.rulebook.cite("default_period", business), in_default_period(state, business)
    for each in running:
        yield DefaultPeriodEnded(default=each.member, clause=clause, business=business)
    for episode in sorted({each.businesses[business].episode for each in running}):
        yield from credit_unused(state, episode)
    if state.rulebook.businesses[business].default_period_days:
        yield notice(
            state, default, "period_ended", clause, members(survivors(state, business, now)), business=business
        )
