"""Unfunded Contributions (S8, L8, F8, R9, E9), insurance and the clearing house's capital."""

from datetime import date, datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.funds import CallUnfunded, ClaimInsurance, PayUnfunded, ReinstateCapital
from closeout.model.default import Default
from closeout.model.facts import Called
from closeout.model.fields import Minor, Number
from closeout.model.state import State
from closeout.model.tables import Tables
from closeout.money import as_amount, shown
from closeout.rulebooks.schema import Unfunded
from closeout.rules.attribution import add_fact
from closeout.rules.base import (
    AlertRaised,
    Cause,
    DefaultEvent,
    Event,
    Events,
    default_for,
    in_base,
    liable,
    open_process,
    percent_text,
    process_of,
    rule,
    unsettle,
)
from closeout.rules.calendar import add_months, calendar_of, local_day
from closeout.rules.demands import PaymentDemanded, demand, demands_of, pay
from closeout.rules.liability_cap import check_within_cap
from closeout.rules.waterfall.run import call_on


class UnfundedCalled(DefaultEvent):
    service: str
    percent: Number

    def change(self, state: State, default: Default, cause: Cause) -> None:
        total = default.called[self.service] = default.called.get(self.service, Fraction(0)) + Fraction(self.percent)
        business = state.rulebook.business_of[self.service]
        add_fact(state, Called(cause.at, self.default, self.service, total), business, "contributions were called")

    def step(self, state: State) -> str:
        return f"Called Unfunded Contributions of {self.percent} per cent in {self.service}"


class CallReduced(DefaultEvent):
    """A member was called on more than its true contribution. What it has not paid comes off first."""

    service: str
    member: str
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        left, member = self.amount, self.member
        demands = demands_of(default, "unfunded", state.rulebook.business_of[self.service], self.service)
        for each in sorted(demands, key=lambda each: (member in each.unpaid, each.due), reverse=True):
            cut = min(left, each.amounts.get(member, 0))
            left -= cut
            each.amounts, each.unpaid, each.paid = (
                _less(amounts, member, cut) for amounts in (each.amounts, each.unpaid, each.paid)
            )


def _less(amounts: dict[str, int], member: str, cut: int) -> dict[str, int]:
    return {name: rest for name, amount in amounts.items() if (rest := amount - (cut if name == member else 0))}


class InsuranceClaimed(DefaultEvent):
    business: str
    insurer: str
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.businesses[self.business].insurance[self.insurer] = self.amount
        unsettle(state, self.default, self.business, f"cover from {self.insurer} became available", self.clause)

    def step(self, state: State) -> str:
        return f"Claimed insurance of {shown(self.amount, state.currency(self.business))} from {self.insurer}"


class CapitalReinstated(Event):
    business: str
    amount: Minor

    def apply(self, state: State, cause: Cause) -> None:
        state.register = state.register.merged(Tables(capped_amounts={self.business: as_amount(self.amount)}))
        state.determinations["", self.business] = state.determinations.get(("", self.business), 0) + 1


@rule.register
def call_unfunded(action: CallUnfunded, state: State, now: datetime) -> Events:
    default, service, cite = default_for(state, action), action.service, state.rulebook.cite
    business, terms = state.rulebook.business_of[service], state.rulebook.service(service).unfunded
    if terms is None:
        raise Refusal(cite("call", service), f"This rulebook has no Unfunded Contributions for {service}")
    process = open_process(state, default, business, cite("call_late", service))
    if state.episodes[process.episode].closure:
        raise Refusal(cite("closure", business), f"The {business} service has been closed")
    before = default.called.get(service, Fraction(0))
    after = before + Fraction(action.percent)
    if not before and action.percent < terms.trigger_percent:
        raise Refusal(
            cite("call", service),
            f"A first call needs the fund to be reduced by {terms.trigger_percent} per cent or more",
        )
    if action.percent <= 0:
        raise Refusal(cite("call", service), "A call must be for more than 0 per cent")
    if after > terms.cap_percent:
        left = percent_text(Fraction(terms.cap_percent) - before)
        raise Refusal(
            cite("call_cap", service),
            f"Calls stop at {terms.cap_percent} per cent for one default. {left} is left to call",
        )
    _check_number_of_defaults(state, default, service, terms, now)
    check_within_cap(state, action)
    contributions = liable(state, default, [service])
    amounts = {member: call_on(amount, after) - call_on(amount, before) for member, amount in contributions.items()}
    yield UnfundedCalled(default=default.member, clause=cite("call", service), service=service, percent=action.percent)
    yield from _demand(state, default, service, amounts, now)


