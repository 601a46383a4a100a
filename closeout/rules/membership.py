"""Decisions about the defaulter itself: consultation, caution, and the end of its contracts and its membership.

OTC Clear 1301, 1305(3)(a), 1311 and 1313.
"""

from datetime import date, datetime

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.notice import (
    DesignateEarlyTermination,
    IssueCaution,
    RecordConsultation,
    TerminateMembership,
)
from closeout.model.default import Default
from closeout.model.state import State
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, netting_of, rule, step, when
from closeout.rules.calendar import Calendar, calendar_of
from closeout.rules.notices import members, notice

_CONSULTED = {
    "committee": "Consulted the Risk Management Committee",
    "chief_executive": "Consulted the chief executive, as the committee could not meet in time",
    "representative": "A designated representative decided, as neither the committee nor the chief executive could",
}


class ConsultationRecorded(DefaultEvent):
    consulted: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.particulars.consulted, default.reported = self.consulted, False

    def step(self, state: State) -> str:
        return _CONSULTED[self.consulted]


class CautionIssued(DefaultEvent):
    def step(self, state: State) -> str:
        return "Issued a cautionary notice"


class EarlyTerminationDated(DefaultEvent):
    day: date

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.particulars.early_termination, default.reported = self.day, False

    def step(self, state: State) -> str:
        return f"Recorded {self.day} as the Early Termination Date"


class MembershipTerminated(DefaultEvent):
    day: date
    assumed: bool = False

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.particulars.membership_ends, default.particulars.membership_assumed = self.day, self.assumed
        default.reported = False

    def step(self, state: State) -> str:
        return f"Notified {self.day} as the Membership Termination Date"


def _calendar(state: State, default: Default) -> Calendar:
    return calendar_of(state, next(iter(default.businesses)))


def lacks_consultation(state: State, default: Default) -> bool:
    terms = state.rulebook.netting
    return bool(terms and default.ground not in terms.without_consultation and not default.particulars.consulted)


@rule.register
def record_consultation(action: RecordConsultation, state: State, now: datetime) -> Events:
    netting_of(state)
    default, clause = default_for(state, action), state.rulebook.cite("ground")
    yield ConsultationRecorded(default=default.member, clause=clause, consulted=action.consulted)


@rule.register
def issue_caution(action: IssueCaution, state: State, now: datetime) -> Events:
    netting_of(state)
    default, clause = default_for(state, action), state.rulebook.cite("caution")
    if action.comply_by <= now:
        raise Refusal(clause, f"{when(action.comply_by)} has passed. Give the member a time that it can meet")
    yield CautionIssued(default=default.member, clause=clause)
    told = members([default.member])
    yield notice(state, default, "caution", clause, told, directions=action.directions, due=when(action.comply_by))


@rule.register
def designate_early_termination(action: DesignateEarlyTermination, state: State, now: datetime) -> Events:
    netting_of(state)
    default, clause = default_for(state, action), state.rulebook.cite("early_termination")
    if day := default.particulars.early_termination:
        raise Refusal(clause, f"The Early Termination Date of {default.member} is already {day}")
    if default.complete:
        raise Refusal(clause, f"The process for {default.member} is complete, and its contracts have gone")
    if action.day < (first := _calendar(state, default).day_of(default.declared)):
        raise Refusal(clause, f"The day cannot be before the Notice of Default, on {first}")
    yield EarlyTerminationDated(default=default.member, clause=clause, day=action.day)
    yield notice(state, default, "early_termination", clause, members([default.member]), day=action.day)


def _membership_days(state: State, default: Default) -> tuple[date, date]:
    """The first and the last day on which the membership can end."""
    calendar = _calendar(state, default)
    first = calendar.day_of(max(process.completed for process in default.businesses.values() if process.completed))
    return first, calendar.add(first, netting_of(state).membership_days)


def membership_deadline(state: State, default: Default) -> datetime | None:
    """When it becomes too late to designate a Membership Termination Date, if one is awaited."""
    if state.rulebook.netting is None or not default.complete or default.particulars.membership_ends:
        return None
    return _calendar(state, default).end_of(_membership_days(state, default)[1])


@rule.register
def terminate_membership(action: TerminateMembership, state: State, now: datetime) -> Events:
    netting_of(state)
    default, clause = default_for(state, action), state.rulebook.cite("membership")
    if not default.complete:
        raise Refusal(clause, f"The membership of {default.member} ends only once every business is complete")
    if day := default.particulars.membership_ends:
        raise Refusal(clause, f"The Membership Termination Date of {default.member} is already {day}")
    first, last = _membership_days(state, default)
    if not first <= action.day <= last:
        raise Refusal(clause, f"The Membership Termination Date must be from {first} to {last}")
    yield from _terminate(state, default, action.day, assumed=False)


@step
def end_membership(state: State, default: Default, _step: Step, now: datetime) -> Events:
    """With no day designated, the membership has ended on the last day that the rule allows."""
    yield from _terminate(state, default, _membership_days(state, default)[1], assumed=True)


def _terminate(state: State, default: Default, day: date, *, assumed: bool) -> Events:
    clause = state.rulebook.cite("membership")
    yield MembershipTerminated(default=default.member, clause=clause, day=day, assumed=assumed)
    yield notice(state, default, "membership_ended", clause, members([default.member]), day=day)
