"""The tables of the regulator's report."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from closeout.model.default import Auction, Default
from closeout.model.facts import CLEARING_HOUSE
from closeout.model.state import State
from closeout.money import shown
from closeout.papers.figures import Figures, resource_name
from closeout.papers.parts import Table, moment, money, table, words
from closeout.reports.layers import NAMES
from closeout.rules.award import ranked
from closeout.rules.base import percent_text
from closeout.rules.notices import named

Data = dict[str, Any]
_PORTING = {"open": "Window open", "ported": "Ported", "not_ported": "Not ported"}


def steps(default: Default) -> Table:
    rows = [(moment(at), text, clause) for at, clause, text in default.steps]
    return table("", ["Time", "Step", "Clause"], rows)


def porting(state: State, default: Default) -> list[Table]:
    holders = [holder for holder in default.holders.values() if holder.porting]
    rows = [
        (h.id, words(h.kind), _PORTING[h.porting or "open"], h.backup and named(state, h.backup), moment(h.decided))
        for h in holders
    ]
    counts = Counter(_PORTING[holder.porting or "open"].lower() for holder in holders)
    title = "Client accounts: " + ", ".join(f"{count:,} {outcome}" for outcome, count in counts.items())
    note = "Each client of a gross account ports by itself, and has its own row."
    return [table(title, ["Account", "Kind", "Outcome", "Backup", "Decided"], rows, note)]


def auctions(state: State, default: Default) -> list[Table]:
    return [_auction(state, auction) for auction in default.auctions]


def _auction(state: State, auction: Auction) -> Table:
    """While bidding is open, no price appears, nor any order that prices would give."""
    currency, bidders = state.currency(auction.business), len({bid.member for bid in auction.bids.values()})
    status = {"open": "open", "closed": "closed, not awarded", "awarded": "awarded", "failed": "no bid Accepted"}
    title = f"{auction.portfolio}: {status[auction.status]}"
    note = f"Bidding from {moment(auction.opened)} to {moment(auction.closes)}."
    note += f" Invited: {len(auction.invited):,}. Bids: {bidders:,}."
    if auction.status == "open" or not auction.bids:
        said = "Prices are sealed until the close." if auction.status == "open" else "No bid stood at the close."
        return table(title, ["Bids"], [[said]], note)
    won = {w.member: f"Won {w.percent}% at {shown(w.price)}" for w in auction.winners}
    rows = []
    for bid in ranked(auction):
        others = ", ".join(name for name, same in auction.bids.items() if same is bid and name != bid.member)
        bidder = named(state, bid.member) + (f", also for {others}" if others else "")
        outcome = won.get(bid.member, "Rejected" if bid.member in auction.rejected else "")
        rows.append((bidder, moment(bid.at), outcome, percent_text(bid.percent), shown(bid.price)))
    note += f" Reason given: {auction.reason}" if auction.reason else ""
    return table(title, ["Bidder", "Received", "Outcome", ">%", f">Price, {currency}"], rows, note)


def attributions(state: State, default: Default, data: Data) -> Iterator[Table]:
    own = [each for each in state.attributions if each.entry.default == default.member]
    order = [*NAMES.values()]
    for business in default.businesses:
        sums: Counter[tuple[str, str, str]] = Counter()
        for entry in (each.entry for each in own if each.entry.business == business):
            sums[resource_name(entry), entry.service or "", entry.bearer] += entry.amount
        ordered = sorted(sums.items(), key=lambda item: (order.index(item[0][0]), item[0]))
        rows = [(name, service, party(state, bearer), shown(n)) for (name, service, bearer), n in ordered if n]
        position = state.position(default.member, business)
        rows += [("Uncovered", "", "", shown(position.uncovered))] if position.uncovered else []
        rows += [("Net loss", "", "", shown(position.net))] if rows else []
        title = f"Who bears the loss in {state.rulebook.businesses[business].name}"
        yield table(title, ["Resource", "Service", "Bearer", f">Amount, {state.currency(business)}"], rows, total=True)
    results = [
        (r["result"], moment(r["at"]), r["portfolio"] or r["description"], words(r["source"]), _pnl(r))
        for r in data["results"]
    ]
    yield table("Gains and losses recorded", [">No.", "Time", "Portfolio", "From", ">Gain or loss"], results)


def _pnl(result: Data) -> str:
    return money(result["pnl"], result["currency"])


def party(state: State, name: str) -> str:
    return "Clearing house" if name == CLEARING_HOUSE else named(state, name)


def ledger(state: State, default: Default) -> Table:
    rows = [
        (
            moment(each.at),
            entry.result,
            entry.clause,
            resource_name(entry) + ("" if entry.kind == "attribution" else f" ({entry.kind})"),
            entry.account or ("Clearing house" if entry.bearer == CLEARING_HOUSE else entry.bearer),
            shown(entry.amount, state.currency(entry.business)),
        )
        for each in state.attributions
        if (entry := each.entry).default == default.member
    ]
    columns = ["Time", ">Result", "Clause", "Resource", "Bearer", ">Amount"]
    return table(f"Default of {default.member}", columns, rows, "A negative amount is given back.")


def certificates(state: State, default: Default) -> Iterator[Table]:
    cite = state.rulebook.cite
    for business, process in default.businesses.items():
        if found := process.certificate:
            rows = [
                ("Default Loss, after Margin Cover", cite("default_loss"), shown(found.default_loss)),
                ("The defaulter's contributions applied", cite("rule_19"), shown(found.contribution_applied)),
                ("Still payable by the defaulter", cite("rule_19"), shown(found.still_payable)),
                ("Of that, claimable under insurance", cite("rule_19"), shown(found.insured)),
            ]
            title = f"Loss certified in {state.rulebook.businesses[business].name}"
            yield table(title, ["Item", "Clause", f">Amount, {state.currency(business)}"], rows)
    for each in default.net_sums:
        rows = [(line.item[:1].upper() + line.item[1:], line.clause, shown(line.amount)) for line in each.lines]
        rows.append((f"Net sum due {'from' if each.amount < 0 else 'to'} the defaulter", "", shown(each.amount)))
        yield table(f"Net sum: {each.name}", ["Item", "Clause", f">Amount, {each.currency}"], rows, total=True)
    owed = [
        (e.account, e.client or "Its clients together", words(e.paid_to), e.clause, shown(e.amount, e.currency))
        for e in default.entitlements
    ]
    title = "Client Entitlements" if state.rulebook.netting else "Client Clearing Entitlements"
    yield table(title, ["Account", "Client", "Paid to", "Clause", ">Amount"], owed)


def assumptions(data: Data) -> list[Table]:
    return [table("", ["Assumed", "Clause"], [(row["text"], row["clause"]) for row in data["assumptions"]])]


def payments(figures: Figures) -> list[Table]:
    rows = [
        (*(party(figures.state, name) for name in p.parties), p.what, p.clause, p.due, shown(abs(p.amount), p.currency))
        for p in figures.payments
    ]
    note = "Calls not yet paid, certified net sums and final accounts. Only the payment of calls is recorded."
    return [table("", ["Payer", "Payee", "For", "Clause", "Due", ">Amount"], rows, note)]


def last_resorts(figures: Figures) -> Iterator[Table]:
    state, data = figures.state, figures.statement
    for episode in data["last_resorts"]:
        name, amount = state.rulebook.businesses[episode["business"]].name, f">Amount, {episode['currency']}"
        taken = {"Haircuts": episode["haircuts"], "Voluntary Payments": episode["voluntary"]}
        if found := episode["distribution"]:
            taken |= {"Loss Distribution Charges": found["charges"], "Liquidity amounts": found["liquidity"]}
            row = (moment(found["started"]), found["cut_off"], found["triggered"], moment(found["ended"]))
            yield table(f"Loss distribution in {name}", ["Started", "Cut-Off Date", "Trigger Event", "Ended"], [row])
            outcomes = {None: "Open", True: "Passed", False: "Not passed"}
            ballots = [(moment(b["closes"]), outcomes[b["passed"]], len(b["voted"])) for b in found["ballots"]]
            yield table(f"Ballots in {name}", ["Closes", "Outcome", ">Votes"], ballots)
        for what, rows in taken.items():
            amounts = [(named(state, row["member"]), money(row["amount"])) for row in rows]
            yield table(f"{what} in {name}", ["Member", amount], amounts)
        if closure := episode["closure"]:
            keys = ("balance", "reduction", "margin_repaid", "net")
            claims = [(claim["member"], *(money(claim[key]) for key in keys)) for claim in closure["claims"]]
            title = f"Final accounts in {episode['currency']}: {name} closed as of {closure['as_of']}"
            yield table(title, ["Member", ">Balance", ">Shortfall", ">Margin repaid", ">Net due to it"], claims)
    days = [
        (row["date"], row["account"], row["client"], *(money(row[key], row["currency"]) for key in ("due", "paid")))
        for row in data["settlements"]
    ]
    yield table("Daily settlements", ["Date", "Account", "Client", ">Due", ">Paid"], days)


def exceptions(state: State) -> dict[str, list[Table]]:
    """The reason for refusing a bid can quote a price, so it is withheld while any auction is open."""
    sealed = any(auction.status == "open" for default in state.defaults.values() for auction in default.auctions)
    withheld = "Withheld while an auction is open"
    refused = [
        (moment(r.at), r.actor, words(r.do), withheld if sealed and r.do == "bid" else r.reason, r.clause)
        for r in state.refused
    ]
    corrections = [(moment(c.at), c.subject, c.was, c.now, c.reason) for c in state.corrections]
    alerts = [(moment(alert.at), alert.text, alert.clause) for alert in state.alerts]
    return {
        "Refusals": [table("", ["Time", "By", "Action", "Reason", "Clause"], refused)],
        "Corrections": [table("", ["Time", "Of", "Was", "Now", "Reason"], corrections)],
        "Alerts": [table("", ["Time", "Alert", "Clause"], alerts)],
    }
