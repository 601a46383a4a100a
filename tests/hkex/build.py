"""Small books under OTC Clear's rules. The cases that use them are model-labelled, and in millions unless they say."""

from decimal import Decimal

from tests.kit import House, M, account, fund, trade

CURRENCIES = ("EUR", "USD", "JPY", "CHF")


def client(name, millions, kind="individual", clients=None, **more):
    return account(name, millions, kind, clients=[f"K-{name}"] if clients is None else clients, **more)


def book(*others, house=100, contribution=30, **tables):
    """DELTA's house account and the others, each with a trade in a currency of its own."""
    trades = [trade(f"T-{row['id']}", row["id"], currency) for row, currency in zip(others, CURRENCIES, strict=False)]
    tables.setdefault("contributions", fund("swapclear", ALDER=40, BIRCH=20, DELTA=contribution))
    tables.setdefault("trades", [trade("T", "H"), *trades])
    return House(rulebook="hkex-otc", accounts=[account("H", house), *others], **tables)


def declare(house, **fields):
    return house.declare(**{"ground": "1301(1)"} | fields)


def sell(house, pnl, *others):
    """Let the windows close, then close out the house and each other account that still has a portfolio."""
    house.wait(hours=24)
    names = ("house/GBP/irs", *(f"client/{currency}/irs" for currency in CURRENCIES))
    for name, result in zip(names, (pnl, *others), strict=False):
        if result is not None:
            house.do("close_out", portfolio=name, pnl=Decimal(str(result)) * M)
    house.do("complete", business="rates")
    return house


def finish(house, pnl, *others):
    sell(house, pnl, *others).wait(days=40)
    return house


def net_sums(house, member="DELTA"):
    return {row["name"]: Decimal(row["amount"]) / M for row in house.default(member)["net_sums"]}


def entitlements(house):
    return {row["client"]: Decimal(row["amount"]) / M for row in house.default()["entitlements"]}


def assumed(house):
    return {row["clause"] for row in house.default()["assumptions"]}


def solvent_members(rulebook="hkex-otc", **tables):
    """Nobody is in default. It is 16:00 on Monday 1 March 2027 in Hong Kong."""
    accounts = [
        account("A", 10, member="ALDER"),
        account("B", 20, member="BIRCH"),
        client("BC", 4, member="BIRCH"),
        *tables.pop("accounts", []),
    ]
    tables.setdefault("contributions", fund("swapclear", ALDER=40, BIRCH=10))
    return House(rulebook=rulebook, accounts=accounts, **tables)


def own(house):
    return house.statement()["clearing_house"]
