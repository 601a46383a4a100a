"""Client Entitlements of both categories. The cases are model-labelled."""

from tests.hkex.build import assumed, book, client, declare, entitlements, finish
from tests.kit import M

POOL = client("POOL", 30, "omnibus_gross", ["J", "K", "L"])


def balances(**margins):
    rows = ({"account": "POOL", "client": name, "collateral": 10 * M} for name in "JKL")
    return [row | ({"required_margin": margins[row["client"]] * M} if margins else {}) for row in rows]


def port(house, account, *clients):
    for name in clients:
        house.do("consent_to_port", account=account, client=name, backup="ALDER")
    house.do("accept_port", account=account, backup="ALDER")
    return house


def test_a_category_1_client_has_its_accounts_credit_or_nothing():
    """Rule 1309(1): 8 - 3 = 5, and 5 - 9 is no credit, although the house clears it."""
    house = finish(declare(book(client("X", 8), client("Y", 5))), 0, -3, -9)
    assert entitlements(house) == {"K-X": 5, "K-Y": 0}


def test_category_2_clients_share_the_credit_by_hypothetical_margin():
    """Rule 1309(1A): 30 - 6 = 24, by 1, 2 and 5 of 8, whatever each put up."""
    house = finish(declare(book(POOL, client_balances=balances(J=1, K=2, L=5))), 0, -6)
    assert entitlements(house) == {"J": 3, "K": 6, "L": 15}
    assert "Rule 1309(1A)" not in assumed(house)


def test_missing_margins_are_an_assumption_until_they_are_recorded():
    """Rule 1309(2)(i): 24 goes equally, then by 3, 1 and 0 of 4."""
    house = finish(declare(book(POOL)), 0, -6)
    assert (entitlements(house), "Rule 1309(1A)" in assumed(house)) == ({"J": 8, "K": 8, "L": 8}, True)
    for name, margin in {"J": 3, "K": 1, "L": 0}.items():
        house.do("record_hypothetical_margin", account="POOL", client=name, amount=margin * M)
    assert entitlements(house) == {"J": 18, "K": 6, "L": 0}


def test_an_entitlement_is_paid_directly_on_instruction_unless_withheld():
    """Rule 1309(3), 1309(2)(ii) and 1309A(3)."""
    house = port(declare(book(client("X", 8), client("Y", 5))), "Y", "K-Y")
    house.do("record_ported_sum", account="Y", amount=M)
    finish(house, 0, 0).refused("record_set_off", account="X", amount=1)

    def payees():
        return [row["paid_to"] for row in house.default()["entitlements"]]

    assert payees() == ["defaulter", "defaulter"]
    for name in "XY":
        house.do("pay_client_directly", account=name, client=f"K-{name}")
    house.do("withhold_entitlement", account="Y")
    assert payees() == ["client", "withheld"]
    house.do("withhold_entitlement", account="Y", release=True)
    assert payees() == ["client", "client"]


def test_a_ported_category_1_client_has_what_fell_due_and_was_not_paid():
    """Rule 1309A(1)(a): 5 due to the account, less 2 due from it. Its collateral went with it."""
    house = declare(book(client("X", 8)))
    house.refused("record_ported_sum", account="X", amount=5 * M)
    port(house, "X", "K-X")
    for amount in (5, -2):
        house.do("record_ported_sum", account="X", amount=amount * M)
    assert entitlements(finish(house, 0)) == {"K-X": 3}


def test_ported_category_2_clients_share_the_net_by_their_own_receivables():
    """Rule 1309A(1)(b): 9 + 3 - 4 = 8 is shared by 9 and 3 of 12, and the client that owes has nothing."""
    house = port(declare(book(POOL)), "POOL", *"JKL")
    house.refused("record_ported_sum", account="POOL", amount=M)
    for name, amount in {"J": 9, "K": 3, "L": -4}.items():
        house.do("record_ported_sum", account="POOL", client=name, amount=amount * M)
    assert entitlements(finish(house, 0)) == {"J": 6, "K": 2, "L": 0}


def test_after_an_automatic_termination_ported_clients_share_by_margin():
    """Rule 1309A(1A): X's net sum is negative. The pool's 10 goes by 1, 4 and 0 of 5, not by all their contracts."""
    house = book(POOL, client("X", 8), client_balances=balances(J=7, K=7, L=7))
    port(port(declare(house, ground="1301(9)", automatic=True), "POOL", *"JKL"), "X", "K-X")
    house.do("record_ported_sum", account="POOL", amount=10 * M)
    house.do("record_ported_sum", account="X", amount=-M)
    for name, margin in {"J": 1, "K": 4, "L": 0}.items():
        house.do("record_hypothetical_margin", account="POOL", client=name, amount=margin * M)
    assert entitlements(finish(house, 0)) == {"J": 2, "K": 8, "L": 0, "K-X": 0}
    assert house.default()["entitlements"][0]["clause"] == "Rule 1309A(1A)(b)"
