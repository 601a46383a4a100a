"""Each survivor's worst case from here: what it has lost, and what can still be taken under which clause."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from closeout.model.default import Default
from closeout.model.episode import Episode
from closeout.model.state import State
from closeout.money import plain
from closeout.rules.attribution import MEMBERS_RESOURCES
from closeout.rules.base import liable
from closeout.rules.calls import calls_exhausted_until
from closeout.rules.distribution import default_after_period, trigger_amounts
from closeout.rules.episodes import taken_and_unapplied
from closeout.rules.liability_cap import called_in_period
from closeout.rules.margin_accounts import haircuts_by_member
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import unfunded_pot
from closeout.rules.waterfall.run import call_on

_Risk = tuple[str, str, str, int]
"""The member, what is at risk, under which clause, and how much."""


def worst_cases(state: State, waterfall: Waterfall) -> list[dict[str, Any]]:
    """A row for each survivor in each business that has had a default.

    Loss distribution counts up to the Trigger Amount. The day that passes it, a ballot and closure can take more.
    """
    lost: dict[tuple[str, str], int] = {}
    for entry in (attribution.entry for attribution in state.attributions):
        if entry.resource in MEMBERS_RESOURCES:
            lost[entry.business, entry.bearer] = lost.get((entry.business, entry.bearer), 0) + entry.amount
    for index, episode in enumerate(state.episodes):  # There is no rebate, so these are lost too.
        for member, amount in taken_and_unapplied(index, waterfall).items():
            lost[episode.business, member] = lost.get((episode.business, member), 0) + amount
    rows = []
    for business, terms in state.rulebook.businesses.items():
        defaults = [default for default in state.defaults.values() if business in default.businesses]
        risks: dict[str, dict[tuple[str, str], int]] = {
            m: {} for d in defaults for m in liable(state, d, terms.services)
        }
        risks |= {member: {} for of, member in lost if of == business and member not in state.defaults}
        for member, what, clause, amount in _at_risk(state, business, defaults, waterfall):
            if amount > 0 and member not in state.defaults:
                items = risks.setdefault(member, {})
                items[what, clause] = items.get((what, clause), 0) + amount
        for member, items in sorted(risks.items()):
            borne = lost.get((business, member), 0)
            rows.append(
                {
                    "member": member,
                    "business": business,
                    "currency": terms.currency,
                    "lost": plain(borne),
                    "at_risk": [
                        {"what": what, "clause": clause, "amount": plain(n)} for (what, clause), n in items.items()
                    ],
                    "worst_case": plain(borne + sum(items.values())),
                }
            )
    return rows


def _at_risk(state: State, business: str, defaults: list[Default], waterfall: Waterfall) -> Iterator[_Risk]:
    terms, cite = state.rulebook.businesses[business], state.rulebook.cite
    episode = state.episodes[defaults[-1].businesses[business].episode] if defaults else None
    if episode is None or episode.closure:
        return
    still_open = [default for default in defaults if not default.businesses[business].completed]
    yield from _in_other_businesses(state, business, still_open, waterfall)
    for service in terms.services:
        holders = {member: default for default in still_open for member in liable(state, default, [service])}
        for member, default in holders.items():
            yield member, "funded", cite("indemnity"), waterfall.contribution_left(default.member, member, service)
        for default in still_open:
            yield from _unfunded(state, default, service, waterfall)
    if still_open:
        for pot, left in waterfall.provided_left(still_open[0].businesses[business].episode, "voluntary").items():
            yield pot.bearer, "voluntary", cite("voluntary", business), left
    if still_open and terms.distribution:
        yield from _distributable(state, episode)
    for demand in (demand for default in defaults for demand in default.demands):
        if demand.business == business and demand.kind == "supplementary":
            yield from ((member, "supplementary", demand.clause, amount) for member, amount in demand.unpaid.items())


def _in_other_businesses(
    state: State, business: str, still_open: list[Default], waterfall: Waterfall
) -> Iterator[_Risk]:
    """With one fund, a contribution to a business that has no open default is shown once, in the first that has."""
    if not (state.rulebook.one_fund and still_open):
        return
    runs = [run for run in waterfall.runs.values() if not run.process.completed]
    first = {pot: (run.business, share.cap) for run in reversed(runs) for pot, share in run.one_fund().items()}
    for pot, (shown_in, left) in first.items():
        if shown_in == business and all(run.business != state.rulebook.business_of[pot.service] for run in runs):
            yield pot.bearer, "funded", state.rulebook.cite("indemnity"), left


def _unfunded(state: State, default: Default, service: str, waterfall: Waterfall) -> Iterator[_Risk]:
    terms, clause = state.rulebook.service(service).unfunded, state.rulebook.cite("call", service)
    if terms is None:
        return
    called = default.called.get(service, Fraction(0))
    cap = called if calls_exhausted_until(state, default, service, terms) else Fraction(terms.cap_percent)
    if state.rulebook.netting:  # The period's defaults share one cap, so what is left is shown with the last open one.
        business = state.rulebook.business_of[service]
        processes = ((each, each.businesses.get(business)) for each in reversed(state.defaults.values()))
        is_last = default is next(each for each, process in processes if process and not process.completed)
        cap = called + (cap - called_in_period(state, service) if is_last else 0)
    for member, contribution in liable(state, default, [service]).items():
        yield member, "called", clause, waterfall.balances.left(unfunded_pot(default, member, service))
        yield member, "callable", clause, call_on(contribution, cap) - call_on(contribution, called)


def _distributable(state: State, episode: Episode) -> Iterator[_Risk]:
    distribution, clause = episode.distribution, state.rulebook.cite("distribution", episode.business)
    if default_after_period(state, episode):  # It can have a period of its own, with the first Trigger Amounts.
        for member, amount in trigger_amounts(state, replace(episode, distribution=None)).items():
            yield member, "loss_distribution", clause, amount
    elif distribution is None or not (distribution.ended or distribution.triggered):
        taken = haircuts_by_member(state, episode) | (distribution.charges if distribution else {})
        for member, amount in trigger_amounts(state, episode).items():
            yield member, "loss_distribution", clause, amount - taken.get(member, 0)
