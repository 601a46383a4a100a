"""Model-labelled cases for the general rules and Schedule 1 that no other folder proves. Figures are in millions."""

import pytest

from tests.kit import House, M, account, fund, trade
from tests.last_resorts.build import Crisis
from tests.porting.book import balances, book, client, entitlements, finish, net_sums, port, rate, swap


@pytest.mark.parametrize("clause", ["Rule 6(a)", "Rule 6(f)", "Rule 6(i)", "Rule 6(p)", "Rule 12", "Rule 13"])
def test_a_step_that_moves_no_money_is_recorded_and_reported(clause):
    """Rule 6, Rule 12, Rule 13: it is in the report on the default under its own clause."""
    house = book().declare()
    house.do("record_step", clause=clause, description="Decided at the morning meeting")
    assert f"Decided at the morning meeting ({clause})" in finish(house).notices("report")[-1].text


def test_the_defaulter_has_a_copy_of_a_clients_instruction():
    """Rule 3."""
    house = book(client("A")).declare()
    house.do("consent_to_port", account="A", client="K1", backup="ALDER")
    assert any("member:DELTA" in notice.recipients for notice in house.notices("porting_instruction"))


def test_a_contract_subject_to_tender_is_discharged_at_the_boards_amount():
    """Rule 7: the Board's 7 is charged to the house, 100 - 7. Swaps are never subject to tender."""
    house = book(trades=[swap("T1", "H"), swap("T2", "H", category="listed")]).declare()
    terms = {"board": "the exchange's Board", "amount": -7 * M}
    assert house.refused("discharge_contracts", portfolio="house/GBP/irs", **terms).clause == "Rule 7"
    discharged = house.do("discharge_contracts", portfolio="house/GBP/listed", **terms)[0]
    assert (discharged.clause, discharged.kind) == ("Rule 7", "exchange")
    assert "7,000,000.00 GBP, which is charged to" in house.notices("discharge")[0].text
    house.refused("mark", portfolio="house/GBP/listed", pnl=1)
    assert net_sums(finish(house)) == {"house": 93}


def fcm():
    return book(
        client("F", 8, "fcm_client", "K1 K2 K3"),
        client("A"),
        trades=[swap(f"T{name}", "F", client=name) for name in ("K1", "K2", "K3")],
        client_balances=balances("F", K1=4, K2=2, K3=2),
    ).declare()


def credit(*amounts):
    return [{"account": "F", "client": name, "amount": n * M} for name, n in amounts]


def test_variation_is_credited_gross_to_each_fcm_client():
    """Rule 10: K1 ports 4 + 3. K2 keeps 2 + 5, though K3 is charged 6 on its 2, and the house meets that 4."""
    house = fcm()
    house.do("credit_variation", credits=credit(("K1", 3), ("K2", 5)))
    port(house, "F")
    assert "7,000,000.00 GBP" in house.notices("ported")[0].text
    house.wait(days=1)
    house.do("record_sum", account="F", client="K3", amount=-6 * M, description="variation settlement")
    assert entitlements(finish(house)) == {("F", "K2"): 7, ("F", "K3"): 0, ("A", "K1"): 8}
    assert net_sums(house)["house"] == 96


def test_a_credit_of_variation_outlasts_a_correction():
    """Rule 10: the sub-accounts are rebuilt from their rows, and K2 still has 2 + 5."""
    house = fcm()
    house.do("credit_variation", credits=credit(("K2", 5)))
    house.do("correct_row", table="accounts", row=account("H", 90), reason="a late withdrawal")
    assert entitlements(finish(house))["F", "K2"] == 7


def test_variation_needs_one_fcm_sub_account_that_may_still_port():
    """Rule 10."""
    house = fcm()
    port(house, "F")
    for row in ({"account": "A"}, {"account": "F"}, {"account": "F", "client": "K1"}):
        assert house.refused("credit_variation", credits=[row | {"amount": 1}]).clause == "Rule 10"


