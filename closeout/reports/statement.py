"""The statement: a book's whole position as plain data. It depends on the journal alone."""

from collections.abc import Iterable
from typing import Any

from closeout.model.default import Auction, Default, Holder
from closeout.model.facts import Entry, Result
from closeout.model.fields import stamp
from closeout.model.state import Attribution, State
from closeout.money import plain
from closeout.reports.assumptions import assumptions
from closeout.reports.recovery import episode_rows, settlement_rows
from closeout.reports.worst_case import worst_cases
from closeout.rules.attribution import results_of
from closeout.rules.award import ranked
from closeout.rules.base import percent_text
from closeout.rules.completion import period_ends
from closeout.rules.failure_figures import failure_figures
from closeout.rules.waterfall import Waterfall

Data = dict[str, Any]
STEP_KEY = "step-"
"""A drill keys each action with this and its place in the script."""
EMPTY: Data = {"rulebook": None, "drill": False} | {
    key: []
    for key in ("defaults", "settlements", "last_resorts", "members", "corrections", "alerts", "requests", "refused")
}
"""The statement of a book that has not been opened."""


def statement(state: State) -> Data:
    waterfall = Waterfall(state)
    return {
        "rulebook": state.rulebook.id,
        "drill": state.drill,
        "defaults": [_default(state, default, waterfall) for default in state.defaults.values()],
        "settlements": settlement_rows(state),
        "last_resorts": episode_rows(state),
        "members": worst_cases(state, waterfall),
        "corrections": [
            {
                "at": stamp(c.at),
                "subject": c.subject,
                "was": c.was,
                "now": c.now,
                "reason": c.reason,
            }
            for c in state.corrections
        ],
        "alerts": [
            {"at": stamp(a.at), "default": a.default, "clause": a.clause, "member": a.member, "text": a.text}
            for a in state.alerts
        ],
        "requests": [
            {"request": r.number, "at": stamp(r.at), "by": r.actor, "action": r.action.written()}
            for r in state.requests.values()
        ],
        "refused": [
            {"step": _step(state, r.key), "do": r.do, "clause": r.clause, "reason": r.reason, "at": stamp(r.at)}
            for r in state.refused
        ],
        **({"clearing_house": failure_figures(state, failure)} if (failure := state.failure) else {}),
    }


def _step(state: State, key: str | None) -> int | None:
    number = (key or "").removeprefix(STEP_KEY)
    return int(number) if state.drill and number != key and number.isdecimal() else None


def _default(state: State, default: Default, waterfall: Waterfall) -> Data:
    attributions = [each for each in state.attributions if each.entry.default == default.member]
    return {
        "member": default.member,
        "status": "complete" if default.complete else "waiting",
        "declared": stamp(default.declared),
        "ground": default.ground,
        "automatic": default.automatic,
        "businesses": [_business(state, default, name) for name in default.businesses],
        "accounts": [
            _account(account, [default.holders[name] for name in holders])
            for account, holders in default.accounts.items()
            if default.holders[holders[0]].role == "client"
        ],
        "portfolios": [
            {
                "portfolio": portfolio.name,
                "business": portfolio.business,
                "contracts": len(portfolio.contracts),
                "hedges": len(portfolio.hedges),
                "unsold": percent_text(portfolio.unsold),
            }
            for portfolio in default.portfolios.values()
        ],
        "auctions": [_auction(auction) for auction in default.auctions if auction.status == "awarded"],
        "other_auctions": [_auction(auction) for auction in default.auctions if auction.status != "awarded"],
        "results": [_result(state, result) for result in results_of(state, default.member)],
        "attributions": [_attribution(state, attribution) for attribution in attributions],
        "totals": totals(state, (attribution.entry for attribution in attributions)),
        "losses": [_loss(state, default, business) for business in default.businesses],
        "calls": [
            {
                "kind": demand.kind,
                "business": demand.business,
                "service": demand.service,
                "clause": demand.clause,
                "due": stamp(demand.due),
                "member": member,
                "amount": plain(amount),
                "paid": member in demand.paid,
            }
            for demand in default.demands
            for member, amount in demand.amounts.items()
        ],
        "net_sums": [each.model_dump(mode="json", exclude_defaults=True) for each in default.net_sums],
        "entitlements": [each.model_dump(mode="json") for each in default.entitlements],
        "payment_day": default.payment_day and default.payment_day.isoformat(),
        "assumptions": assumptions(state, default, waterfall),
        **(_particulars(default) if state.rulebook.netting else {}),
    }


