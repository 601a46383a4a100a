"""The net sum on each kind of account: model-labelled cases, in millions."""

from tests.kit import House, M, account, fund, trade
from tests.porting.book import balances, book, client, finish, millions, net_sums, port, rate, read_by, swap

HOUSE, CLIENTS = "house/GBP/irs", "client/GBP/irs"


def default_loss(house):
    return {row["business"]: millions(row["certificate"]["default_loss"]) for row in house.default()["businesses"]}


def test_each_kind_of_account_is_certified_apart_even_at_nothing():
    """Rule 9: house 100 + 20 - 150 = -30, which A's 8 does not reduce. B has nothing, and C has ported."""
    accounts = account("H2", 20), client("A"), client("B", 0, clients="K2"), client("C", clients="K3")
    house = book(*accounts, trades=[swap("T", "H")]).declare()
    port(house, "C", "K3")
    assert net_sums(finish(house, {HOUSE: -150})) == {"house": -30, "A": 8, "B": 0}
    own, a, b = (notice.text for notice in house.notices("net_sum"))
    assert "30,000,000.00 GBP is payable by the defaulter" in own
    assert "8,000,000.00 GBP is payable by the clearing house" in a
    assert "Nothing is payable" in b


def test_a_house_balance_meets_client_shortfalls():
    """Rule 8(d): A and B lose 20 each, so are short 12 and 18. The house's 10 goes 4 and 6."""
    trades = [swap("TA", "A"), swap("TB", "B")]
    house = book(client("A"), client("B", 2, clients="K2"), house=10, trades=trades).declare()
    assert net_sums(finish(house, {CLIENTS: -40})) == {"house": 0, "A": -8, "B": -12}
    assert default_loss(house) == {"rates": 20}


def test_one_clients_accounts_cover_each_other_and_nobody_elses():
    """Rule 15(a)(ii): A is short 20 - 8 = 12. K1's custodial 5 meets 5, and the house the other 7."""
    accounts = client("A"), client("B", 5, "custodial"), client("C", 50, clients="K2")
    house = book(*accounts, trades=[swap("T", "A")]).declare()
    house.wait(days=1)
    house.do("close_out", portfolio=CLIENTS, pnl=-20 * M)
    house.do("end_porting", account="B", reason="no backup")
    assert net_sums(finish(house)) == {"house": 93, "A": 0, "B": 0, "C": 50}
    assert house.totals() == {"margin A": 8, "margin B": 5, "margin H": 7}


def test_a_house_gain_does_not_hide_a_clients_shortfall():
    """Rule 15(a)(ii): as above, with a house gain of 30: 30 - 7 = 23 is added to house margin."""
    house = book(client("A"), client("B", 5, "custodial"), trades=[swap("T", "A"), swap("TH", "H")]).declare()
    house.wait(days=1)
    house.do("close_out", portfolio=HOUSE, pnl=30 * M)
    house.do("close_out", portfolio=CLIENTS, pnl=-20 * M)
    house.do("end_porting", account="B", reason="no backup")
    assert house.totals() == {"margin A": 8, "margin B": 5, "margin H": -23}


def test_house_accounts_make_one_net_sum_in_each_currency():
    """Rule 8: rates 100 - 130 and repo 10 leave -20, which costs forex 20 / 0.8 = 25 of its 50 USD."""
    house = book(
        account("R", 10, business="repo"),
        account("F", 50, business="forex"),
        trades=[swap("T", "H")],
        contributions=[*fund("repoclear", DELTA=1), *fund("forexclear", DELTA=1)],
    ).declare()
    assert net_sums(finish(house, {HOUSE: -130})) == {"house": -20, "house USD": 50}
    assert "set_rate" in house.default()["assumptions"][0]["text"]
    house.load(fx_rates=[rate("USD", "GBP", "0.8")])
    # The dollars now cover it alone or with repo's pounds, and the two sums are worth the same 20 either way.
    sums = net_sums(house)
    assert sums["house"] + sums["house USD"] * 4 / 5 == 20
    assert min(sums.values()) >= 0
    assert default_loss(house) == {"rates": 0, "forex": 0, "repo": 0}


def test_treasury_accounts_stand_apart_unless_combined():
    """Rule 11(a)(iv): treasury 1 + 2 - 9 = -6, and house 100 - 120 = -20. Only the 20 is a Default Loss."""
    house = book(account("Y1", 1, "treasury"), account("Y2", 2, "treasury"), trades=[swap("T", "H")]).declare()
    house.do("record_sum", account="Y1", amount=-9 * M, description="a deposit not repaid")
    assert net_sums(finish(house, {HOUSE: -120})) == {"house": -20, "treasury": -6}
    house.do("combine_treasury")
    assert net_sums(house) == {"house": -26}
    assert default_loss(house) == {"rates": 20}
    assert house.refused("combine_treasury").clause == "Rule 11(a)(iv)"


def test_an_fcms_sub_accounts_stand_alone_and_draw_on_the_buffer():
    """Rule 8(e)(i): each loses 5. K1 keeps 6 - 5. K2's shortfall of 3 takes 3 of the buffer's 4. House 100 + 7."""
    house = book(
        client("A", kind="fcm_client", clients="K1 K2"),
        account("BUFFER", 4, "fcm_buffer"),
        account("AFFILIATE", 7, "fcm_affiliate"),
        client_balances=balances("A", K1=6, K2=2),
        trades=[swap("T1", "A", client="K1"), swap("T2", "A", client="K2")],
    ).declare()
    assert net_sums(finish(house, {CLIENTS: -10})) == {"house": 107, "A / K1": 1, "A / K2": 0, "BUFFER": 1}


def test_one_fcm_clients_sub_accounts_make_one_net_sum():
    """Rule 8(e)(i): K1 has 8 + 5 - 10 = 3."""
    accounts = client("A", kind="fcm_client"), client("B", 5, "fcm_client"), client("C", 1, "fcm_client", "K2")
    house = book(*accounts, trades=[swap("T", "A")]).declare()
    assert net_sums(finish(house, {CLIENTS: -10})) == {"house": 100, "A + B": 3, "C": 1}


def test_futures_accounts_combine_but_not_with_foreign_futures():
    """Rule 8(e)(ii): 8 + 5 - 10 = 3."""
    accounts = [client("A", 8, "fcm_futures", ""), client("B", 5, "fcm_futures", "")]
    house = book(*accounts, client("C", 1, "fcm_foreign_futures", ""), trades=[swap("T", "A")]).declare()
    assert net_sums(finish(house, {CLIENTS: -10})) == {"house": 100, "A + B": 3, "C": 1}


def test_each_sponsored_account_has_its_own_net_sum():
    """Rule 8(i): S1 has 5 - 12 + a buffer of 3 = -4, which S2's 6 does not reduce. The agents get the report."""
    house = House(
        contributions=fund("repoclear", ALDER=40, BIRCH=60, DELTA=3),
        accounts=[
            account("S1", 5, "sponsored", business="repo", agent="ALDER", agent_buffer=3 * M),
            account("S2", 6, "sponsored", business="repo", agent="BIRCH"),
        ],
        trades=[trade("T", "S1", category="repo")],
    ).declare()
    assert net_sums(finish(house, {"sponsored/S1/GBP/repo": -12})) == {"S1": -4, "S2": 6}
    assert default_loss(house) == {"repo": 4}
    assert "Report on the default" in read_by(house, "member:ALDER")
