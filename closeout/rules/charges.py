"""Loss Distribution Charges by contribution, and the cash settlement that ends them (R10(b), E10)."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.recovery import CashSettle, LevyCharges, PayCharge
from closeout.model.default import Default
from closeout.model.episode import Episode
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.allocate import allocate
from closeout.rules.base import Cause, Events, in_base, rule
from closeout.rules.calendar import calendar_of
from closeout.rules.demands import PaymentDemanded, demand, demands_of, pay
from closeout.rules.distribution import (
    DistributionEvent,
    distribution_terms,
    past_trigger,
    trigger,
    trigger_amounts,
    why_not_today,
)
from closeout.rules.episodes import as_if_sold, contributors, defaults_in, episode_for, uncovered_loss
from closeout.rules.notices import notice_each
from closeout.rules.portfolios import ClosedOut, check_not_in_auction, portfolio_for, priced
from closeout.rules.refilling import top_up
from closeout.rules.waterfall import Waterfall


class ChargesLevied(DistributionEvent):
    uncovered_loss: Minor
    charges: dict[str, Minor]
    liquidity: dict[str, Minor]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        distribution = self.distribution(state)
        distribution.charges = added(distribution.charges, self.charges)
        distribution.liquidity = added(distribution.liquidity, self.liquidity)
        self.provide(state, cause, "charge", {(member, ""): amount for member, amount in distribution.charges.items()})

    def step(self, state: State) -> str:
        return f"Levied Loss Distribution Charges of {shown(sum(self.charges.values()), state.currency(self.business))}"


def added(one: dict[str, int], other: dict[str, int]) -> dict[str, int]:
    return {key: one.get(key, 0) + other.get(key, 0) for key in sorted(one.keys() | other.keys())}


def levy(state: State, default: Default, episode: Episode, now: datetime, liquidity: int = 0) -> Events:
    """The day's charges. There are none if nothing is uncovered."""
    business, loss = episode.business, uncovered_loss(episode, as_if_sold(state, episode, now))
    if not loss:
        return
    so_far = episode.distribution.charges if episode.distribution else {}
    weights, triggers = contributors(state, episode), trigger_amounts(state, episode)
    room = {member: max(amount - so_far.get(member, 0), 0) for member, amount in triggers.items()}
    capped = distribution_terms(state, business).capped
    charges, extra = allocate(loss, weights, room if capped else None), allocate(liquidity, weights)
    clause = state.rulebook.cite("charge", business)
    if charges:
        yield ChargesLevied(
            default=default.member,
            clause=clause,
            business=business,
            uncovered_loss=loss,
            charges=charges,
            liquidity=extra,
        )
        due, amounts = calendar_of(state, business).deadline(now, 1), added(charges, extra)
        demanded = PaymentDemanded(
            default=default.member, clause=clause, kind="charge", business=business, due=due, amounts=amounts
        )
        yield from demand(state, default, demanded)
    uncapped = added(
        added(so_far, allocate(loss, weights)),
        added(extra, episode.distribution.liquidity if episode.distribution else {}),
    )
    yield from trigger(state, default, episode, past_trigger(uncapped, triggers), now)


@rule.register
def levy_charges(action: LevyCharges, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("distribution", action.business)
    if distribution_terms(state, business).method != "charge":
        raise Refusal(clause, f"The {business} business distributes loss by haircutting gains. Use settle_day")
    if action.liquidity and "liquidity" not in state.rulebook.businesses[business].clauses:
        raise Refusal(clause, f"Charges in {business} include no liquidity amounts")
    if reason := why_not_today(state, episode, now):
        raise Refusal(clause, reason)
    events = [
        *levy(state, default, episode, now, in_base(state, business, action.liquidity) if action.liquidity else 0)
    ]
    if not events:
        raise Refusal(
            clause, "Nothing is uncovered, or every member has reached its Trigger Amount, so there is no charge"
        )
    yield from events


@rule.register
def pay_charge(action: PayCharge, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action, still_open=False)
    owed_in = [
        each
        for each in defaults_in(state, episode)
        if any(action.member in levied.unpaid for levied in demands_of(each, "charge", action.business))
    ]
    for each in owed_in or [default]:
        yield pay(each, "charge", action.business, None, action.member, state.rulebook.cite("charge", action.business))


@rule.register
def cash_settle(action: CashSettle, state: State, now: datetime) -> Events:
    """What an auction left unsold (E10(g)(vi)), or anything once the members have voted no (E10(h))."""
    default, portfolio = portfolio_for(state, action)
    business, cite = portfolio.business, state.rulebook.cite
    if "cash_settlement" not in state.rulebook.businesses[business].clauses:
        raise Refusal(cite("close_out", business), f"The {business} rules have no cash settlement. Use close_out")
    check_not_in_auction(state, portfolio)
    distribution = state.episodes[default.businesses[business].episode].distribution
    if distribution and distribution.ballots and distribution.ballots[-1].passed is False:
        clause = cite("cash_settlement", business)
    elif portfolio.auction:
        clause = cite("auction", business)
    else:
        reason = f"Cash settlement follows an auction that left {portfolio.name} unsold, or a ballot that failed"
        raise Refusal(cite("cash_settlement", business), reason)
    fields = {"clause": clause, "source": "close_out", "kind": "market"}
    yield ClosedOut.model_validate(fields | priced(state, default, portfolio, action.pnl))


def return_liquidity(state: State, default: Default, episode: Episode) -> Events:
    """Liquidity amounts meet no loss. On completion they refill a contribution, and the rest goes back (E10(f)(ii))."""
    if episode.distribution and (liquidity := episode.distribution.liquidity):
        business = episode.business
        clause, room = state.rulebook.cite("liquidity", business), _room_to_refill(state, default, episode)
        set_off = {member: part for member, n in liquidity.items() if (part := min(n, room.get(member, 0))) > 0}
        if set_off:
            yield top_up(state, default, business, set_off, clause)
        rest = {member: n - set_off.get(member, 0) for member, n in liquidity.items()}
        own = {member: {"amount": shown(n, state.currency(business))} for member, n in rest.items() if n}
        yield from notice_each(state, default, "liquidity_returned", clause, own)


def _room_to_refill(state: State, default: Default, episode: Episode) -> dict[str, int]:
    """What is spent of the contribution of each member that stays, and has paid all its charges."""
    if episode.closure:
        return {}
    services, waterfall = state.rulebook.businesses[episode.business].services, Waterfall(state)
    levies = (levied for each in defaults_in(state, episode) for levied in demands_of(each, "charge", episode.business))
    left_out = {member for levied in levies for member in levied.unpaid}
    left_out |= {member for member, service in state.leaving if service in services}
    return {
        member: amount - sum(waterfall.contribution_left(default.member, member, service) for service in services)
        for member, amount in contributors(state, episode).items()
        if member not in left_out
    }
