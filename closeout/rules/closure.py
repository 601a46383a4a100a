"""Service closure: every contract closed out, and an account taken of what is due (CS6, F11, R12, E12)."""

from datetime import date, datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.recovery import CloseService
from closeout.model.default import Default
from closeout.model.episode import Closure, Episode
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import AlertRaised, Cause, Events, in_base, rule, valued, when
from closeout.rules.calendar import calendar_of
from closeout.rules.charges import added
from closeout.rules.distribution import end_distribution
from closeout.rules.episodes import (
    EpisodeEvent,
    as_if_sold,
    contributors,
    cost_of,
    defaults_in,
    episode_for,
    unapplied,
    uncovered_loss,
)
from closeout.rules.final_accounts import closure_terms, haircuts_before, scale_claims
from closeout.rules.holders import stop_porting
from closeout.rules.margin_accounts import haircuts_by_member, ledger_for, margin_account_owner, survivor_of
from closeout.rules.notices import PUBLIC, REGULATOR, notice
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import unfunded_pot


class ServiceClosed(EpisodeEvent):
    as_of: date
    balances: dict[str, Minor]
    cash_margin: dict[str, Minor]
    contributions: dict[str, Minor]
    resources: Minor
    margin_assets: Minor | None = None
    unclaimed_loss: Minor = 0

    def change(self, state: State, default: Default, cause: Cause) -> None:
        episode = self.episode(state)
        episode.closure = Closure(
            cause.at,
            self.as_of,
            self.balances,
            self.cash_margin,
            self.contributions,
            self.resources,
            self.margin_assets,
            self.unclaimed_loss,
        )
        for each in defaults_in(state, episode):
            self._close_out(state, each, cause)
        for resource in closure_terms(state, self.business).returns:
            self.provide(state, cause, resource, {})

    def _close_out(self, state: State, default: Default, cause: Cause) -> None:
        """The defaulter's contracts end at their last mark, and what members still owed joins their final accounts."""
        for holder in default.holders.values():
            if holder.business == self.business and holder.porting == "open":
                stop_porting(state, default, holder, cause.at)
        for portfolio in default.portfolios.values():
            if portfolio.business == self.business and portfolio.is_open:
                portfolio.unsold = Fraction(0)
                if portfolio.auction and portfolio.auction.status in ("open", "closed"):
                    portfolio.auction.status = "failed"
        for demand in default.demands:
            if demand.business == self.business and demand.kind != "supplementary":
                demand.paid |= demand.unpaid
                demand.unpaid.clear()

    def step(self, state: State) -> str:
        return f"Closed the {self.business} service, with all contracts closed out as of {self.as_of}"


