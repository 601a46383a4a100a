"""Client Clearing Entitlements: model-labelled cases, in millions."""

import pytest

from tests.kit import M
from tests.porting.book import (
    balances,
    book,
    client,
    entitlements,
    finish,
    holding,
    lines,
    net_sums,
    port,
    read_by,
    swap,
)

CLIENTS = "client/GBP/irs"
GROUPS = [("omnibus_net_identified", False), ("omnibus_net_affiliated", False), ("omnibus_gross", True)]


def test_an_entitlement_line_by_line():
    """Sch 1 9.1: hedging and marks go by margin, 1:3, and the sale by notional, 1:1."""
    accounts = client("A", 10, required_margin=M), client("B", 20, clients="K2", required_margin=3 * M)
    house = book(*accounts, trades=[swap("TA", "A"), swap("TB", "B")]).declare()
    house.wait(days=1)
    house.do("hedge", portfolio=CLIENTS, counterparty="ALDER", notional=M, cost=4 * M)
    house.do("mark", portfolio=CLIENTS, pnl=8 * M)
    house.auction(CLIENTS, {"ALDER": -6})
    house.do("record_set_off", account="A", amount=2 * M)
    finish(house)
    assert lines(house, "K1") == {
        "collateral": 10,
        "hedging costs": -1,
        "market movements": 2,
        "sale of contracts": -3,
        "set-off under the Clearing Agreement": -2,
    }
    assert entitlements(house) == {("A", "K1"): 6, ("B", "K2"): 20}  # K2: 20 - 3 + 6 - 3
    assert net_sums(house)["A"] == 8  # What is set off is still due to the defaulter.


def test_no_entitlement_is_negative():
    """Sch 1 9.1: 8 - 20 leaves nothing, and a set-off of 50 takes no more than the 8 that is there."""
    house = book(client("A"), client("B", clients="K2"), trades=[swap("T", "A")]).declare()
    finish(house, {CLIENTS: -20}).do("record_set_off", account="B", amount=50 * M)
    assert entitlements(house) == {("A", "K1"): 0, ("B", "K2"): 0}
    assert lines(house, "K1")["shortfall, which is the defaulter's to pay"] == 12


def shared(kind, combined, **more):
    return book(
        client("A", 20, kind, "K1 K2 K3", combined=combined), client_balances=balances("A", K1=2, K2=6, K3=12), **more
    ).declare()


@pytest.mark.parametrize("kind", ["omnibus_gross", "indirect_gross"])
def test_a_gross_client_never_pays_for_another(kind):
    """Sch 1 9.1: K1 loses 5 on collateral of 2, and the house meets the 3."""
    house = finish(shared(kind, False, trades=[swap("T", "A", client="K1")]), {CLIENTS: -5})
    assert entitlements(house) == {("A", "K1"): 0, ("A", "K2"): 6, ("A", "K3"): 12}
    assert net_sums(house)["house"] == 97


@pytest.mark.parametrize(("kind", "combined"), GROUPS)
def test_a_group_meets_a_members_shortfall_only_after_its_own_collateral(kind, combined):
    """Sch 1 9.1, (iv) and (v): K1 loses 5 on collateral of 2. The others meet the 3 at 6:12."""
    house = finish(shared(kind, combined, trades=[swap("T", "A", client="K1")]), {CLIENTS: -5})
    assert entitlements(house) == {("A", "K1"): 0, ("A", "K2"): 5, ("A", "K3"): 10}
    assert lines(house, "K2") == {"collateral": 6, "applied to other clients' shortfalls": -1}
    assert net_sums(house) == {"house": 100, "A": 15}


@pytest.mark.parametrize(("kind", "combined"), GROUPS)
def test_in_a_group_gains_holdings_and_sums_are_their_own_clients(kind, combined):
    """Sch 1 9.1: K1 has 2 + a gain of 5, K2 has 6 + a bond of 3, and K3 has 12 - a charge of 1."""
    holdings = [holding("BOND", "A", 3 * M, client="K2")]
    house = shared(kind, combined, trades=[swap("T", "A", client="K1")], holdings=holdings)
    house.wait(days=1)
    house.do("record_sum", account="A", client="K3", amount=-M, description="unpaid variation margin")
    assert entitlements(finish(house, {CLIENTS: 5})) == {("A", "K1"): 7, ("A", "K2"): 9, ("A", "K3"): 11}


def test_a_client_of_a_group_sees_only_its_own_figures():
    """Sch 1 9.1: a loss of 10 on a trade that names nobody goes 2:6:12, so K2 has 6 - 3."""
    house = finish(shared("omnibus_net_identified", False, trades=[swap("T", "A")]), {CLIENTS: -10})
    assert lines(house, "K2") == {"collateral": 6, "sale of contracts": -3}
    for hidden in ("20,000,000", "10,000,000", "12,000,000", "K1", "K3"):
        assert hidden not in read_by(house, "client:K2")
    assert all(sum(to.startswith("client:") for to in notice.recipients) < 2 for notice in house.state.notices)


@pytest.mark.parametrize(("kind", "clause"), [("omnibus_net_unidentified", "Sch 1 9.3"), ("indirect_net", "Sch 1 9.4")])
def test_unnamed_clients_have_one_entitlement_paid_to_the_defaulter(kind, clause):
    """Sch 1 9.3, and 9.4: 8 - 3 - a set-off of 1 = 4."""
    house = book(client("A", kind=kind, clients="K1 K2"), trades=[swap("T", "A")]).declare()
    house.do("record_set_off", account="A", amount=M)
    assert house.refused("pay_client_directly", account="A", client="K1").clause == clause
    assert entitlements(finish(house, {CLIENTS: -3})) == {("A", None): 4}
    assert [(each["clause"], each["paid_to"]) for each in house.default()["entitlements"]] == [(clause, "defaulter")]
    assert house.notices("entitlement")[0].recipients == ("member:DELTA",)


def test_a_client_can_be_paid_directly():
    """Sch 1 9.2: only that client's notice is issued again."""
    house = shared("omnibus_gross", False)
    assert house.refused("pay_client_directly", account="A", client="K2").clause == "Sch 1 9.1"
    port(house, "A")
    finish(house)
    assert house.refused("pay_client_directly", account="A", client="K1").clause == "Sch 1 9.1"
    assert "Say which" in house.refused("record_set_off", account="A", amount=1).reason
    house.do("pay_client_directly", account="A", client="K2")
    assert {each["client"]: each["paid_to"] for each in house.default()["entitlements"]} == {
        "K2": "client",
        "K3": "defaulter",
    }
    assert [notice.recipients[0] for notice in house.notices("entitlement")] == ["client:K2", "client:K3", "client:K2"]
