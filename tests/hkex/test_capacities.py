"""Net sums by capacity, and the cap on survivors' liability. The cases are model-labelled."""

import json
from datetime import UTC, datetime
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

import closeout
from tests.hkex.build import assumed, book, client, declare, entitlements, finish, net_sums, sell
from tests.kit import House, M, account, fund, trade


def certificate(house):
    return next(row["clause"] for row in house.default()["net_sums"] if row["name"] == "house")


def test_one_clients_two_accounts_are_never_combined():
    """Rule 1306: X has 10 - 30 = -20 and Y has 50. The house has 0, so its contribution of 30 leaves 10."""
    house = finish(declare(book(client("X", 10, clients=["K"]), client("Y", 50, clients=["K"]))), -100, -30, 0)
    assert net_sums(house) == {"X": -20, "Y": 50, "house": 10}
    assert house.totals() == {"margin H": 100, "margin X": 10, "defaulter_contribution DELTA": 20}


def test_the_house_credit_is_spread_by_the_size_of_each_deficit():
    """Rule 1306A(3): a credit of 100 - 80 = 20 over deficits of 30 and 10 gives 15 and 5. Then 30 - 15 - 5 = 10."""
    house = finish(declare(book(client("X", 8), client("Y", 5), client("Z", 9))), -80, -38, -15, 1)
    assert net_sums(house) == {"X": -15, "Y": -5, "Z": 10, "house": 10}
    assert certificate(house) == "Rule 1306B(4)"


def test_the_odd_penny_of_a_house_credit_goes_to_the_first_account():
    """Rule 1306A(3): 1.00 over three deficits of 1.00 gives 0.34, 0.33 and 0.33."""
    house = declare(book(client("X", 0), client("Y", 0), client("Z", 0), house="0.000001"))
    sums = {row["name"]: row["amount"] for row in finish(house, 0, *["-0.000001"] * 3).default()["net_sums"]}
    assert sums == {"X": "-0.66", "Y": "-0.67", "Z": "-0.67", "house": "29999998.00"}


def test_a_house_deficit_meets_participating_margin_and_contributions_but_no_client_credit():
    """Rule 1306B: 100 - 150 = -50, and with 7 + 30 that is -13. The client keeps its 8."""
    house = declare(book(client("X", 8), account("P", 7, "participating_margin"), trades=[trade("T", "H")]))
    assert net_sums(finish(house, -150)) == {"X": 8, "house": -13}
    assert house.totals()["funded ALDER"] + house.totals()["funded BIRCH"] == 13


def test_participating_margin_is_no_part_of_the_house_credit():
    """Rule 1306A(2) and 1306B(1): the credit is 2, so X's -10 becomes -8. Then -8 + 7 + 30 = 29."""
    trades = [trade("T", "H"), trade("U", "X", "EUR")]
    house = declare(book(client("X", 0), account("P", 7, "participating_margin"), trades=trades))
    assert net_sums(finish(house, -98, -10)) == {"X": -8, "house": 29}


def test_a_surplus_goes_back_with_the_contribution():
    """Rule 1306C: 100 - 60 = 40 clears a deficit of 12, which is certified as nothing. 28 + 30 = 58."""
    house = finish(declare(book(client("X", 8))), -60, -20)
    assert (net_sums(house), certificate(house)) == ({"X": 0, "house": 58}, "Rule 1306C(2)")
    assert "Nothing is payable" in house.notices("net_sum")[0].text


def test_the_trade_value_takes_in_unpaid_amounts_and_general_losses():
    """Rule 1307: 100 + 4 unpaid - 1 of expenses - 3 of hedging - 6 of marks + 2 paid for the portfolio + 30 = 126."""
    house = declare(book())
    house.do("record_sum", account="H", amount=4 * M, description="A coupon due to it")
    house.do("record_sum", account="H", amount=-1 * M, description="Legal advice")
    house.do("hedge", portfolio="house/GBP/irs", counterparty="ALDER", notional=50 * M, cost=3 * M)
    house.do("mark", portfolio="house/GBP/irs", pnl=-6 * M)
    assert net_sums(finish(house, 2)) == {"house": 126}


def test_collateral_counts_at_what_it_fetched():
    """Rule 1305(3)(b) and 1306A(2): 100 + a bond loaded at 10 and sold for 9, - 50 + 30 = 89."""
    house = declare(book(holdings=[{"id": "BOND", "account": "H", "kind": "security", "value": 10 * M}]))
    house.do("sell_collateral", holding="BOND", proceeds=9 * M)
    assert net_sums(finish(house, -50)) == {"house": 89}


def test_nothing_is_certified_before_the_capped_liability_period_ends():
    """Rule 1307: complete on 2 March, and 30 days on is Thursday 1 April, which ends at 16:00 UTC."""
    house = sell(declare(book()), -10)
    house.wait(datetime(2027, 4, 1, 15, 59, tzinfo=UTC))
    assert (net_sums(house), house.notices("report")) == ({}, [])
    house.wait(minutes=1)
    assert net_sums(house) == {"house": 120}


