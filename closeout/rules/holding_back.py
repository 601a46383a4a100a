"""Keeping contributions as cover for losses that are not yet certified (Rule 24)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime

from closeout.errors import Refusal
from closeout.model.actions.recovery import HoldContributions
from closeout.model.default import Default
from closeout.model.facts import Completed, Fact, Result
from closeout.model.fields import Minor, Model
from closeout.model.state import State
from closeout.money import as_amount, shown
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, in_base, liable, process_of, rule
from closeout.rules.calendar import local_day
from closeout.rules.notices import listed, notice_each
from closeout.rules.waterfall import Waterfall


class Held(Model):
    member: str
    service: str
    withheld: Minor = 0
    """The most that is kept from a repayment."""
    estimated: Minor = 0
    """Its share of the estimated loss."""


@dataclass(frozen=True)
class Hold(Fact):
    business: str
    until: date | None
    amounts: tuple[Held, ...]


class ContributionsHeld(DefaultEvent):
    business: str
    reason: str
    until: date | None = None
    amounts: tuple[Held, ...] = ()

    def change(self, state: State, default: Default, cause: Cause) -> None:
        state.facts.append(Hold(cause.at, self.default, self.business, self.until, self.amounts))

    def step(self, state: State) -> str:
        return f"{'Held' if self.until or self.amounts else 'Released'} {self.business} contributions: {self.reason}"


def holds_on(state: State, business: str) -> list[Hold]:
    """The steps in force: the latest for each default."""
    latest = {fact.default: fact for fact in state.facts if isinstance(fact, Hold) and fact.business == business}
    return [hold for hold in latest.values() if hold.until or hold.amounts]


@rule.register
def hold_contributions(action: HoldContributions, state: State, now: datetime) -> Events:
    default, business, clause = default_for(state, action), action.business, state.rulebook.cite("holding_back")
    if "holding_back" not in state.rulebook.clauses:
        raise Refusal(clause, "This rulebook does not provide for holding contributions back")
    if state.episodes[process_of(state, default, business).episode].closure:
        raise Refusal(state.rulebook.cite("closure", business), f"The {business} service has been closed")
    if action.until and action.until <= local_day(state, business, now):
        raise Refusal(clause, f"{action.until} would postpone nothing. Give a later day")
    rulebook = state.rulebook
    sharing = [*rulebook.businesses] if rulebook.one_fund else [business]
    alike = (name for name in sharing if state.currency(name) == state.currency(business))
    services = [service for name in alike for service in rulebook.businesses[name].services]
    keys = [(member, service) for service in services for member in liable(state, default, [service])]
    withheld = {(row.member, row.service): in_base(state, business, row.amount) for row in action.withhold}
    if strays := sorted(withheld.keys() - keys):
        member, service = strays[0]
        raise Refusal(clause, f"{member} has no {service} contribution that answers for this {business} default")
    estimate = in_base(state, business, action.estimate) if action.estimate else 0
    estimated = _shares(state, default, business, estimate, keys, now) if estimate else {}
    amounts = tuple(
        Held(member=key[0], service=key[1], withheld=withheld.get(key, 0), estimated=estimated.get(key, 0))
        for key in sorted(keys)
        if withheld.get(key) or estimated.get(key)
    )
    held = ContributionsHeld(
        default=default.member,
        clause=clause,
        business=business,
        reason=action.reason,
        until=action.until,
        amounts=amounts,
    )
    yield held
    own = {member: {"steps": listed(_in_words(state, held, member))} for member, _ in keys}
    yield from notice_each(state, default, "contributions_held", clause, own, business=business, reason=action.reason)


def _shares(
    state: State, default: Default, business: str, loss: int, keys: list[tuple[str, str]], now: datetime
) -> dict[tuple[str, str], int]:
    """What each contribution would bear of a further Market Loss, had that come before completion."""
    result = Result(
        at=now,
        default=default.member,
        number=len(state.results) + 1,
        business=business,
        portfolio=None,
        service=next(iter(state.rulebook.businesses[business].services)),
        source="sum",
        kind="market",
        pnl=-loss,
        given=as_amount(-loss),
        rate=None,
        stakes={},
        segregated=False,
    )
    facts, done = state.facts, (default.member, business)
    ends = (n for n, fact in enumerate(facts) if isinstance(fact, Completed) and (fact.default, fact.business) == done)
    place = next(ends, len(facts))
    before, after = Waterfall(state), Waterfall(replace(state, facts=[*facts[:place], result, *facts[place:]]))
    member = default.member
    return {key: before.contribution_left(member, *key) - after.contribution_left(member, *key) for key in keys}


def _in_words(state: State, held: ContributionsHeld, member: str) -> Iterator[str]:
    currency = state.currency(held.business)
    if held.until:
        yield f"your contribution is not adjusted before {held.until}"
    for row in (row for row in held.amounts if row.member == member):
        if row.withheld:
            yield f"up to {shown(row.withheld, currency)} is kept from any repayment in {row.service}"
        if row.estimated:
            yield f"{shown(row.estimated, currency)} of your {row.service} contribution is treated as applied"
