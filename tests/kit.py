"""A small clearing house to play actions against, in memory, for cases worked from the rule text."""

import json
from datetime import UTC, datetime, timedelta
from decimal import Decimal

from closeout.inputs import parse_action
from closeout.model.actions import Load
from closeout.model.tables import Tables
from closeout.reports.statement import statement
from closeout.rulebooks import built_in
from closeout.rules.engine import Refused, opening, start
from closeout.rules.play import Player

M = 1_000_000
MONDAY = datetime(2027, 3, 1, 8, tzinfo=UTC)
SERVICE = {
    "irs": "swapclear",
    "inflation": "swapclear",
    "listed": "listed_rates",
    "repo": "repoclear",
    "equity": "equities",
}


def fund(service, **millions):
    """Contribution rows, as in `fund("swapclear", ALDER=40, DELTA=30)`."""
    return [{"member": member, "service": service, "amount": Decimal(str(n)) * M} for member, n in millions.items()]


def account(name, millions, kind="house", *, member="DELTA", business="rates", **more):
    return {
        "id": name,
        "member": member,
        "business": business,
        "kind": kind,
        "collateral": Decimal(str(millions)) * M,
        **more,
    }


def trade(name, account, currency="GBP", category="irs", notional=100 * M, **more):
    service = SERVICE.get(category, "forexclear")
    return {
        "id": name,
        "account": account,
        "service": service,
        "currency": currency,
        "category": category,
        "notional": notional,
        **more,
    }


def exposure(member, currency, category, amount, **more):
    service = SERVICE.get(category, "forexclear")
    return {"member": member, "service": service, "currency": currency, "category": category, "amount": amount, **more}


class House:
    """Members named in any table are added to `members` unless they are there already."""

    def __init__(self, *, rulebook="lch-2025", now=MONDAY, dual_control=False, **tables):
        rulebook = built_in(rulebook) if isinstance(rulebook, str) else rulebook
        self.now = now
        self.player = Player(start(opening(rulebook, now, dual_control=dual_control, drill=True), now), records=1)
        named = {row["member"] for rows in tables.values() if isinstance(rows, list) for row in rows if "member" in row}
        given = tables.get("members", [])
        tables["members"] = [*given, *({"id": member} for member in sorted(named - {row["id"] for row in given}))]
        self.load(**tables)

    @property
    def state(self):
        return self.player.state

    def load(self, **tables):
        return self.player.play(Load(tables=Tables.model_validate(tables)), self.now)

    def attempt(self, do, by="operator", **fields):
        action = parse_action(json.loads(json.dumps({"do": do, **fields}, default=str)))
        return self.player.play(action, self.now, by)

    def do(self, do, **fields):
        """Take an action that must be allowed, and return its events."""
        events = self.attempt(do, **fields)
        assert not isinstance(events[0], Refused), events[0]
        return events

    def refused(self, do, **fields):
        """Take an action that must be refused, and return the refusal with its `clause` and `reason`."""
        events = self.attempt(do, **fields)
        assert isinstance(events[0], Refused), events
        return events[0]

    def declare(self, member="DELTA", **fields):
        self.do("declare_default", member=member, **{"ground": "5(f)"} | fields)
        return self

    def later(self, **duration):
        return self.now + timedelta(**duration)

    def wait(self, until=None, **duration):
        self.now = until or self.later(**duration)
        self.player.advance(self.now)

    def auction(self, portfolio, bids, *, default=None, invited=(), **award):
        """Open, bid (millions, or a pair of percent and millions, by member), wait for the close, and award."""
        where = {"portfolio": portfolio, "default": default}
        self.do("open_auction", closes=self.later(hours=1), invited=list(invited), **where)
        for member, bid in bids.items():
            percent, price = bid if isinstance(bid, tuple) else (None, bid)
            self.do("bid", member=member, price=Decimal(str(price)) * M, percent=percent, **where)
        self.wait(hours=1)
        return self.do("award", **where, **award)

    def statement(self):
        return statement(self.state)

    def default(self, member="DELTA"):
        return next(row for row in self.statement()["defaults"] if row["member"] == member)

    def totals(self, member="DELTA"):
        """Millions borne, keyed `resource bearer`, or `resource bearer listed` for a listed rates contribution."""
        found = {}
        for row in self.default(member)["totals"]:
            key = f"{row['resource']} {row['bearer']}" + (" listed" if row["service"] == "listed_rates" else "")
            found[key] = found.get(key, 0) + Decimal(row["amount"]) / M
        return found

    def loss(self, business="rates", member="DELTA"):
        """The business's net and uncovered loss, in millions."""
        row = next(row for row in self.default(member)["losses"] if row["business"] == business)
        return Decimal(row["net"]) / M, Decimal(row["uncovered"]) / M

    def notices(self, kind):
        return [notice for notice in self.state.notices if notice.kind == kind]