def test_the_defaulters_contribution_serves_a_client_account_too():
    """Rule 20: with no house margin, A's 28 takes its own 8 and 20 of the contribution."""
    house = book(client("A"), trades=[swap("T1", "A")], house=0).declare()
    assert finish(house, {"client/GBP/irs": -28}).totals() == {"margin A": 8, "defaulter_contribution DELTA": 20}


def test_each_member_is_told_what_it_bore_and_how():
    """Rules 16(c), 23: 150 - 100 - 30 - 10 is set off against the contributions, 4 and 6."""
    house = book(trades=[swap("T1", "H")]).declare()
    house.do("mark", portfolio="house/GBP/irs", pnl=-150 * M)
    told = {notice.recipients: notice.text for notice in house.notices("amounts_borne")}
    for member, n in (("ALDER", 4), ("BIRCH", 6)):
        assert f"{n},000,000.00 GBP borne by your swapclear funded contribution" in told[(f"member:{member}",)]


def test_another_business_has_its_own_capital_and_lends_its_contribution():
    """Rule 15(b)(ii), (d): rates loses 20. It takes 5, repo's unused 4, the 3 of rates capital alone, and 8."""
    house = House(
        capped_amounts={"rates": 3 * M, "repo": 50 * M},
        contributions=fund("swapclear", DELTA=5, ALDER=40) + fund("repoclear", DELTA=4, BIRCH=40),
        accounts=[account("H", 0), account("R", 0, business="repo")],
        trades=[trade("T1", "H")],
    ).declare()
    house.do("mark", portfolio="house/GBP/irs", pnl=-20 * M)
    assert house.totals() == {"defaulter_contribution DELTA": 9, "capped_amount clearing_house": 3, "funded ALDER": 8}


@pytest.mark.parametrize(
    ("business", "service", "market", "clause"),
    [
        ("rates", "swapclear", ("GBP", "irs"), "Sch 1 10"),
        ("forex", "forexclear", ("USDBRL", "ndf"), "Sch 1 11"),
        ("repo", "repoclear", ("GBP", "repo"), "Sch 1 12"),
        ("equities", "equities", ("GBP", "equity"), "Sch 1 3"),
    ],
)
def test_a_clients_contracts_are_left_alone_until_it_will_not_port(business, service, market, clause):
    """Sch 1 3 and 10 to 12: then a hedge of 1 and a close-out of 2 leave it 8 - 3."""
    house = House(
        contributions=fund(service, ALDER=40, DELTA=1),
        accounts=[client("A", business=business)],
        trades=[trade("T1", "A", *market)],
    ).declare()
    portfolio = "/".join(("client", *market))
    hedge = {"portfolio": portfolio, "counterparty": "ALDER", "notional": 1, "cost": M}
    assert house.refused("hedge", **hedge).clause == clause
    house.do("end_porting", account="A", reason="no backup")
    house.do("hedge", **hedge)
    assert entitlements(finish(house, {portfolio: -2})) == {("A", "K1"): 5}


def test_each_business_ports_apart():
    """Sch 1 1: one client's rates account ports, and its repo account is closed out."""
    house = book(client("A"), client("R", 5, business="repo"), contributions=fund("repoclear", DELTA=1)).declare()
    port(house, "A")
    assert entitlements(finish(house)) == {("R", "K1"): 5}


@pytest.mark.parametrize(
    ("business", "currency"), [("rates", "GBP"), ("forex", "USD"), ("repo", "GBP"), ("equities", "GBP")]
)
def test_a_fund_is_kept_in_its_own_currency(business, currency):
    """CS1(b), F1(b), R1(b), E1(b): 100 euros at 1.5 is 150, which takes 10 from the fund. Calls are in it too."""
    house = Crisis(business, fx_rates=[rate("EUR", currency, "1.5")]).call()
    house.do("mark", portfolio=house.portfolio, pnl="-100000000 EUR")
    assert house.borne("funded") == {"ALDER": 5, "BIRCH": 3, "CEDAR": 2}
    assert f"50,000,000.00 {currency}" in house.notices("demand")[0].text
