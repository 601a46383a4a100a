"""Starting loss distribution, and each day's settlement with its haircut on gains (CS4(b), F9(b))."""

from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.recovery import Payment, SettleDay, StartLossDistribution
from closeout.model.default import Default
from closeout.model.episode import Distribution, Episode, Settlement
from closeout.model.fields import Minor, Model
from closeout.model.state import State
from closeout.money import nearest, shown
from closeout.rules.allocate import allocate
from closeout.rules.base import AlertRaised, Cause, Events, in_base, rate_now, rule
from closeout.rules.calendar import calendar_of, local_day
from closeout.rules.charges import levy
from closeout.rules.distribution import (
    DistributionStarted,
    distribution_terms,
    past_trigger,
    trigger,
    trigger_amounts,
    why_not_today,
)
from closeout.rules.episodes import (
    EpisodeEvent,
    contributors,
    episode_for,
    margin_account_owner,
    total_available_resources,
    transfer_costs,
)
from closeout.rules.notices import members, notice

_Flows = dict[tuple[str, str], int]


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
            key = row.account, row.currency
            episode.gains[key] = episode.gains.get(key, 0) + row.base_due
            episode.haircuts[key] = episode.haircuts.get(key, 0) + row.base_haircut
            episode.owners.setdefault(row.account, margin_account_owner(state, row.account) or "")
            state.settlements.append((self.day, self.business, row))
        if self.haircut:
            totals = by_account(episode.haircuts)
            self.provide(state, cause, "haircut", {(episode.owners[name], name): n for name, n in totals.items() if n})


def by_account(flows: _Flows) -> dict[str, int]:
    totals: dict[str, int] = {}
    for (account, _), amount in flows.items():
        totals[account] = totals.get(account, 0) + amount
    return totals


def haircuts_by_member(state: State, episode: Episode, haircuts: _Flows | None = None) -> dict[str, int]:
    totals: dict[str, int] = {}
    for account, amount in by_account(episode.haircuts if haircuts is None else haircuts).items():
        member = episode.owners.get(account) or margin_account_owner(state, account) or ""
        totals[member] = totals.get(member, 0) + amount
    return totals


@rule.register
def start_loss_distribution(action: StartLossDistribution, state: State, now: datetime) -> Events:
    """The clearing house judges whether the loss will exceed the resources, so it may start before it has."""
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("distribution", action.business)
    terms = distribution_terms(state, business)
    if episode.distribution:
        raise Refusal(clause, "The Loss Distribution Process has already been started. A ballot can extend it")
    cut_off = calendar_of(state, business).add(local_day(state, business, now), terms.business_days)
    yield DistributionStarted(default=default.member, clause=clause, business=business, cut_off=cut_off)
    told = members(contributors(state, episode))
    yield notice(state, default, f"distribution_by_{terms.method}", clause, told, business=business, cut_off=cut_off)
    started = replace(episode, distribution=Distribution(default.member, now, cut_off))
    if terms.method == "charge" and not why_not_today(state, started, now):
        yield from levy(state, default, started, now)


def check_margin_accounts(state: State, business: str, payments: tuple[Payment, ...], clause: str) -> None:
    for payment in payments:
        if state.register.accounts[payment.account].business != business:
            raise Refusal(clause, f"{payment.account} is not an account in {business}")
        if margin_account_owner(state, payment.account) is None:
            raise Refusal(clause, f"{payment.account} is a defaulter's account. Record its result with mark")


@rule.register
def settle_day(action: SettleDay, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("settlement", action.business)
    base, terms = state.currency(business), state.rulebook.businesses[business].distribution
    check_margin_accounts(state, business, action.payments, clause)
    due: _Flows = {}
    base_due: _Flows = {}
    for payment in action.payments:
        key = payment.account, payment.amount.currency or base
        due[key] = due.get(key, 0) + payment.amount.minor
        base_due[key] = base_due.get(key, 0) + in_base(state, business, payment.amount)
    gains = episode.gains | {key: episode.gains.get(key, 0) + amount for key, amount in base_due.items()}
    method = terms.method if terms and not why_not_today(state, episode, now) else None
    figures = _figures(state, episode, gains)
    haircut = figures if method == "haircut" and figures.uncovered_loss else None
    haircuts = _haircuts(state, episode, gains, haircut) if haircut else episode.haircuts
    rows = []
    for key in gains:
        taken = haircuts.get(key, 0) - episode.haircuts.get(key, 0)
        if key in due or taken:
            paid = due.get(key, 0) - nearest(taken / rate_now(state, key[1], base))
            rows.append(
                Settlement(
                    account=key[0],
                    currency=key[1],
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
    elif haircut:
        passed = past_trigger(haircuts_by_member(state, episode, haircuts), trigger_amounts(state, episode))
        yield from trigger(state, default, episode, passed, now)
    if terms and terms.method == "haircut":
        live = sum(amount for (account, _), amount in haircuts.items() if margin_account_owner(state, account))
        if (gap := figures.uncovered_loss - live) > 0:
            text = f"Payments to date in {business} exceed the resources in hand by {shown(gap, base)}"
            yield AlertRaised(default=default.member, clause=state.rulebook.cite("distribution", business), text=text)


def _figures(state: State, episode: Episode, gains: _Flows) -> Haircut:
    """A member that has failed since takes no more haircuts, and counts for the cash that it was really paid."""
    haircuts = by_account(episode.haircuts)
    totals = by_account(gains)
    failed = {account for account in totals if margin_account_owner(state, account) is None}
    payments = sum(totals.values()) - sum(haircuts.get(account, 0) for account in failed)
    costs, resources = transfer_costs(state, episode), total_available_resources(state, episode)
    return Haircut(
        cumulative_payments=payments,
        transfer_costs=costs,
        available_resources=resources,
        uncovered_loss=max(payments + costs - resources, 0),
        cash_gains=sum(gain for account, gain in totals.items() if gain > 0 and account not in failed),
    )


def _haircuts(state: State, episode: Episode, gains: _Flows, haircut: Haircut) -> _Flows:
    """Each account's cumulative haircut. A Cash Loser has none, so it gets back any that it took as a gainer."""
    owners = {account: margin_account_owner(state, account) for account, _ in gains}
    totals = by_account(gains)
    weights = {(owner, account): totals[account] for account, owner in owners.items() if owner}
    shares = {
        account: n for (_, account), n in allocate(min(haircut.uncovered_loss, haircut.cash_gains), weights).items()
    }
    haircuts = {key: amount for key, amount in episode.haircuts.items() if not owners[key[0]]}
    so_far: dict[str, int] = {}
    for (account, currency), gain in gains.items():
        if account in shares:  # Rounded on the running total, so that an account's currencies add up to its share.
            fraction, before = Fraction(shares[account], totals[account]), so_far.get(account, 0)
            so_far[account] = before + gain
            haircuts[account, currency] = nearest(fraction * (before + gain)) - nearest(fraction * before)
    return haircuts
