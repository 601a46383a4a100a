"""Recoveries from the defaulter's estate, which can come years later (Rule 28, CS8, F12, R13, E11)."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.funds import RecordRecovery
from closeout.model.default import Default
from closeout.model.facts import Recovered
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import Amount, as_amount, nearest, shown
from closeout.rules.allocate import allocate
from closeout.rules.attribution import MEMBERS_RESOURCES, add_fact
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, in_base, process_of, rate_now, rule, when


class RecoveryReceived(DefaultEvent):
    business: str
    amount: Minor
    description: str | None = None

    def change(self, state: State, default: Default, cause: Cause) -> None:
        add_fact(
            state, Recovered(cause.at, self.default, self.business, self.amount), self.business, "money was recovered"
        )

    def step(self, state: State) -> str:
        return f"Recovered {shown(self.amount, state.currency(self.business))} for {self.business}"


@rule.register
def record_recovery(action: RecordRecovery, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    businesses = [action.business] if action.business else [*default.businesses]
    clause = state.rulebook.cite("recovery", businesses[0] if len(businesses) == 1 else None)
    if unfinished := [name for name in businesses if not process_of(state, default, name).completed]:
        reason = (
            f"The {unfinished[0]} process is not complete at {when(now)}. Until it is, record the money with record_sum"
        )
        raise Refusal(clause, reason)
    if others := [
        name for name, n in _bore(state, default, MEMBERS_RESOURCES).items() if n > 0 and name not in businesses
    ]:
        raise Refusal(clause, f"The {others[0]} fund was applied too, and ranks equally. Leave out `business`")
    currencies = {state.currency(name) for name in businesses}
    if action.amount.currency is None and len(currencies) > 1:
        raise Refusal(clause, f"The funds are in {' and '.join(sorted(currencies))}. Name the amount's currency")
    currency = action.amount.currency or currencies.pop()
    expenses = (
        nearest(action.expenses.minor * rate_now(state, action.expenses.currency, currency)) if action.expenses else 0
    )
    if (net := action.amount.minor - expenses) <= 0:
        raise Refusal(clause, "Nothing is left to share once the expenses are met")
    for name, part in _between_funds(state, default, businesses, net, currency).items():
        yield RecoveryReceived(
            default=default.member,
            clause=state.rulebook.cite("recovery", name),
            business=name,
            amount=in_base(state, name, Amount(as_amount(part).value, currency)),
            description=action.description,
        )


def _bore(state: State, default: Default, resources: tuple[str, ...]) -> dict[str, int]:
    totals = dict.fromkeys(default.businesses, 0)
    for entry in (attribution.entry for attribution in state.attributions):
        if entry.default == default.member and entry.resource in resources:
            totals[entry.business] += entry.amount
    return totals


def _between_funds(state: State, default: Default, businesses: list[str], net: int, currency: str) -> dict[str, int]:
    """Funds rank equally, by what their members are still out of pocket. Only then is the clearing house repaid."""
    if len(businesses) == 1:
        return {businesses[0]: net}
    members, own = _bore(state, default, MEMBERS_RESOURCES), _bore(state, default, ("capped_amount", "own_account"))
    house = {name: own[name] + state.position(default.member, name).uncovered for name in businesses}
    parts = dict.fromkeys(businesses, 0)
    for borne in (members, house):
        owed = {name: nearest(n * rate_now(state, state.currency(name), currency)) for name, n in borne.items() if n}
        for name, part in allocate(net - sum(parts.values()), owed, owed).items():
            parts[name] += part
    parts[next((name for name in businesses if parts[name]), businesses[0])] += net - sum(parts.values())
    return {name: part for name, part in parts.items() if part}
