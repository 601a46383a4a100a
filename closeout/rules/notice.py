"""Declaring a default, and the notices that open it (Rules 3 to 6)."""

import re
from datetime import datetime, timedelta

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.notice import ConveneGroup, DeclareDefault, LongerWindow, RecordStep
from closeout.model.default import Default, Process
from closeout.model.episode import Episode
from closeout.model.facts import Declared
from closeout.model.state import State
from closeout.rules.base import (
    AlertRaised,
    Cause,
    DefaultEvent,
    Event,
    Events,
    default_for,
    netting_of,
    non_defaulters,
    rule,
    step,
    when,
)
from closeout.rules.calendar import local_day
from closeout.rules.holders import place_contracts, refresh_holders
from closeout.rules.inheritance import inherit, ported_to
from closeout.rules.later_default import consequences_of_failing
from closeout.rules.membership import ConsultationRecorded, EarlyTerminationDated
from closeout.rules.notices import GROUP, PUBLIC, REGULATOR, defaulter_and_agents, members, notice

_CITATION = re.compile(r"(?:rule\s*)?(\d+)\s*\(?([a-z]{1,2})\)?", re.IGNORECASE)
_NUMBERED = re.compile(r"(?:clearing)?(?:rule)?(\d+)(\(\d+\))(?:\([a-z]\))?(/\(\d+\))?")


class DefaultDeclared(Event):
    default: str
    ground: str
    businesses: tuple[str, ...]
    automatic: bool = False
    windows: tuple[LongerWindow, ...] = ()

    def apply(self, state: State, cause: Cause) -> None:
        default = Default(
            member=self.default,
            declared=cause.at,
            ground=self.ground,
            automatic=self.automatic,
            longer_windows=self.windows,
            register=state.register,
            determinations=dict(state.determinations),
            departed=frozenset(key for key, leaves in state.leaving.items() if leaves <= cause.at),
            businesses={
                business: Process(_join_episode(state, business, self.default)) for business in self.businesses
            },
        )
        inherit(state, default)
        if failure := state.failure:
            if self.default in failure.terminations:
                default.particulars.superseded = state.rulebook.cite("termination_value")
            elif failure.wound_down:
                default.particulars.superseded = state.rulebook.cite("superseded")
        state.defaults[self.default] = default
        state.facts.append(Declared(cause.at, self.default))
        refresh_holders(state, default)
        default.steps.append(
            (cause.at, self.clause, f"Declared a Defaulter on this ground: {ground_in_words(state, default)}")
        )


def _join_episode(state: State, business: str, member: str) -> int:
    """Join the business's open defaults, or start afresh if there are none."""
    for default in state.defaults.values():
        if (process := default.businesses.get(business)) and not process.completed:
            state.episodes[process.episode].defaults.append(member)
            return process.episode
    state.episodes.append(Episode(business, [member]))
    return len(state.episodes) - 1


class OpeningStepTaken(DefaultEvent):
    """One of the steps that every default starts with, in their fixed order."""

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.opening_steps += 1


class RegulatorInformed(OpeningStepTaken):
    def step(self, state: State) -> str:
        return f"Informed the regulator, {state.rulebook.regulator}"


class DefaultNoticeServed(OpeningStepTaken):
    def step(self, state: State) -> str:
        if state.rulebook.netting:
            return "Notified the defaulter, the other members and the public"
        return "Served and published the Default Notice"


class PortfoliosFormed(OpeningStepTaken):
    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        for holder in default.holders.values():
            if holder.role in ("house", "sponsored"):
                place_contracts(state, default, holder)


class GroupConvened(DefaultEvent):
    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.group_met = default.group_met or cause.at

    def step(self, state: State) -> str:
        return "The Default Management Group met"


class GroupCallMissed(AlertRaised):
    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        default.group_chased = True


class StepRecorded(DefaultEvent):
    description: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.reported = False

    def step(self, state: State) -> str:
        return self.description


@rule.register
def declare_default(action: DeclareDefault, state: State, now: datetime) -> Events:
    rulebook, member = state.rulebook, action.member
    if earlier := state.defaults.get(member):
        raise Refusal(rulebook.cite("defaulter"), f"{member} has been a Defaulter since {when(earlier.declared)}")
    if action.default not in (None, member):
        raise Refusal(rulebook.cite("declare"), f"`default` names {action.default}, not {member}. Leave it out")
    ground = _ground(state, action)
    earliest = now + timedelta(hours=rulebook.porting.window_hours)
    if any(window.closes < earliest for window in action.windows):
        raise Refusal(rulebook.cite("window"), f"A Porting Window must stay open until {when(earliest)} at least")
    held = {account.business for account in state.register.accounts.values() if account.member == member}
    held |= {holders[0].business for _, _, holders in ported_to(state, member)}
    held = held or {rulebook.business_of[service] for owner, service in state.register.contributions if owner == member}
    if not held:
        raise Refusal(rulebook.cite("declare"), f"{member} has no account and no contribution. Load its tables first")
    businesses = tuple(business for business in rulebook.businesses if business in held)
    yield DefaultDeclared(
        clause=rulebook.cite("declare"),
        default=member,
        ground=ground,
        businesses=businesses,
        automatic=action.automatic,
        windows=action.windows,
    )
    yield from consequences_of_failing(state, member, businesses)
    if rulebook.netting or action.consulted or action.occurred:
        yield from _particulars(state, action, businesses[0], now)


