"""Where each default stands: its stage, its deadlines, and what it waits for from whom."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from closeout.model.default import Default, Holder, Portfolio
from closeout.model.episode import Failure
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.agenda import Task, agenda, phase
from closeout.rules.base import liable
from closeout.rules.demands import NAMES
from closeout.rules.distribution import default_after_period
from closeout.rules.episodes import contributors
from closeout.rules.failures import OWN
from closeout.rules.initial_resources import awards_to_true_up
from closeout.rules.liability_cap import called_in_period
from closeout.rules.membership import lacks_consultation, membership_deadline
from closeout.rules.notice import group_call
from closeout.rules.terminations import position_accounts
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
    "end_membership": "the last day for the membership to end is over",
    "end_grace_period": "a grace period for the clearing house to pay ends",
    "terminate_early": "the contracts of {subject} terminate",
    "chase_balances": "the balances of {subject} fall due",
    "call_final_sums": "the interim sums of {subject} fall due",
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
    found = [
        Standing(
            default.member,
            _stage(state, default, tasks),
            [(task.due, deadline_in_words(task)) for task in tasks if task.default == default.member],
            [*_waits(state, default, waterfall)],
        )
        for default in state.defaults.values()
    ]
    if failure := state.failure:
        deadlines = [(task.due, deadline_in_words(task)) for task in tasks if task.default == OWN]
        found.append(Standing(OWN, _own_stage(failure), deadlines, [*_own_waits(state, failure)]))
    return found


def _own_stage(failure: Failure) -> str:
    outcomes = {missed.outcome for missed in failure.missed}
    stages = {
        "in a grace period": "in_grace" in outcomes,
        "failed to pay": "event" in outcomes,
        "insolvent": failure.insolvent,
        "winding down": failure.wound_down,
        "settling terminated contracts": failure.terminations and not (failure.payout and failure.payout.final),
    }
    return ", ".join(name for name, reached in stages.items() if reached) or "no failure is standing"


def _own_waits(state: State, failure: Failure) -> Iterator[Wait]:
    for missed in failure.missed:
        if missed.unpaid and missed.member not in failure.terminations and not failure.wound_down:
            what = f"pay {missed.member} {shown(missed.unpaid, missed.currency)} on {missed.account}"
            by = missed.grace_ends if missed.outcome == "in_grace" else None
            yield Wait((OPERATOR,), what, "remedy_failure_to_pay", by)
    held = position_accounts(state)
    for member, each in failure.terminations.items():
        if each.stage in ("designated", "valuing"):
            if names := [name for name in held.get(member, ()) if name not in each.accounts]:
                yield Wait((OPERATOR,), f"value {', '.join(names)}", "record_termination_values")
            continue
        for name, account in each.accounts.items():
            if account.payable:
                what = f"pay {shown(account.payable, failure.currency)} on {name}"
                yield Wait((member,), what, "pay_termination_sum", each.due)
            if each.stage == "enforcing" and account.awaits_enforcement:
                yield Wait((OPERATOR,), f"sell or release the securities of {name}", "enforce_collateral")
    stages = {each.stage for each in failure.terminations.values()}
    if stages == {"final"} and not (failure.payout and failure.payout.final):
        what = f"work out the {'final ' if failure.payout else ''}Applicable Percentage"
        yield Wait((OPERATOR,), what, "pay_applicable_percentage")


def deadline_in_words(task: Task) -> str:
    return DEADLINES.get(task.name, task.name.replace("_", " ")).format(subject=task.subject, business=task.business)


def _stage(state: State, default: Default, tasks: list[Task]) -> str:
    reached = phase(default, tasks)
    if reached != "managing":
        period = "Capped Liability Period" if state.rulebook.netting else "Default Period"
        return {"notice": "serving the notice", "closing": f"complete, in its {period}", "ended": "complete"}[reached]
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
    if lacks_consultation(state, default) and not default.complete:
        yield Wait((OPERATOR,), "record who was consulted on the Event of Default", "record_consultation")
    if last := membership_deadline(state, default):
        yield Wait((OPERATOR,), "designate the Membership Termination Date", "terminate_membership", last)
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
            for name in awards_to_true_up(state, default, business):
                if default.portfolios[name].risk is None:
                    what = f"record the risk of {name}, so that the auctions' losses are attributed together"
                    yield Wait((OPERATOR,), what, "record_risk")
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
        called = called_in_period(state, name) if state.rulebook.netting else default.called.get(name, 0)
        if service.unfunded and called < service.unfunded.cap_percent and liable(state, default, [name]):
            return "call_unfunded"
    if terms.distribution and (episode.distribution is None or default_after_period(state, episode)):
        return "start_loss_distribution"
    if terms.distribution and episode.distribution and not episode.distribution.ended:
        return "settle_day" if terms.distribution.method == "haircut" else "levy_charges"
    if terms.voluntary_days and episode.voluntary_closes is None:
        return "invite_voluntary"
    return "close_service" if terms.closure else "claim_insurance"
