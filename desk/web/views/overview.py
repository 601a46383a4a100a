"""Each default at a glance: its stages, its headline figures, and what needs a person next."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from closeout.model.default import Default
from closeout.model.fields import stamp
from closeout.model.state import State
from closeout.reports.status import OPERATOR, Standing, Wait, standings
from closeout.rules.agenda import OPENING
from closeout.rules.notices import named
from desk.web.reader import View
from desk.web.rendering import link
from desk.web.views.waterfall import charts

_PORTING = ("consent_to_port", "accept_port", "redesignate")
_MOST_NAMED = 4
_LATEST_STEPS = 8


@dataclass(frozen=True)
class Need:
    who: str
    what: str
    by: datetime | None
    link: str
    label: str
    ours: bool = False
    """It waits for an operator."""


def overview(view: View) -> list[dict[str, Any]]:
    """Defaults that are under way come first."""
    state = view.state
    rows = [_default(view, state.defaults[standing.default], standing) for standing in standings(state)]
    return sorted(rows, key=lambda row: row["complete"])


def _default(view: View, default: Default, standing: Standing) -> dict[str, Any]:
    state = view.state
    of_member = default.member in state.defaults  # the clearing house's own failure has no such stages
    return {
        "member": default.member,
        "name": named(state, default.member),
        "complete": default.complete and of_member,
        "declared": default.declared,
        "ground": default.ground,
        "stage": standing.stage,
        "stages": stages(state, default) if of_member else [],
        "charts": charts(view, default),
        "needs": sorted(_needs(default, standing.waits), key=lambda need: (not need.ours, need.by or state.now)),
        "deadlines": standing.deadlines,
        "alerts": [alert for alert in state.alerts if alert.default == default.member][-_LATEST_STEPS:][::-1],
        "steps": default.steps[-_LATEST_STEPS:][::-1],
    }


def stages(state: State, default: Default) -> list[dict[str, Any]]:
    """Stages overlap, so each is `done`, `active` or `ahead` in its own right. They hold counts, and no name."""
    served = default.opening_steps >= len(OPENING)
    clients = [holder for holder in default.holders.values() if holder.role == "client"]
    waiting, ported = (sum(holder.porting == status for holder in clients) for status in ("open", "ported"))
    portfolios = [*default.portfolios.values()]
    unsold = [portfolio for portfolio in portfolios if portfolio.is_open]
    hedging = sum(not portfolio.in_auction for portfolio in unsold)
    completed = [process.completed for process in default.businesses.values() if process.completed]
    found = [
        ("Default Notice", served, True, "Served" if served else "Being served", default.declared),
        (
            "Porting",
            served and not waiting,
            served,
            f"{ported:,} of {len(clients):,} ported" + f", {waiting:,} open" * bool(waiting)
            if clients
            else "No clients",
            max((holder.decided for holder in clients if holder.decided and not waiting), default=None),
        ),
        (
            "Hedging",
            served and not hedging,
            served,
            f"{default.hedge_count:,} hedge{'s' * (default.hedge_count != 1)}",
            max((hedge.at for portfolio in portfolios for hedge in portfolio.hedges.values()), default=None),
        ),
        (
            "Auctions",
            served and not unsold and not waiting,
            bool(default.auctions),
            f"{len(portfolios) - len(unsold)} of {len(portfolios)} portfolios closed",
            max((auction.closes for auction in default.auctions), default=None),
        ),
        (
            "Completion",
            default.complete,
            served and not unsold and not waiting,
            ", ".join(default.businesses).capitalize(),
            max(completed, default=None),
        ),
        ("Report", default.reported, default.complete, "Issued" if default.reported else "To the regulator", None),
    ]
    return [
        {
            "name": name,
            "status": "done" if done else "active" if begun else "ahead",
            "note": note,
            "at": stamp(at) if done and at else None,
        }
        for name, done, begun, note, at in found
    ]


def _needs(default: Default, waits: list[Wait]) -> Iterator[Need]:
    """Accounts and payments can run to thousands, so each kind is one line that leads to its own page."""
    porting = [wait for wait in waits if wait.do in _PORTING]
    payments = [wait for wait in waits if wait.do.startswith("pay_")]
    if porting:
        what = f"settle porting for {len(porting):,} account{'s' * (len(porting) > 1)}"
        yield Need("Clients and backups", what, _soonest(porting), link("/porting", status="open"), "Board")
    if payments:
        who = _names(tuple(dict.fromkeys(wait.who[0] for wait in payments)))
        yield Need(who, "pay what has been called", _soonest(payments), "/calls", "Calls")
    for wait in waits:
        if wait.do not in _PORTING and not wait.do.startswith("pay_"):
            ours = wait.who == (OPERATOR,)
            who = "Operator" if ours else _names(wait.who)
            yield Need(who, wait.what, wait.by, *_way_to(default, wait), ours)


def _soonest(waits: list[Wait]) -> datetime | None:
    return min((wait.by for wait in waits if wait.by), default=None)


def _names(who: tuple[str, ...]) -> str:
    return ", ".join(who) if len(who) <= _MOST_NAMED else f"{len(who):,} members"


def _way_to(default: Default, wait: Wait) -> tuple[str, str]:
    """The page on which a wait is dealt with, filled in with what its words name."""
    name = max((name for name in default.portfolios if wait.what.endswith(f" {name}")), key=len, default=None)
    auction = default.portfolios[name].auction if name else None
    if auction and wait.do in ("bid", "award"):
        return link("/auctions/room", default=default.member, number=auction.number), "Auction room"
    if wait.do == "vote":
        return "/calls", "Ballot"
    named_businesses = [business for business in default.businesses if business in wait.what.split()]
    fields = {"default": default.member, "portfolio": name, "business": next(iter(named_businesses), None)}
    if rate := re.search(r"from ([A-Z]{3}) to ([A-Z]{3})", wait.what):
        fields |= {"currency": rate[1], "base": rate[2]}
    if wait.do == "accept_voluntary":
        fields["member"] = wait.what.partition("Voluntary Payment of ")[2]
    return link(f"/actions/{wait.do}", **fields), wait.do.replace("_", " ").capitalize()
