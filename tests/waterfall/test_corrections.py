"""Each kind of correction, made by adjusting entries. Figures in millions."""

import pytest

from closeout.errors import InputError
from tests.kit import House, M, account, exposure, fund, trade
from tests.waterfall.figures import calls, mark

P, CLIENT, WHY = "house/GBP/irs", "client/GBP/irs", {"reason": "a slip"}


@pytest.fixture
def house():
    """The house has 6 in cash and a bond worth 4. A mark of 20 leaves 8 for ALDER and BIRCH, 1:3."""
    house = House(
        capped_amounts={"rates": 2 * M},
        contributions=fund("swapclear", ALDER=10, BIRCH=30),
        exposures=[exposure("ALDER", "GBP", "irs", 1)],
        fx_rates=[{"currency": "USD", "base": "GBP", "rate": "0.8"}],
        accounts=[account("H", 6), *(account(name, 50, "individual", clients=[name]) for name in "AB")],
        holdings=[{"id": "BOND", "account": "H", "kind": "security", "value": 4 * M}],
        trades=[trade("T", "H"), trade("A1", "A"), trade("A2", "A", notional=200 * M), trade("B1", "B")],
    ).declare()
    house.do("mark", portfolio=P, pnl="-25000000 USD")
    return house


def row(house, table, remove=False, **cells):
    return house.do("correct_row", table=table, row=cells, remove=remove, **WHY)


def survivors(house):
    return house.totals().get("funded ALDER", 0), house.totals().get("funded BIRCH", 0)


def test_a_mark_is_adjusted_and_never_edited(house):
    """Sch 1 13: at 16 the fund bears 4, so 1 and 3 go back, with the reason."""
    before = house.default()["attributions"]
    with pytest.raises(InputError):
        house.attempt("correct_result", portfolio=P, pnl=-16 * M, reason=" ")
    house.do("correct_result", portfolio=P, pnl=-16 * M, **WHY)
    after = house.default()["attributions"]
    assert after[: len(before)] == before
    added = [(each["bearer"], each["amount"], each["kind"], each["clause"]) for each in after[len(before) :]]
    assert added == [
        ("ALDER", "-1000000.00", "adjustment", "Sch 1 13"),
        ("BIRCH", "-3000000.00", "adjustment", "Sch 1 13"),
    ]


def test_a_sale_of_collateral(house):
    """Sch 1 13: the bond fetched 8, not nothing, so the fund bears 4 and not 12."""
    house.do("sell_collateral", holding="BOND", proceeds=0)
    assert survivors(house) == (3, 9)
    house.do("correct_sale", holding="BOND", proceeds=8 * M, **WHY)
    assert survivors(house) == (1, 3)


@pytest.mark.parametrize(
    ("table", "cells", "expected"),
    [
        ("accounts", {"id": "H", "collateral": 10 * M}, (1, 3)),
        ("holdings", {"id": "BOND", "remove": True}, (3, 9)),
        ("capped_amounts", {"business": "rates", "amount": 6 * M}, (1, 3)),
        ("contributions", {"member": "ALDER", "service": "swapclear", "amount": 30 * M}, (4, 4)),
        ("fx_rates", {"currency": "USD", "base": "GBP", "rate": "0.64"}, (1, 3)),  # 25 dollars are 16 pounds.
    ],
)
def test_a_row(house, table, cells, expected):
    """Sch 1 13: the waterfall runs again on the right row, even if the tables were loaded again meanwhile."""
    house.load(capped_amounts={"rates": 2 * M})
    row(house, table, **cells)
    assert survivors(house) == expected


def test_an_exposure_changes_the_pool_and_a_bid_stands(house):
    """Sch 1 13: ALDER was no expected participant, so the auction's 4 goes 1:3 and not on ALDER alone."""
    house.auction(P, {"BIRCH": -4})
    assert survivors(house) == (6, 6)
    house.refused("correct_result", result=2, pnl=0, **WHY)
    row(house, "exposures", remove=True, member="ALDER", service="swapclear", currency="GBP", category="irs")
    assert survivors(house) == (3, 9)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [({"notional": 400 * M}, (10, 2)), ({"account": "B"}, (3, 9)), ({"remove": True}, (6, 6))],
)
def test_a_clients_trade(house, cells, expected):
    """Procedures 2C 1.28.9: 12 went 300:100. It should have gone 500:100, 100:300 or 100:100."""
    house.wait(hours=24)
    mark(house, -12, CLIENT)
    row(house, "trades", id="A2", **cells)
    assert (house.totals()["margin A"], house.totals()["margin B"]) == expected


def test_hedges_left_without_contracts_keep_their_owner(house):
    """Procedures 2C 1.28.9: B's hedge cost 1 and is closed out for 2 more."""
    house.do("end_porting", account="B", reason="no backup")
    house.do("hedge", portfolio=CLIENT, counterparty="ALDER", notional=1, cost=1 * M)
    row(house, "trades", id="B1", remove=True)
    house.do("close_out", portfolio=CLIENT, pnl=-2 * M)
    assert house.totals()["margin B"] == 3


def test_a_call_follows_the_contribution(house):
    """S8: half of 14 is 2 more than ALDER was called for. Half of 20 is 5 less than BIRCH has paid."""
    house.do("call_unfunded", service="swapclear", percent=50)
    house.do("pay_unfunded", service="swapclear", member="BIRCH")
    row(house, "contributions", member="ALDER", service="swapclear", amount=14 * M)
    row(house, "contributions", member="BIRCH", service="swapclear", amount=20 * M)
    assert calls(house) == [("ALDER", 5, False), ("BIRCH", 10, True), ("ALDER", 2, False)]
    assert "Repay BIRCH the 5,000,000.00 GBP" in house.state.alerts[-1].text


def test_a_client_balance_and_then_its_account():
    """Sch 1 13: K's 9 takes its corrected 7. A second correction, of the account, still reaches the default."""
    house = House(
        contributions=fund("swapclear", ALDER=10),
        accounts=[account("G", 10, "omnibus_gross", clients=["K", "L"])],
        client_balances=[{"account": "G", "client": name, "collateral": 5 * M} for name in "KL"],
        trades=[trade("T", "G", client="K")],
    ).declare()
    house.wait(hours=24)
    mark(house, -9, CLIENT)
    row(house, "client_balances", account="G", client="K", collateral=7 * M)
    assert house.totals() == {"margin G": 7, "funded ALDER": 2}
    assert row(house, "accounts", id="G", required_margin=1)[0].defaults == ("DELTA",)


def test_a_row_about_a_later_member_leaves_the_default_alone(house):
    """Sch 1 13: a member that joined afterwards bears nothing. One that the book never had is unusable input."""
    house.load(members=[{"id": "NEW"}])
    row(house, "contributions", member="NEW", service="swapclear", amount=40 * M)
    assert survivors(house) == (2, 6)
    with pytest.raises(InputError):
        row(house, "contributions", member="NOBODY", service="swapclear", amount=1)
