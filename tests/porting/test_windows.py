"""Porting Windows: model-labelled cases. The notice is served at 08:00 on Monday 1 March."""

from datetime import timedelta

import pytest

from tests.kit import MONDAY, M, fund
from tests.porting.book import book, client, holding, port, porting, read_by, swap

TIMED = ["individual", "indirect_gross", "omnibus_gross", "omnibus_net_identified", "omnibus_net_affiliated"]
OPEN, ENDED = ("open", None), ("not_ported", None)


def hour(hours):
    return MONDAY + timedelta(hours=hours)


@pytest.mark.parametrize("kind", TIMED)
def test_a_window_lasts_24_hours_and_its_closing_instant_is_late(kind):
    """Sch 1 4.1."""
    house = book(client("A", kind=kind), client("B", kind=kind, clients="K2")).declare()
    house.do("consent_to_port", account="B", client="K2", backup="ALDER")
    house.wait(hours=23, minutes=59, seconds=59)
    port(house, "A")
    house.wait(seconds=1)
    assert house.refused("accept_port", account="B", backup="ALDER").clause == "Sch 1 4.1"
    assert (porting(house, "A"), porting(house, "B")) == (("ported", "ALDER"), ENDED)
    assert "2027-03-02 08:00:00" in read_by(house, "public")


@pytest.mark.parametrize(("kind", "clause"), [("omnibus_net_unidentified", "Sch 1 9.3"), ("indirect_net", "Sch 1 9.4")])
def test_an_account_of_unnamed_clients_has_no_window(kind, clause):
    """Sch 1 4.1: its kind is not among those given a window."""
    house = book(client("A", kind=kind, clients="")).declare()
    assert porting(house, "A") == ENDED
    assert house.refused("accept_port", account="A", backup="ALDER").clause == clause
    house.do("end_porting", account="A", reason="confirmed")


def test_a_house_account_does_not_port():
    """Sch 1 4.1."""
    house = book().declare()
    assert house.refused("accept_port", account="H", backup="ALDER").clause == "Sch 1 4.1"
    assert house.refused("end_porting", account="H", reason="none").clause == "Sch 1 4.1"


def test_each_kind_can_have_its_own_longer_window():
    """Sch 1 4.1: 72 hours in general, but 48 for individual accounts. None may be under 24."""
    house = book(client("A"), client("B", kind="omnibus_gross"))
    short = [{"closes": hour(23.99)}]
    assert house.refused("declare_default", member="DELTA", ground="5(f)", windows=short).clause == "Sch 1 4.1"
    house.declare(windows=[{"closes": hour(72)}, {"closes": hour(48), "kind": "individual"}])
    for hours, expected in [(47, (OPEN, OPEN)), (48, (ENDED, OPEN)), (72, (ENDED, ENDED))]:
        house.wait(hour(hours))
        assert (porting(house, "A"), porting(house, "B")) == expected


def test_an_extension_moves_one_kind_in_one_business():
    """Sch 1 4.1(c): 12:00 in Paris is 11:00 UTC, 27 hours after the notice."""
    accounts = client("A"), client("B", kind="omnibus_gross"), client("C", business="repo")
    house = book(*accounts, contributions=fund("repoclear", DELTA=1)).declare()
    house.do("extend_window", business="rates", kind="individual", closes="2027-03-02T12:00:00+01:00")
    assert "2027-03-02 11:00:00 UTC" in read_by(house, "public")
    house.wait(hour(26.99))
    assert [porting(house, name) for name in "ABC"] == [OPEN, ENDED, ENDED]
    house.wait(hour(27))
    assert porting(house, "A") == ENDED


def test_what_cannot_be_extended():
    """Sch 1 4.1(c): a custodial window, a missing one, one made shorter, and one that has closed."""
    house = book(client("A"), client("B", kind="custodial")).declare()
    for kind, hours in [("custodial", 48), ("omnibus_gross", 48), ("individual", 24)]:
        assert house.refused("extend_window", business="rates", kind=kind, closes=hour(hours)).clause == "Sch 1 4.1(c)"
    house.wait(hour(24))
    assert house.refused("extend_window", business="rates", kind="individual", closes=hour(48)).clause == "Sch 1 4.1(c)"


