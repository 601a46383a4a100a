"""The final accounts of a closed service: each claim scaled to what is there, and paid as the money comes in."""

from dataclasses import dataclass, replace
from datetime import datetime

from pydantic import Field

from closeout.errors import Refusal
from closeout.model.actions.recovery import DeductFromClosure, OnBusiness, PayFinalAccount, PayInstalment, RecordUnpaid
from closeout.model.default import Default
from closeout.model.episode import Claim, Closure, Episode
from closeout.model.facts import Fact
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import shown
from closeout.rulebooks import schema
from closeout.rules.allocate import allocate
from closeout.rules.base import Cause, Events, in_base, rule
from closeout.rules.charges import added
from closeout.rules.episodes import EpisodeEvent, contributors, episode_for
from closeout.rules.notices import notice_each


@dataclass(frozen=True)
class FinalPayment(Fact):
    """Cash paid to members on their final accounts, or received from them if negative."""

    business: str
    amounts: dict[str, int]


class FinalAccountsPaid(EpisodeEvent):
    amounts: dict[str, Minor]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        state.facts.append(FinalPayment(cause.at, self.default, self.business, self.amounts))


class ClosureReduced(EpisodeEvent):
    amount: Minor
    reason: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        closure = self.episode(state).closure
        assert closure is not None
        closure.resources -= self.amount

    def step(self, state: State) -> str:
        return f"Deducted {shown(self.amount, state.currency(self.business))} from the final accounts: {self.reason}"


class ClaimsScaled(EpisodeEvent):
    claims: tuple[Claim, ...]
    unpaid: dict[str, Minor]
    earlier: dict[str, Minor] = Field(default_factory=dict)
    """What the reductions meet in completed defaults, in place of the haircuts that are claimed back."""

    def change(self, state: State, default: Default, cause: Cause) -> None:
        closure = self.episode(state).closure
        assert closure is not None
        closure.claims, closure.unpaid = self.claims, self.unpaid
        borne = {(claim.member, ""): claim.reduction - self.unpaid.get(claim.member, 0) for claim in self.claims}
        parts = {}
        for name, loss in self.earlier.items():
            parts[name] = allocate(loss, borne, borne)
            borne = {key: amount - parts[name].get(key, 0) for key, amount in borne.items()}
        self.provide(state, cause, "closure", {key: amount for key, amount in borne.items() if amount > 0})
        for name, part in parts.items():
            completed = self.model_copy(update={"default": name})
            completed.provide(state, cause, "haircut", {})
            completed.provide(state, cause, "closure", part)


def closure_terms(state: State, business: str) -> schema.Closure:
    terms = state.rulebook.businesses[business].closure
    if terms is None:
        raise Refusal(
            state.rulebook.cite("closure", business), f"This rulebook does not provide for closing {business}"
        )
    return terms


def haircuts_before(state: State, episode: Episode) -> dict[str, dict[str, int]]:
    """What haircuts met in the same Default Period's completed defaults, by the first of each run of them (CS6(b))."""
    business = episode.business
    found: dict[str, dict[str, int]] = {}
    if "haircut" not in closure_terms(state, business).returns:
        return found
    own = state.defaults[episode.defaults[0]].businesses[business]
    for entry in (attribution.entry for attribution in state.attributions):
        if entry.business == business and entry.resource in ("haircut", "closure"):
            process = state.defaults[entry.default].businesses[business]
            earlier = state.episodes[process.episode]
            if process.episode < own.episode and process.period_ended == own.period_ended and not earlier.closure:
                borne = found.setdefault(earlier.defaults[0], {})
                borne[entry.bearer] = borne.get(entry.bearer, 0) + entry.amount
    return found


def protected(state: State, business: str) -> set[str]:
    """Co-operating Clearing Houses, where the rules keep what is owed to them whole (E12(c), (j))."""
    if "protected_claim" not in state.rulebook.businesses[business].clauses:
        return set()
    return {row.id for row in state.register.members.values() if row.cooperating_clearing_house}


def scale_claims(state: State, default: Default, episode: Episode, closure: Closure, clause: str) -> Events:
    business, balances = episode.business, closure.balances
    unpaid = sum(closure.unpaid.values())
    gap = sum(balances.values()) + closure.unclaimed_loss + unpaid - closure.resources
    spared = protected(state, business)
    if closure_terms(state, business).shortfall_by == "claim":
        scaled = {member: balance for member, balance in balances.items() if member not in spared}
        reductions = allocate(max(gap, 0), scaled, scaled)
    else:  # What a member cannot pay falls on the others alone.
        weights, first = contributors(state, episode), max(gap - unpaid, 0)
        payers = {member: weight for member, weight in weights.items() if not closure.unpaid.get(member)}
        reductions = added(allocate(first, weights), allocate(max(gap, 0) - first, payers))
    # Contributions are repayable only so far as paying the claims has left them unspent.
    margin = added(closure.cash_margin, allocate(max(-gap, 0), closure.contributions, closure.contributions))
    repaid = margin
    if closure.margin_assets is not None:
        limited = {member: amount for member, amount in margin.items() if member not in spared}
        repaid = margin | dict.fromkeys(limited, 0) | allocate(closure.margin_assets, limited, limited)
    claims = []
    for member in sorted(balances.keys() | margin.keys()):
        balance, reduction, returned = balances.get(member, 0), reductions.get(member, 0), repaid.get(member, 0)
        net = balance - reduction + returned
        claims.append(
            Claim(
                member=member,
                balance=balance,
                reduction=reduction,
                margin_claim=margin.get(member, 0),
                margin_repaid=returned,
                net=net,
            )
        )
    yield ClaimsScaled(
        default=default.member,
        clause=clause,
        business=business,
        claims=tuple(claims),
        unpaid=closure.unpaid,
        earlier={name: sum(borne.values()) for name, borne in haircuts_before(state, episode).items()},
    )
    currency = state.currency(business)
    own = {claim.member: {name: shown(n, currency) for name, n in claim if name != "member"} for claim in claims}
    yield from notice_each(state, default, "final_account", clause, own, business=business)


