"""Reading a test house's attributions in millions. The worked cases in this folder are model-labelled."""

from decimal import Decimal

from tests.kit import M


def millions(number):
    return Decimal(str(number)) * M


def mark(house, pnl, portfolio="house/GBP/irs", **more):
    return house.do("mark", portfolio=portfolio, pnl=millions(pnl), **more)


def tiers(house, prefix, member="DELTA"):
    """What each bearer bore under the clauses that start with a prefix, as (rest of clause, bearer, millions)."""
    return [
        (row["clause"].removeprefix(prefix), row["bearer"], Decimal(row["amount"]) / M)
        for row in house.default(member)["attributions"]
        if row["clause"].startswith(prefix)
    ]


def calls(house, member="DELTA"):
    return [(row["member"], Decimal(row["amount"]) / M, row["paid"]) for row in house.default(member)["calls"]]