def revise_call(state: State, default: Default, member: str, service: str, contribution: int, now: datetime) -> Events:
    """Bring what a member has been called for into line with its corrected contribution."""
    if service not in default.called or member in state.defaults or (member, service) in default.departed:
        return
    business, clause = state.rulebook.business_of[service], state.rulebook.cite("correction")
    demands = demands_of(default, "unfunded", business, service)
    gap = call_on(contribution, default.called[service]) - sum(each.amounts.get(member, 0) for each in demands)
    if gap > 0:
        yield from _demand(state, default, service, {member: gap}, now)
    elif gap < 0:
        yield CallReduced(default=default.member, clause=clause, service=service, member=member, amount=-gap)
        if (overpaid := -gap - sum(each.unpaid.get(member, 0) for each in demands)) > 0:
            text = f"Repay {member} the {shown(overpaid, state.currency(business))} that it was overcalled in {service}"
            yield AlertRaised(default=default.member, clause=clause, member=member, text=text)


def _demand(state: State, default: Default, service: str, amounts: dict[str, int], now: datetime) -> Events:
    business, terms = state.rulebook.business_of[service], state.rulebook.service(service).unfunded
    assert terms is not None
    demanded = PaymentDemanded(
        default=default.member,
        clause=state.rulebook.cite("call", service),
        kind="unfunded",
        business=business,
        service=service,
        due=calendar_of(state, business).deadline(now, terms.business_days),
        amounts={member: amount for member, amount in amounts.items() if amount},
    )
    yield from demand(state, default, demanded)


def calls_exhausted_until(
    state: State, default: Default, service: str, terms: Unfunded, now: datetime | None = None
) -> date | None:
    """If a call in this default would be one too many in a First Default's period, the day that period ends."""
    business = state.rulebook.business_of[service]
    called = (other for other in state.defaults.values() if service in other.called or other is default)
    ends, count = date.min, 0
    starts = {other.member: other.declared for other in called}
    if terms.months_from == "notice":
        calls = (fact for fact in reversed(state.facts) if isinstance(fact, Called) and fact.service == service)
        starts = {default.member: now or state.now} | {fact.default: fact.at for fact in calls}
    for day in (local_day(state, business, start) for start in sorted(starts.values())):
        if day >= ends:
            ends, count = add_months(day, terms.within_months), 0
        count += 1
        if count > terms.most_defaults:
            return ends
    return None


def _check_number_of_defaults(state: State, default: Default, service: str, terms: Unfunded, now: datetime) -> None:
    if ends := calls_exhausted_until(state, default, service, terms, now):
        reason = (
            f"Members have been called for {terms.most_defaults} defaults in the {terms.within_months} months to {ends}"
        )
        raise Refusal(state.rulebook.cite("call_limit", service), reason)


@rule.register
def pay_unfunded(action: PayUnfunded, state: State, now: datetime) -> Events:
    business, clause = state.rulebook.business_of[action.service], state.rulebook.cite("call_payment", action.service)
    yield pay(default_for(state, action), "unfunded", business, action.service, action.member, clause)


@rule.register
def claim_insurance(action: ClaimInsurance, state: State, now: datetime) -> Events:
    default, business = default_for(state, action), action.business
    process_of(state, default, business)
    clause, amount = state.rulebook.cite("insurance"), in_base(state, business, action.amount)
    yield InsuranceClaimed(
        default=default.member, clause=clause, business=business, insurer=action.insurer, amount=amount
    )


@rule.register
def reinstate_capital(action: ReinstateCapital, state: State, now: datetime) -> Events:
    amount = in_base(state, action.business, action.amount)
    yield CapitalReinstated(clause=state.rulebook.cite("capital"), business=action.business, amount=amount)
