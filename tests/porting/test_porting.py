"""Consents, backups and redesignation: model-labelled cases."""

import pytest

from tests.kit import M, fund
from tests.porting.book import assumed, balances, book, client, port, porting, read_by, row, swap

OPEN = ("open", None)
GROUPS = [("omnibus_net_identified", False), ("omnibus_net_affiliated", False), ("omnibus_gross", True)]


def choose(house, who, backup, name="A"):
    house.do("consent_to_port", account=name, client=who, backup=backup)


def test_the_latest_choice_counts():
    """Sch 1 6."""
    house = book(client("A")).declare()
    choose(house, "K1", "ALDER")
    choose(house, "K1", "BIRCH")
    house.do("accept_port", account="A", backup="ALDER")
    assert porting(house, "A") == OPEN
    choose(house, "K1", "ALDER")
    assert porting(house, "A") == ("ported", "ALDER")
    assert house.refused("consent_to_port", account="A", client="K1", backup="BIRCH").clause == "Sch 1 6"
    assert house.refused("end_porting", account="A", reason="risk").clause == "Sch 1 6"


def test_declining_withdraws_a_confirmation_and_the_client_is_told():
    """Sch 1 6."""
    house = book(client("A")).declare()
    house.do("accept_port", account="A", backup="ALDER")
    house.do("decline_port", account="A", backup="ALDER")
    choose(house, "K1", "ALDER")
    assert porting(house, "A") == OPEN
    choose(house, "K1", "BIRCH")
    house.do("decline_port", account="A", backup="BIRCH")
    assert "BIRCH has declined" in read_by(house, "client:K1")
    house.do("accept_port", account="A", backup="BIRCH")
    assert porting(house, "A") == ("ported", "BIRCH")


@pytest.mark.parametrize(("kind", "combined"), GROUPS)
def test_a_group_ports_to_one_backup_or_not_at_all(kind, combined):
    """Sch 1 8."""
    house = book(client("A", kind=kind, clients="K1 K2 K3", combined=combined)).declare()
    house.do("accept_port", account="A", backup="ALDER")
    house.do("accept_port", account="A", backup="BIRCH")
    for who, backup in [("K1", "ALDER"), ("K2", "ALDER"), ("K2", "ALDER"), ("K3", "BIRCH")]:
        choose(house, who, backup)
        assert porting(house, "A") == OPEN
    assert house.do("consent_to_port", account="A", client="K3", backup="ALDER")[0].clause == "Sch 1 8"
    assert porting(house, "A") == ("ported", "ALDER")


@pytest.mark.parametrize(("kind", "combined"), GROUPS)
def test_a_groups_figures_go_only_to_the_backup_that_all_chose(kind, combined):
    """Sch 1 4.5: with the total of 8, either client could work out the other's balance."""
    house = book(client("A", kind=kind, clients="K1 K2", combined=combined)).declare()
    for who, backup in [("K1", "BIRCH"), ("K1", "ALDER"), ("K2", "ALDER")]:
        choose(house, who, backup)
    assert "8,000,000.00" in read_by(house, "member:ALDER")
    house.do("accept_port", account="A", backup="ALDER")
    assert "has ported" in read_by(house, "client:K1")
    for outsider in ("member:BIRCH", "client:K1", "client:K2", "public"):
        assert "8,000,000.00" not in read_by(house, outsider)


def test_a_refusal_names_no_other_client():
    """Sch 1 4.4."""
    house = book(client("A", kind="omnibus_gross", clients="K1 K2")).declare()
    assert "K1" not in house.refused("accept_port", account="A", backup="ALDER", client="K9").reason


@pytest.mark.parametrize("kind", ["omnibus_gross", "indirect_gross", "fcm_client"])
def test_gross_sub_accounts_port_one_by_one(kind):
    """Sch 1 6: K1 takes its 5 to ALDER, K2 its 2 to BIRCH, and K3's trade is left to be sold."""
    house = book(
        client("A", kind=kind, clients="K1 K2 K3"),
        client_balances=balances("A", K1=5, K2=2, K3=1),
        trades=[swap(f"T{n}", "A", client=f"K{n}") for n in (1, 2, 3)],
    ).declare()
    choose(house, "K1", "ALDER")
    choose(house, "K2", "BIRCH")
    house.do("accept_port", account="A", backup="ALDER")
    house.do("accept_port", account="A", backup="BIRCH")
    house.wait(days=1)
    assert [each["backup"] for each in row(house, "A")["sub_accounts"]] == ["ALDER", "BIRCH", None]
    assert [*house.state.defaults["DELTA"].portfolios["client/GBP/irs"].contracts] == ["T3"]
    alder = read_by(house, "member:ALDER")
    assert "5,000,000.00" in alder
    assert "2,000,000.00" not in alder
    assert "K2" not in alder


