"""Small portfolios with sensitivities, for the risk desk's tests."""

from closeout.risk.contents import contents_of
from tests.kit import House, account, fund, trade

HOUSE = "house/GBP/irs"


def risk(name, buckets, currency="GBP"):
    return [{"trade": name, "currency": currency, "bucket": bucket, "amount": n} for bucket, n in buckets.items()]


def instrument(name, buckets, cost=1, max_lots=100, currency="GBP", lot_size=1000, **more):
    terms = {"id": name, "currency": currency, "lot_size": lot_size, "cost": cost, "max_lots": max_lots, **more}
    return [terms | {"bucket": bucket, "sensitivity": n} for bucket, n in buckets.items()]


def defaulted(risks=None, instruments=(), **tables):
    """DELTA in default. Unless other trades are given, it has a GBP swap for each entry of `risks`."""
    risks = risks or {}
    usual = {
        "contributions": fund("swapclear", ALDER=10, BIRCH=10, DELTA=10) + fund("listed_rates", ALDER=1, DELTA=1),
        "accounts": [account("DELTA-H", 100)],
        "trades": [trade(name, "DELTA-H") for name in risks],
        "sensitivities": [row for name, buckets in risks.items() for row in risk(name, buckets)],
        "hedge_instruments": [row for rows in instruments for row in rows],
    }
    return House(**usual | tables).declare()


def held(house, portfolio=HOUSE):
    return contents_of(house.state, portfolio)


def hedge(house, name, notional, portfolio=HOUSE, **more):
    house.do(
        "hedge", portfolio=portfolio, instrument=name, notional=notional, counterparty="ALDER", **{"cost": 0} | more
    )
