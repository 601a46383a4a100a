"""The clearing house's own failure to pay or insolvency, up to the notice that ends contracts (1317 to 1323)."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Literal

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions import notice as actions
from closeout.model.default import Default
from closeout.model.episode import MissedPayment, Termination
from closeout.model.fields import Minor, Time
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import AlertRaised, Cause, Events, in_base, netting_of, non_defaulters, rule, step, when
from closeout.rules.failures import OWN, FailureEvent, house_calendar, opened, tell
from closeout.rules.notices import REGULATOR, members, named


class FailureToPayNotified(FailureEvent):
    member: str
    account: str
    currency: str
    amount: Minor
    grace_ends: Time

    def change(self, state: State, default: Default, cause: Cause) -> None:
        missed = MissedPayment(self.member, self.account, self.currency, self.amount, self.amount, self.grace_ends)
        opened(state).missed.append(missed)

    def step(self, state: State) -> str:
        return f"{self.member} gave a Failure to Pay Notice for {shown(self.amount, self.currency)}"


class MissedPaymentMade(FailureEvent):
    index: int
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        missed = opened(state).missed[self.index]
        missed.unpaid -= self.amount
        if not missed.unpaid and missed.outcome == "in_grace":
            missed.outcome = "paid"


class GraceEnded(FailureEvent):
    index: int
    outcome: Literal["excused", "forestalled", "event"]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        opened(state).missed[self.index].outcome = self.outcome

    def step(self, state: State) -> str:
        member = opened(state).missed[self.index].member
        return f"{'A' if self.outcome == 'event' else 'No'} Failure to Pay Event followed the notice of {member}"


class InsolvencyRecorded(FailureEvent):
    def change(self, state: State, default: Default, cause: Cause) -> None:
        opened(state).insolvent = cause.at

    def step(self, state: State) -> str:
        return "Recorded the clearing house's insolvency"


class TerminationDesignated(FailureEvent):
    members: tuple[str, ...]
    day: date
    due: Time
    everyone: bool = False

    def change(self, state: State, default: Default, cause: Cause) -> None:
        failure = opened(state)
        failure.terminations |= {name: Termination(name, self.clause, self.day, due=self.due) for name in self.members}
        if self.everyone:
            failure.all_terminate = self.day

    def step(self, state: State) -> str:
        return f"The contracts of {'all members' if self.everyone else self.members[0]} terminate on {self.day}"


class ServiceWoundDown(FailureEvent):
    overtaken: tuple[str, ...] = ()
    """The members whose termination had not yet come to net sums."""

    def change(self, state: State, default: Default, cause: Cause) -> None:
        failure = opened(state)
        failure.wound_down = cause.at
        for member in self.overtaken:
            del failure.terminations[member]
        for each in state.defaults.values():
            if not each.complete and each.member not in failure.terminations:
                each.particulars.superseded, each.to_certify = state.rulebook.cite("superseded"), True

    def step(self, state: State) -> str:
        return "Declared a Clearing Termination Event"


def _notices(state: State, *outcomes: str) -> list[tuple[int, MissedPayment]]:
    missed = failure.missed if (failure := state.failure) else []
    return [(index, each) for index, each in enumerate(missed) if not outcomes or each.outcome in outcomes]


def _check_may_go_on(state: State, member: str, clause: str) -> None:
    netting_of(state)
    failure = state.failure
    if member in state.defaults:
        raise Refusal(clause, f"{member} is in default, and this is open only to members that are not")
    if failure and member in failure.terminations:
        raise Refusal(clause, f"The contracts of {member} already terminate on {failure.terminations[member].day}")
    if failure and failure.wound_down:
        raise Refusal(clause, f"The clearing service has been winding down since {when(failure.wound_down)}")


@rule.register
def notify_failure_to_pay(action: actions.NotifyFailureToPay, state: State, now: datetime) -> Events:
    clause, account = state.rulebook.cite("failure_to_pay"), state.register.accounts[action.account]
    _check_may_go_on(state, action.member, clause)
    if account.member != action.member:
        raise Refusal(clause, f"{account.id} is not an account of {action.member}")
    amount, currency = in_base(state, account.business, action.amount), state.currency(account.business)
    if not amount:
        raise Refusal(clause, "Give the amount that was not paid")
    ends = house_calendar(state).deadline(now, netting_of(state).own_failure.grace_days)
    yield FailureToPayNotified(
        default=OWN,
        clause=clause,
        member=action.member,
        account=account.id,
        currency=currency,
        amount=amount,
        grace_ends=ends,
    )
    told = members([action.member])
    yield tell(
        state, "failure_to_pay", clause, told, account=account.id, amount=shown(amount, currency), due=when(ends)
    )


@rule.register
def remedy_failure_to_pay(action: actions.RemedyFailureToPay, state: State, now: datetime) -> Events:
    """A payment meets the oldest notice first. One made after the grace period does not undo the event."""
    netting_of(state)
    clause = state.rulebook.cite("grace")
    unpaid = [(index, each) for index, each in _notices(state) if each.account == action.account and each.unpaid]
    if not unpaid:
        raise Refusal(clause, f"No notified payment on {action.account} is outstanding")
    termination = opened(state).terminations.get(unpaid[0][1].member)
    if termination and termination.stage not in ("designated", "valuing"):
        raise Refusal(clause, f"What was unpaid is now part of the net sum on {action.account}")
    owed, business = sum(each.unpaid for _, each in unpaid), state.register.accounts[action.account].business
    left = owed if action.amount is None else in_base(state, business, action.amount)
    if not 0 < left <= owed:
        raise Refusal(clause, f"Give more than nothing, and at most the {shown(owed, state.currency(business))} unpaid")
    for index, each in unpaid:
        if part := min(left, each.unpaid):
            left -= part
            yield MissedPaymentMade(default=OWN, clause=clause, index=index, amount=part)


@rule.register
def excuse_failure_to_pay(action: actions.ExcuseFailureToPay, state: State, now: datetime) -> Events:
    clause = state.rulebook.cite("excused")
    _check_may_go_on(state, state.register.accounts[action.account].member, clause)
    found = [index for index, each in _notices(state, "in_grace", "event") if each.account == action.account]
    if not found:
        raise Refusal(clause, f"No Failure to Pay Notice on {action.account} is standing")
    if not action.reason:
        raise Refusal(clause, "Give the technical or administrative cause")
    yield from (GraceEnded(default=OWN, clause=clause, index=index, outcome="excused") for index in found)


@step
def end_grace_period(state: State, _own: Default, due: Step, now: datetime) -> Events:
    index, cite = int(due.subject or 0), state.rulebook.cite
    missed = opened(state).missed[index]
    amount = shown(missed.unpaid, missed.currency)
    yield GraceEnded(default=OWN, clause=cite("grace"), index=index, outcome="event")
    text = f"A Failure to Pay Event has occurred: {amount} is still due to {missed.member}, which may now terminate"
    yield AlertRaised(default=OWN, clause=cite("grace"), member=missed.member, text=text)
    for clause, told in ((cite("grace"), members([missed.member])), (cite("own_regulator"), [REGULATOR])):
        yield tell(state, "failure_to_pay_event", clause, told, member=named(state, missed.member), amount=amount)


@rule.register
def record_own_insolvency(action: actions.RecordOwnInsolvency, state: State, now: datetime) -> Events:
    netting_of(state)
    clause = state.rulebook.cite("own_insolvency")
    if (failure := state.failure) and failure.insolvent:
        raise Refusal(clause, f"The insolvency was recorded at {when(failure.insolvent)}")
    yield InsolvencyRecorded(default=OWN, clause=clause)
    yield tell(state, "own_insolvency", state.rulebook.cite("own_regulator"), [REGULATOR], what=action.description)


def _designated(state: State, ids: Iterable[str], clause: str, now: datetime, *, everyone: bool = False) -> Events:
    calendar, names = house_calendar(state), tuple(ids)
    day = calendar.add(calendar.day_of(now), netting_of(state).own_failure.termination_days)
    starts = calendar.end_of(date.fromordinal(day.toordinal() - 1))
    yield TerminationDesignated(default=OWN, clause=clause, members=names, day=day, due=starts, everyone=everyone)
    told = members(sorted(state.register.members) if everyone else names)
    yield tell(state, "all_terminate" if everyone else "contracts_terminate", clause, told, day=day)


def _forestalled(state: State, indexes: Iterable[int]) -> Events:
    clause = state.rulebook.cite("forestalled")
    return (GraceEnded(default=OWN, clause=clause, index=index, outcome="forestalled") for index in indexes)


@rule.register
def novate_contracts(action: actions.NovateContracts, state: State, now: datetime) -> Events:
    clause = state.rulebook.cite("novation")
    _check_may_go_on(state, action.member, clause)
    running = [index for index, each in _notices(state, "in_grace") if each.member == action.member]
    if not running:
        raise Refusal(clause, f"No grace period is running on a notice from {action.member}")
    yield from _designated(state, [action.member], clause, now)
    yield from _forestalled(state, running)


@rule.register
def terminate_contracts(action: actions.TerminateContracts, state: State, now: datetime) -> Events:
    cite, failure = state.rulebook.cite, state.failure
    _check_may_go_on(state, action.member, cite("own_insolvency" if failure and failure.insolvent else "may_terminate"))
    if failure and failure.insolvent:
        rest = (member for member in non_defaulters(state) if member not in failure.terminations)
        yield from _designated(state, rest, cite("all_terminate"), now, everyone=True)
    elif any(each.member == action.member for _, each in _notices(state, "event")):
        yield from _designated(state, [action.member], cite("member_terminates"), now)
    else:
        reason = f"{action.member} may terminate only after a Failure to Pay Event, or the clearing house's insolvency"
        raise Refusal(cite("may_terminate"), reason)


@rule.register
def declare_clearing_termination(action: actions.DeclareClearingTermination, state: State, now: datetime) -> Events:
    """Its other grounds, and the winding down itself, are outside the chapter, so no ground is asked for."""
    netting_of(state)
    clause, failure = state.rulebook.cite("winding_down"), state.failure
    if failure and failure.wound_down:
        raise Refusal(clause, f"It was declared at {when(failure.wound_down)}")
    if failure and failure.all_terminate:
        raise Refusal(clause, f"All contracts terminate on {failure.all_terminate}, on the clearing house's insolvency")
    terminations = failure.terminations.values() if failure else ()
    overtaken = tuple(each.member for each in terminations if each.stage in ("designated", "valuing"))
    yield ServiceWoundDown(default=OWN, clause=clause, overtaken=overtaken)
    yield from _forestalled(state, (index for index, _ in _notices(state, "in_grace")))
    yield tell(state, "winding_down", clause, members(sorted(state.register.members)))
