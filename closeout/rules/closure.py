"""Service closure: every contract closed out, and each claim scaled to what is there (CS6, F11, R12, E12)."""

from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.recovery import CloseService, RecordUnpaid
from closeout.model.default import Default
from closeout.model.episode import Claim, Closure, Episode
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import shown
from closeout.rulebooks import schema
from closeout.rules.allocate import allocate
from closeout.rules.base import Cause, Events, in_base, rule, valued, when
from closeout.rules.calendar import calendar_of
from closeout.rules.charges import added
from closeout.rules.distribution import end_distribution
from closeout.rules.episodes import (
    EpisodeEvent,
    contributors,
    defaults_in,
    episode_for,
    margin_account_owner,
    unapplied,
)
from closeout.rules.holders import stop_porting
from closeout.rules.notices import PUBLIC, REGULATOR, notice, notice_each
from closeout.rules.settlement import check_margin_accounts, haircuts_by_member
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import unfunded_pot


class ServiceClosed(EpisodeEvent):
    as_of: date
    balances: dict[str, Minor]
    cash_margin: dict[str, Minor]
    contributions: dict[str, Minor]
    resources: Minor
    margin_assets: Minor | None = None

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
        )
        for each in defaults_in(state, episode):
            self._close_out(state, each, cause)
        for resource in _terms(state, self.business).returns:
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
            if demand.business == self.business:
                demand.unpaid.clear()

    def step(self, state: State) -> str:
        return f"Closed the {self.business} service, with all contracts closed out as of {self.as_of}"


class ClaimsScaled(EpisodeEvent):
    claims: tuple[Claim, ...]
    unpaid: dict[str, Minor]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        closure = self.episode(state).closure
        assert closure is not None
        closure.claims, closure.unpaid = self.claims, self.unpaid
        self.provide(
            state, cause, "closure", {(claim.member, ""): claim.reduction for claim in self.claims if claim.reduction}
        )


def _terms(state: State, business: str) -> schema.Closure:
    terms = state.rulebook.businesses[business].closure
    if terms is None:
        raise Refusal(
            state.rulebook.cite("closure", business), f"This rulebook does not provide for closing {business}"
        )
    return terms


@rule.register
def close_service(action: CloseService, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("closure", action.business)
    _check_last_resorts_tried(state, episode, now, clause)
    check_margin_accounts(state, business, action.values, clause)
    waterfall, calendar = Waterfall(state), calendar_of(state, business)
    owed = _unpaid_demands(state, episode)
    closure = Closure(
        at=now,
        as_of=calendar.add(calendar.day_of(now), 1),
        balances=added(_claims(state, episode, action), {member: -amount for member, amount in owed.items()}),
        cash_margin=_cash_margin(state, business),
        contributions=_contributions_left(state, episode, waterfall),
        resources=_resources(state, episode, waterfall) - sum(owed.values()),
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
    )
    yield notice(state, default, "closure", clause, [PUBLIC, REGULATOR], business=business, as_of=closure.as_of)
    yield from _scale(state, default, episode, closure, clause)


def _check_last_resorts_tried(state: State, episode: Episode, now: datetime, clause: str) -> None:
    terms, closes = _terms(state, episode.business), episode.voluntary_closes
    if terms.after_distribution and episode.distribution is None:
        raise Refusal(clause, "Closure follows the Loss Distribution Process. Use start_loss_distribution first")
    if terms.after_voluntary and closes is None:
        raise Refusal(clause, "Closure follows the invitation of Voluntary Payments. Use invite_voluntary first")
    if closes and now < closes:
        raise Refusal(clause, f"Voluntary Payments can still be made until {when(closes)}")
    if episode.offered:
        raise Refusal(clause, f"Accept or decline the Voluntary Payments of {', '.join(episode.offered)} first")


def _claims(state: State, episode: Episode, action: CloseService) -> dict[str, int]:
    """What close-out leaves due to each member, with the haircuts or charges that it may now claim back."""
    claims = dict.fromkeys(contributors(state, episode), 0)
    for row in action.values:
        claims = added(
            claims, {margin_account_owner(state, row.account) or "": in_base(state, episode.business, row.amount)}
        )
    returns = _terms(state, episode.business).returns
    if "haircut" in returns:
        claims = added(claims, haircuts_by_member(state, episode))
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
    business, defaults = episode.business, defaults_in(state, episode)
    index, services = defaults[0].businesses[business].episode, state.rulebook.businesses[business].services
    called = (
        unfunded_pot(d, member, service)
        for d in defaults
        for member in contributors(state, episode)
        for service in services
    )
    taken = (*waterfall.provided_left(index, "haircut").values(), *waterfall.provided_left(index, "charge").values())
    return unapplied(state, episode, waterfall) + sum(map(waterfall.balances.left, called)) + sum(taken)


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
    return {m: sum(waterfall.contribution_left(first, m, s) for s in services) for m in contributors(state, episode)}


def _scale(state: State, default: Default, episode: Episode, closure: Closure, clause: str) -> Events:
    business, balances = episode.business, closure.balances
    gap = sum(balances.values()) + sum(closure.unpaid.values()) - closure.resources
    if _terms(state, business).shortfall_by == "claim":
        reductions = allocate(max(gap, 0), balances, balances)
    else:
        reductions = allocate(max(gap, 0), contributors(state, episode))
    # Contributions are repayable only so far as paying the claims has left them unspent.
    margin = added(closure.cash_margin, allocate(max(-gap, 0), closure.contributions, closure.contributions))
    repaid = margin if closure.margin_assets is None else allocate(closure.margin_assets, margin, margin)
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
        default=default.member, clause=clause, business=business, claims=tuple(claims), unpaid=closure.unpaid
    )
    currency = state.currency(business)
    own = {claim.member: {name: shown(n, currency) for name, n in claim if name != "member"} for claim in claims}
    yield from notice_each(state, default, "final_account", clause, own, business=business)


@rule.register
def record_unpaid(action: RecordUnpaid, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action, still_open=False)
    clause, amount = (
        state.rulebook.cite("redetermination", action.business),
        in_base(state, action.business, action.amount),
    )
    if episode.closure is None:
        raise Refusal(clause, f"The {action.business} service has not been closed")
    owes = max(-episode.closure.balances.get(action.member, 0), 0)
    if amount > owes:
        raise Refusal(
            clause, f"{action.member} owes only {shown(owes, state.currency(action.business))} on its contracts"
        )
    closure = replace(episode.closure, unpaid=episode.closure.unpaid | {action.member: amount})
    yield from _scale(state, default, episode, closure, clause)
