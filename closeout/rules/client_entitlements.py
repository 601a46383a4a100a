"""Client Entitlements of both categories, for clients who port and those who do not (OTC Clear 1309, 1309A)."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from fractions import Fraction
from math import floor
from typing import Literal

from closeout.errors import Refusal
from closeout.model.actions.notice import (
    RecordHypotheticalMargin,
    RecordLimitedRecourse,
    RecordPortedSum,
    WithholdEntitlement,
)
from closeout.model.default import Default, Entitlement, Holder, Line
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.rules.allocate import allocate
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, in_base, netting_of, rule, valued
from closeout.rules.capacities import Capacities
from closeout.rules.holders import client_weights, holders_named


class EntitlementEvent(DefaultEvent):
    holder: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.to_certify = True


class HypotheticalMarginRecorded(EntitlementEvent):
    client: str
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        default.particulars.margins[self.holder, self.client] = self.amount


class PortedSumRecorded(EntitlementEvent):
    client: str | None = None
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        sums = default.particulars.ported_sums.setdefault(self.holder, {})
        sums[self.client] = sums.get(self.client, 0) + self.amount


class LimitedRecourseRecorded(EntitlementEvent):
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        default.particulars.limited_recourse[self.holder] = self.amount


class EntitlementWithheld(EntitlementEvent):
    client: str | None = None
    released: bool = False

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        withheld = default.particulars.withheld
        (withheld.discard if self.released else withheld.add)((self.holder, self.client))


def hypothetical_margins(state: State, default: Default, holder: Holder) -> dict[str, int] | None:
    """Each client's margin as if it stood alone, or None unless all are known and some are more than nothing.

    A client's `required_margin` covers all of its contracts, so it does not serve for an account that has ported.
    """
    register, margins = default.register, {}
    for client in holder.clients:
        row = None if holder.porting == "ported" else register.client_balances.get((holder.account, client))
        if (holder.id, client) in default.particulars.margins:
            margins[client] = default.particulars.margins[holder.id, client]
        elif row and row.required_margin is not None:
            margins[client] = valued(register.fx_rates, row.required_margin, state.currency(holder.business))
        else:
            return None
    return margins if any(margins.values()) else None


def shared_by_margin(default: Default, holder: Holder) -> bool:
    ported_sum = default.automatic and holder.id in default.particulars.ported_sums
    return len(holder.clients) > 1 and (holder.porting == "not_ported" or ported_sum)


def entitlements(state: State, default: Default, capacities: Capacities) -> Iterator[Entitlement]:
    particulars = default.particulars
    for holder in default.holders.values():
        if holder.porting == "ported" and holder.id in particulars.ported_sums:
            subject = "terminated_entitlement" if default.automatic else "ported_entitlement"
            item, amount = "unpaid sums", sum(particulars.ported_sums[holder.id].values())
        elif holder.id in particulars.limited_recourse:
            subject, item, amount = "entitlement", "limited recourse sum", particulars.limited_recourse[holder.id]
        elif holder.porting == "not_ported" and not particulars.superseded:
            account = capacities.clients[holder.id]
            yield from _shared(state, default, holder, "entitlement", "credit", account.currency, account.balance)
            continue
        else:
            continue
        yield from _shared(state, default, holder, subject, item, *capacities.converted(holder.business, amount))


def _shared(
    state: State, default: Default, holder: Holder, subject: str, item: str, currency: str, amount: int
) -> Iterator[Entitlement]:
    """Each client is shown its own part alone, and none owes anything."""
    alone = holder.kind in netting_of(state).category_1
    clause = state.rulebook.cite(subject if alone else f"shared_{subject}")
    parts: dict[str | None, int] = {next(iter(holder.clients), None): max(amount, 0)}
    if len(holder.clients) > 1:
        shares = allocate(max(amount, 0), _weights(state, default, holder))
        parts = {client: shares.get(client, 0) for client in holder.clients}
    item = f"{'its part of ' if len(parts) > 1 else ''}the account's {item}"
    for client, part in parts.items():
        yield Entitlement(
            account=holder.account,
            client=client,
            clause=clause,
            currency=currency,
            lines=(Line(item=item, clause=clause, amount=part),) if part else (),
            amount=part,
            paid_to=_payee(default, holder, client),
        )


def _weights(state: State, default: Default, holder: Holder) -> Mapping[str, int]:
    if not shared_by_margin(default, holder):  # A client that owes on balance has no weight (1309A(1)(b)(i)).
        return {client: max(default.particulars.ported_sums[holder.id].get(client, 0), 0) for client in holder.clients}
    margins = hypothetical_margins(state, default, holder)
    return margins or client_weights(state, default, holder.account, holder.clients)


def _payee(default: Default, holder: Holder, client: str | None) -> Literal["defaulter", "client", "withheld"]:
    if (holder.id, client) in default.particulars.withheld:
        return "withheld"
    return "client" if (holder.id, client) in default.direct_payments else "defaulter"


def client_account(state: State, default: Default, account: str, client: str | None = None) -> Holder:
    netting_of(state)
    holder = holders_named(state, default, account, client)[0]
    if holder.role != "client":
        raise Refusal(state.rulebook.cite("entitlement"), f"{account} is not a client account")
    return holder


def client_meant(state: State, holder: Holder, client: str | None) -> str | None:
    if client is None and len(holder.clients) > 1:
        raise Refusal(state.rulebook.cite("entitlement"), f"{holder.id} has several clients. Say which with `client`")
    return client or next(iter(holder.clients), None)


@rule.register
def record_hypothetical_margin(action: RecordHypotheticalMargin, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("client_records")
    holder = client_account(state, default, action.account, action.client)
    amount = in_base(state, holder.business, action.amount)
    yield HypotheticalMarginRecorded(
        default=default.member, clause=clause, holder=holder.id, client=action.client, amount=amount
    )


@rule.register
def record_ported_sum(action: RecordPortedSum, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("ported_records")
    holder = client_account(state, default, action.account, action.client)
    if holder.porting != "ported":
        raise Refusal(clause, f"{holder.id} has not ported. For an account that will not, use record_sum")
    client = None if default.automatic else client_meant(state, holder, action.client)
    amount = in_base(state, holder.business, action.amount)
    yield PortedSumRecorded(default=default.member, clause=clause, holder=holder.id, client=client, amount=amount)


@rule.register
def record_limited_recourse(action: RecordLimitedRecourse, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("entitlement")
    holder = client_account(state, default, action.account)
    if default.particulars.superseded != state.rulebook.cite("superseded"):
        raise Refusal(clause, "No Clearing Termination Event came before this default's completion")
    if holder.porting != "not_ported":
        raise Refusal(clause, f"{holder.id} has no such entitlement unless it is determined not to port")
    amount = floor(in_base(state, holder.business, action.receivable) * Fraction(action.percent) / 100)
    yield LimitedRecourseRecorded(default=default.member, clause=clause, holder=holder.id, amount=amount)


@rule.register
def withhold_entitlement(action: WithholdEntitlement, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    holder = client_account(state, default, action.account, action.client)
    yield EntitlementWithheld(
        default=default.member,
        clause=state.rulebook.cite("ported_records" if holder.porting == "ported" else "client_records"),
        holder=holder.id,
        client=client_meant(state, holder, action.client),
        released=action.release,
    )