def test_two_currencies_are_netted_in_the_base_currency_once_there_is_a_rate():
    """Rule 1307: X's 10 - 60 = -50 USD is -40 GBP at 0.8. The credit of 30 leaves -10, and -10 + 5 + 8 = 3."""
    house = House(
        rulebook="hkex-otc",
        contributions=[*fund("swapclear", ALDER=40, DELTA=5), *fund("forexclear", ALDER=90, DELTA=10)],
        accounts=[account("H", 30), client("X", 10, business="forex")],
        trades=[trade("T", "X", "USDCNY", "ndf")],
    )
    declare(house).wait(hours=24)
    house.do("close_out", portfolio="client/USDCNY/ndf", pnl=-60 * M)
    for business in ("rates", "forex"):
        house.do("complete", business=business)
    house.wait(days=40)
    apart = {(row["name"], row["currency"]): Decimal(row["amount"]) / M for row in house.default()["net_sums"]}
    assert apart == {("X", "USD"): -50, ("house", "GBP"): 35, ("house", "USD"): -40}
    assert "Rule 1307" in assumed(house)
    house.do("set_rate", currency="USD", base="GBP", rate="0.8")
    assert net_sums(house) == {"X": -10, "house": 3}


def test_winding_down_before_completion_replaces_the_net_sums():
    """Rule 1305, last paragraph, and 1309(1)(ii): 62.5 per cent of a receivable of 8 is 5."""
    house = declare(book(client("X", 8)))
    house.wait(hours=24)
    house.refused("record_limited_recourse", account="X", receivable=8 * M, percent="62.5")
    house.do("declare_clearing_termination")
    house.do("record_limited_recourse", account="X", receivable=8 * M, percent="62.5")
    assert entitlements(house) == {"K-X": 5}
    assert (net_sums(finish(house, -10, 0)), entitlements(house)) == ({}, {"K-X": 5})


def test_calls_are_capped_across_all_the_defaults_of_a_period():
    """Rule 1316(2): after 90 per cent for DELTA, 10 is left for BIRCH. ALDER bears at most 40 + 36 + 4 = 80."""
    house = book(account("B", 0, member="BIRCH"), house=0, trades=[trade("T", "H"), trade("U", "B")])
    declare(house).refused("call_unfunded", service="swapclear", percent=10)
    house.do("call_unfunded", service="swapclear", percent=90)
    sell(house, -500)
    declare(house, member="BIRCH").do("close_out", portfolio="house/GBP/irs", pnl=-500 * M)
    assert house.refused("call_unfunded", service="swapclear", percent=11).clause == "Rule 1316(2)"
    (alder,) = house.statement()["members"]
    assert {"what": "callable", "clause": "User's setting", "amount": "4000000.00"} in alder["at_risk"]
    house.do("call_unfunded", service="swapclear", percent=10)
    borne = [(house.totals(m).get("funded ALDER", 0), house.totals(m)["unfunded ALDER"]) for m in ("DELTA", "BIRCH")]
    assert borne == [(40, 36), (0, 4)]


def test_a_sweep_keeps_a_pair_of_defaults_within_the_cap(tmp_path):
    """Rule 1316(2): two losses of 100 find 40 funded and 40 called, so 120 is uncovered."""
    members = {"ALDER": 40, "BIRCH": 0, "DELTA": 0}
    content = {
        "rulebook": "hkex-otc",
        "members": [{"id": member} for member in members],
        "contributions": [{"member": m, "service": "swapclear", "amount": n} for m, n in members.items()],
        "accounts": [{"id": f"{m}-H", "member": m, "business": "rates", "kind": "house"} for m in members],
    }
    (tmp_path / "house.json").write_text(json.dumps(content))
    (tmp_path / "stress.csv").write_text("member,scenario,loss\nBIRCH,s,100\nDELTA,s,100\n")
    assert '"120.00"' in json.dumps(closeout.sweep(tmp_path / "house.json", tmp_path / "stress.csv"))


pence = st.integers(0, 10**10).map(lambda n: Decimal(n) / 10**8)


@settings(max_examples=25, deadline=None)
@given(st.lists(st.tuples(pence, pence, pence), min_size=4, max_size=4), pence)
def test_what_the_defaulter_owes_is_what_others_bore(rows, contribution):
    """Rule 1306B(2): the net sums and the waterfall agree, and the credits and the house's sum leave nothing out."""
    others = [client(name, row[0]) for name, row in zip("XYZ", rows[1:], strict=True)]
    house = declare(book(*others, house=rows[0][0], contribution=contribution))
    sums = net_sums(finish(house, *(gain - 3 * loss for _, gain, loss in rows)))
    beyond = sum(amount for key, amount in house.totals().items() if key.startswith("funded")) + house.loss()[1]
    assert beyond == max(-sums["house"], 0)
    whole = contribution + sum(held + gain - 3 * loss for held, gain, loss in rows)
    assert sums["house"] + sum(entitlements(house).values()) == whole
