"""Why a member, an account or the clearing house bears each amount: the clause, the inputs and the arithmetic."""

from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from closeout.errors import InputError, Problem
from closeout.model.check_names import choose_from
from closeout.model.default import Entitlement
from closeout.model.facts import CLEARING_HOUSE, Entry, Result, Working
from closeout.model.state import Attribution, State
from closeout.money import nearest, shown
from closeout.reports.layers import NAMES
from closeout.rules.attribution import MEMBERS_RESOURCES, result_numbered
from closeout.rules.hedged_account import shares, weights
from closeout.rules.net_sums import Reckoning

WEIGHTS = {
    "remaining": "what each has left",
    "contribution": "each one's contribution",
    "difference": "each one's Difference from the winning bid",
    "bid": "the size of each bid",
    "risk": "each one's risk in the losing contracts",
    "listed_risk": "each one's risk in listed contracts",
    "borne": "what each has borne",
}
_SOURCES = {
    "mark": "a mark",
    "hedge": "a hedge",
    "close_out": "the close-out",
    "award": "the auction",
    "sum": "another sum",
    "unpaid_call": "an unpaid call",
}


@dataclass(frozen=True)
class Explanation:
    at: datetime
    record: int
    entry: Entry
    currency: str
    headline: str
    reasons: list[str]


def explain(state: State, bearer: str) -> list[Explanation]:
    """Every amount that fell on a bearer or came back to it. A defaulter's include those of its accounts."""
    register = state.register
    clients = {client for account in register.accounts.values() for client in account.clients}
    known = [*register.members, *register.accounts, *sorted(clients), CLEARING_HOUSE]
    if bearer not in known:
        raise InputError(Problem(f"there is no member, account or client {bearer!r}", choose_from(bearer, known)))
    accounts = {row.id for row in register.accounts.values() if bearer in (row.member, *row.clients)}
    return [
        explained(state, attribution)
        for attribution in state.attributions
        if bearer in (attribution.entry.bearer, attribution.entry.account) or attribution.entry.bearer in accounts
    ]


def headline(state: State, entry: Entry) -> str:
    name = NAMES["client_margin" if entry.debtor and entry.resource == "margin" else entry.resource]
    pot = ", ".join(filter(None, (name, entry.service, entry.account or entry.bearer)))
    verb = "borne" if entry.amount > 0 else "given back"
    return f"{shown(abs(entry.amount), state.currency(entry.business))} {verb} under {entry.clause} ({pot})"


def explained(state: State, attribution: Attribution) -> Explanation:
    entry = attribution.entry
    currency = state.currency(entry.business)
    reasons = [*_origin(state, attribution, currency), *(_arithmetic(entry, entry.working) if entry.working else ())]
    reasons += own_part(entry)
    return Explanation(attribution.at, attribution.record, entry, currency, headline(state, entry), reasons)


