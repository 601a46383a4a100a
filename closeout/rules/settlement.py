"""Starting loss distribution, and each day's settlement with its haircut on gains (CS4(b), F9(b))."""

from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.recovery import SettleDay, StartLossDistribution
from closeout.model.default import Default
from closeout.model.episode import Episode, Ledger, Settlement
from closeout.model.fields import Minor, Model
from closeout.model.state import State
from closeout.money import nearest, shown
from closeout.rules.allocate import allocate
from closeout.rules.base import AlertRaised, Cause, Events, in_base, rate_now, rule
from closeout.rules.calendar import calendar_of, local_day
from closeout.rules.charges import levy
from closeout.rules.distribution import (
    DistributionStarted,
    LaterDistribution,
    default_after_period,
    distribution_terms,
    new_period,
    past_trigger,
    trigger,
    trigger_amounts,
    why_not_today,
)
from closeout.rules.episodes import EpisodeEvent, contributors, cost_of, episode_for, total_available_resources
from closeout.rules.margin_accounts import (
    MarginAccount,
    bearer_of,
    by_margin_account,
    haircuts_by_member,
    ledger_for,
    margin_accounts,
    survivor_of,
)
from closeout.rules.notices import members, notice

_Flows = dict[Ledger, int]


class Haircut(Model):
    """The terms of the Distribution Haircut on a Loss Distribution Day."""

    cumulative_payments: Minor
    transfer_costs: Minor
    available_resources: Minor
    uncovered_loss: Minor
    cash_gains: Minor


class DaySettled(EpisodeEvent):
    day: date
    settlements: tuple[Settlement, ...] = ()
    haircut: Haircut | None = None

    def change(self, state: State, default: Default, cause: Cause) -> None:
        episode = self.episode(state)
        for row in self.settlements:
            episode.gains[row.ledger] = episode.gains.get(row.ledger, 0) + row.base_due
            episode.haircuts[row.ledger] = episode.haircuts.get(row.ledger, 0) + row.base_haircut
            state.settlements.append((self.day, self.business, row))
        episode.owners = {ledger: bearer_of(state, episode, ledger) for ledger in episode.gains}
        if self.haircut:
            totals = by_margin_account(state, episode, episode.haircuts)
            self.provide(state, cause, "haircut", {account: n for account, n in totals.items() if n})


class NotionalsExchanged(EpisodeEvent):
    reason: str

    def step(self, state: State) -> str:
        return f"Left exchanges of notional amounts out of the {self.business} haircut: {self.reason}"


@rule.register
def start_loss_distribution(action: StartLossDistribution, state: State, now: datetime) -> Events:
    """The clearing house judges whether the loss will exceed the resources, so it may start before it has."""
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("distribution", action.business)
    terms = distribution_terms(state, business)
    if later := default_after_period(state, episode):
        default = later
    elif episode.distribution and episode.distribution.ended:
        raise Refusal(clause, "The Loss Distribution Period has ended. Only a default after its end can have another")
    elif episode.distribution:
        raise Refusal(clause, "The Loss Distribution Process has already been started. A ballot can extend it")
    cut_off = calendar_of(state, business).add(local_day(state, business, now), terms.business_days)
    yield DistributionStarted(default=default.member, clause=clause, business=business, cut_off=cut_off)
    told = members(contributors(state, episode))
    yield notice(state, default, f"distribution_by_{terms.method}", clause, told, business=business, cut_off=cut_off)
    started = replace(episode, distribution=new_period(state, episode, default.member, now, cut_off))
    if terms.method == "charge" and not why_not_today(state, started, now):
        yield from levy(state, default, started, now)