def test_a_reduction_needs_half_the_collateral_at_the_default():
    """Sch 1 4.1(d)(i): cash of 8 and a bond of 2 make 10, so 5 is needed, whatever the bond has fetched."""
    house = book(client("A", kind="omnibus_gross"), holdings=[holding("BOND", "A", 2 * M)]).declare()
    house.do("sell_collateral", holding="BOND", proceeds=1 * M)
    refusal = house.refused("reduce_window", account="A", closes=hour(12), required_margin="4999999.99")
    assert refusal.clause == "Sch 1 4.1(d)(i)"
    house.do("reduce_window", account="A", closes=hour(12), required_margin=5 * M)


def test_a_reduced_window_lasts_12_hours_and_binds_one_account():
    """Sch 1 4.1(d)(ii): a later extension of the kind does not undo it."""
    house = book(client("A"), client("B", clients="K2")).declare()
    reduce = {"account": "A", "required_margin": 4 * M}
    assert house.refused("reduce_window", closes=hour(11.99), **reduce).clause == "Sch 1 4.1(d)(ii)"
    assert house.refused("reduce_window", closes=hour(24), **reduce).clause == "Sch 1 4.1(d)"
    house.do("reduce_window", closes=hour(12), **reduce)
    house.do("extend_window", business="rates", kind="individual", closes=hour(48))
    house.wait(hour(12))
    assert (porting(house, "A"), porting(house, "B")) == (ENDED, OPEN)
    house.wait(hour(48))
    assert porting(house, "B") == ENDED


def test_a_custodial_window_ends_only_by_porting_or_by_telling_the_client():
    """Sch 1 4.1(b)(ii)."""
    house = book(client("A", kind="custodial"), client("B", kind="custodial", clients="K2")).declare()
    assert house.refused("reduce_window", account="A", closes=hour(12), required_margin=8 * M).clause == "Sch 1 4.1(d)"
    house.wait(days=90)
    port(house, "A")
    assert house.do("end_porting", account="B", reason="no backup")[0].clause == "Sch 1 4.1(b)(ii)"
    assert "will not port: no backup" in read_by(house, "client:K2")
    assert (porting(house, "A"), porting(house, "B")) == (("ported", "ALDER"), ENDED)


def test_no_hedging_before_the_determination_and_no_mixing_after_it():
    """Sch 1 10."""
    house = book(client("A"), trades=[swap("T1", "H"), swap("T2", "A")]).declare()
    hedge = {"portfolio": "client/GBP/irs", "counterparty": "ALDER", "notional": M, "cost": 1}
    assert house.refused("hedge", **hedge).clause == "Sch 1 10"
    house.do("end_porting", account="A", reason="the client asks to be closed out")
    house.do("hedge", **hedge)
    assert contracts(house) == {"house/GBP/irs": ["T1"], "client/GBP/irs": ["T2"]}
    assert house.refused("consent_to_port", account="A", client="K1", backup="ALDER").clause == "Sch 1 4.1"


def contracts(house):
    return {name: [*each.contracts] for name, each in house.state.defaults["DELTA"].portfolios.items() if each.is_open}


def test_late_joiners_never_change_what_was_offered_or_sold():
    """Sch 1 2: B joins A, C finds them in auction, and D finds them sold."""
    accounts = [client(name, clients=f"K{name}") for name in "ABCD"]
    house = book(*accounts, trades=[swap(f"T{name}", name) for name in "ABCD"]).declare()
    for name in "AB":
        house.do("end_porting", account=name, reason="risk")
    house.do("open_auction", portfolio="client/GBP/irs", closes=hour(1))
    house.do("bid", portfolio="client/GBP/irs", member="ALDER", price=-2 * M)
    house.do("end_porting", account="C", reason="risk")
    assert contracts(house) == {"client/GBP/irs": ["TA", "TB"], "client/GBP/irs/2": ["TC"]}
    house.wait(hour(1))
    house.do("award", portfolio="client/GBP/irs")
    house.wait(hour(24))
    assert contracts(house) == {"client/GBP/irs": ["TD"], "client/GBP/irs/2": ["TC"]}
    assert house.totals() == {"margin A": 1, "margin B": 1}  # 2 shared by equal notionals