def _particulars(state: State, action: DeclareDefault, business: str, now: datetime) -> Events:
    """Who was consulted, and the day of an automatic termination, which is the event's and not the notice's."""
    netting_of(state)
    cite, member = state.rulebook.cite, action.member
    if action.occurred and (not action.automatic or action.occurred > now):
        raise Refusal(cite("automatic"), "`occurred` is for an automatic termination that has already happened")
    if action.consulted:
        yield ConsultationRecorded(default=member, clause=cite("ground"), consulted=action.consulted)
    if action.automatic:
        day = local_day(state, business, action.occurred or now)
        yield EarlyTerminationDated(default=member, clause=cite("automatic"), day=day)


def _ground(state: State, action: DeclareDefault) -> str:
    """The listed grounds do not limit Rule 3, so a ground may also be given in words."""
    grounds, clause = state.rulebook.grounds, state.rulebook.cite("ground")
    ground = action.ground
    if ground not in grounds and (cited := _cited(state, ground)):
        ground = cited
        if grounds and ground not in grounds:
            raise Refusal(clause, f"There is no ground {action.ground}. Use one of {', '.join(grounds)}")
    if action.automatic and not (ground in grounds and grounds[ground].automatic):
        allowed = ", ".join(name for name, terms in grounds.items() if terms.automatic) or "none"
        raise Refusal(clause, f"{ground} cannot be an Automatic Early Termination Event. These can: {allowed}")
    return ground


def _cited(state: State, ground: str) -> str | None:
    """The ground as the rulebook would list it, if it is written as a citation and not in words."""
    if state.rulebook.netting is None:
        return f"{cited[1]}({cited[2].lower()})" if (cited := _CITATION.fullmatch(ground)) else None
    cited = _NUMBERED.fullmatch(ground.lower().replace(" ", ""))
    is_ours = cited and any(name.startswith(f"{cited[1]}(") for name in state.rulebook.grounds)
    return "".join(cited.groups("")) if cited and is_ours else None


def ground_in_words(state: State, default: Default) -> str:
    listed = state.rulebook.grounds.get(default.ground)
    return f"{default.ground}, {listed.summary}" if listed else default.ground


@step
def inform_regulator(state: State, default: Default, _step: Step, now: datetime) -> Events:
    clause = state.rulebook.cite("declare")
    yield RegulatorInformed(default=default.member, clause=clause)
    particulars = {"ground": ground_in_words(state, default), "businesses": ", ".join(default.businesses)}
    yield notice(state, default, "regulator", clause, [REGULATOR], regulator=state.rulebook.regulator, **particulars)


@step
def serve_notice(state: State, default: Default, _step: Step, now: datetime) -> Events:
    clause = state.rulebook.cite("declare")
    kind = "termination_notice" if default.automatic else "default_notice"
    particulars = {"ground": ground_in_words(state, default), "time": when(default.declared)}
    yield DefaultNoticeServed(default=default.member, clause=clause)
    yield notice(state, default, kind, clause, defaulter_and_agents(default), **particulars)
    yield notice(state, default, kind, clause, [PUBLIC], **particulars)
    if state.rulebook.netting and (others := non_defaulters(state)):
        yield notice(state, default, kind, clause, members(others), **particulars)
    if call := group_call(state, default):
        yield notice(state, default, "group_call", call[1], [GROUP], deadline=when(call[0]))


@step
def form_portfolios(state: State, default: Default, _step: Step, now: datetime) -> Events:
    yield PortfoliosFormed(default=default.member, clause=state.rulebook.cite("split", *default.businesses))


def group_call(state: State, default: Default) -> tuple[datetime, str] | None:
    """When the Default Management Group must have met, and under which clause."""
    for business in default.businesses:
        if minutes := state.rulebook.businesses[business].group_minutes:
            return default.declared + timedelta(minutes=minutes), state.rulebook.cite("group", business)
    return None


@rule.register
def convene_group(action: ConveneGroup, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    yield GroupConvened(default=default.member, clause=state.rulebook.cite("group", *default.businesses))


@step
def chase_group(state: State, default: Default, _step: Step, now: datetime) -> Events:
    """The rule also allows a meeting as soon as is practicable, so a missed call alerts and stops nothing."""
    text = f"No meeting of the Default Management Group was recorded by {when(now)}"
    yield GroupCallMissed(default=default.member, clause=state.rulebook.cite("group", *default.businesses), text=text)


@rule.register
def record_step(action: RecordStep, state: State, now: datetime) -> Events:
    yield StepRecorded(default=default_for(state, action).member, clause=action.clause, description=action.description)
