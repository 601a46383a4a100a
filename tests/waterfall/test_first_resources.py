"""Clients' accounts, the defaulter's other businesses, and insurance. Figures in millions."""

from tests.kit import House, M, account, fund, trade
from tests.waterfall.figures import mark

CLIENT, REPO, FX = "client/GBP/irs", "house/GBP/repo", "house/USDBRL/ndf"


def client(name, margin, kind="individual", owner=None, **more):
    return account(name, margin, kind, clients=[owner or f"client of {name}"], **more)


def book(accounts, trades, stop=()):
    house = House(contributions=fund("swapclear", ALDER=100), accounts=accounts, trades=trades).declare()
    for name in stop:
        house.do("end_porting", account=name, reason="no backup")
    return house


def test_a_hedged_account_with_a_later_joiner():
    """Procedures 2C 1.28.9: results go by margin, earlier clients as one group, and the sale by unit value."""
    margins, values = {"A": 10, "B": 30, "C": 20}, {"A": 2, "B": 1, "C": 1}
    house = book(
        [client(name, 50, required_margin=margin * M) for name, margin in margins.items()],
        [trade(name, name, unit_value=value) for name, value in values.items()],
        stop="AB",
    )
    house.do("hedge", portfolio=CLIENT, counterparty="ALDER", notional=1, cost=8 * M)  # 10:30, so 2 and 6.
    house.wait(hours=20)
    house.do("record_margin", portfolio=CLIENT, required_margin=5 * M)
    house.do("end_porting", account="C", reason="no backup")
    mark(house, -20, CLIENT)  # The group's 5 against C's 20: C 16, and 4 for the group, so A 1 and B 3.
    house.auction(CLIENT, {"ALDER": -12})  # 2:1:1, so 6, 3 and 3.
    assert house.totals() == {"margin A": 9, "margin B": 12, "margin C": 19}


def test_without_margins_clients_share_by_notional_and_keep_their_gains():
    """Procedures 2C 1.28.9: a gain of 8 goes 1:3, and none of it meets the house's loss."""
    trades = [trade("A", "A", notional=1), trade("B", "B", notional=-3), trade("H", "H")]
    house = book([account("H", 0), client("A", 0), client("B", 0)], trades, stop="AB")
    mark(house, -5)
    mark(house, 8, CLIENT)
    assert house.totals() == {"funded ALDER": 5, "margin A": -2, "margin B": -6}


def test_one_clients_accounts_cover_each_other():
    """Rule 15(a)(ii): 20 takes A's 5, then 7 from the same client's B, the house's 3, and 5 of the fund."""
    accounts = [account("H", 3), client("A", 5, owner="K"), client("B", 7, "custodial", "K"), client("C", 99)]
    house = book(accounts, [trade("A", "A")], stop="AC")
    mark(house, -20, CLIENT)
    assert house.totals()["funded ALDER"] == 12  # B may still port.
    house.do("end_porting", account="B", reason="no backup")
    assert house.totals() == {"margin A": 5, "margin B": 7, "margin H": 3, "funded ALDER": 5}


def test_fcm_buffer_serves_clients_and_unallocated_excess_nobody():
    """Rule 8(e)(i): the client's 9 takes its own 5 and 4 of the buffer. The house's 6 takes neither."""
    accounts = [account("H", 0), client("F", 5, "fcm_client"), account("B", 10, "fcm_buffer")]
    house = book([*accounts, account("U", 50, "unallocated_excess")], [trade("F", "F"), trade("H", "H")], stop="F")
    mark(house, -9, CLIENT)
    mark(house, -6)
    assert house.totals() == {"margin F": 5, "fcm_buffer B": 4, "funded ALDER": 6}


def sponsored():
    extra = {"business": "repo", "agent": "ALDER", "agent_buffer": 2 * M, "agent_resource": 10 * M}
    return House(
        capped_amounts={"repo": 1 * M},
        contributions=fund("repoclear", ALDER=100, DELTA=3),
        accounts=[account(name, 5, "sponsored", **extra) for name in "ST"],
        trades=[trade("1", "S", "GBP", "repo"), trade("2", "S", "EUR", "repo"), trade("3", "T", "GBP", "repo")],
    ).declare()