def _particulars(default: Default) -> Data:
    known = default.particulars
    return {
        "consulted": known.consulted,
        "early_termination": known.early_termination and known.early_termination.isoformat(),
        "membership_ends": known.membership_ends and known.membership_ends.isoformat(),
    }


def _business(state: State, default: Default, name: str) -> Data:
    process = default.businesses[name]
    ends = process.period_ended or period_ends(state, name)
    return {
        "business": name,
        "completed": process.completed and stamp(process.completed),
        "default_period_ends": ends and stamp(ends),
        "default_period_ended": process.period_ended is not None,
        "certificate": process.certificate and process.certificate.model_dump(mode="json"),
    }


def _account(account: str, holders: list[Holder]) -> Data:
    """A gross account counts as open while any client may port, and as ported only if all have."""
    states, backups = {holder.porting or "open" for holder in holders}, {holder.backup for holder in holders}
    row: Data = {
        "id": account,
        "kind": holders[0].kind,
        "porting": next(porting for porting in ("open", "not_ported", "ported") if porting in states),
        "backup": backups.pop() if len(backups) == 1 else None,
    }
    if len(holders) > 1:
        row["sub_accounts"] = [{"client": h.clients[0], "porting": h.porting, "backup": h.backup} for h in holders]
    return row


def _auction(auction: Auction) -> Data:
    """While bidding is open it shows who has bid, and no price."""
    bids: list[Data] = [{"member": member} for member in sorted(auction.bids)]
    if auction.status != "open":
        bids = [
            {
                "member": bid.member,
                "percent": percent_text(bid.percent),
                "price": plain(bid.price),
                "at": stamp(bid.at),
                "rejected": bid.member in auction.rejected,
                "affiliates": [name for name, same in auction.bids.items() if same is bid and name != bid.member],
            }
            for bid in ranked(auction)
        ]
    return {
        "portfolio": auction.portfolio,
        "status": auction.status,
        "closes": stamp(auction.closes),
        "winners": [winner.model_dump(mode="json") for winner in auction.winners],
        "bids": bids,
        "reason": auction.reason,
        "base_price": None if auction.base_price is None else plain(auction.base_price),
        "reserve_price": None if auction.reserve_price is None else plain(auction.reserve_price),
    }


def _result(state: State, result: Result) -> Data:
    return {
        "result": result.number,
        "at": stamp(result.at),
        "business": result.business,
        "portfolio": result.portfolio,
        "source": result.source,
        "pnl": plain(result.pnl),
        "currency": state.currency(result.business),
        "given": str(result.given),
        "rate": result.rate and result.rate.model_dump(mode="json"),
        "description": result.description,
    }


def _attribution(state: State, attribution: Attribution) -> Data:
    entry = attribution.entry
    return {
        "at": stamp(attribution.at),
        "portfolio": entry.portfolio,
        "loss": entry.loss,
        "clause": entry.clause,
        "resource": entry.resource,
        "service": entry.service,
        "bearer": entry.bearer,
        "amount": plain(entry.amount),
        "currency": state.currency(entry.business),
        "business": entry.business,
        "account": entry.account,
        "result": entry.result,
        "kind": entry.kind,
        "reason": attribution.reason,
    }


def totals(state: State, entries: Iterable[Entry]) -> list[Data]:
    """Entries netted by resource, service and bearer. Two currencies are never added together."""
    sums: dict[tuple[str, str | None, str, str], int] = {}
    for entry in entries:
        key = entry.resource, entry.service, entry.bearer, state.currency(entry.business)
        sums[key] = sums.get(key, 0) + entry.amount
    return [
        {"resource": resource, "service": service, "bearer": bearer, "amount": plain(amount), "currency": currency}
        for (resource, service, bearer, currency), amount in sums.items()
        if amount
    ]


def _loss(state: State, default: Default, business: str) -> Data:
    position = state.position(default.member, business)
    figures = ("net", "uncovered", "held", "recovered", "retained")
    return {"business": business, "currency": state.currency(business)} | {
        name: plain(getattr(position, name)) for name in figures
    }
