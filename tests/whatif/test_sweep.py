"""Sweeps of a clearing house small enough to work by hand."""

import csv
from decimal import Decimal
from pathlib import Path
from xml.etree import ElementTree

import pytest

import closeout
from tests.kit import M, account, fund
from tests.whatif.build import crash, millions, stress_table, tables, written

EXAMPLE = Path(__file__).parents[2] / "examples" / "sweep"


@pytest.fixture
def house(tmp_path):
    return written(tmp_path / "house.json", tables())


def case(result, defaulters, business="rates"):
    (row,) = (row for row in result["cases"] if (row["defaulters"], row["business"]) == ([*defaulters], business))
    return row


def worst(result):
    return millions({row["member"]: row["worst_loss"] for row in result["survivors"]})


def test_every_member_and_pair_is_defaulted_and_goes_as_deep_as_its_loss(house, tmp_path):
    result = closeout.sweep(house, crash(tmp_path, A=175, B=133, C=110, D=60))
    assert result["cases_run"] == len(result["cases"]) == 4 + 6
    depths = [case(result, member)["depth"] for member in "ABCD"]
    assert depths == ["funded", "capped_amount", "defaulter_contribution", "margin"]
    assert millions(case(result, "CD")["borne"]) == {"margin": 160, "defaulter_contribution": 10}
    # A is 35 beyond its own and B is 3. They share the 5 of capital, and C and D have only 30.
    pair = {"margin": 200, "defaulter_contribution": 70, "capped_amount": 5, "funded": 30, "unfunded": 3}
    assert millions(case(result, "AB")["borne"]) == pair
    assert [row["defaulters"] for row in result["cases"] if row["breaks_cover_two"]] == [["A", "B"]]
    assert (result["cover_two_breaks"], result["cases"][0]["shortfall"]) == (1, "3000000.00")
    # C and D share 33 as 2 to 1. B's worst is A's 30 shared with D alone, as 3 to 1. A's is nothing.
    assert worst(result) == {"B": Decimal("22.5"), "C": 22, "D": 11}
    assert [row["defaulters"] for row in result["survivors"]] == [["A", "C"], ["A", "B"], ["A", "B"], []]


def test_a_defaulters_spare_margin_and_gains_never_help_another(house, tmp_path):
    result = closeout.sweep(house, crash(tmp_path, A=-500, B=140))
    assert case(result, "A")["depth"] == case(result, "CD")["depth"] == "none"
    expected = {"margin": 100, "defaulter_contribution": 30, "capped_amount": 5, "funded": 5}
    assert millions(case(result, "AB")["borne"]) == expected
    assert "(2, such as C in crash)" in result["assumptions"][-1]


def test_a_members_own_gain_offsets_its_loss_whatever_the_order_of_rows(house, tmp_path):
    rows = f"crash,A,{200 * M},GBP", f"crash,A,{-70 * M},USD"
    result = closeout.sweep(house, stress_table(tmp_path, *rows, columns="scenario,member,loss,currency"))
    assert millions(case(result, "A")["borne"]) == {"margin": 100, "defaulter_contribution": 30}


@pytest.mark.parametrize(("unfunded", "expected"), [(True, (60, 35)), (False, (0, 95))])
def test_unfunded_calls_stop_at_the_contribution(house, tmp_path, unfunded, expected):
    borne = millions(case(closeout.sweep(house, crash(tmp_path, A=300), unfunded=unfunded), "A")["borne"])
    assert (borne.get("unfunded", 0), borne["uncovered"]) == expected  # 300 - 145 - 60 = 95


def test_a_call_is_made_when_only_the_other_defaulter_has_left_the_fund_short(house, tmp_path):
    result = closeout.sweep(house, crash(tmp_path, A=85), after_margin=True)
    expected = {"defaulter_contribution": 40, "capped_amount": 5, "funded": 30, "unfunded": 10}
    assert millions(case(result, "AB")["borne"]) == expected


def test_after_margin_needs_no_accounts(tmp_path):
    house = written(tmp_path / "house.json", tables() | {"accounts": [], "trades": []})
    result = closeout.sweep(house, crash(tmp_path, D=12), after_margin=True)
    assert millions(case(result, "D")["borne"]) == {"defaulter_contribution": 10, "capped_amount": 2}


