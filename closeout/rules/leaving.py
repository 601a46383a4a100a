"""Leaving a fund: resignation, the Cover held meanwhile (Rule 27), and the short way out after a default (S3(d))."""

from collections.abc import Iterator
from datetime import date, datetime

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.funds import ConfirmResignation, RequireCover, Resign, ResignAfterDefault
from closeout.model.default import Default
from closeout.model.episode import Resignation
from closeout.model.fields import Minor, Time
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import (
    Cause,
    Event,
    Events,
    default_for,
    in_base,
    is_survivor,
    liable,
    process_of,
    rule,
    step,
    when,
)
from closeout.rules.calendar import calendar_of, local_day
from closeout.rules.episodes import EpisodeEvent
from closeout.rules.notices import notice_each
from closeout.rules.waterfall import Waterfall

DAYS_TO_PAYMENT = 4
"""Business days from the Determination Date to the Contribution Payment Date."""


class ResignationNoticed(Event):
    member: str
    services: tuple[str, ...]
    effective: Time

    def apply(self, state: State, cause: Cause) -> None:
        state.leaving |= {(self.member, service): self.effective for service in self.services}


class CoverRequired(EpisodeEvent):
    member: str
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        self.episode(state).cover[self.member] = self.amount

    def step(self, state: State) -> str:
        return f"Required Cover of {shown(self.amount, state.currency(self.business))} from {self.member}"


class ExitEvent(EpisodeEvent):
    member: str
    service: str

    def resignation(self, state: State) -> Resignation:
        return self.episode(state).resignations[self.member, self.service]


class ExitNoticed(ExitEvent):
    def change(self, state: State, default: Default, cause: Cause) -> None:
        self.episode(state).resignations[self.member, self.service] = Resignation()


class ExitConfirmed(ExitEvent):
    determination: date
    payment_day: date

    def change(self, state: State, default: Default, cause: Cause) -> None:
        resignation = self.resignation(state)
        resignation.status = "confirmed"
        resignation.determination, resignation.payment_day = self.determination, self.payment_day


class ExitLapsed(ExitEvent):
    reason: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        self.resignation(state).status = "lapsed"


class ExitMade(ExitEvent):
    repaid: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        resignation = self.resignation(state)
        resignation.status, resignation.repaid = "effective", self.repaid
        state.leaving[self.member, self.service] = cause.at


@rule.register
def resign(action: Resign, state: State, now: datetime) -> Events:
    clause = state.rulebook.cite("resignation")
    offered = [action.service] if action.service else state.rulebook.business_of
    services = tuple(service for service in offered if is_survivor(state, action.member, service, now))
    if not services:
        raise Refusal(clause, f"{action.member} is not a non-defaulting member of {action.service or 'any service'}")
    if action.effective < now:
        raise Refusal(clause, f"A member cannot leave with effect from before now, {when(now)}")
    yield ResignationNoticed(clause=clause, member=action.member, services=services, effective=action.effective)


@rule.register
def require_cover(action: RequireCover, state: State, now: datetime) -> Events:
    default, business, member = default_for(state, action), action.business, action.member
    clause, amount = state.rulebook.cite("resignation"), in_base(state, business, action.amount)
    process_of(state, default, business)
    leaves = [service for service in state.rulebook.businesses[business].services if (member, service) in state.leaving]
    most = liable(state, default, leaves).get(member)
    if most is None:
        raise Refusal(clause, f"{member} is not a leaving member of {business} that answers for {default.member}")
    if amount > most:
        raise Refusal(clause, f"Cover cannot exceed its contribution of {shown(most, state.currency(business))}")
    yield CoverRequired(default=default.member, clause=clause, business=business, member=member, amount=amount)
    own = {member: {"amount": shown(amount, state.currency(business))}}
    yield from notice_each(state, default, "cover", clause, own, business=business)


