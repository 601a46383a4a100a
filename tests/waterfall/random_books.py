"""Seeded random books and scripts, in every business, with several defaults, gains and corrections.

`random_book(seed)` gives tables as `Tables.model_validate` reads them, and steps as pairs of a time and an action
mapping. The steps are chosen by playing them, so most are allowed; some are refused, and none is unusable input.
"""

import random
from copy import deepcopy
from datetime import datetime, timedelta
from typing import NamedTuple

from closeout.errors import InputError
from closeout.model.fields import stamp
from closeout.money import plain
from tests.kit import MONDAY, House

MEMBERS = ("ALDER", "BIRCH", "CEDAR", "DELTA", "ELM", "FIR")
MAY_FAIL = ("DELTA", "ELM", "FIR")
CONTRACTS = {
    "rates": [("swapclear", c, k) for c in ("USD", "GBP") for k in ("irs", "inflation")]
    + [("listed_rates", "USD", "listed")],
    "forex": [("forexclear", pair, k) for pair in ("USDBRL", "EURUSD") for k in ("ndf", "ndo", "option")],
    "repo": [("repoclear", "GBP", "repo"), ("repoclear", "EUR", "repo")],
    "equities": [("equities", "GBP", "equity")],
}
SERVICES = {business: sorted({row[0] for row in rows}) for business, rows in CONTRACTS.items()}
CLIENT_KINDS = ("individual", "individual", "custodial", "omnibus_gross", "omnibus_net_identified", "fcm_client")


class Book(NamedTuple):
    tables: dict
    steps: list[tuple[datetime, dict]]


def money(rng, most, least=0):
    """An amount in pounds and odd pence. Now and then it is tiny, to test the rounding."""
    scale = rng.choice((1, 100, 100, 100, 100, 100, 100, 100))
    return plain(rng.randint(least * scale, most * scale))


def random_tables(rng):
    businesses = rng.sample(sorted(CONTRACTS), rng.randint(1, 4))
    tables = {name: [] for name in ("contributions", "exposures", "accounts", "holdings", "trades")}
    tables["members"] = [
        {"id": member, "group": rng.choice(("G", "H")), "pm_eligible": rng.random() < 0.15} for member in MEMBERS
    ]
    tables["capped_amounts"] = {business: money(rng, 40) for business in businesses}
    tables["fx_rates"] = [{"currency": "USD", "base": "GBP", "rate": "0.7913"}] if rng.random() < 0.7 else []
    for business in businesses:
        for member in MEMBERS:
            for service in SERVICES[business]:
                if member == "ALDER" or rng.random() < 0.8:
                    tables["contributions"].append({"member": member, "service": service, "amount": money(rng, 60)})
                    tables["exposures"] += [
                        {"member": member, "amount": rng.randint(0, 9), **_contract(rng, row)}
                        for row in CONTRACTS[business]
                        if row[0] == service and rng.random() < 0.6
                    ]
            if member in MAY_FAIL and (business == businesses[0] or rng.random() < 0.8):
                _add_accounts(rng, tables, member, business)
    return tables


def _contract(rng, row):
    contract = dict(zip(("service", "currency", "category"), row, strict=True))
    return contract | ({"portfolio_margined": True} if row[2] == "listed" and rng.random() < 0.3 else {})


def _add_accounts(rng, tables, member, business):
    if business == "repo" and rng.random() < 0.3:
        kinds = ["sponsored"] * rng.randint(1, 2)
    else:
        kinds = ["house"] * rng.choice((0, 1, 1, 1, 2)) + rng.choices(CLIENT_KINDS, k=rng.randint(0, 3)) or ["house"]
    for number, kind in enumerate(kinds + (["fcm_buffer"] if "fcm_client" in kinds else [])):
        name = f"{member}-{business}-{number}"
        row = {"id": name, "member": member, "business": business, "kind": kind}
        row["collateral"] = money(rng, 150 if kind == "house" else 50)
        if kind in CLIENT_KINDS:
            row["clients"] = rng.sample(("K1", "K2"), 1 if kind in ("individual", "custodial") else 2)
            if rng.random() < 0.7:
                row["required_margin"] = money(rng, 30)
        if kind == "sponsored":
            row |= {"agent": "ALDER", "agent_buffer": money(rng, 20), "agent_resource": money(rng, 60)}
        tables["accounts"].append(row)
        if kind == "house" and rng.random() < 0.3:
            tables["holdings"].append({"id": f"{name}-H", "account": name, "kind": "security", "value": money(rng, 30)})
        for count in range(0 if kind == "fcm_buffer" else rng.randint(1, 3)):
            trade = {"id": f"{name}-T{count}", "account": name, "notional": rng.randint(1, 900)}
            tables["trades"].append(trade | _contract(rng, rng.choice(CONTRACTS[business])))