def test_spare_margin_crosses_businesses_and_currencies_are_kept_apart(tmp_path):
    content = tables() | {"fx_rates": [{"currency": "GBP", "base": "USD", "rate": "1.25"}]}
    content["contributions"] += fund("forexclear", A=10, B=10)
    content["accounts"].append(account("A-FX", 50, member="A", business="forex"))
    rows = f"crash,A,{60 * M},rates", f"crash,A,{95 * M},forex"
    table = stress_table(tmp_path, *rows, columns="scenario,member,loss,business")
    result = closeout.sweep(written(tmp_path / "house.json", content), table)
    forex = case(result, "A", "forex")  # The 40 of sterling to spare is worth 50 of dollars, and 45 is needed.
    assert (forex["currency"], millions(forex["borne"])) == ("USD", {"margin": 95})
    assert millions(case(result, "A")["borne"]) == {"margin": 60}


def test_the_example_on_two_cores_with_its_files(tmp_path):
    inputs = EXAMPLE / "house.yaml", EXAMPLE / "stress-losses.csv"
    result = closeout.sweep(*inputs, bidding="ranked", workers=2, out=tmp_path)
    assert result == closeout.sweep(*inputs, bidding="ranked", workers=1)
    rows = [*csv.DictReader((tmp_path / "cases.csv").read_text("utf-8-sig").splitlines())]
    assert len(rows) == 3 * (8 + 28)
    first = [rows[0][name] for name in ("scenario", "first", "second", "breaks_cover_two", "shortfall", "funded")]
    assert first == ["sell-off", "ALDER", "BIRCH", "yes", "305000000.00", "600000000.00"]
    assert "ALDER + BIRCH, sell-off" in ElementTree.parse(tmp_path / "chart.svg").getroot().itertext()


def test_names_stay_text_in_the_csv_and_the_chart(house, tmp_path):
    closeout.sweep(house, stress_table(tmp_path, "=1<2 & up,A,5"), out=tmp_path / "out")
    assert "'=1<2 & up,A" in (tmp_path / "out" / "cases.csv").read_text("utf-8-sig")
    assert "A, =1<2 & up" in ElementTree.parse(tmp_path / "out" / "chart.svg").getroot().itertext()


def test_results_never_replace_the_stress_table(house, tmp_path):
    table = crash(tmp_path, A=1).rename(tmp_path / "cases.csv")
    with pytest.raises(closeout.InputError, match="would replace it"):
        closeout.sweep(house, table, out=tmp_path)


@pytest.mark.parametrize("option", [{"bidding": "best"}, {"absent": 101}, {"absent": -1}, {"workers": 0}])
def test_bad_options(house, tmp_path, option):
    with pytest.raises(closeout.InputError) as raised:
        closeout.sweep(house, crash(tmp_path, A=1), **option)
    assert [problem.field for problem in raised.value.problems] == [*option]


def test_every_fault_in_a_table_is_reported_with_its_row(tmp_path):
    content = tables()
    content["contributions"] += fund("repoclear", B=10)
    rows = [
        "up,A,1,,,",
        "up,A,2,rates,GBP,irs",  # The same portfolio as the row above
        "up,Z,1,,,",
        "up,B,1,,,",  # In two businesses
        "up,B,1,repo,,",  # With no margin there
        "up,C,lots,,,",
        "up,C,1 EUR,,,",
        "up,C,1,,USDBRL,",
        "up,C,1,,,ndf",
        "up,C,1,cheese,,",
        "up,C,1,forex,,",
    ]
    table = stress_table(tmp_path, *rows, columns="scenario,member,loss,business,currency,category")
    with pytest.raises(closeout.InputError) as raised:
        closeout.sweep(written(tmp_path / "house.json", content), table)
    fields = ["", "member", "business", "member", "loss", "loss", "currency", "category", "business", "member"]
    assert [(problem.row, problem.field) for problem in raised.value.problems] == [*enumerate(fields, 3)]
    assert {problem.file for problem in raised.value.problems} == {str(table)}


def test_an_empty_table_is_refused(house, tmp_path):
    with pytest.raises(closeout.InputError, match="no rows"):
        closeout.sweep(house, stress_table(tmp_path))