@rule.register
def resign_after_default(action: ResignAfterDefault, state: State, now: datetime) -> Events:
    member, service = action.member, action.service
    business, clause = state.rulebook.business_of[service], state.rulebook.cite("resignation", service)
    if not is_survivor(state, member, service, now):
        raise Refusal(clause, f"{member} is not a non-defaulting member of {service}")
    accounts = (row for row in state.register.accounts.values() if (row.member, row.business) == (member, business))
    if any(row.kind.startswith("fcm_") for row in accounts):
        raise Refusal(clause, f"{member} is an FCM, and cannot leave this way. Use resign")
    if _pending(state, member, service):
        raise Refusal(clause, f"{member} has already given this notice")
    calendar, days = calendar_of(state, business), state.rulebook.service(service).resignation_days
    for default in reversed(state.defaults.values()):
        process = default.businesses.get(business)
        if process and process.completed and now < calendar.deadline(process.completed, days):
            yield ExitNoticed.model_validate(_about(state, default, member, service))
            return
    later = {0: "", 1: " or the next business day"}.get(days, f" or the next {days} business days")
    raise Refusal(clause, f"This notice is given on a completion date{later}. Use resign")


def _pending(state: State, member: str, service: str) -> tuple[Default, Resignation] | None:
    for episode in state.episodes:
        found = episode.resignations.get((member, service))
        if found and found.status in ("noticed", "confirmed"):
            return state.defaults[episode.defaults[-1]], found
    return None


@rule.register
def confirm_resignation(action: ConfirmResignation, state: State, now: datetime) -> Events:
    member, service = action.member, action.service
    business, clause = state.rulebook.business_of[service], state.rulebook.cite("resignation", service)
    pending = _pending(state, member, service)
    if pending is None or pending[1].status != "noticed":
        raise Refusal(clause, f"No notice from {member} to leave {service} awaits a Determination Date")
    if any(business in d.businesses and not d.businesses[business].period_ended for d in state.defaults.values()):
        raise Refusal(state.rulebook.cite("default_period", business), "A Default Period has no Determination Date")
    if action.contracts_remain:
        yield from _lapse(state, pending[0], member, service, "it still had contracts on the Determination Date")
    else:
        today = local_day(state, business, now)
        payment_day = calendar_of(state, business).add(today, DAYS_TO_PAYMENT)
        fields = _about(state, pending[0], member, service)
        yield ExitConfirmed.model_validate(fields | {"determination": today, "payment_day": payment_day})


def exit_due(state: State, default: Default, business: str) -> Iterator[datetime]:
    """When each confirmed resignation is decided: at the end of its Contribution Payment Date."""
    episode = state.episodes[default.businesses[business].episode]
    if episode.defaults[-1] == default.member:
        for resignation in episode.resignations.values():
            if resignation.status == "confirmed" and resignation.payment_day:
                yield calendar_of(state, business).end_of(resignation.payment_day)


@step
def decide_resignations(state: State, default: Default, due: Step, now: datetime) -> Events:
    """A member leaves with what is left of its contribution, unless a default has come since the determination."""
    business = due.business or ""
    calendar, waterfall = calendar_of(state, business), Waterfall(state)
    defaults = [each for each in state.defaults.values() if business in each.businesses]
    for (member, service), found in state.episodes[default.businesses[business].episode].resignations.items():
        if found.status != "confirmed" or not found.payment_day or now < calendar.end_of(found.payment_day):
            continue
        if member in state.defaults:
            yield from _lapse(state, default, member, service, "it is in default")
        elif found.determination and calendar.day_of(defaults[-1].declared) >= found.determination:
            yield from _lapse(state, default, member, service, f"{defaults[-1].member} defaulted before it left")
        else:
            repaid = waterfall.contribution_left(defaults[-1].member, member, service)
            made = ExitMade.model_validate(_about(state, default, member, service) | {"repaid": repaid})
            yield made
            own = {member: {"repaid": shown(repaid, state.currency(business))}}
            yield from notice_each(state, default, "resignation_effective", made.clause, own, service=service)


def _lapse(state: State, default: Default, member: str, service: str, reason: str) -> Events:
    lapsed = ExitLapsed.model_validate(_about(state, default, member, service) | {"reason": reason})
    yield lapsed
    own = {member: {"reason": reason}}
    yield from notice_each(state, default, "resignation_lapsed", lapsed.clause, own, service=service)


def _about(state: State, default: Default, member: str, service: str) -> dict[str, object]:
    clause, business = state.rulebook.cite("resignation", service), state.rulebook.business_of[service]
    return {"default": default.member, "clause": clause, "business": business, "member": member, "service": service}
