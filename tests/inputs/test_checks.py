"""Whether tables and actions make sense in a book."""

import pytest

from closeout.inputs import parse_action
from closeout.model.checks import check_action, check_tables
from closeout.model.register import Register
from closeout.model.tables import Tables
from closeout.rulebooks import built_in

RULEBOOK = built_in("lch-2025")


def account(**changes):
    return {"id": "NEW", "member": "ALDER", "business": "rates", "kind": "house"} | changes


def gross(**changes):
    return account(id="GROSS", kind="omnibus_gross", clients=["K1", "K2"], collateral=10) | changes


def trade(**changes):
    contract = {"service": "swapclear", "currency": "USD", "category": "irs"}
    return {"id": "T2", "account": "GROSS", "notional": 1} | contract | changes


def balance(client, collateral):
    return {"account": "GROSS", "client": client, "collateral": collateral}


def instrument(**changes):
    terms = {"lot_size": 1, "cost": 1, "max_lots": 1}
    return {"id": "S", "currency": "USD", "bucket": "2Y", "sensitivity": 1} | terms | changes


def rate(currency, base):
    return {"currency": currency, "base": base, "rate": 2}


BOOK = Register().merged(
    Tables(
        members=[{"id": "ALDER"}],
        accounts=[gross(), account(id="FX", business="forex"), account(id="CASH", kind="treasury")],
        client_balances=[balance("K1", 4), balance("K2", 6)],
        trades=[trade(id="T1", client="K2")],
        fx_rates=[rate("GBP", "USD")],
    )
)


@pytest.mark.parametrize(
    ("table", "rows"),
    [
        ("accounts", [account(collateral="5 USD")]),
        ("accounts", [account(kind="individual", clients=["K1", "K2"])]),
        ("accounts", [account(id=kind, kind=kind) for kind in ("fcm_futures", "indirect_net")]),
        ("accounts", [gross(required_margin=3)]),
        ("trades", [trade(id="T1", service="listed_rates", category="listed", portfolio_margined=True)]),
        ("client_balances", [balance("K1", "8 USD")]),
        ("hedge_instruments", [instrument(), instrument(bucket="5Y", sensitivity=3)]),
        ("fx_rates", [rate("USD", "GBP")]),
    ],
)
def test_sound_rows(table, rows):
    assert check_tables(RULEBOOK, BOOK, Tables(**{table: rows})) == []


@pytest.mark.parametrize(
    ("table", "rows", "said"),
    [
        ("members", [{"id": "clearing_house"}], "row 1, id"),
        ("members", [{"id": "B"}, {"id": "B"}], "row 2, id: id B is a duplicate of row 1"),
        ("accounts", [account(member="alder")], "You may mean 'ALDER'"),
        ("accounts", [account(kind="hose")], "You may mean 'house'"),
        ("accounts", [account(clients=["K"])], "house account but has clients"),
        ("accounts", [account(kind="individual")], "no clients"),
        ("accounts", [account(kind="omnibus_gross", clients=["K", "K"])], "K more than once"),
        ("accounts", [account(kind="sponsored")], "no agent"),
        ("accounts", [account(kind="sponsored", agent="X")], "agent: there is no member 'X'"),
        ("accounts", [account(collateral="5 JPY")], "no rate to convert 5 JPY into GBP"),
        ("accounts", [gross(collateral=11)], "add up to 10.00 GBP, but its collateral is 11.00 GBP"),
        ("accounts", [gross(clients=["K1", "K2", "K3"])], "none for K3"),
        ("accounts", [gross(business="repo")], "trades already in the book would no longer fit"),
        ("trades", [trade(category="listed")], "Its service is listed_rates"),
        ("trades", [trade(account="FX")], "FX is an account of forex"),
        ("trades", [trade(account="CASH")], "holds no trades"),
        ("trades", [trade(currency="EURUSD")], "is a pair"),
        ("trades", [trade(account="FX", service="forexclear", category="ndf")], "USD is not one"),
        ("trades", [trade(client="K9")], "Its clients are K1, K2"),
        ("trades", [trade(portfolio_margined=True)], "cannot be portfolio margined"),
        ("holdings", [{"id": "H", "account": "FX", "kind": "cash", "value": 1, "client": "K1"}], "not a client of FX"),
        ("client_balances", [balance("K1", 5)], "add up to 11.00 GBP"),
        ("client_balances", [balance("K9", 0)], "not a client of GROSS"),
        ("sensitivities", [{"trade": "T9", "currency": "USD", "bucket": "2Y", "amount": 1}], "no trade 'T9'"),
        ("hedge_instruments", [instrument(), instrument(bucket="5Y", cost=2)], "row 2, cost"),
        ("fx_rates", [rate("EUR", "EUR")], "to itself"),
        ("fx_rates", [rate("EUR", "GBP"), rate("GBP", "EUR")], "inverse of row 1"),
        ("capped_amounts", {"forex": "1 EUR"}, "into USD"),
    ],
)
def test_each_fault_is_one_problem(table, rows, said):
    (problem,) = check_tables(RULEBOOK, BOOK, Tables(**{table: rows}))
    assert problem.table == table
    assert problem.remedy
    assert said in str(problem)


@pytest.mark.parametrize(
    ("action", "fields"),
    [
        ({"do": "award", "portfolio": "any", "reject": ["ALDER", "X"], "default": "Y"}, ["default", "reject[2]"]),
        (
            {"do": "settle_day", "business": "rates", "payments": [{"account": "X", "amount": 1}]},
            ["payments[1].account"],
        ),
        ({"do": "consent_to_port", "account": "FX", "client": "anyone", "backup": "ALDER"}, []),
    ],
)
def test_an_action_names_what_exists(action, fields):
    assert [problem.field for problem in check_action(RULEBOOK, BOOK, parse_action(action))] == fields
