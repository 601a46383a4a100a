"""A member's statement: its own figures and their explanations, and nobody else's."""

from collections import Counter
from collections.abc import Iterator

from closeout.errors import InputError, Problem
from closeout.model.state import Attribution, State
from closeout.money import shown
from closeout.papers.figures import Figures, resource_name
from closeout.papers.parts import Table, moment, money, table, words
from closeout.reports.explain import headline
from closeout.rules.base import percent_text
from closeout.rules.margin_accounts import margin_account_owner
from closeout.rules.notices import named

_AT_RISK = {
    "funded": "Funded contribution left",
    "called": "Unfunded Contribution called and not used",
    "callable": "Unfunded Contribution that may still be called",
}


def member_statement(state: State, member: str, figures: Figures | None = None) -> bytes:
    """As PDF. Pass `figures` when writing several from one state."""
    from closeout.papers.pdf import Pdf

    if member not in state.register.members:
        raise InputError(Problem(f"there is no member {member!r}", "Give a member's id"))
    figures, title = figures or Figures(state), f"Statement for {named(state, member)}"
    borne = figures.borne.get(member, [])
    pdf = Pdf(title, f"Confidential to {member} · As of {moment(state.now)} UTC", drill=state.drill)
    pdf.add(title, "title")
    pdf.add(f"As of {moment(state.now)}, under the {state.rulebook.title}. Times are in UTC.", "note")
    pdf.rule()
    for default in state.defaults.values():
        status = "is complete" if default.complete else "is not complete, so these figures may change"
        declared = f"{named(state, default.member)} was declared in default at {moment(default.declared)}"
        pdf.add(f"{declared}. The process {status}.")
    pdf.add(_summary(state, borne), "lead")
    for each in (_totals(state, borne), *_money(figures, member), *_dealings(state, member)):
        pdf.table(each)
    if borne:
        pdf.add("How each amount was worked out", "heading")
    for attribution in borne:
        pdf.add(headline(state, attribution.entry), "lead")
        pdf.add(moment(attribution.at), "note")
        for reason in figures.own_reasons(attribution):
            pdf.add(reason, "item")
    return pdf.finish()


def _summary(state: State, borne: list[Attribution]) -> str:
    sums: Counter[str] = Counter()
    for attribution in borne:
        sums[state.currency(attribution.entry.business)] += attribution.entry.amount
    amounts = " and ".join(shown(amount, currency) for currency, amount in sums.items() if amount)
    return f"You have borne {amounts} in all." if amounts else "No loss rests with you."


def _totals(state: State, borne: list[Attribution]) -> Table:
    sums: Counter[tuple[str, str, str, str]] = Counter()
    for entry in (attribution.entry for attribution in borne):
        where = entry.service or entry.account or entry.bearer
        sums[entry.default, resource_name(entry), where, state.currency(entry.business)] += entry.amount
    rows = [(*key, shown(amount, currency)) for (*key, currency), amount in sums.items()]
    columns = ["Default", "Resource", "Service or account", ">Amount"]
    return table("What you have borne", columns, rows, "Net of anything given back.")


def _money(figures: Figures, member: str) -> Iterator[Table]:
    state = figures.state
    due = [
        (p.what, p.clause, "To you" if p.amount > 0 else "From you", p.due, shown(abs(p.amount), p.currency))
        for p in figures.payments
        if p.member == member
    ]
    yield table("Payments due", ["For", "Clause", "Direction", "Due", ">Amount"], due)
    paid = [
        (name, words(each.kind), each.service or each.business, each.clause, shown(each.paid[member], currency))
        for name, default in state.defaults.items()
        for each in default.demands
        if member in each.paid and (currency := state.currency(each.business))
    ]
    yield table("Calls that you have paid", ["Default", "Kind", "Fund", "Clause", ">Amount"], paid)
    risks = [
        (row["business"], _AT_RISK.get(r["what"], words(r["what"])), r["clause"], money(r["amount"], row["currency"]))
        for row in figures.statement["members"]
        if row["member"] == member
        for r in row["at_risk"]
    ]
    note = "Loss distribution counts up to your Trigger Amount. A ballot or a closure can take more."
    yield table("What is still at risk", ["Business", "What", "Clause", ">Amount"], risks, note)
    settled = [
        (day, row.account, row.client, shown(row.due, row.currency), shown(row.paid, row.currency))
        for day, _, row in state.settlements
        if member == _holder(state, row.account, row.client)
    ]
    yield table("Daily settlements", ["Date", "Account", "Client", ">Due", ">Paid"], settled)


def _holder(state: State, account: str, client: str) -> str | None:
    if account not in state.register.accounts:
        return None
    return margin_account_owner(state, account, client) or state.register.accounts[account].member


def _dealings(state: State, member: str) -> Iterator[Table]:
    bids = []
    for name, auction in ((name, each) for name, default in state.defaults.items() for each in default.auctions):
        bid, currency = auction.bids.get(member), state.currency(auction.business)
        if bid is None and member not in auction.invited:
            continue
        won = next((winner for winner in auction.winners if winner.member == member), None)
        outcome = {"open": "Open", "closed": "Awaiting award", "failed": "No award"}.get(auction.status, "Not won")
        if won:
            outcome = f"Won {won.percent}% at {shown(won.price, currency)}"
        elif member in auction.rejected:
            outcome = "Rejected"
        price = "No bid" if bid is None else "Sealed" if auction.status == "open" else shown(bid.price, currency)
        portfolio = f"{auction.portfolio} of {name}" if len(state.defaults) > 1 else auction.portfolio
        bids.append((portfolio, moment(auction.closes), outcome, bid and percent_text(bid.percent), price))
    note = "A negative price is one that the clearing house pays."
    yield table("Your auctions", ["Portfolio", "Closes", "Outcome", ">%", ">Your bid"], bids, note)
    ported = [
        (default.member, holder.id, moment(holder.decided))
        for default in state.defaults.values()
        for holder in default.holders.values()
        if holder.porting == "ported" and holder.backup == member
    ]
    yield table("Accounts ported to you", ["From", "Account", "Ported"], ported)
