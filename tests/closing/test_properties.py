"""What holds at the close of any default, over seeded random books."""

from random import Random

import pytest

from tests.kit import M, account, fund
from tests.porting.book import book, client, entitlements, finish, holding, millions, net_sums, port, read_by, swap

KINDS = ["individual", "custodial", "indirect_gross", "omnibus_gross", "omnibus_net_identified", "fcm_client"]
CATEGORIES = {"rates": "irs", "repo": "repo"}


def played(seed, stranger=0):
    """Close a random default. `stranger` is more collateral for one client, K0, whose account is its own."""
    random = Random(seed)
    accounts = [client("A0", 5 + stranger, clients="K0"), account("R", random.randint(0, 9), business="repo")]
    trades = [swap("T", "H"), swap("TR", "R", category="repo"), swap("T0", "A0")]
    holdings, owners = [], []
    for number in range(1, random.randint(2, 7)):
        name, kind, business = f"A{number}", random.choice(KINDS), random.choice([*CATEGORIES])
        names = random.sample(["K1", "K2", "K3", "K4"], 1 if kind in KINDS[:2] else random.randint(1, 3))
        accounts.append(client(name, random.randint(0, 20), kind, " ".join(names), business=business))
        for who in names:
            owners.append((name, who))
            size, tag = random.randint(1, 99), random.choice([who, who, None])
            trades.append(swap(f"T{name}{who}", name, size, category=CATEGORIES[business], client=tag))
            holdings.append(holding(f"B{name}{who}", name, random.randrange(M), client=tag))
    house = book(
        *accounts,
        house=random.randint(0, 30),
        trades=trades,
        holdings=holdings,
        contributions=fund("repoclear", ALDER=9, BIRCH=7, DELTA=2),
    ).declare()
    if random.random() < 0.3:
        port(house, *owners[0])
    for name, who in [("A0", "K0"), *random.sample(owners, len(owners))]:
        house.attempt("end_porting", account=name, client=who, reason="risk")
        house.attempt("sell_collateral", holding=random.choice(holdings)["id"], proceeds=random.randrange(M))
        house.attempt("record_sum", account=name, client=who, amount=random.randint(-M, M), description="a sum")
        portfolio = random.choice([*house.state.defaults["DELTA"].portfolios])
        house.do("mark", portfolio=portfolio, pnl=random.randint(-60 * M, 30 * M))
    return finish(house, {name: random.randint(-20, 10) for name in house.state.defaults["DELTA"].portfolios})


@pytest.mark.parametrize("seed", range(60))
def test_the_net_sums_agree_with_the_waterfall(seed):
    """Rule 16(b): what the defaulter owes on all its accounts is its Default Loss, and no penny is made or lost."""
    house = played(seed)
    default, sums = house.default(), net_sums(house)
    default_loss = sum(millions(row["certificate"]["default_loss"]) for row in default["businesses"])
    assert -sum(min(amount, 0) for amount in sums.values()) == default_loss
    kept = [holder for holder in house.state.defaults["DELTA"].holders.values() if holder.porting != "ported"]
    results = sum(millions(result["pnl"]) for result in default["results"])
    assert sum(sums.values()) == millions(sum(holder.collateral for holder in kept)) / 100 + results
    assert sum(entitlements(house).values()) == sum(max(n, 0) for name, n in sums.items() if name != "house")
    for owed in default["entitlements"]:
        assert sum(millions(line["amount"]) for line in owed["lines"]) == millions(owed["amount"]) >= 0
    assert not [notice for notice in house.state.notices if "$" in notice.title + notice.text]


@pytest.mark.parametrize("seed", range(30))
def test_no_entitlement_holds_another_clients_money(seed):
    """Rule 15(a): however much more one client has, no other client gets more or reads anything else."""
    poor, rich = played(seed), played(seed, stranger=1000)
    assert entitlements(rich)["A0", "K0"] > 0
    assert entitlements(rich) | {("A0", "K0"): 0} == entitlements(poor) | {("A0", "K0"): 0}
    for who in ("K1", "K2", "K3", "K4"):
        assert read_by(rich, f"client:{who}") == read_by(poor, f"client:{who}")
