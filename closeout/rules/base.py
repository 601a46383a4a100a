"""What every rule is built from: events, the two registries, and the lookups that many rules share."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from functools import singledispatch
from typing import Any, ClassVar

from closeout.errors import Refusal
from closeout.model.actions import Action, Command, Step
from closeout.model.default import Default, Process
from closeout.model.fields import Model
from closeout.model.register import Rates, rate_between
from closeout.model.state import Alert, State, Unsettled
from closeout.money import Amount, nearest
from closeout.rulebooks.netting import Netting


@dataclass(slots=True)
class Cause:
    """The record that an event belongs to."""

    at: datetime
    actor: str
    command: Command
    record: int = 0
    key: str | None = None


class Event(Model):
    """Something decided. `apply` changes the state to match, and decides nothing."""

    TYPES: ClassVar[dict[str, type["Event"]]] = {}
    clause: str

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        Event.TYPES[cls.__name__] = cls

    def apply(self, state: State, cause: Cause) -> None:
        """Events that only bear witness change nothing."""

    def written(self) -> dict[str, Any]:
        return {"event": type(self).__name__, **self.model_dump(mode="json", exclude_defaults=True)}


class DefaultEvent(Event):
    """An event in one default."""

    default: str

    def apply(self, state: State, cause: Cause) -> None:
        default = state.defaults[self.default]
        self.change(state, default, cause)
        if step := self.step(state):
            default.steps.append((cause.at, self.clause, step))

    def change(self, state: State, default: Default, cause: Cause) -> None:
        """As `apply`, with the default to hand."""

    def step(self, state: State) -> str | None:
        """Its line in the report on the default, if it has one."""
        return None


class AlertRaised(DefaultEvent):
    text: str
    member: str | None = None

    def change(self, state: State, default: Default, cause: Cause) -> None:
        state.alerts.append(Alert(cause.at, self.default, self.clause, self.text, self.member))


Events = Iterable[Event]


@singledispatch
def rule(action: Command, state: State, now: datetime) -> Events:
    """The rule for each action, registered by the action's type. It yields events or raises a Refusal."""
    raise TypeError(f"no rule is registered for {action.do}")


StepRule = Callable[[State, Default, Step, datetime], Events]
STEPS: dict[str, StepRule] = {}


def step(function: StepRule) -> StepRule:
    """Register a consequence that the workflow draws, under the function's name."""
    STEPS[function.__name__] = function
    return function


def holder_of(state: State, account: str, client: str | None = None) -> str:
    """The member that an account belongs to or, if it has ported to a backup that then failed, that backup."""
    for default in reversed(state.defaults.values()):
        if account in default.accounts and (client is None or client in default.register.accounts[account].clients):
            return default.member
    return state.register.accounts[account].member


def default_for(state: State, action: Action) -> Default:
    """The default that an action is about. Among several open ones it is never guessed."""
    clause = state.rulebook.cite("defaulter")
    named = action.default
    if named is None and (account := vars(action).get("account")):
        named = holder_of(state, account, getattr(action, "client", None))
    if named is not None:
        if named not in state.defaults:
            raise Refusal(clause, f"{named} has not been declared in default")
        return state.defaults[named]
    candidates = [default for default in state.defaults.values() if not default.complete] or [*state.defaults.values()]
    if not candidates:
        raise Refusal(clause, "No member is in default. Start with declare_default")
    if len(candidates) > 1:
        names = " or ".join(default.member for default in candidates)
        raise Refusal(clause, f"There are several defaults. Say which with `default`: {names}")
    return candidates[0]


def process_of(state: State, default: Default, business: str) -> Process:
    if business not in default.businesses:
        has = ", ".join(default.businesses)
        raise Refusal(state.rulebook.cite("waterfall"), f"{default.member} has no {business} business, only {has}")
    return default.businesses[business]


def open_process(state: State, default: Default, business: str, clause: str | None = None) -> Process:
    process = process_of(state, default, business)
    if process.completed:
        clause = clause or state.rulebook.cite("complete", business)
        raise Refusal(clause, f"The {business} process for {default.member} was completed at {when(process.completed)}")
    return process


def netting_of(state: State) -> Netting:
    """The terms that only some rulebooks have. Under the others, an action that needs them is refused."""
    if state.rulebook.netting is None:
        raise Refusal(state.rulebook.cite("book"), "This rulebook does not provide for that action")
    return state.rulebook.netting


def non_defaulters(state: State) -> list[str]:
    return sorted(member for member in state.register.members if member not in state.defaults)


def is_survivor(state: State, member: str, service: str, now: datetime) -> bool:
    """Whether it is a member of the service now, and not in default."""
    leaves = state.leaving.get((member, service))
    has_left = leaves is not None and leaves <= now
    return (member, service) in state.register.contributions and member not in state.defaults and not has_left


def survivors(state: State, business: str, now: datetime) -> list[str]:
    services = state.rulebook.businesses[business].services
    rows = state.register.contributions
    return sorted({member for member, of in rows if of in services and is_survivor(state, member, of, now)})


def contributions_at(state: State, default: Default, service: str) -> dict[str, int]:
    """Each member's contribution to a service as last determined before the default, the defaulter's included."""
    base = state.currency(state.rulebook.business_of[service])
    derived, key = default.register.derived, ("contributions", service, base, default.departed)
    if key not in derived:
        derived[key] = {
            member: valued(default.register.fx_rates, row.amount, base)
            for (member, of), row in sorted(default.register.contributions.items())
            if of == service and (member, of) not in default.departed
        }
    return dict(derived[key])


def liable(state: State, default: Default, services: Iterable[str]) -> dict[str, int]:
    """The contributions, summed over services, of those who answer for this default and have not failed since."""
    totals: dict[str, int] = {}
    for service in services:
        for member, amount in contributions_at(state, default, service).items():
            if member not in state.defaults:
                totals[member] = totals.get(member, 0) + amount
    return totals


def valued(rates: Rates, amount: Amount, base: str) -> int:
    """A table's amount in minor units of `base`. Loading has checked that the rate is there."""
    if amount.currency in (None, base):
        return amount.minor
    return nearest(amount.minor * (rate_between(rates, amount.currency, base) or Fraction(0)))


def in_base(state: State, business: str, amount: Amount) -> int:
    """An action's amount in minor units of the business's currency, at the latest recorded rate."""
    base = state.currency(business)
    if amount.currency in (None, base):
        return amount.minor
    return nearest(amount.minor * rate_now(state, amount.currency, base))


def rate_now(state: State, currency: str | None, base: str) -> Fraction:
    rate = rate_between(state.register.fx_rates, currency, base)
    if rate is None:
        reason = f"No rate from {currency} to {base} is on record. Record one with set_rate, then try again"
        raise Refusal(state.rulebook.cite("conversion"), reason)
    return rate


def unsettle(state: State, default: str, business: str | None, reason: str, clause: str | None = None) -> None:
    """Have the waterfall run again, unless there is no result yet for it to run on."""
    if state.results and state.unsettled is None:
        state.unsettled = Unsettled(default, business, clause or state.rulebook.cite("true_up"), reason)


def when(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M:%S} UTC"


def percent_text(percent: Fraction) -> str:
    """A percentage to at most six places, with no trailing zeros."""
    whole, rest = divmod(nearest(percent * 10**6), 10**6)
    return f"{whole}.{rest:06}".rstrip("0").rstrip(".")
