"""Money that members must pay by a deadline: its notice, its payment, and the alert if it is missed."""

from datetime import datetime
from typing import Literal

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.default import Default, Demand
from closeout.model.fields import Minor, Time
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import AlertRaised, Cause, DefaultEvent, Events, step, when
from closeout.rules.notices import notice_each

Kind = Literal["unfunded", "charge", "supplementary"]
NAMES = {
    "unfunded": "Unfunded Contribution",
    "charge": "Loss Distribution Charge",
    "supplementary": "Supplementary Contribution",
}


class PaymentDemanded(DefaultEvent):
    kind: Kind
    business: str
    service: str | None = None
    due: Time
    amounts: dict[str, Minor]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        demand = Demand(self.kind, self.business, self.service, self.clause, self.due, self.amounts, dict(self.amounts))
        default.demands.append(demand)


class DemandPaid(DefaultEvent):
    kind: Kind
    business: str
    service: str | None = None
    member: str
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        for demand in demands_of(default, self.kind, self.business, self.service):
            if self.member in demand.unpaid:
                demand.paid[self.member] = demand.unpaid.pop(self.member)


class PaymentsChecked(DefaultEvent):
    demand: int

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.demands[self.demand].checked = True


def demands_of(default: Default, kind: Kind, business: str, service: str | None = None) -> list[Demand]:
    same = (demand for demand in default.demands if demand.kind == kind and demand.business == business)
    return [demand for demand in same if service in (None, demand.service)]


def demand(state: State, default: Default, demanded: PaymentDemanded) -> Events:
    """The demand, and a notice to each member of its own part."""
    yield demanded
    currency = state.currency(demanded.business)
    own = {member: {"amount": shown(amount, currency)} for member, amount in demanded.amounts.items()}
    shared = {"payment": NAMES[demanded.kind], "fund": demanded.service or demanded.business, "due": when(demanded.due)}
    yield from notice_each(state, default, "demand", demanded.clause, own, **shared)


def pay(default: Default, kind: Kind, business: str, service: str | None, member: str, clause: str) -> DemandPaid:
    """A payment of all that the member owes of this kind. A late one is still taken."""
    amount = sum(found.unpaid.get(member, 0) for found in demands_of(default, kind, business, service))
    if not amount:
        raise Refusal(
            clause, f"{member} owes no {NAMES[kind]} for {service or business} in the default of {default.member}"
        )
    return DemandPaid(
        default=default.member,
        clause=clause,
        kind=kind,
        business=business,
        service=service,
        member=member,
        amount=amount,
    )


@step
def chase_payments(state: State, default: Default, due: Step, now: datetime) -> Events:
    index = int(due.subject or 0)
    missed = default.demands[index]
    currency, name = state.currency(missed.business), NAMES[missed.kind]
    clause = state.rulebook.cite("missed_payment")
    yield PaymentsChecked(default=default.member, clause=missed.clause, demand=index)
    for member, amount in missed.unpaid.items():
        owed = f"its {name} of {shown(amount, currency)}"
        text = f"{member} did not pay {owed} by {when(missed.due)}, which is a ground for default"
        yield AlertRaised(default=default.member, clause=clause, member=member, text=text)
    own = {member: {"amount": shown(amount, currency)} for member, amount in missed.unpaid.items()}
    yield from notice_each(state, default, "payment_missed", clause, own, payment=name, due=when(missed.due))
