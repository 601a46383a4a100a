"""Loading tables while a default is open: model-labelled cases, in millions."""

import pytest

from closeout.rules.engine import Refused
from tests.kit import M, account, exposure, fund
from tests.porting.book import book, client, holding, port, porting, swap


@pytest.fixture
def house():
    house = book(client("A"), trades=[swap("T", "H")]).declare()
    house.do("mark", portfolio="house/GBP/irs", pnl=-150 * M)
    return house


@pytest.mark.parametrize(
    ("tables", "clause"),
    [
        ({"accounts": [account("H", 200)]}, "Sch 1 13"),
        ({"accounts": [account("H", 100, member="ALDER")]}, "Sch 1 13"),
        ({"accounts": [account("NEW", 1)]}, "Sch 1 13"),
        ({"trades": [swap("T2", "H")]}, "Sch 1 13"),
        ({"holdings": [holding("BOND", "A", M)]}, "Sch 1 13"),
        ({"contributions": fund("swapclear", ALDER=1)}, "S2(a)"),
        ({"contributions": fund("swapclear", DELTA=99)}, "S2(a)"),
        ({"capped_amounts": {"rates": 99 * M}}, "Rule 15(d)"),
    ],
)
def test_a_load_cannot_change_what_the_default_relies_on(house, tables, clause):
    """Sch 1 13: records are adjusted by a correction, with a reason."""
    before = house.default()
    (refusal,) = house.load(**tables)
    assert isinstance(refusal, Refused)
    assert refusal.clause == clause
    assert house.default() == before


def test_loading_the_same_rows_again_refills_nothing(house):
    """S2(a)."""
    before = house.statement()
    house.load(
        contributions=fund("swapclear", ALDER=40, BIRCH=60, DELTA=30),
        accounts=[account("H", 100)],
        capped_amounts={"rates": 10 * M},
    )
    assert house.statement() == before


def test_a_new_member_can_be_a_backup_but_bears_nothing(house):
    """Rule 21(a): a further loss of 10 brings the survivors' 10 to 20, still at 40:60."""
    house.load(members=[{"id": "ELM"}], contributions=fund("swapclear", ELM=100))
    port(house, "A", backup="ELM")
    house.do("mark", portfolio="house/GBP/irs", pnl=-10 * M)
    assert porting(house, "A") == ("ported", "ELM")
    assert {name: n for name, n in house.totals().items() if name.startswith("funded")} == {
        "funded ALDER": 8,
        "funded BIRCH": 12,
    }


def test_the_first_exposures_to_arrive_are_those_of_the_default(house):
    """Sch 2 2.7(b)(i): only BIRCH held the contracts, and it did not bid, so it bears the 5 alone."""
    house.load(exposures=[exposure("BIRCH", "GBP", "irs", 1)])
    house.load(exposures=[exposure("BIRCH", "GBP", "irs", 0), exposure("ALDER", "GBP", "irs", 1)])
    house.auction("house/GBP/irs", {"ALDER": -5})
    assert (house.totals()["funded ALDER"], house.totals()["funded BIRCH"]) == (4, 11)
