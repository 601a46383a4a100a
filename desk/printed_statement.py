"""The statement as tables, with a picture of each waterfall."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from rich.table import Table
from rich.text import Text

from closeout.model.state import State
from closeout.money import shown
from closeout.reports.layers import NAMES, layers
from closeout.reports.statement import statement
from closeout.rules.notices import named
from closeout.rules.waterfall import Waterfall
from desk.terminal import moment, money, out, print_json, safe, say, table

Data = dict[str, Any]
_BAR = 30
_MOST_ROWS = 60
_PARTICULARS = {
    "consulted": "Consulted",
    "early_termination": "Early Termination Date",
    "membership_ends": "Membership Termination Date",
}


def print_statement(state: State, *, as_json: bool) -> Data:
    data = statement(state)
    if as_json:
        print_json(data)
        return data
    say(f"{'DRILL under the' if state.drill else 'Under the'} {state.rulebook.title}", "bold")
    if not data["defaults"]:
        say(f"No member is in default. The book has {len(state.register.members):,} members.")
    waterfall = Waterfall(state)
    for default in data["defaults"]:
        _default(state, default, waterfall)
    _last_resorts(data)
    if own := data.get("clearing_house"):
        _own_failure(own, assumptions=not data["defaults"])
    _survivors(data["members"])
    _exceptions(data)
    return data


def print_totals(title: str, totals: list[Data]) -> None:
    rows = [
        (row["resource"], row["service"], row["bearer"], money(row["amount"], row["currency"]))
        for row in _in_order(totals)
    ]
    _capped(title, ["Resource", "Service", "Bearer", "Amount"], rows, ["Amount"])


def _in_order(totals: list[Data]) -> list[Data]:
    order = [*NAMES]
    return sorted(
        totals, key=lambda row: (row["currency"], order.index(row["resource"]), row["service"] or "", row["bearer"])
    )


def _capped(title: str, columns: list[str], rows: list[Any], right: list[str]) -> None:
    """A table that can run to thousands of rows is cut short, and says so."""
    limit = _MOST_ROWS * 4 if "Bearer" in columns else _MOST_ROWS
    table(title, columns, rows[:limit], right)
    if len(rows) > limit:
        say(f"... and {len(rows) - limit:,} more rows. --json lists them all.")


def _default(state: State, default: Data, waterfall: Waterfall) -> None:
    say()
    out.rule(Text(safe(f"Default of {named(state, default['member'])}: {default['status']}")), align="left")
    say(f"Declared {moment(default['declared'])} on ground {default['ground']}.")
    for key, text in _PARTICULARS.items():
        if default.get(key):
            say(f"{text}: {default[key].replace('_', ' ')}.")
    counts = Counter(account["porting"].replace("_", " ") for account in default["accounts"])
    title = "Client accounts: " + ", ".join(f"{count:,} {porting}" for porting, count in sorted(counts.items()))
    _capped(title, ["Account", "Kind", "Porting", "Backup"], [*_accounts(default["accounts"])], [])
    _portfolios(default)
    columns = ["No.", "Time", "Portfolio", "From", "Gain or loss"]
    results = [
        (
            row["result"],
            moment(row["at"]),
            row["portfolio"] or row["description"],
            row["source"],
            money(row["pnl"], row["currency"]),
        )
        for row in default["results"]
    ]
    _capped("Results", columns, results, ["No.", "Gain or loss"])
    for loss in default["losses"]:
        _picture(state, default["member"], loss, waterfall)
    print_totals("Who bears it", default["totals"])
    unpaid = [
        (c["member"], c["kind"], money(c["amount"]), moment(c["due"]), c["clause"])
        for c in default["calls"]
        if not c["paid"]
    ]
    _capped("Called and not paid", ["Member", "Kind", "Amount", "Due before", "Clause"], unpaid, ["Amount"])
    sums = [
        (
            row["name"],
            row["kind"] + (", carried to the house" if row.get("carried") else ""),
            money(row["amount"], row["currency"]),
        )
        for row in default["net_sums"]
    ]
    _capped("Certified net sums (negative: due from the defaulter)", ["Account", "Kind", "Net sum"], sums, ["Net sum"])
    owed = [
        (e["account"], e["client"] or "all together", money(e["amount"], e["currency"]), e["clause"])
        for e in default["entitlements"]
    ]
    title = "Client Entitlements" if state.rulebook.netting else "Client Clearing Entitlements"
    _capped(title, ["Account", "Client", "Amount", "Clause"], owed, ["Amount"])
    table("Assumptions", ["Clause", "Assumed"], [(row["clause"], row["text"]) for row in default["assumptions"]])


def _accounts(accounts: list[Data]) -> Iterator[tuple[object, ...]]:
    for account in accounts:
        for each in account.get("sub_accounts", [account]):
            name = account["id"] + (f" / {each['client']}" if "client" in each else "")
            yield name, account["kind"], each["porting"].replace("_", " "), each["backup"]


def _portfolios(default: Data) -> None:
    unsold = [
        (p["portfolio"], f"{p['contracts']:,}", p["hedges"], p["unsold"])
        for p in default["portfolios"]
        if p["unsold"] != "0"
    ]
    table("Portfolios still to sell", ["Portfolio", "Contracts", "Hedges", "Unsold %"], unsold, [1, 2, 3])
    rows = []
    for auction in (*default["auctions"], *default["other_auctions"]):
        for winner in auction["winners"] or [{}]:
            outcome = winner.get("member") or auction["status"]
            rows.append(
                (
                    auction["portfolio"],
                    moment(auction["closes"]),
                    len(auction["bids"]),
                    outcome,
                    winner.get("percent"),
                    money(winner.get("price")),
                )
            )
    table("Auctions", ["Portfolio", "Closes", "Bids", "Winner", "%", "Price"], rows, ["Bids", "%", "Price"])
    for auction in (each for each in default["other_auctions"] if each["status"] == "closed"):
        bids = [(bid["member"], bid["percent"], money(bid["price"]), moment(bid["at"])) for bid in auction["bids"]]
        table(
            f"Bids for {auction['portfolio']}, best first", ["Member", "%", "Price", "Received"], bids, ["%", "Price"]
        )


def _picture(state: State, member: str, loss: Data, waterfall: Waterfall) -> None:
    """Each layer is a bar, drawn to one scale: solid for what it has borne, shaded for what it has left."""
    found = layers(state, state.defaults[member], loss["business"], waterfall)
    uncovered = state.position(member, loss["business"]).uncovered
    rows = [(layer.name, layer.used, layer.left) for layer in found] + (
        [("UNCOVERED", uncovered, 0)] if uncovered else []
    )
    largest = max((max(used, 0) + left for _, used, left in rows), default=0) or 1
    solid, shaded = ("#", ".") if out.options.ascii_only else ("█", "░")
    grid = Table(box=None, pad_edge=False)
    for name in ("Layer", "", "Borne", "Left"):
        grid.add_column(name, justify="right" if name in ("Borne", "Left") else "left", no_wrap=name != "Layer")
    width = max(min(_BAR, out.width - 70), 8)
    for name, used, left in rows:
        bar = Text(solid * -(-max(used, 0) * width // largest), style="red")
        grid.add_row(name, bar.append(shaded * -(-left * width // largest), style="green"), shown(used), shown(left))
    say()
    net, gap = money(loss["net"], loss["currency"]), money(loss["uncovered"])
    say(f"Waterfall for {loss['business']}: net loss {net}, uncovered {gap}", "bold")
    out.print(grid)
    for key, text in (
        ("held", "waits for the last auction"),
        ("recovered", "has been recovered"),
        ("retained", "more was recovered and is kept"),
    ):
        if loss[key] != "0.00":
            say(f"{money(loss[key], loss['currency'])} {text}.")


def _last_resorts(data: Data) -> None:
    rows = [(s["date"], s["account"], money(s["due"]), money(s["paid"]), s["currency"]) for s in data["settlements"]]
    _capped("Settlements", ["Date", "Account", "Due", "Paid", "Currency"], rows, ["Due", "Paid"])
    for episode in data["last_resorts"]:
        if distribution := episode["distribution"]:
            ended = f"ended {moment(distribution['ended'])}" if distribution["ended"] else "is running"
            say()
            say(
                f"Loss distribution in {episode['business']} {ended}. Its Cut-Off Date is {distribution['cut_off']}.",
                "bold",
            )
            outcomes = {None: "open", True: "passed", False: "not passed"}
            ballots = [
                (moment(b["closes"]), b["cut_off"], len(b["voted"]), outcomes[b["passed"]])
                for b in distribution["ballots"]
            ]
            table("Ballots", ["Closes", "Cut-Off Date", "Votes", "Outcome"], ballots, ["Votes"])
        if closure := episode["closure"]:
            figures = ("balance", "reduction", "margin_repaid", "net")
            claims = [(claim["member"], *(money(claim[name]) for name in figures)) for claim in closure["claims"]]
            title = f"Final accounts: {episode['business']} closed as of {closure['as_of']} ({episode['currency']})"
            table(title, ["Member", "Balance", "Shortfall", "Margin repaid", "Net due to it"], claims, [1, 2, 3, 4])


def _own_failure(own: Data, *, assumptions: bool) -> None:
    say()
    out.rule(Text(f"The clearing house's own failure ({own['currency']})"), align="left")
    _capped("Steps", ["Time", "Clause", "Step"], [(moment(s["at"]), s["clause"], s["text"]) for s in own["steps"]], [])
    missed = [
        (m["account"], money(m["unpaid"], m["currency"]), moment(m["grace_ends"]), m["outcome"].replace("_", " "))
        for m in own["missed_payments"]
    ]
    _capped("Failure to Pay Notices", ["Account", "Unpaid", "Grace ends", "Outcome"], missed, ["Unpaid"])
    figures = {
        "net_sum": "Net sum",
        "payable": "Still owed",
        "cash_returned": "Cash back",
        "securities_returned": "Securities back",
    }
    accounts = [
        (account["account"], each["stage"], *(money(account[name]) for name in figures))
        for each in own["terminations"]
        for account in each["accounts"]
    ]
    title = "Terminated accounts (negative: due from the member)"
    _capped(title, ["Account", "Stage", *figures.values()], accounts, [*figures.values()])
    if payout := own["payout"]:
        held = " + ".join(money(payout[name]) for name in ("resources", "margin_applied", "received"))
        say(f"Applicable Percentage: {payout['percent']}, from ({held}) / {money(payout['claims'])}.", "bold")
        paid = [
            (d["member"], d["account"] or "unused balances", money(d["claim"]), money(d["paid"]))
            for d in payout["dividends"]
        ]
        title = "Paid in all; the rest is extinguished" if payout["final"] else "Paid to date"
        _capped(title, ["Member", "On", "Claim", "Paid"], paid, ["Claim", "Paid"])
    if assumptions:
        table("Assumptions", ["Clause", "Assumed"], [(row["clause"], row["text"]) for row in own["assumptions"]])


def _survivors(members: list[Data]) -> None:
    rows = [
        (
            row["member"],
            row["business"],
            money(row["lost"]),
            "\n".join(
                f"{money(risk['amount'])} {risk['what'].replace('_', ' ')}, {risk['clause']}" for risk in row["at_risk"]
            ),
            money(row["worst_case"], row["currency"]),
        )
        for row in members
    ]
    if any(row["at_risk"] for row in members):
        _capped(
            "Each survivor's worst case from here",
            ["Member", "Business", "Lost", "Still at risk", "Worst case"],
            rows,
            ["Lost", "Worst case"],
        )


def _exceptions(data: Data) -> None:
    corrections = [(moment(c["at"]), c["subject"], c["was"], c["now"], c["reason"]) for c in data["corrections"]]
    table("Corrections", ["Time", "Of", "Was", "Now", "Reason"], corrections)
    _capped(
        "Alerts", ["Time", "Clause", "Alert"], [(moment(a["at"]), a["clause"], a["text"]) for a in data["alerts"]], []
    )
    requests = [(r["request"], r["by"], r["action"]["do"], moment(r["at"])) for r in data["requests"]]
    table("Waiting for a second operator", ["Request", "By", "Action", "Since"], requests)
    refused = [(row["step"] or moment(row["at"]), row["do"], row["clause"], row["reason"]) for row in data["refused"]]
    _capped("Refused", ["Step", "Action", "Clause", "Reason"], refused, [])
