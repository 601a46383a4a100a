"""Interest on contributions, so far as they have not been applied (Rule 17; S6, L6, F6, R7, E6)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.recovery import AccrueInterest
from closeout.model.default import Default
from closeout.model.facts import Fact
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import nearest
from closeout.rules.award import who_pays
from closeout.rules.base import Cause, DefaultEvent, Events, contributions_at, default_for, process_of, rule
from closeout.rules.calendar import calendar_of
from closeout.rules.demands import demands_of
from closeout.rules.notices import notice_each
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import unfunded_pot

LONGEST = timedelta(days=366)


@dataclass(frozen=True)
class Interest(Fact):
    """Due to each member, or from it if negative. It is no part of a contribution, so it meets no loss."""

    service: str
    first: date
    last: date
    amounts: dict[str, int]


class InterestAccrued(DefaultEvent):
    service: str
    first: date
    last: date
    amounts: dict[str, Minor]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        state.facts.append(Interest(cause.at, self.default, self.service, self.first, self.last, self.amounts))


def interest_accrued(state: State) -> list[Interest]:
    return [fact for fact in state.facts if isinstance(fact, Interest)]


@rule.register
def accrue_interest(action: AccrueInterest, state: State, now: datetime) -> Events:
    default, service, first, last = default_for(state, action), action.service, action.first, action.last
    business, clause = state.rulebook.business_of[service], state.rulebook.cite("interest", service)
    process_of(state, default, business)
    if clause == (
        state.rulebook.other_clause or state.rulebook.title
    ):  # What `cite` gives when no clause is on the subject.
        raise Refusal(clause, f"This rulebook has no interest on {service} contributions")
    if not first <= last < calendar_of(state, business).day_of(now) or last - first >= LONGEST:
        raise Refusal(
            clause, "Interest is paid in arrears. Give the first and last of at most 366 days that have ended"
        )
    for earlier in interest_accrued(state):
        if earlier.service == service and earlier.first <= last and first <= earlier.last:
            raise Refusal(clause, f"Interest has been worked out from {earlier.first} to {earlier.last} already")
    held: dict[str, int] = {}
    for member, amount in _held_each_day(state, default, service, first, last):
        held[member] = held.get(member, 0) + amount
    daily = Fraction(action.rate) / 100 / action.year_days
    amounts = {member: due for member, total in held.items() if (due := nearest(total * daily))}
    yield InterestAccrued(
        default=default.member, clause=clause, service=service, first=first, last=last, amounts=amounts
    )
    own = {member: {"payment": who_pays(-due, state.currency(business))} for member, due in amounts.items()}
    shared = {"service": service, "rate": f"{action.rate:f}", "first": first, "last": last}
    yield from notice_each(state, default, "interest", clause, own, **shared)


def _held_each_day(state: State, default: Default, service: str, first: date, last: date) -> Iterator[tuple[str, int]]:
    """What each member had unapplied at the end of each day. A call that was paid counts from the day it fell due."""
    business = state.rulebook.business_of[service]
    calendar, determined = calendar_of(state, business), contributions_at(state, default, service)
    calls = [(each, demands_of(each, "unfunded", business, service)) for each in state.defaults.values()]
    waterfalls: dict[int, Waterfall] = {}
    for days in range((last - first).days + 1):
        end = calendar.end_of(first + timedelta(days=days))
        facts = [fact for fact in state.facts if fact.at < end]
        if len(facts) not in waterfalls:
            waterfalls = {len(facts): Waterfall(replace(state, facts=facts))}
        waterfall = waterfalls[len(facts)]
        for member, amount in determined.items():
            if state.leaving.get((member, service), end) < end:
                continue
            funded = waterfall.contribution_left(default.member, member, service) if default.declared < end else amount
            yield member, funded
            for each, demands in calls:
                made = (demand for demand in demands if demand.due <= end)
                deposited = sum(demand.paid.get(member, 0) for demand in made)
                yield member, min(deposited, waterfall.balances.left(unfunded_pot(each, member, service)))
