"""The book that the model-labelled cases on porting and closing start from. Figures are in millions."""

from decimal import Decimal

from tests.kit import House, M, account, fund, trade


def book(*accounts, trades=(), house=100, contributions=(), **tables):
    """DELTA has a house account and a contribution of 30. The Capped Amount is 10. ALDER has 40 and BIRCH 60."""
    return House(
        contributions=[*fund("swapclear", ALDER=40, BIRCH=60, DELTA=30), *contributions],
        accounts=[account("H", house), *accounts],
        trades=list(trades),
        **{"capped_amounts": {"rates": 10 * M}} | tables,
    )


def client(name, millions=8, kind="individual", clients="K1", **more):
    return account(name, millions, kind, clients=clients.split(), **more)


def swap(name, account, millions=100, **more):
    return trade(name, account, notional=millions * M, **more)


def balances(account, **millions):
    return [{"account": account, "client": name, "collateral": n * M} for name, n in millions.items()]


def holding(name, account, value, kind="security", **more):
    return {"id": name, "account": account, "kind": kind, "value": value, **more}


def rate(currency, base, value):
    return {"currency": currency, "base": base, "rate": value}


def row(house, name):
    return next(row for row in house.default()["accounts"] if row["id"] == name)


def porting(house, name):
    return row(house, name)["porting"], row(house, name)["backup"]


def port(house, name, who="K1", backup="ALDER"):
    house.do("consent_to_port", account=name, client=who, backup=backup)
    house.do("accept_port", account=name, backup=backup, client=who)


def finish(house, results=None):
    """Let the windows close, close out every portfolio at its result (or at nothing), and complete."""
    house.wait(days=1)
    for portfolio in house.default()["portfolios"]:
        if portfolio["unsold"] != "0":
            name = portfolio["portfolio"]
            house.do("close_out", default="DELTA", portfolio=name, pnl=(results or {}).get(name, 0) * M)
    for business in house.default()["businesses"]:
        house.do("complete", default="DELTA", business=business["business"])
    return house


def millions(amount):
    return Decimal(amount) / M


def net_sums(house):
    return {
        each["name"] + ("" if each["currency"] == "GBP" else f" {each['currency']}"): millions(each["amount"])
        for each in house.default()["net_sums"]
    }


def entitlements(house):
    return {(each["account"], each["client"]): millions(each["amount"]) for each in house.default()["entitlements"]}


def lines(house, who):
    (owed,) = (each for each in house.default()["entitlements"] if each["client"] == who)
    return {line["item"]: millions(line["amount"]) for line in owed["lines"]}


def assumed(house, member="DELTA"):
    return " ".join(each["text"] for each in house.default(member)["assumptions"])


def read_by(house, recipient):
    return "\n".join(f"{n.title}\n{n.text}" for n in house.state.notices if recipient in n.recipients)