@rule.register
def close_service(action: CloseService, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("closure", action.business)
    _check_last_resorts_tried(state, episode, now, clause)
    waterfall, calendar = as_if_sold(state, episode, now), calendar_of(state, business)
    values, owed = _values(state, action, clause), _unpaid_demands(state, episode)
    claimed, uncovered = sum(values.values()), uncovered_loss(episode, waterfall)
    in_hand = _applied_and_in_hand(state, episode, claimed, uncovered)
    unmarked = claimed - in_hand - uncovered
    unclaimed = max(-unmarked, 0) if uncovered and closure_terms(state, business).shortfall_by == "contribution" else 0
    closure = Closure(
        at=now,
        as_of=calendar.add(calendar.day_of(now), 1),
        balances=added(_claims(state, episode, values), {member: -amount for member, amount in owed.items()}),
        cash_margin=_cash_margin(state, business),
        contributions=_contributions_left(state, episode, waterfall),
        resources=_resources(state, episode, waterfall) + in_hand - sum(owed.values()),
        unclaimed_loss=unclaimed,
        margin_assets=None if action.margin_assets is None else in_base(state, business, action.margin_assets),
    )
    yield from end_distribution(state, episode, "the service is closing")
    yield ServiceClosed(
        default=default.member,
        clause=clause,
        business=business,
        as_of=closure.as_of,
        balances=closure.balances,
        cash_margin=closure.cash_margin,
        contributions=closure.contributions,
        resources=closure.resources,
        margin_assets=closure.margin_assets,
        unclaimed_loss=unclaimed,
    )
    yield notice(state, default, "closure", clause, [PUBLIC, REGULATOR], business=business, as_of=closure.as_of)
    yield from scale_claims(state, default, episode, closure, clause)
    if difference := unmarked + unclaimed:
        text = (
            f"The close-out values in {business} are {shown(abs(difference), state.currency(business))} "
            f"{'more' if difference > 0 else 'less'} than the recorded losses explain, so the attributions "
            "differ from the final accounts. Record the difference with record_sum"
        )
        yield AlertRaised(default=default.member, clause=clause, text=text)


def _check_last_resorts_tried(state: State, episode: Episode, now: datetime, clause: str) -> None:
    terms, closes = closure_terms(state, episode.business), episode.voluntary_closes
    if terms.after_distribution and episode.distribution is None:
        raise Refusal(clause, "Closure follows the Loss Distribution Process. Use start_loss_distribution first")
    if terms.after_voluntary and closes is None:
        raise Refusal(clause, "Closure follows the invitation of Voluntary Payments. Use invite_voluntary first")
    if closes and now < closes:
        raise Refusal(clause, f"Voluntary Payments can still be made until {when(closes)}")
    if episode.offered:
        raise Refusal(clause, f"Accept or decline the Voluntary Payments of {', '.join(episode.offered)} first")


def _values(state: State, action: CloseService, clause: str) -> dict[str, int]:
    values: dict[str, int] = {}
    for row in action.values:
        member = survivor_of(state, ledger_for(state, action.business, row, clause)) or ""
        values[member] = values.get(member, 0) + in_base(state, action.business, row.amount)
    return values


def _applied_and_in_hand(state: State, episode: Episode, claimed: int, uncovered: int) -> int:
    """Resources that met a mark which no day's settlement paid out. They are still there to meet the claims."""
    unsettled = cost_of(state, episode, "mark", "hedge") - sum(episode.gains.values()) if episode.gains else 0
    return max(min(unsettled, claimed) - uncovered, 0)


def _claims(state: State, episode: Episode, values: dict[str, int]) -> dict[str, int]:
    """What close-out leaves due to each member, with the haircuts or charges that it may now claim back."""
    claims = added(dict.fromkeys(contributors(state, episode), 0), values)
    returns = closure_terms(state, episode.business).returns
    if "haircut" in returns:
        claims = added(claims, haircuts_by_member(state, episode))
    for borne in haircuts_before(state, episode).values():
        claims = added(claims, borne)
    if "charge" in returns and episode.distribution:
        claims = added(claims, episode.distribution.charges)
    return claims


def _unpaid_demands(state: State, episode: Episode) -> dict[str, int]:
    owed: dict[str, int] = {}
    for demand in (demand for default in defaults_in(state, episode) for demand in default.demands):
        if demand.business == episode.business and demand.kind != "supplementary":
            owed = added(owed, demand.unpaid)
    return owed


def _resources(state: State, episode: Episode, waterfall: Waterfall) -> int:
    """All that has been put up or called for and has met no loss."""
    index = state.defaults[episode.defaults[0]].businesses[episode.business].episode
    taken = (*waterfall.provided_left(index, "haircut").values(), *waterfall.provided_left(index, "charge").values())
    return unapplied(state, episode, waterfall) + sum(_calls_left(state, episode, waterfall).values()) + sum(taken)


def _calls_left(state: State, episode: Episode, waterfall: Waterfall) -> dict[str, int]:
    services, defaults = state.rulebook.businesses[episode.business].services, defaults_in(state, episode)
    return {
        member: sum(waterfall.balances.left(unfunded_pot(d, member, service)) for d in defaults for service in services)
        for member in contributors(state, episode)
    }


def _cash_margin(state: State, business: str) -> dict[str, int]:
    register, base = state.register, state.currency(business)
    cash = [(row.id, row.collateral) for row in register.accounts.values()]
    cash += [(row.account, row.value) for row in register.holdings.values() if row.kind == "cash"]
    totals: dict[str, int] = {}
    for account, amount in cash:
        if register.accounts[account].business == business and (member := margin_account_owner(state, account)):
            totals[member] = totals.get(member, 0) + valued(register.fx_rates, amount, base)
    return dict(sorted(totals.items()))


def _contributions_left(state: State, episode: Episode, waterfall: Waterfall) -> dict[str, int]:
    services, first = state.rulebook.businesses[episode.business].services, episode.defaults[0]
    calls = _calls_left(state, episode, waterfall)
    return {m: called + sum(waterfall.contribution_left(first, m, s) for s in services) for m, called in calls.items()}