def test_a_gross_account_with_no_balances_is_split_equally():
    """Sch 1 9.1: 8 / 2 = 4."""
    house = book(client("A", kind="omnibus_gross", clients="K1 K2")).declare()
    port(house, "A")
    assert "4,000,000.00" in read_by(house, "client:K1")
    assert "equal parts" in assumed(house)


def test_a_client_that_the_backup_cannot_serve_does_not_hold_up_the_others():
    """Sch 1 4.4: ALDER is not in listed rates, which only K2 trades."""
    trades = [swap("T1", "A", client="K1"), swap("T2", "A", client="K2", category="listed")]
    house = book(client("A", kind="omnibus_gross", clients="K1 K2"), trades=trades).declare()
    choose(house, "K1", "ALDER")
    house.do("accept_port", account="A", backup="ALDER")
    assert [each["porting"] for each in row(house, "A")["sub_accounts"]] == ["ported", "open"]
    assert house.refused("accept_port", account="A", backup="ALDER").clause == "Sch 1 4.4"


@pytest.mark.parametrize("backup", ["DELTA", "ELM"])
def test_a_backup_is_a_surviving_member_of_the_service(backup):
    """Sch 1 4.4."""
    house = book(client("A"), contributions=fund("repoclear", ELM=5)).declare()
    assert house.refused("consent_to_port", account="A", client="K1", backup=backup).clause == "Sch 1 4.4"
    assert house.refused("accept_port", account="A", backup=backup).clause == "Sch 1 4.4"


@pytest.mark.parametrize("by_trade", [True, False])
def test_a_portfolio_margining_client_needs_a_portfolio_margining_backup(by_trade):
    """Sch 1 4.4."""
    house = book(
        client("A", portfolio_margined=not by_trade),
        trades=[swap("T1", "A"), swap("T2", "A", category="listed", portfolio_margined=by_trade)],
        contributions=fund("listed_rates", ALDER=1, BIRCH=1, DELTA=1),
        members=[{"id": "BIRCH", "portfolio_margining": True}],
    ).declare()
    assert "Portfolio Margining" in house.refused("consent_to_port", account="A", client="K1", backup="ALDER").reason
    port(house, "A", backup="BIRCH")
    assert porting(house, "A") == ("ported", "BIRCH")


def test_a_backup_that_fails_takes_nothing_more():
    """Sch 1 4.4: what it has already taken stays with it, and its own default says so."""
    house = book(client("A"), client("B", clients="K2")).declare()
    port(house, "B", "K2")
    house.do("accept_port", account="A", backup="ALDER")
    house.declare("ALDER")
    assert house.refused("consent_to_port", account="A", client="K1", backup="ALDER").clause == "Sch 1 4.4"
    port(house, "A", backup="BIRCH")
    assert (porting(house, "A"), porting(house, "B")) == (("ported", "BIRCH"), ("ported", "ALDER"))
    assert "ported to ALDER" in assumed(house, "ALDER")


@pytest.mark.parametrize("kind", ["omnibus_net_unidentified", "indirect_net"])
def test_an_exempt_members_unnamed_clients_port_once_all_are_named(kind):
    """Sch 1 4.3."""
    exempt = [{"id": "DELTA", "exempt_client_clearing": True}]
    house = book(client("A", kind=kind), client("B", kind=kind, clients=""), members=exempt).declare()
    assert house.refused("consent_to_port", account="A", client="K1", backup="ALDER").clause == "Sch 1 4.3"
    assert house.refused("accept_port", account="B", backup="ALDER").clause == "Sch 1 4.3"
    assert "K1" in house.refused("redesignate", account="A", clients=["K2"]).reason
    house.do("redesignate", account="A", clients=["K1", "K2"])
    port(house, "A")
    assert porting(house, "A") == OPEN
    choose(house, "K2", "ALDER")
    assert porting(house, "A") == ("ported", "ALDER")
    house.wait(days=1)
    assert house.refused("redesignate", account="B", clients=["K3"]).clause == "Sch 1 4.1"


def test_only_an_exempt_members_net_accounts_are_redesignated():
    """Sch 1 4.3."""
    house = book(client("A", kind="indirect_net"), client("B")).declare()
    for name in "AB":
        assert house.refused("redesignate", account=name, clients=["K1"]).clause == "Sch 1 4.3"


def test_a_ported_account_takes_all_its_collateral():
    """Sch 1 6: a house loss of 150 takes 100 + 30 + 10, then 10 from survivors at 40:60, and none of A's 8."""
    house = book(client("A"), trades=[swap("T1", "H")]).declare()
    house.do("mark", portfolio="house/GBP/irs", pnl=-150 * M)
    port(house, "A")
    assert "8,000,000.00" in read_by(house, "client:K1")
    assert (house.totals()["funded ALDER"], house.totals()["funded BIRCH"]) == (4, 6)
    assert "margin A" not in house.totals()
