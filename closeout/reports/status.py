"""Where each default stands: its stage, its deadlines, and what it waits for from whom."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from closeout.model.default import Default, Holder, Portfolio
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.agenda import Task, agenda, phase
from closeout.rules.base import liable
from closeout.rules.demands import NAMES
from closeout.rules.episodes import contributors
from closeout.rules.notice import group_call
from closeout.rules.waterfall import Waterfall
from closeout.rules.windows import window_of

OPERATOR = "operator"
DEADLINES = {
    "chase_group": "the Default Management Group must have met",
    "expire_windows": "a Porting Window closes",
    "close_auction": "bidding closes for {subject}",
    "chase_payments": "payments fall due in {business}",
    "count_ballot": "voting closes in {business}",
    "cut_off_distribution": "loss distribution is cut off in {business}",
    "end_default_period": "the {business} Default Period ends",
}


@dataclass(frozen=True)
class Wait:
    """Something that only a person can do."""

    who: tuple[str, ...]
    what: str
    do: str
    """The action that does it."""
    by: datetime | None = None


@dataclass(frozen=True)
class Standing:
    default: str
    stage: str
    deadlines: list[tuple[datetime, str]]
    waits: list[Wait]


def standings(state: State) -> list[Standing]:
    tasks, waterfall = agenda(state), Waterfall(state)
    return [
        Standing(
            default.member,
            _stage(default, tasks),
            [(task.due, deadline_in_words(task)) for task in tasks if task.default == default.member],
            [*_waits(state, default, waterfall)],
        )
        for default in state.defaults.values()
    ]


def deadline_in_words(task: Task) -> str:
    return DEADLINES.get(task.name, task.name.replace("_", " ")).format(subject=task.subject, business=task.business)


def _stage(default: Default, tasks: list[Task]) -> str:
    reached = phase(default, tasks)
    if reached != "managing":
        return {"notice": "serving the notice", "closing": "complete, in its Default Period", "ended": "complete"}[
            reached
        ]
    unsold = [portfolio for portfolio in default.portfolios.values() if portfolio.is_open]
    stages = {
        "porting": any(window.waiting for window in default.windows.values()),
        "Risk Neutralisation": any(not portfolio.in_auction for portfolio in unsold),
        "auctions": any(portfolio.in_auction for portfolio in unsold),
    }
    return ", ".join(name for name, under_way in stages.items() if under_way) or "ready to complete"


def _waits(state: State, default: Default, waterfall: Waterfall) -> Iterator[Wait]:
    if not (default.group_met or default.complete) and (call := group_call(state, default)):
        yield Wait((OPERATOR,), "record that the Default Management Group has met", "convene_group", call[0])
    for holder in default.holders.values():
        if holder.porting == "open":
            yield _porting(state, default, holder)
    for portfolio in default.portfolios.values():
        if portfolio.is_open:
            yield from _selling(state, portfolio)
    for demand in default.demands:
        for member, amount in demand.unpaid.items():
            what = f"pay its {NAMES[demand.kind]} of {shown(amount, state.currency(demand.business))}"
            yield Wait((member,), what, f"pay_{demand.kind}", demand.due)
    for currency, base in sorted(waterfall.plans[default.member].missing_rates):
        yield Wait((OPERATOR,), f"record a rate from {currency} to {base}, so that a surplus can cross", "set_rate")
    for business, process in default.businesses.items():
        if not process.completed:
            yield from _finishing(state, default, business)


def _porting(state: State, default: Default, holder: Holder) -> Wait:
    closes, chosen = window_of(state, default, holder).closes_for(holder.id), sorted({*holder.choices.values()})
    if state.rulebook.kinds[holder.kind].ports == "never":
        return Wait((OPERATOR,), f"name the clients of {holder.id}", "redesignate", closes)
    if silent := tuple(client for client in holder.clients if client not in holder.choices):
        return Wait(silent, f"choose a backup for {holder.id}", "consent_to_port", closes)
    if len(chosen) > 1:
        return Wait(holder.clients, f"agree on one backup for {holder.id}", "consent_to_port", closes)
    if chosen and holder.answers.get(chosen[0]) is False:
        return Wait(
            holder.clients, f"choose another backup for {holder.id}: {chosen[0]} declined", "consent_to_port", closes
        )
    return Wait(tuple(chosen) or ("a backup",), f"confirm that it takes {holder.id}", "accept_port", closes)


def _selling(state: State, portfolio: Portfolio) -> Iterator[Wait]:
    auction, terms = portfolio.auction, state.rulebook.businesses[portfolio.business]
    if auction and auction.status == "open":
        silent = tuple(
            member for member in auction.invited if member not in auction.bids and member not in state.defaults
        )
        if silent:
            yield Wait(silent, f"bid for {portfolio.name}", "bid", auction.closes)
    elif portfolio.in_auction:
        yield Wait((OPERATOR,), f"award {portfolio.name}", "award")
    elif (
        terms.auction is None
        or terms.auction.only_in_loss_distribution
        or terms.categories[portfolio.category].on_exchange
    ):
        yield Wait((OPERATOR,), f"close out {portfolio.name}", "close_out")
    else:
        yield Wait(
            (OPERATOR,),
            f"{'hold another auction of' if auction else 'hedge and auction'} {portfolio.name}",
            "open_auction",
        )


def _finishing(state: State, default: Default, business: str) -> Iterator[Wait]:
    episode = state.episodes[default.businesses[business].episode]
    distribution = episode.distribution if episode.distribution and not episode.distribution.ended else None
    if distribution and (ballot := distribution.open_ballot):
        if silent := tuple(member for member in contributors(state, episode) if member not in ballot.votes):
            yield Wait(silent, f"vote on the proposal for {business}", "vote", ballot.closes)
    elif distribution and distribution.triggered:
        yield Wait((OPERATOR,), f"put a Revised Loss Distribution Proposal for {business}", "open_ballot")
    for member in episode.offered:
        yield Wait((OPERATOR,), f"accept or decline the Voluntary Payment of {member}", "accept_voluntary")
    if uncovered := state.position(default.member, business).uncovered:
        what = f"find resources for {shown(uncovered, state.currency(business))} uncovered in {business}"
        yield Wait((OPERATOR,), what, _next_resort(state, default, business))
    waiting = any(window.waiting for (of, _), window in default.windows.items() if of == business)
    if not waiting and not any(p.is_open for p in default.portfolios.values() if p.business == business):
        yield Wait((OPERATOR,), f"declare the {business} process complete", "complete")


def _next_resort(state: State, default: Default, business: str) -> str:
    terms, episode = state.rulebook.businesses[business], state.episodes[default.businesses[business].episode]
    for name, service in terms.services.items():
        if (
            service.unfunded
            and default.called.get(name, 0) < service.unfunded.cap_percent
            and liable(state, default, [name])
        ):
            return "call_unfunded"
    if terms.distribution and episode.distribution is None:
        return "start_loss_distribution"
    if terms.distribution and episode.distribution and not episode.distribution.ended:
        return "settle_day" if terms.distribution.method == "haircut" else "levy_charges"
    if terms.voluntary_days and episode.voluntary_closes is None:
        return "invite_voluntary"
    return "close_service" if terms.closure else "claim_insurance"
