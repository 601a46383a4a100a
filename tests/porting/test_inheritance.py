"""Accounts that ported to a backup which then fails: model-labelled cases."""

from tests.kit import House, M, account, fund, trade


def ported(house, name, client, backup):
    house.do("consent_to_port", account=name, client=client, backup=backup)
    house.do("accept_port", account=name, backup=backup, client=client)


def book(*accounts, **tables):
    own = [account("DELTA-H", 100), account("ALDER-H", 5, member="ALDER")]
    return House(contributions=fund("swapclear", ALDER=40, BIRCH=60, DELTA=30), accounts=[*own, *accounts], **tables)


def test_a_ported_account_has_a_new_window_and_can_port_again():
    """Sch 1 4.1."""
    house = book(account("A", 8, "individual", clients=["K1"]), trades=[trade("T1", "A")]).declare()
    ported(house, "A", "K1", "ALDER")
    house.wait(days=2)
    house.declare("ALDER")
    assert [(row["id"], row["porting"]) for row in house.default("ALDER")["accounts"]] == [("A", "open")]
    ported(house, "A", "K1", "BIRCH")
    assert [house.default(member)["accounts"][0]["backup"] for member in ("DELTA", "ALDER")] == ["ALDER", "BIRCH"]


def test_its_loss_falls_on_its_own_margin_and_then_on_its_new_member():
    """Rule 15(a): a loss of 15 takes 8 of cash and 3 of bonds, then 4 of ALDER's house margin and none of DELTA's."""
    bonds = [{"id": "BOND", "account": "A", "kind": "security", "value": 3 * M}]
    house = book(account("A", 8, "individual", clients=["K1"]), trades=[trade("T1", "A")], holdings=bonds).declare()
    ported(house, "A", "K1", "ALDER")
    house.declare("ALDER").wait(days=1)
    house.do("close_out", default="ALDER", portfolio="client/GBP/irs", pnl=-15 * M)
    assert (house.totals("ALDER"), house.totals("DELTA")) == ({"margin A": 11, "margin ALDER-H": 4}, {})


def test_only_the_clients_of_a_gross_account_that_went_are_inherited():
    """Sch 1 6: K1 took 6 of the 10 to ALDER. K2 stayed with 4, so each bears its own contracts' loss of 7."""
    balances = [
        {"account": "G", "client": "K1", "collateral": 6 * M},
        {"account": "G", "client": "K2", "collateral": 4 * M},
    ]
    trades = [trade("T1", "G", client="K1"), trade("T2", "G", "EUR", client="K2")]
    house = book(
        account("G", 10, "omnibus_gross", clients=["K1", "K2"]), client_balances=balances, trades=trades
    ).declare()
    ported(house, "G", "K1", "ALDER")
    house.declare("ALDER").wait(days=1)
    assert [row["portfolio"] for row in house.default("ALDER")["portfolios"]] == ["client/GBP/irs"]
    house.do("close_out", default="ALDER", portfolio="client/GBP/irs", pnl=-7 * M)
    house.do("close_out", default="DELTA", portfolio="client/EUR/irs", pnl=-7 * M)
    assert house.totals("ALDER") == {"margin G": 6, "margin ALDER-H": 1}
    assert house.totals("DELTA") == {"margin G": 4, "margin DELTA-H": 3}