def test_a_sponsored_members_order():
    """Rule 15(c): 25 takes margin 5, Agent Buffer 2, the contribution 3, Agent Resource 10, 1 of capital, and 4."""
    house = sponsored()
    mark(house, -25, "sponsored/S/GBP/repo")
    assert [*house.totals().items()] == [
        *[("margin S", 5), ("agent_buffer S", 2), ("defaulter_contribution DELTA", 3), ("agent_resource S", 10)],
        *[("capped_amount clearing_house", 1), ("funded ALDER", 4)],
    ]


def test_an_agent_never_pays_for_another_agents_account():
    """Rule 15(c): once S has made good its loss, T's 40 stands as if alone: 40 - 5 - 2 - 3 - 10 - 1 = 19."""
    house = sponsored()
    mark(house, -40, "sponsored/T/GBP/repo")
    mark(house, -17, "sponsored/S/GBP/repo")
    mark(house, 17, "sponsored/S/GBP/repo")
    assert (house.totals().get("agent_resource S"), house.totals()["funded ALDER"]) == (None, 19)


def test_a_held_gain_with_no_house_account():
    """Sch 4 2.5(a): a loss of 20 and a gain of 16 leave 4 on the account's own margin."""
    house = sponsored()
    for portfolio, pnl in (("S/GBP", -20), ("S/EUR", 16), ("T/GBP", 0)):
        house.do("close_out", portfolio=f"sponsored/{portfolio}/repo", pnl=pnl * M)
    assert house.totals() == {"margin S": 4}


def businesses():
    return House(
        capped_amounts={"rates": 2 * M, "repo": 1 * M},
        contributions=fund("swapclear", ALDER=100, DELTA=5)
        + fund("repoclear", BIRCH=100, DELTA=4)
        + fund("forexclear", CEDAR=100),
        accounts=[account("H", 10), account("R", 20, business="repo"), account("X", 10, business="forex")],
        trades=[trade("1", "H"), trade("2", "R", "GBP", "repo"), trade("3", "X", "USDBRL", "ndf")],
    ).declare()


def test_surpluses_cross_and_are_trued_up():
    """Rule 15 (final paragraphs): repo's own later loss of 22 takes back its margin of 20 and 2 of its 4."""
    house = businesses()
    mark(house, -50)  # 10, repo's 20, 5, repo's 4, 2 and 9.
    assert house.totals()["funded ALDER"] == 9
    before = house.default()["attributions"]
    mark(house, -22, REPO)
    assert house.totals() == {
        **{"margin H": 10, "margin R": 20, "defaulter_contribution DELTA": 9},
        **{"capped_amount clearing_house": 2, "funded ALDER": 31},
    }
    assert house.default()["attributions"][: len(before)] == before


def test_a_surplus_crosses_currencies_once_there_is_a_rate():
    """Rule 15(a)(i): forex can spare 10 - 5 dollars, which at 0.8 is 4 pounds off the fund's 9."""
    house = businesses()
    mark(house, -50)
    mark(house, -5, FX)
    assert house.totals()["funded ALDER"] == 9
    house.do("set_rate", currency="USD", base="GBP", rate="0.8")
    assert house.totals()["funded ALDER"] == 5


def test_a_result_is_converted_at_the_rate_of_its_day():
    """Rule 6(o): 5 dollars at 0.8 and 3 at 1/1.5 are 4 and 2 pounds. With no rate the mark is refused."""
    house = businesses()
    dollars = {"portfolio": "house/GBP/irs", "pnl": "-5000000 USD"}
    assert house.refused("mark", **dollars).clause == "Rule 6(o)"
    house.do("set_rate", currency="USD", base="GBP", rate="0.8")
    house.do("mark", **dollars)
    house.do("set_rate", currency="GBP", base="USD", rate="1.5")
    house.do("mark", **dollars | {"pnl": "-3000000 USD"})
    assert house.totals() == {"margin H": 6}


def test_available_insurance_goes_before_survivors():
    """Rule 15(f): cover of 6 leaves 3 of the 9 on the fund."""
    house = businesses()
    mark(house, -50)
    house.do("claim_insurance", business="rates", insurer="LLOYD", amount=6 * M)
    assert (house.totals()["insurance LLOYD"], house.totals()["funded ALDER"]) == (6, 3)