def final_payments(state: State, episode: Episode) -> list[FinalPayment]:
    payments = (fact for fact in state.facts if isinstance(fact, FinalPayment))
    return [each for each in payments if each.business == episode.business and each.default in episode.defaults]


def still_due(state: State, episode: Episode, closure: Closure) -> dict[str, int]:
    """What is left of each net sum, without any part that has been found unrecoverable."""
    left = {claim.member: claim.net for claim in closure.claims}
    for payment in final_payments(state, episode):
        left = added(left, {member: -amount for member, amount in payment.amounts.items()})
    return {member: n if n >= 0 else min(n + closure.unpaid.get(member, 0), 0) for member, n in left.items()}


def _closed(state: State, action: OnBusiness) -> tuple[Default, Episode, Closure, str]:
    default, episode = episode_for(state, action, still_open=False)
    clause = state.rulebook.cite("redetermination", action.business)
    if episode.closure is None:
        raise Refusal(clause, f"The {action.business} service has not been closed")
    return default, episode, episode.closure, clause


@rule.register
def record_unpaid(action: RecordUnpaid, state: State, now: datetime) -> Events:
    default, episode, closure, clause = _closed(state, action)
    amount = in_base(state, action.business, action.amount)
    owes = max(-still_due(state, episode, replace(closure, unpaid={})).get(action.member, 0), 0)
    if amount > max(owes, closure.unpaid.get(action.member, 0)):
        net = shown(owes, state.currency(action.business))
        raise Refusal(clause, f"With its cash margin set off, {action.member} owes only {net}")
    revised = replace(closure, unpaid=closure.unpaid | {action.member: amount})
    yield from scale_claims(state, default, episode, revised, clause)


@rule.register
def deduct_from_closure(action: DeductFromClosure, state: State, now: datetime) -> Events:
    default, episode, closure, clause = _closed(state, action)
    business, amount = action.business, in_base(state, action.business, action.amount)
    if not amount:
        raise Refusal(clause, "A deduction must be more than zero")
    yield ClosureReduced(default=default.member, clause=clause, business=business, amount=amount, reason=action.reason)
    yield from scale_claims(state, default, episode, replace(closure, resources=closure.resources - amount), clause)


@rule.register
def pay_final_account(action: PayFinalAccount, state: State, now: datetime) -> Events:
    default, episode, closure, clause = _closed(state, action)
    business, amount = action.business, in_base(state, action.business, action.amount)
    owes = max(-still_due(state, episode, closure).get(action.member, 0), 0)
    if not 0 < amount <= owes:
        reason = f"{action.member} has {shown(owes, state.currency(business))} left to pay"
        raise Refusal(clause, f"{reason}. To collect what was found unrecoverable, first lower it with record_unpaid")
    yield FinalAccountsPaid(default=default.member, clause=clause, business=business, amounts={action.member: -amount})


@rule.register
def pay_instalment(action: PayInstalment, state: State, now: datetime) -> Events:
    """What has not come in is held back by the value of the claims, and past those by what else is due (CS6(f))."""
    default, episode, closure, clause = _closed(state, action)
    business, left = action.business, still_due(state, episode, closure)
    awaited = in_base(state, business, action.awaited) if action.awaited else 0
    missing = awaited - sum(amount for amount in left.values() if amount < 0)
    by_claim, spared = closure_terms(state, business).shortfall_by == "claim", protected(state, business)
    claims = {claim.member: claim.balance - claim.reduction if by_claim else claim.net for claim in closure.claims}
    payable = {member: amount for member, amount in left.items() if amount > 0}
    others = payable.keys() - spared
    for members, values in ((others, claims), (others, payable), (payable.keys(), payable)):
        weights = {member: values.get(member, 0) for member in members}
        for member, held in allocate(missing, weights, {m: min(n, payable[m]) for m, n in weights.items()}).items():
            payable[member] -= held
            missing -= held
    if not (amounts := {member: amount for member, amount in payable.items() if amount}):
        raise Refusal(clause, "All that is in hand has been paid out. Record money received with pay_final_account")
    yield FinalAccountsPaid(default=default.member, clause=clause, business=business, amounts=amounts)
    currency = state.currency(business)
    own = {m: {"amount": shown(n, currency), "left": shown(left[m] - n, currency)} for m, n in amounts.items()}
    yield from notice_each(state, default, "instalment", clause, own, business=business)
