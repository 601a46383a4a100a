"""Certificates of the Default Loss and the net sums, and the report on the default (Rules 9, 14, 16 and 19)."""

from datetime import date, datetime

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.notice import AppointPaymentDay, CombineTreasury, PayClientDirectly, RecordSetOff
from closeout.model.default import Default, Entitlement, Holder, Line, LossCertificate, NetSum
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.attribution import MEMBERS_RESOURCES
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, in_base, rule, step, when
from closeout.rules.calendar import local_day
from closeout.rules.client_entitlements import client_account
from closeout.rules.holders import holders_named
from closeout.rules.net_sums import Reckoning
from closeout.rules.notices import REGULATOR, clients, defaulter_and_agents, listed, members, notice

_MARGIN_COVER = ("margin", "fcm_buffer", "agent_buffer")
_PAYEES = {
    "client": "the client",
    "defaulter": "the defaulter, for the client's account",
    "withheld": "nobody until the information or documents asked for have arrived",
}


class LossCertified(DefaultEvent):
    business: str
    certificate: LossCertificate

    def change(self, state: State, default: Default, cause: Cause) -> None:
        process = default.businesses[self.business]
        process.certificate, process.to_certify = self.certificate, False


class NetSumsCertified(DefaultEvent):
    net_sums: tuple[NetSum, ...] = ()
    entitlements: tuple[Entitlement, ...] = ()

    def change(self, state: State, default: Default, cause: Cause) -> None:
        if (self.net_sums, self.entitlements) != (default.net_sums, default.entitlements):
            default.reported = False
            default.steps.append((cause.at, self.clause, f"Certified {len(self.net_sums)} net sum(s)"))
        default.net_sums, default.entitlements, default.to_certify = self.net_sums, self.entitlements, False


class DefaultReported(DefaultEvent):
    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.reported = True


class PaymentDayAppointed(DefaultEvent):
    day: date

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.payment_day = self.day


class TreasuryCombined(DefaultEvent):
    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.treasury_combined = default.to_certify = True


class SetOffRecorded(DefaultEvent):
    holder: str
    client: str | None = None
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.set_offs[self.holder, self.client] = self.amount
        default.to_certify = True


class DirectPaymentInstructed(DefaultEvent):
    holder: str
    client: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.direct_payments.add((self.holder, self.client))
        default.to_certify = True


def loss_certificate(state: State, default: Default, business: str) -> LossCertificate:
    """The Default Loss is what Margin Cover leaves. A recovery, coming later, does not change it."""
    borne: dict[str, int] = {}
    for entry in (attribution.entry for attribution in state.attributions):
        if (entry.default, entry.business) == (default.member, business) and entry.kind != "recovery":
            borne[entry.resource] = borne.get(entry.resource, 0) + entry.amount
    position = state.position(default.member, business)
    loss = position.net + position.recovered - sum(borne.get(resource, 0) for resource in _MARGIN_COVER)
    applied = borne.get("defaulter_contribution", 0) + borne.get("agent_resource", 0)
    return LossCertificate(
        default_loss=loss,
        contribution_applied=applied,
        still_payable=loss - applied,
        insured=borne.get("insurance", 0),
        reaches_survivors=any(borne.get(resource) for resource in MEMBERS_RESOURCES),
    )


@step
def certify_losses(state: State, default: Default, due: Step, now: datetime) -> Events:
    business, cite = due.business or "", state.rulebook.cite
    process, currency = default.businesses[business], state.currency(business)
    before, certificate = process.certificate, loss_certificate(state, default, business)
    yield LossCertified(default=default.member, clause=cite("default_loss"), business=business, certificate=certificate)
    if certificate == before or not (certificate.default_loss or (before and before.default_loss)):
        return
    unfinished = ", ".join(name for name, other in default.businesses.items() if not other.completed)
    particulars = {name: shown(value, currency) for name, value in certificate if not isinstance(value, bool)}
    particulars |= {"business": business, "unfinished": unfinished or "none"}
    told = members([default.member])
    yield notice(state, default, "default_loss", cite("default_loss"), told, **particulars)
    if certificate.reaches_survivors or (before and before.reaches_survivors):
        yield notice(state, default, "rule_19", cite("rule_19"), [*told, REGULATOR], **particulars)


