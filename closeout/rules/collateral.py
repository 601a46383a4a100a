"""Rates of exchange, sales of collateral and other sums on the defaulter's accounts (Rules 6 and 8)."""

from datetime import datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.portfolios import RecordSum, SellCollateral, SetRate
from closeout.model.default import Default, Holder
from closeout.model.facts import Result, Stake
from closeout.model.fields import Minor
from closeout.model.register import quoted
from closeout.model.state import State
from closeout.model.tables import FxRate, Tables
from closeout.money import Amount, shown
from closeout.rules.attribution import add_fact
from closeout.rules.base import (
    Cause,
    DefaultEvent,
    Event,
    Events,
    default_for,
    holder_of,
    in_base,
    open_process,
    rule,
    unsettle,
)
from closeout.rules.holders import holders_named, holding_parts, owners_of


class RateSet(Event):
    rate: FxRate

    def apply(self, state: State, cause: Cause) -> None:
        state.register = state.register.merged(Tables(fx_rates=(self.rate,)))
        adopt_missing_rates(state)


def adopt_missing_rates(state: State) -> None:
    """A default values collateral, and crosses currencies, at the first rate on record from its declaration on."""
    for default in state.defaults.values():
        known = default.register.fx_rates
        if new := tuple(row for key, row in state.register.fx_rates.items() if not quoted(known, *key)):
            default.register = default.register.merged(Tables(fx_rates=new))
            default.to_certify |= state.rulebook.netting is not None  # Its net sums are in one Base Currency.
            if len({state.currency(business) for business in state.rulebook.businesses}) > 1:
                unsettle(state, default.member, None, "a rate of exchange was recorded, so a surplus could cross")


class CollateralSold(DefaultEvent):
    holding: str
    business: str
    proceeds: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        holding = default.register.holdings[self.holding]
        before = holding_parts(state, default, holding)
        owners = owners_of(default, holding.account, holding.client)
        default.ported_unsold[holding.id] = frozenset(owner.id for owner in owners if owner.porting == "ported")
        default.sales[holding.id], default.to_certify = self.proceeds, True
        after = holding_parts(state, default, holding)
        for name in sorted(before.keys() | after.keys()):
            holder, change = default.holders[name], after.get(name, 0) - before.get(name, 0)
            holder.collateral += change
            if change and holder.porting != "open":
                unsettle(state, self.default, self.business, f"{holding.id} fetched other than its assumed value")

    def step(self, state: State) -> str:
        return f"Sold the collateral {self.holding} for {shown(self.proceeds, state.currency(self.business))}"


class SumRecorded(DefaultEvent):
    holders: tuple[str, ...]
    amount: Minor
    given: Amount
    description: str
    client: str | None = None

    def change(self, state: State, default: Default, cause: Cause) -> None:
        first = default.holders[self.holders[0]]
        default.to_certify = True
        if first.role == "treasury":  # Its loss is never a Default Loss (Rule 11(d)).
            default.treasury[first.id] = default.treasury.get(first.id, 0) + self.amount
            return
        base = state.currency(first.business)
        result = Result(
            at=cause.at,
            default=self.default,
            number=len(state.results) + 1,
            business=first.business,
            portfolio=None,
            service=next(iter(state.rulebook.businesses[first.business].services)),
            source="sum",
            kind="market",
            pnl=self.amount,
            given=self.given,
            rate=quoted(state.register.fx_rates, self.given.currency or base, base),
            stakes=dict.fromkeys(self.holders, Stake(Fraction(1), Fraction(1), cause.at.date())),
            segregated=first.segregated,
            description=self.description,
        )
        if self.client:
            default.client_sums[result.number] = self.client
        add_fact(state, result, first.business, f"a sum on {first.account} changed what could be spared")

    def step(self, state: State) -> str:
        holder = state.defaults[self.default].holders[self.holders[0]]
        amount = shown(abs(self.amount), state.currency(holder.business))
        return f"{'Credited' if self.amount > 0 else 'Charged'} {holder.account} with {amount}: {self.description}"


@rule.register
def set_rate(action: SetRate, state: State, now: datetime) -> Events:
    clause = state.rulebook.cite("conversion")
    if action.currency == action.base:
        raise Refusal(clause, "A rate needs two different currencies")
    yield RateSet(clause=clause, rate=FxRate(currency=action.currency, base=action.base, rate=action.rate))


@rule.register
def sell_collateral(action: SellCollateral, state: State, now: datetime) -> Events:
    holding, clause = state.register.holdings[action.holding], state.rulebook.cite("sale")
    owner = holder_of(state, holding.account, holding.client)
    default = default_for(state, action.model_copy(update={"default": action.default or owner}))
    holders = holders_named(state, default, holding.account, holding.client)
    if holding.id in default.sales:
        raise Refusal(clause, f"{holding.id} has already been sold. To change the proceeds, use correct_sale")
    for holder in [holder for holder in holders if holder.porting != "ported"] or holders:
        _check_usable(state, holder)
        if holder.porting == "open" and holding.kind == "security":
            _check_may_sell_early(state, holder, action)
    business = holders[0].business
    proceeds = in_base(state, business, action.proceeds)
    yield CollateralSold(
        default=default.member, clause=clause, holding=holding.id, business=business, proceeds=proceeds
    )


def _check_usable(state: State, holder: Holder) -> None:
    if holder.porting == "ported":
        raise Refusal(state.rulebook.cite("port", holder.kind), f"{holder.id} has ported to {holder.backup}")
    if holder.role == "untouchable":
        raise Refusal(
            state.rulebook.cite("untouchable"), f"{holder.id} holds Unallocated Excess, which is never applied"
        )


def _check_may_sell_early(state: State, holder: Holder, action: SellCollateral) -> None:
    terms, clause = state.rulebook.kinds[holder.kind], state.rulebook.cite("securities", holder.kind)
    if terms.securities == "after_window":
        raise Refusal(clause, f"The securities of {holder.id} are sold only after its Porting Window has closed")
    rejected = any(holder.answers.get(backup) is False for backup in holder.choices.values())
    if terms.securities == "with_consent" and not (action.client_consent or rejected):
        reason = f"While {holder.id} may port, a sale needs its client's consent or its backup's refusal (decline_port)"
        raise Refusal(clause, reason)


@rule.register
def record_sum(action: RecordSum, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("other_sum")
    holders = holders_named(state, default, action.account, action.client)
    if len(holders) > 1:
        raise Refusal(clause, f"{action.account} has a sub-account for each client. Say whose with `client`")
    (holder,) = holders
    open_process(state, default, holder.business)
    _check_usable(state, holder)
    if holder.porting == "open":
        raise Refusal(clause, f"{holder.id} may still port. Record the sum once it is determined not to")
    if holder.role == "fcm_buffer":
        raise Refusal(clause, f"{holder.id} is FCM Buffer. Record the sum on the client's own sub-account")
    yield SumRecorded(
        default=default.member,
        clause=clause,
        holders=(holder.id,),
        amount=in_base(state, holder.business, action.amount),
        given=action.amount,
        description=action.description,
        client=action.client,
    )