class _Desk:
    """Chooses what to do next from where the book stands. Each move yields the actions to take."""

    def __init__(self, rng, tables):
        self.rng, self.tables, self.house = rng, tables, House(**deepcopy(tables))
        self.state = self.house.state

    def moves(self, corrections):
        rng = self.rng
        weights = {self.trade: 12, self.auction: 5, self.call: 3, self.fail: 1.2, self.port: 3, self.rearrange: 1.5}
        weights |= {self.other: 2, self.finish: 0.7, self.correct: 3 if corrections else 0}
        (move,) = rng.choices([*weights], [*weights.values()])
        default = rng.choice([*self.state.defaults.values()])
        return (
            action if action["do"] in _BOOK_WIDE else action | {"default": default.member} for action in move(default)
        )

    def portfolio(self, default):
        found = [portfolio for portfolio in default.portfolios.values() if portfolio.is_open]
        return [self.rng.choice(found)] if found else []

    def result(self):
        return money(self.rng, 110, -200)

    def fail(self, default):
        yield {"do": "declare_default", "member": self.rng.choice(MAY_FAIL), "ground": "5(f)"}

    def trade(self, default):
        for portfolio in self.portfolio(default):
            where, luck = {"portfolio": portfolio.name}, self.rng.random()
            if luck < 0.7:
                currency = " USD" if self.rng.random() < 0.15 else ""
                yield {"do": "mark", "pnl": self.result() + currency, **where}
            elif luck < 0.87:
                yield {"do": "hedge", "counterparty": "ALDER", "notional": 5, "cost": money(self.rng, 30), **where}
            else:
                yield {"do": "close_out", "pnl": self.result(), **where}

    def auction(self, default):
        rng = self.rng
        for portfolio in self.portfolio(default):
            where, repo = {"portfolio": portfolio.name}, portfolio.business == "repo"
            members = [m for m in MEMBERS if (m, "repoclear") in self.state.register.contributions]
            invited = [member for member in members if repo and member not in self.state.defaults]
            closes = self.house.later(hours=2)
            yield {"do": "open_auction", "closes": stamp(closes), "invited": invited, **where}
            if not portfolio.in_auction:
                return
            prices = [self.result() for _ in range(4)]
            for member in rng.sample(MEMBERS, rng.randint(0, 5)):
                more = {"percent": rng.choice((20, 35, 50, 100))} if repo else {}
                more |= {"affiliates": [rng.choice(MEMBERS)]} if rng.random() < 0.1 else {}
                yield {"do": "bid", "member": member, "price": rng.choice(prices), **more, **where}
            if rng.random() < 0.1:
                yield from self.fail(default)
            self.house.wait(max(closes, self.house.now))
            if (bidders := sorted(portfolio.auction.bids)) and rng.random() < 0.4:
                chosen = rng.choice(bidders)
                yield {"do": "award", "reason": "x", **rng.choice(({"reject": [chosen]}, {"winner": chosen})), **where}
            if portfolio.in_auction:
                yield {"do": "award", **where}

    def call(self, default):
        service = self.rng.choice(SERVICES[self.rng.choice(sorted(default.businesses))])
        yield {"do": "call_unfunded", "service": service, "percent": self.rng.choice((10, 25, "33.33", 50, 100))}
        for member in self.rng.sample(MEMBERS, 2):
            yield {"do": "pay_unfunded", "service": service, "member": member}

    def port(self, default):
        waiting = [holder for holder in default.holders.values() if holder.porting == "open"]
        for holder in self.rng.sample(waiting, min(len(waiting), 2)):
            if self.rng.random() < 0.85:
                yield {"do": "end_porting", "account": holder.account, "reason": "no backup"}
                continue
            for client in holder.clients:
                yield {"do": "consent_to_port", "account": holder.account, "client": client, "backup": "ALDER"}
            yield {"do": "accept_port", "account": holder.account, "backup": "ALDER"}

    def rearrange(self, default):
        for portfolio in self.portfolio(default):
            if portfolio.contracts and self.rng.random() < 0.5:
                part = {"name": f"part-{len(default.portfolios)}", "trades": [self.rng.choice([*portfolio.contracts])]}
                part["basis"] = portfolio.business == "rates" and self.rng.random() < 0.5
                yield {"do": "split_portfolio", "portfolio": portfolio.name, "into": [part]}
            else:
                others = [other.name for other in self.portfolio(default)]
                yield {"do": "combine_portfolios", "portfolio": portfolio.name, "others": others}

    def other(self, default):
        rng = self.rng
        business, account = rng.choice(sorted(default.businesses)), rng.choice(sorted(default.accounts))
        choices = [
            {"do": "claim_insurance", "business": business, "insurer": "LLOYD", "amount": money(rng, 30)},
            {"do": "apply_defaulter_balance", "first_defaulter": rng.choice(MAY_FAIL)},
            {"do": "reinstate_capital", "business": business, "amount": money(rng, 40)},
            {"do": "set_rate", "currency": "GBP", "base": "USD", "rate": rng.choice(("1.25", "1.3077"))},
            {"do": "record_sum", "account": account, "amount": money(rng, 20, -40), "description": "fees"},
        ]
        holdings = [row for row in self.tables["holdings"] if row["account"] in default.accounts]
        choices += [{"do": "sell_collateral", "holding": row["id"], "proceeds": money(rng, 30)} for row in holdings[:1]]
        yield rng.choice(choices)

    def finish(self, default):
        business = self.rng.choice(sorted(default.businesses))
        for account, holders in default.accounts.items():
            if any(default.holders[h].business == business and default.holders[h].porting == "open" for h in holders):
                yield {"do": "end_porting", "account": account, "reason": "no backup"}
        for portfolio in [*default.portfolios.values()]:
            if portfolio.business == business and portfolio.is_open:
                yield {"do": "close_out", "portfolio": portfolio.name, "pnl": self.result()}
        yield {"do": "complete", "business": business}

    def correct(self, default):
        rng, reason = self.rng, {"reason": "a slip"}
        own = [self.state.facts[index] for index in self.state.results]
        if (own := [result for result in own if result.default == default.member]) and rng.random() < 0.4:
            yield {"do": "correct_result", "result": rng.choice(own).number, "pnl": self.result(), **reason}
            return
        table = rng.choice(("contributions", "accounts", "exposures", "trades", "trades"))
        for row in rng.sample(self.tables[table], min(len(self.tables[table]), 1)):
            changed = {"amount": money(rng, 60)} if "amount" in row else {"collateral": money(rng, 100)}
            if table == "trades":
                siblings = [each["id"] for each in self.tables["accounts"] if each["id"][:-2] == row["account"][:-2]]
                changed = rng.choice(({"notional": rng.randint(1, 900)}, {"account": rng.choice(siblings)}))
            remove = table != "accounts" and rng.random() < 0.2
            yield {"do": "correct_row", "table": table, "row": row | changed, "remove": remove, **reason}


_BOOK_WIDE = ("declare_default", "correct_row", "set_rate", "reinstate_capital")


def random_book(seed, moves=25, corrections=True):
    """A book and its script. The same seed always gives the same, and the book opens at `tests.kit.MONDAY`."""
    rng = random.Random(seed)
    tables = random_tables(rng)
    desk, steps = _Desk(rng, tables), [(MONDAY, {"do": "declare_default", "member": "DELTA", "ground": "5(f)"})]
    desk.house.attempt(**steps[0][1])
    for _ in range(moves):
        desk.house.wait(desk.house.now + timedelta(minutes=rng.choice((0, 5, 30, 300, 600))))
        for action in desk.moves(corrections):
            try:
                desk.house.attempt(**action)
            except InputError:
                continue
            steps.append((desk.house.now, action))
    return Book(tables, steps)
