"""Refilling a fund, and leaving one (CS7, F7(c), R8(c), E8(c); Rules 25 and 27)."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.funds import CallSupplementary, PaySupplementary, Resign
from closeout.model.default import Default
from closeout.model.facts import ToppedUp
from closeout.model.fields import Minor, Model, Time
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.allocate import allocate
from closeout.rules.attribution import add_fact
from closeout.rules.base import (
    Cause,
    DefaultEvent,
    Event,
    Events,
    contributions_at,
    default_for,
    in_base,
    is_survivor,
    process_of,
    rule,
    when,
)
from closeout.rules.calendar import calendar_of
from closeout.rules.demands import PaymentDemanded, demand, demands_of, pay
from closeout.rules.waterfall import Waterfall


class TopUp(Model):
    member: str
    service: str
    amount: Minor


class ContributionsToppedUp(DefaultEvent):
    business: str
    amounts: tuple[TopUp, ...]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        amounts = {
            (row.member, row.service, default.determinations.get((row.member, row.service), 0)): row.amount
            for row in self.amounts
        }
        add_fact(state, ToppedUp(cause.at, self.default, amounts), self.business, "contributions were topped up")


class ResignationNoticed(Event):
    member: str
    services: tuple[str, ...]
    effective: Time

    def apply(self, state: State, cause: Cause) -> None:
        state.leaving |= {(self.member, service): self.effective for service in self.services}


def top_up(
    state: State, default: Default, business: str, amounts: dict[str, int], clause: str
) -> ContributionsToppedUp:
    """Add to members' contributions, spreading each one's money over its services as its contributions are."""
    determined = {s: contributions_at(state, default, s) for s in state.rulebook.businesses[business].services}
    rows = []
    for member, amount in sorted(amounts.items()):
        weights = {service: rows_of[member] or 1 for service, rows_of in determined.items() if member in rows_of}
        rows += [
            TopUp(member=member, service=service, amount=part) for service, part in allocate(amount, weights).items()
        ]
    return ContributionsToppedUp(default=default.member, clause=clause, business=business, amounts=tuple(rows))


@rule.register
def call_supplementary(action: CallSupplementary, state: State, now: datetime) -> Events:
    """The fund is what survivors' contributions have left. They make up the floor as they contributed."""
    default, business = default_for(state, action), action.business
    terms, clause = state.rulebook.businesses[business], state.rulebook.cite("supplementary", business)
    process, floor = process_of(state, default, business), action.floor or terms.fund_floor
    if not process.completed:
        raise Refusal(clause, f"Supplementary Contributions follow completion. Use complete for {business} first")
    if state.episodes[process.episode].closure:
        raise Refusal(state.rulebook.cite("closure", business), f"The {business} service has been closed")
    if floor is None:
        raise Refusal(clause, "This rulebook gives the fund no floor. State one with `floor`")
    if any(n != default.determinations.get(key) for key, n in state.determinations.items() if key[1] in terms.services):
        raise Refusal(clause, "The contributions have been determined anew since this default")
    waterfall, weights, value = Waterfall(state), dict[str, int](), 0
    for service in terms.services:
        for member, amount in contributions_at(state, default, service).items():
            if is_survivor(state, member, service, now):
                weights[member] = weights.get(member, 0) + amount
                value += waterfall.contribution_left(default.member, member, service)
    called = (call for each in state.defaults.values() for call in demands_of(each, "supplementary", business))
    value += sum(sum(call.unpaid.values()) for call in called)
    shortfall = in_base(state, business, floor) - value
    if shortfall <= 0:
        raise Refusal(
            clause,
            f"With what has been called, the fund is {shown(value, terms.currency)}, which is not below its floor",
        )
    due, amounts = calendar_of(state, business).deadline(now, terms.supplementary_days), allocate(shortfall, weights)
    demanded = PaymentDemanded(
        default=default.member, clause=clause, kind="supplementary", business=business, due=due, amounts=amounts
    )
    yield from demand(state, default, demanded)


@rule.register
def pay_supplementary(action: PaySupplementary, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("supplementary", action.business)
    paid = pay(default, "supplementary", action.business, None, action.member, clause)
    yield paid
    yield top_up(state, default, action.business, {action.member: paid.amount}, clause)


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