def own_part(entry: Entry) -> list[str]:
    """Where a step met several portfolios' losses as one, its arithmetic is for them all."""
    if (working := entry.working) is None or entry.result is not None or not entry.portfolio or entry.amount < 0:
        return []
    if entry.amount >= (working.shared * working.weight // working.weights if working.weights else working.cap):
        return []
    by = (
        "what was left of each loss"
        if entry.resource in (*MEMBERS_RESOURCES, "own_account")
        else "risk, up to each loss"
    )
    part = f"the part of {entry.portfolio} is {shown(entry.amount)}"
    return [f"That step met several portfolios' losses together. Divided by {by}, {part}."]


def _origin(state: State, attribution: Attribution, currency: str) -> list[str]:
    entry = attribution.entry
    if entry.kind == "adjustment":
        return [
            f"An adjusting entry in the default of {entry.default}, because {attribution.reason}.",
            "It is what the waterfall now gives, less what was on record.",
        ]
    if entry.kind == "recovery":
        return [f"Money was recovered from {entry.default}."]
    if entry.result is None:
        what = (
            f"{entry.portfolio}, once all auctions were done"
            if entry.portfolio
            else f"the {entry.business} loss still uncovered"
        )
        return [f"In the default of {entry.default}, for {what}."]
    result = result_numbered(state, entry.result)
    source = f"{_SOURCES[result.source]} of {result.portfolio}" if result.portfolio else result.description
    pnl = result.corrections[0][0] if result.corrections else result.pnl
    lines = [f"In the default of {entry.default}, result {result.number} ({source}) was {shown(pnl, currency)}."]
    if result.corrections:
        lines.append(f"It has since been corrected to {shown(result.pnl, currency)}, by adjusting entries.")
    elif result.rate:
        rate = result.rate
        lines.append(f"That is {result.given} at {rate.rate} {rate.base} to the {rate.currency}.")
    return [*lines, *_client_share(state, entry, result), *_place_in_auction(entry, result)]


def _client_share(state: State, entry: Entry, result: Result) -> list[str]:
    if entry.debtor not in result.stakes or len(result.stakes) < 2 or entry.debtor is None:
        return []
    default = state.defaults[entry.default]
    basis, found = weights(default, result)
    share, part = shares(default, result).get(entry.debtor, 0), found[entry.debtor] / sum(found.values())
    account = f"{_ratio(part)} of the Hedged Account ({state.rulebook.cite('hedged_account')})"
    return [f"By {basis}, {entry.debtor} has {account}, so its part is {shown(share)}."]


def _place_in_auction(entry: Entry, result: Result) -> list[str]:
    """A Short Bidder's Difference tells it the winning price, so nothing here goes beyond its own weight."""
    bidding = result.bidding
    if bidding is None or entry.working is None or entry.working.ratio is None:
        return []
    own = bidding.accepted.get(entry.bearer)
    if own is None:
        return [f"{entry.bearer} had no Accepted bid, so it is a Non-Bidder."]
    if own < bidding.winning:
        return [f"{entry.bearer} bid {shown(own)}, short of the winning bid by {shown(bidding.winning - own)}."]
    return [f"{entry.bearer} bid {shown(own)}: the winning bid, an Equal Bid or an Out Bid."]


def _arithmetic(entry: Entry, working: Working) -> list[str]:
    lines = [
        f"{shown(working.outstanding)} was still to be {'met' if entry.amount > 0 else 'given back'} at this step."
    ]
    if working.ratio is not None:
        ratio = _ratio(Fraction(working.ratio))
        amount = Fraction(working.ratio) * working.left // 1
        lines.append(
            f"Its AIP Amount is its AIP Ratio of {ratio} x the {shown(working.left)} it had left = {shown(amount)}."
        )
    if not working.weights:
        limit = "of its AIP Amount" if working.ratio is not None else "that was left"
        return [*lines, f"Its share, by {WEIGHTS[working.by]}, took all {shown(working.cap)} {limit}."]
    if working.weight == working.weights and working.shared == working.outstanding:
        return [*lines, f"No one else shared this step, and its limit was {shown(working.cap)}."]
    if entry.amount > 0 and working.shared != working.outstanding:
        others = shown(working.outstanding - working.shared)
        lines.append(f"Others reached their limits with {others}, leaving {shown(working.shared)}.")
    exact = Fraction(working.shared * working.weight, working.weights)
    figures = f"{shown(working.shared)} x {shown(working.weight)} / {shown(working.weights)}"
    rounded = "" if exact.denominator == 1 else ", rounded down, with odd pennies to the largest remainders"
    return [*lines, f"Shared by {WEIGHTS[working.by]}: {figures} = {shown(exact // 1)}{rounded}."]


def _ratio(ratio: Fraction) -> str:
    return str(ratio) if ratio.denominator < 10_000 else f"about {shown(nearest(ratio * 10_000))} per cent"


def entitlements(state: State, bearer: str) -> list[Entitlement]:
    """The entitlements of an account or a client as they stand now, line by line."""
    return [
        entitlement
        for default in state.defaults.values()
        if any(bearer in (holder.account, *holder.clients) for holder in default.holders.values())
        for entitlement in Reckoning(state, default).entitlements()
        if bearer in (entitlement.account, entitlement.client)
    ]