@step
def certify_net_sums(state: State, default: Default, _step: Step, now: datetime) -> Events:
    """Each kind of account has its own certificate, issued again if its figure changes (Rule 11(b))."""
    reckoning, clause = Reckoning(state, default), state.rulebook.cite("certificate")
    net_sums, entitlements = reckoning.net_sums(), reckoning.entitlements()
    yield NetSumsCertified(default=default.member, clause=clause, net_sums=net_sums, entitlements=entitlements)
    certified = {*default.net_sums, *default.entitlements}
    for each in (each for each in net_sums if each not in certified):
        payer = (
            "by the clearing house to the defaulter" if each.amount > 0 else "by the defaulter to the clearing house"
        )
        outcome = (
            f"{shown(abs(each.amount), each.currency)} is payable {payer}"
            if each.amount
            else "Nothing is payable either way"
        )
        particulars = {"account": each.name, "lines": _itemised(each.lines, each.currency), "outcome": outcome}
        kind, told = "carried_net_sum" if each.carried else "net_sum", members([default.member])
        yield notice(state, default, kind, each.clause or clause, told, currency=each.currency, **particulars)
    for owed in (owed for owed in entitlements if owed not in certified):
        yield notice(
            state,
            default,
            "entitlement",
            owed.clause,
            [*clients(filter(None, [owed.client])), *members([default.member])],
            account=owed.account,
            client=owed.client or "its clients together",
            lines=_itemised(owed.lines, owed.currency),
            amount=shown(owed.amount, owed.currency),
            payee=_PAYEES[owed.paid_to],
        )


def _itemised(lines: tuple[Line, ...], currency: str) -> str:
    return listed(f"{line.item}: {shown(line.amount, currency)} ({line.clause})" for line in lines)


@step
def report_default(state: State, default: Default, _step: Step, now: datetime) -> Events:
    clause = state.rulebook.cite("report")
    yield DefaultReported(default=default.member, clause=clause)
    steps = listed(f"{when(at)}: {text} ({under})" for at, under, text in default.steps)
    yield notice(state, default, "report", clause, [*defaulter_and_agents(default), REGULATOR], steps=steps)


@rule.register
def appoint_payment_day(action: AppointPaymentDay, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("certificate")
    if action.day < local_day(state, next(iter(default.businesses)), now):
        raise Refusal(clause, f"{action.day} has passed. Appoint a day by which the net sums can be certified")
    yield PaymentDayAppointed(default=default.member, clause=clause, day=action.day)
    yield notice(state, default, "payment_day", clause, members([default.member]), day=action.day)


@rule.register
def combine_treasury(action: CombineTreasury, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("treasury")
    if default.treasury_combined or all(holder.role != "treasury" for holder in default.holders.values()):
        raise Refusal(clause, f"{default.member} has no Treasury Account left to combine")
    yield TreasuryCombined(default=default.member, clause=clause)


def _entitled(state: State, default: Default, account: str, client: str | None) -> tuple[Holder, str | None]:
    """The holder and the client whose entitlement is meant. Clients who are not identified have one together."""
    holders = holders_named(state, default, account, client)
    holder, clause = holders[0], state.rulebook.cite("entitlement", holders[0].kind)
    if len(holders) == 1 and holder.porting != "not_ported":
        raise Refusal(clause, f"{holder.id} has no entitlement unless it is determined not to port")
    if state.rulebook.kinds[holder.kind].ports == "never" or not holder.clients:
        return holder, None
    if client is None and (len(holders) > 1 or len(holder.clients) > 1):
        raise Refusal(clause, f"{account} has several clients. Say which with `client`")
    return holder, client or holder.clients[0]


@rule.register
def record_set_off(action: RecordSetOff, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    if state.rulebook.netting:
        raise Refusal(state.rulebook.cite("entitlement"), "This rulebook deducts no set-off from an entitlement")
    holder, client = _entitled(state, default, action.account, action.client)
    clause, amount = state.rulebook.cite("entitlement", holder.kind), in_base(state, holder.business, action.amount)
    yield SetOffRecorded(default=default.member, clause=clause, holder=holder.id, client=client, amount=amount)


@rule.register
def pay_client_directly(action: PayClientDirectly, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    client: str | None
    if state.rulebook.netting:  # Any client may ask, whether or not it has ported.
        holder, client = client_account(state, default, action.account, action.client), action.client
    else:
        holder, client = _entitled(state, default, action.account, action.client)
    if client is None:
        raise Refusal(
            state.rulebook.cite("entitlement", holder.kind), f"The entitlement of {holder.id} goes to the defaulter"
        )
    clause = state.rulebook.cite("ported_payment" if holder.porting == "ported" else "direct_payment")
    yield DirectPaymentInstructed(default=default.member, clause=clause, holder=holder.id, client=client)
