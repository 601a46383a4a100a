"""Collateral, its sale and other sums: model-labelled cases, in millions."""

import pytest

from tests.kit import M, account
from tests.porting.book import (
    assumed,
    balances,
    book,
    client,
    entitlements,
    finish,
    holding,
    net_sums,
    port,
    rate,
    read_by,
    swap,
)


def with_bond(kind, **more):
    return book(client("A", kind=kind, **more), holdings=[holding("BOND", "A", 2 * M)]).declare()


def test_collateral_is_taken_at_its_loaded_value_and_trued_up_once_sold():
    """Rule 15 (final paragraphs): 100 + 50 USD at 0.8 + 20 EUR at 0.9 = 158 of margin for a loss of 208."""
    house = book(
        trades=[swap("T", "H")],
        holdings=[holding("UST", "H", "50000000 USD"), holding("EUROS", "H", "20000000 EUR", "cash")],
        fx_rates=[rate("USD", "GBP", "0.8"), rate("EUR", "GBP", "0.9")],
    ).declare()
    house.do("mark", portfolio="house/GBP/irs", pnl=-208 * M)
    assert (house.totals()["margin H"], house.totals()["funded ALDER"]) == (158, 4)  # (208 - 158 - 30 - 10) x 0.4
    assert "UST, EUROS" in assumed(house)
    before = house.default()["attributions"]
    house.do("set_rate", currency="USD", base="GBP", rate="0.75")
    house.do("sell_collateral", holding="UST", proceeds="40000000 USD")  # 30 in place of 40
    assert (house.totals()["margin H"], house.totals()["funded ALDER"]) == (148, 8)  # (10 + 10) x 0.4
    after = house.default()["attributions"]
    assert after[: len(before)] == before
    assert {entry["clause"] for entry in after[len(before) :]} == {"Rule 15 (final paragraphs)"}
    assert "UST" not in assumed(house)
    assert house.refused("sell_collateral", holding="UST", proceeds=1).clause == "Rule 6(e)"


@pytest.mark.parametrize("kind", ["individual", "indirect_gross"])
def test_these_securities_wait_for_the_window(kind):
    """Rule 6 proviso (i)(B)(3): 8 + 1 = 9."""
    house = with_bond(kind)
    refusal = house.refused("sell_collateral", holding="BOND", proceeds=M, client_consent=True)
    assert refusal.clause == "Rule 6 proviso (i)(B)(3)"
    house.wait(days=1)
    house.do("sell_collateral", holding="BOND", proceeds=M)
    assert net_sums(finish(house))["A"] == 9


@pytest.mark.parametrize("kind", ["omnibus_gross", "omnibus_net_identified", "omnibus_net_affiliated"])
def test_omnibus_securities_are_sold_at_once_and_the_proceeds_port(kind):
    """Rule 6 proviso (i)(B)(2): 8 + 1 = 9."""
    house = with_bond(kind)
    house.do("sell_collateral", holding="BOND", proceeds=M)
    port(house, "A")
    assert "9,000,000.00" in read_by(house, "client:K1")


def test_custodial_securities_need_consent_or_the_chosen_backups_refusal():
    """Rule 6 proviso (i)(B)(1)."""
    with_bond("custodial").do("sell_collateral", holding="BOND", proceeds=M, client_consent=True)
    house = with_bond("custodial")
    house.do("consent_to_port", account="A", client="K1", backup="ALDER")
    house.do("decline_port", account="A", backup="BIRCH")
    assert house.refused("sell_collateral", holding="BOND", proceeds=M).clause == "Rule 6 proviso (i)(B)(1)"
    house.do("decline_port", account="A", backup="ALDER")
    house.do("sell_collateral", holding="BOND", proceeds=M)


def test_ported_collateral_is_not_sold():
    """Sch 1 6."""
    house = with_bond("individual")
    port(house, "A")
    assert house.refused("sell_collateral", holding="BOND", proceeds=M).clause == "Sch 1 6"


def test_what_is_left_of_a_shared_security_is_sold_for_those_who_stayed():
    """Rule 6(e): a bond of 16 is shared 4:3:1. K1 ports 4 + 8. The rest fetches 4, shared 3:1."""
    house = book(
        client("A", kind="omnibus_gross", clients="K1 K2 K3"),
        client_balances=balances("A", K1=4, K2=3, K3=1),
        holdings=[holding("BOND", "A", 16 * M)],
    ).declare()
    port(house, "A")
    assert "12,000,000.00" in read_by(house, "client:K1")
    house.do("sell_collateral", holding="BOND", proceeds=4 * M)
    assert entitlements(finish(house)) == {("A", "K2"): 6, ("A", "K3"): 2}
    house.do("correct_sale", holding="BOND", proceeds=8 * M, reason="mistyped")
    assert entitlements(house) == {("A", "K2"): 9, ("A", "K3"): 3}
    assert "shared by client_balances" in assumed(house)


def test_other_sums_are_brought_into_their_own_account():
    """Rule 8(a): house 100 - 3 + 1 = 98. The client's 8 - 2 = 6, once it cannot port."""
    house = book(client("A")).declare()
    house.do("record_sum", account="H", amount=-3 * M, description="legal costs")
    house.do("record_sum", account="H", amount=M, description="a coupon")
    unpaid = {"account": "A", "amount": -2 * M, "description": "unpaid variation margin"}
    assert house.refused("record_sum", **unpaid).clause == "Rule 8(a)"
    house.wait(days=1)
    house.do("record_sum", **unpaid)
    assert net_sums(finish(house)) == {"house": 98, "A": 6}


def test_unallocated_excess_is_never_touched():
    """Rule 8: a loss of 120 leaves 100 - 120 = -20, whatever the excess."""
    excess = account("X", 50, "unallocated_excess")
    house = book(excess, trades=[swap("T", "H")], holdings=[holding("BOND", "X", M)]).declare()
    assert house.refused("sell_collateral", holding="BOND", proceeds=M).clause == "Rule 8"
    assert house.refused("record_sum", account="X", amount=-M, description="costs").clause == "Rule 8"
    assert net_sums(finish(house, {"house/GBP/irs": -120})) == {"house": -20}
