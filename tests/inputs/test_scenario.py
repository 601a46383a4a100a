"""Whole scenarios."""

from datetime import UTC, datetime
from pathlib import Path

import pytest

from closeout.errors import InputError
from closeout.inputs import read_scenario
from closeout.model.register import Register
from closeout.rulebooks import built_in

CASES = Path(__file__).parent.parent / "cases"


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(text, name="drill.yaml"):
        Path(name).write_text(text, encoding="utf-8")
        return name

    return write


def places(*arguments, **options):
    with pytest.raises(InputError) as caught:
        read_scenario(*arguments, **options)
    assert all(problem.remedy for problem in caught.value.problems)
    return [(problem.file, problem.table, problem.row, problem.field) for problem in caught.value.problems]


def test_a_sample_scenario():
    scenario = read_scenario(CASES / "segregation.yaml")
    assert (scenario.name, scenario.rulebook.id, scenario.dual_control) == ("segregation", "lch-2025", None)
    assert scenario.tables.capped_amounts["rates"].minor == 1_000_000_000
    assert [account.id for account in scenario.tables.accounts] == ["DELTA-H", "SHORT", "RICH"]
    assert (scenario.script[0].at, scenario.script[0].action.member) == (datetime(2027, 3, 1, 8, tzinfo=UTC), "DELTA")
    assert scenario.expect["refused"] == [{"step": "8"}]


def test_all_problems_come_together_and_none_follows_from_another(write):
    write("Title\nmember,service,amount\nA,swapclear,-1\n\nZ,swapclear,1\nA,repoclear,1\nA,repoclear,2\n", "fund.csv")
    path = write(
        """rulebook: lch-2025
tradse: []
capped_amounts: {rates: -1, rats: 1}
members: [{id: A}]
contributions: fund.csv
accounts:
  - {id: H, member: A, business: rates, kind: house, collateral: .nan}
  - {id: J, member: B, business: rates, kind: house}
trades:
  - {id: T, account: H, service: swapclear, currency: usd, category: irs, notional: 1}
script:
  - {at: 2027-03-01T08:00:00, do: declare_default, member: Q, ground: x}
  - {at: 2027-03-01T09:00:00Z, do: end_porting, account: H, reason: x}
  - {at: 2027-03-01T09:30:00+01:00, do: complete, business: rates}
"""
    )
    assert places(path) == [
        ("drill.yaml:2", "", None, ""),
        ("drill.yaml:3", "capped_amounts", None, "rates"),
        ("drill.yaml:3", "capped_amounts", None, "rats"),
        ("fund.csv", "contributions", 3, "amount"),
        ("fund.csv", "contributions", 5, "member"),
        ("fund.csv", "contributions", 7, "member"),
        ("drill.yaml:7", "accounts", 1, "collateral"),
        ("drill.yaml:8", "accounts", 2, "member"),
        ("drill.yaml:12", "script", 1, "at"),
        ("drill.yaml:12", "script", 1, "member"),
        ("drill.yaml:14", "script", 3, "at"),
    ]
    with pytest.raises(InputError, match="duplicate of row 6"):
        read_scenario(path)


def test_a_missing_table_is_one_problem(write):
    path = write("rulebook: lch-2025\nmembers: gone.csv\ncontributions: [{member: A, service: swapclear, amount: 1}]")
    assert places(path) == [("gone.csv", "members", None, "")]


def test_further_tables_resolve_against_the_book(write):
    register = Register().merged(read_scenario(write("rulebook: lch-2025\nmembers: [{id: NO}]")).tables)
    path = write("dual_control: no\ncontributions: [{member: NO, service: swapclear, amount: 1}]\nscript: [nonsense]")
    scenario = read_scenario(path, register, script=False, rulebook=built_in("lch-2025"))
    assert (scenario.tables.contributions[0].member, scenario.dual_control, scenario.script) == ("NO", False, ())
    assert places(path, register, script=False) == [("drill.yaml", "", None, "rulebook")]


def test_a_rulebook_file(write):
    write(built_in("lch-2025").model_dump_json(), "own.json")
    assert read_scenario(write("rulebook: own.json")).rulebook.model_dump() == built_in("lch-2025").model_dump()
    write("id: own", "own.yaml")
    assert ("own.yaml:1", "", None, "businesses") in places(write("rulebook: own.yaml"))
