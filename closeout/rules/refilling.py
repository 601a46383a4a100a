"""Refilling a fund (CS7, F7(c), R8(c), E8(c); Rule 25)."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.funds import CallSupplementary, PaySupplementary
from closeout.model.default import Default
from closeout.model.facts import ToppedUp
from closeout.model.fields import Minor, Model
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.allocate import allocate
from closeout.rules.attribution import add_fact
from closeout.rules.base import (
    Cause,
    DefaultEvent,
    Events,
    default_for,
    in_base,
    is_survivor,
    process_of,
    rule,
    valued,
)
from closeout.rules.calendar import calendar_of
from closeout.rules.demands import PaymentDemanded, demand, demands_of, pay
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import determined_pot


class TopUp(Model):
    member: str
    service: str
    amount: Minor


class ContributionsToppedUp(DefaultEvent):
    business: str
    amounts: tuple[TopUp, ...]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        amounts = {}
        for row in self.amounts:
            key = row.member, row.service
            determinations = default.determinations if key in default.register.contributions else state.determinations
            amounts[*key, determinations.get(key, 0)] = row.amount
        add_fact(state, ToppedUp(cause.at, self.default, amounts), self.business, "contributions were topped up")


def _determined(state: State, default: Default, business: str) -> dict[tuple[str, str], int]:
    """Each contribution as it was determined before the default, or on joining for a member that joined since."""
    terms = state.rulebook.businesses[business]
    return {
        key: valued(register.fx_rates, row.amount, terms.currency)
        for register in (state.register, default.register)
        for key, row in register.contributions.items()
        if row.service in terms.services
    }


def _still_held(state: State, waterfall: Waterfall, key: tuple[str, str], determined: int) -> int:
    """The waterfall knows a contribution only once a default has drawn on it, and its top-ups in any case."""
    number = state.determinations.get(key, 0)
    known = any(
        key in default.register.contributions and default.determinations.get(key, 0) == number
        for default in state.defaults.values()
    )
    return waterfall.balances.left(determined_pot(*key, number)) + (0 if known else determined)


def top_up(
    state: State, default: Default, business: str, amounts: dict[str, int], clause: str
) -> ContributionsToppedUp:
    """Add to members' contributions, spreading each one's money over its services as its contributions are."""
    determined, rows = _determined(state, default, business), []
    for member, amount in sorted(amounts.items()):
        weights = {service: n or 1 for (of, service), n in determined.items() if of == member}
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
    if not terms.supplementary:
        raise Refusal(clause, "This rulebook has no Supplementary Contributions. Load those that members agree to")
    if not process.completed:
        raise Refusal(clause, f"Supplementary Contributions follow completion. Use complete for {business} first")
    if state.episodes[process.episode].closure:
        raise Refusal(state.rulebook.cite("closure", business), f"The {business} service has been closed")
    if action.minimum and (action.floor or not terms.cooling_off or process.period_ended):
        raise Refusal(clause, "`minimum` is for a Cooling Off Period, and is called apart from any `floor`")
    if floor is None and action.minimum is None:
        raise Refusal(clause, "This rulebook gives the fund no floor. State one with `floor`")
    determined = _determined(state, default, business)
    before = (key for key in determined if key in default.register.contributions)
    if any(state.determinations.get(key) != default.determinations.get(key) for key in before):
        raise Refusal(clause, "The contributions have been determined anew since this default")
    waterfall, weights, held = Waterfall(state), dict[str, int](), dict[str, int]()
    for (member, service), amount in determined.items():
        if is_survivor(state, member, service, now):
            if terms.supplementary_from_joiners or (member, service) in default.register.contributions:
                weights[member] = weights.get(member, 0) + amount
            held[member] = held.get(member, 0) + _still_held(state, waterfall, (member, service), amount)
    for call in (call for each in state.defaults.values() for call in demands_of(each, "supplementary", business)):
        held |= {member: held.get(member, 0) + amount for member, amount in call.unpaid.items()}
    if action.minimum:
        least, clause = in_base(state, business, action.minimum), state.rulebook.cite("minimum", business)
        if not (amounts := {member: least - held[member] for member in sorted(weights) if held[member] < least}):
            raise Refusal(clause, f"With what has been called, no contribution is below {shown(least, terms.currency)}")
    else:
        assert floor is not None
        if (shortfall := in_base(state, business, floor) - sum(held.values())) <= 0:
            value = shown(sum(held.values()), terms.currency)
            raise Refusal(clause, f"With what has been called, the fund is {value}, which is not below its floor")
        amounts = allocate(shortfall, weights)
    due = calendar_of(state, business).deadline(now, terms.supplementary_days)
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