@rule.register
def settle_day(action: SettleDay, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("settlement", action.business)
    base, terms = state.currency(business), state.rulebook.businesses[business].distribution
    due: _Flows = {}
    base_due: _Flows = {}
    for payment in action.payments:
        key = ledger_for(state, business, payment, clause)
        due[key] = due.get(key, 0) + payment.amount.minor
        base_due[key] = base_due.get(key, 0) + in_base(state, business, payment.amount)
    for payment in action.notional_exchanges:
        key = ledger_for(state, business, payment, clause)
        due[key] = due.get(key, 0) + payment.amount.minor
    if action.notional_exchanges:
        yield _notionals_exchanged(state, default, action)
    gains = episode.gains | {key: episode.gains.get(key, 0) + base_due.get(key, 0) for key in due}
    method = terms.method if terms and not why_not_today(state, episode, now) else None
    figures = _figures(state, episode, gains)
    haircut = figures if method == "haircut" and figures.uncovered_loss else None
    haircuts = _haircuts(state, episode, gains, haircut) if haircut else episode.haircuts
    at_cap: tuple[str, ...] = ()
    if haircut and terms and terms.capped:  # A day that would take any member to its cap has no haircut.
        caps, borne = trigger_amounts(state, episode), haircuts_by_member(state, episode, haircuts)
        if at_cap := tuple(member for member, cap in caps.items() if borne.get(member, 0) >= cap):
            haircut, haircuts = None, episode.haircuts
    rows = []
    for key in gains:
        taken = haircuts.get(key, 0) - episode.haircuts.get(key, 0)
        if key in due or taken:
            paid = due.get(key, 0) - nearest(taken / rate_now(state, key.currency, base))
            rows.append(
                Settlement(
                    account=key.account,
                    client=key.client,
                    currency=key.currency,
                    due=due.get(key, 0),
                    paid=paid,
                    base_due=base_due.get(key, 0),
                    base_haircut=taken,
                )
            )
    day = local_day(state, business, now)
    yield DaySettled(
        default=default.member, clause=clause, business=business, day=day, settlements=tuple(rows), haircut=haircut
    )
    if method == "charge":
        yield from levy(state, default, episode, now)
    elif at_cap:
        yield from trigger(state, default, episode, at_cap, now)
    elif haircut:
        passed = past_trigger(haircuts_by_member(state, episode, haircuts), trigger_amounts(state, episode))
        yield from trigger(state, default, episode, passed, now)
    if terms and terms.method == "haircut":
        live = sum(_live(state, haircuts).values()) - sum(_live(state, _earlier(episode)[1]).values())
        if (gap := figures.uncovered_loss - live) > 0:
            text = f"Payments to date in {business} exceed the resources in hand by {shown(gap, base)}"
            yield AlertRaised(default=default.member, clause=state.rulebook.cite("distribution", business), text=text)


def _notionals_exchanged(state: State, default: Default, action: SettleDay) -> NotionalsExchanged:
    """The clearing house may keep an exchange of notional amounts from counting as a profit or loss (CS4(b)(iv))."""
    business, cite = action.business, state.rulebook.cite
    if "notional_exchange" not in state.rulebook.businesses[business].clauses:
        raise Refusal(cite("settlement", business), f"The {business} rules have no such adjustment. Use `payments`")
    clause = cite("notional_exchange", business)
    if not action.reason:
        raise Refusal(clause, "Give the `reason`: who was consulted, and why the exchanges are left out")
    return NotionalsExchanged(default=default.member, clause=clause, business=business, reason=action.reason)


def _earlier(episode: Episode) -> tuple[_Flows, _Flows]:
    """The gains and the haircuts from before a later default's period."""
    period = episode.distribution
    return (period.gains, period.haircuts) if isinstance(period, LaterDistribution) else ({}, {})


def _in_period(state: State, episode: Episode, gains: _Flows) -> _Flows:
    """Survivors' cash since the Last Call Prior to Default."""
    before = _earlier(episode)[0]
    return {ledger: amount - before.get(ledger, 0) for ledger, amount in _live(state, gains).items()}


def _figures(state: State, episode: Episode, gains: _Flows) -> Haircut:
    """A member that has failed since takes no more haircuts, and counts for the cash that it was really paid."""
    failed = sum(amount for ledger, amount in episode.haircuts.items() if not survivor_of(state, ledger))
    payments = sum(gains.values()) - failed
    costs, resources = cost_of(state, episode, "award", "close_out"), total_available_resources(state, episode)
    resources += sum(_live(state, _earlier(episode)[1]).values())
    by_account = by_margin_account(state, episode, _in_period(state, episode, gains))
    return Haircut(
        cumulative_payments=payments,
        transfer_costs=costs,
        available_resources=resources,
        uncovered_loss=max(payments + costs - resources, 0),
        cash_gains=sum(gain for gain in by_account.values() if gain > 0),
    )


def _live(state: State, flows: _Flows) -> _Flows:
    return {ledger: amount for ledger, amount in flows.items() if survivor_of(state, ledger)}


def _haircuts(state: State, episode: Episode, gains: _Flows, haircut: Haircut) -> _Flows:
    """Each ledger's cumulative haircut. A Cash Loser has none, so it gets back any that it took as a gainer."""
    live = _in_period(state, episode, gains)
    totals = by_margin_account(state, episode, live)
    shares = allocate(min(haircut.uncovered_loss, haircut.cash_gains), totals)
    final = _earlier(episode)[1]
    haircuts = final | {ledger: amount for ledger, amount in episode.haircuts.items() if ledger not in live}
    so_far: dict[MarginAccount, int] = {}
    for ledger, account in margin_accounts(state, episode, live).items():
        if account in shares:  # Rounded on the running total, so that an account's ledgers add up to its share.
            fraction, before = Fraction(shares[account], totals[account]), so_far.get(account, 0)
            so_far[account] = before + live[ledger]
            haircuts[ledger] = final.get(ledger, 0) + nearest(fraction * so_far[account]) - nearest(fraction * before)
    return haircuts
