"""What one member may see of auctions, ports, calls and ballots. Every field is named here, and none is another's."""

from collections.abc import Iterator
from typing import Any

from closeout.model.default import Auction, Default, Holder
from closeout.model.fields import stamp
from closeout.money import plain
from closeout.rules.base import percent_text
from closeout.rules.demands import NAMES
from closeout.rules.episodes import contributors
from closeout.rules.windows import window_of
from desk.web.reader import View

Data = dict[str, Any]


def invitations(view: View, firm: str) -> Iterator[tuple[Default, Auction]]:
    for default in view.state.defaults.values():
        yield from ((default, auction) for auction in default.auctions if firm in auction.invited)


def auctions(view: View, firm: str) -> list[Data]:
    """Those that are open come first."""
    rows = [auction_data(view, firm, default, auction) for default, auction in invitations(view, firm)]
    return sorted(rows, key=lambda row: (row["status"] != "open", row["closes"]))


def auction_data(view: View, firm: str, default: Default, auction: Auction) -> Data:
    state, bid = view.state, auction.bids.get(firm)
    terms, members = state.rulebook.businesses[auction.business], state.register.members
    whole, group = terms.auction is None or terms.auction.style == "whole", members[firm].group
    won = next((winner for winner in auction.winners if winner.member == firm), None)
    own = bid if bid and bid.member == firm else None
    portfolio = default.portfolios.get(auction.portfolio)
    return {
        "default": default.member,
        "number": auction.number,
        "portfolio": auction.portfolio,
        "status": auction.status,
        "closes": stamp(auction.closes),
        "currency": terms.currency,
        "whole": whole,
        "offered": percent_text(auction.offered),
        "has_pack": bool(portfolio and portfolio.auction is auction and portfolio.in_auction)
        and firm not in state.defaults,
        "affiliates": [m for m in auction.invited if whole and group and m != firm and members[m].group == group],
        "bid": own
        and {
            "price": plain(own.price),
            "percent": percent_text(own.percent),
            "at": stamp(own.at),
            "record": own.record,
            "also_for": [name for name, same in auction.bids.items() if same is own and name != firm],
        },
        "bid_by_affiliate": bid.member if bid and not own else None,
        "won": won and {"percent": won.percent, "price": plain(won.price)},
    }


def holders_naming(view: View, firm: str) -> list[tuple[Default, Holder]]:
    """The accounts and sub-accounts in which a client's latest choice of backup is this firm."""

    def by_backup() -> dict[str, list[tuple[Default, Holder]]]:
        found: dict[str, list[tuple[Default, Holder]]] = {}
        for default in view.state.defaults.values():
            for holder in default.holders.values():
                for backup in {*holder.choices.values()}:
                    found.setdefault(backup, []).append((default, holder))
        return found

    return view.lasting("backups", by_backup).get(firm, [])


def ports(view: View, firm: str) -> list[Data]:
    """Those that wait for the firm's answer come first."""
    rows = [_port(view, firm, default, holder) for default, holder in holders_naming(view, firm)]
    return sorted(rows, key=lambda row: (row["porting"] != "open", row["answer"] is not None))


def _port(view: View, firm: str, default: Default, holder: Holder) -> Data:
    """As in the notices, an account's figures show only once all of its clients have chosen this firm."""
    state, clients = view.state, [client for client, backup in holder.choices.items() if backup == firm]
    agreed = len(clients) == len(holder.clients)
    closes = window_of(state, default, holder).closes_for(holder.id) if holder.porting == "open" else None
    return {
        "default": default.member,
        "account": holder.account,
        "client": holder.clients[0] if holder.id != holder.account else None,
        "clients": clients,
        "kind": state.rulebook.kinds[holder.kind].name,
        "all_agree": agreed,
        "contracts": len(holder.trades) if agreed else None,
        "balance": plain(holder.collateral) if agreed else None,
        "currency": state.currency(holder.business),
        "porting": holder.porting if holder.porting == "open" or holder.backup == firm else "not_ported",
        "answer": holder.answers.get(firm),
        "closes": closes and stamp(closes),
    }


def calls(view: View, firm: str) -> list[Data]:
    return [
        {
            "default": default.member,
            "what": NAMES[demand.kind],
            "fund": demand.service or demand.business,
            "clause": demand.clause,
            "due": stamp(demand.due),
            "amount": plain(demand.amounts[firm]),
            "currency": view.state.currency(demand.business),
            "outstanding": firm in demand.unpaid,
            "paid": firm in demand.paid,
        }
        for default in view.state.defaults.values()
        for demand in default.demands
        if firm in demand.amounts
    ]


def ballots(view: View, firm: str) -> list[Data]:
    return [
        {
            "default": episode.distribution.default,
            "business": episode.business,
            "closes": stamp(ballot.closes),
            "cut_off": ballot.cut_off.isoformat(),
            "increase_percent": percent_text(ballot.increase * 100),
            "open": ballot.passed is None and not episode.distribution.ended,
            "passed": ballot.passed,
            "vote": ballot.votes.get(firm),
        }
        for episode in view.state.episodes
        if episode.distribution and firm in contributors(view.state, episode)
        for ballot in episode.distribution.ballots
    ]


def voluntary_payments(view: View, firm: str) -> list[Data]:
    return [
        {
            "default": episode.defaults[-1],
            "business": episode.business,
            "currency": view.state.currency(episode.business),
            "closes": stamp(episode.voluntary_closes),
            "open": view.now < episode.voluntary_closes,
            "offered": plain(episode.offered.get(firm, 0)),
            "accepted": plain(episode.voluntary.get(firm, 0)),
        }
        for episode in view.state.episodes
        if episode.voluntary_closes and firm in contributors(view.state, episode)
    ]


def deadlines(view: View, firm: str) -> list[Data]:
    """What the firm can still do, soonest first, each with the page on which to do it."""
    found = [
        (row["closes"], f"Bid for {row['portfolio']}", "auctions", bool(row["bid"] or row["bid_by_affiliate"]))
        for row in auctions(view, firm)
        if row["status"] == "open"
    ]
    if waiting := [row for row in ports(view, firm) if row["porting"] == "open" and row["answer"] is None]:
        closes = min((row["closes"] for row in waiting if row["closes"]), default=None)
        found.append((closes, f"Accept or decline {len(waiting):,} port{'s' * (len(waiting) > 1)}", "ports", False))
    found += [(r["due"], f"Pay your {r['what']}", "calls", False) for r in calls(view, firm) if r["outstanding"]]
    found += [
        (row["closes"], f"Vote on loss distribution in {row['business']}", "calls", row["vote"] is not None)
        for row in ballots(view, firm)
        if row["open"]
    ]
    found += [
        (row["closes"], f"Consider a Voluntary Payment in {row['business']}", "calls", row["offered"] != "0.00")
        for row in voluntary_payments(view, firm)
        if row["open"]
    ]
    found.sort(key=lambda row: (row[0] is None, row[0] or ""))
    return [{"by": by, "what": what, "page": f"/member/{page}", "done": done} for by, what, page, done in found]
