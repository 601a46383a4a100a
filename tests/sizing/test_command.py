"""`closeout fund` as a person uses it: files in, tables, JSON and CSV out, and faults."""

import json
from pathlib import Path

import pytest
import typer
import xlsxwriter
import yaml
from typer.testing import CliRunner

from closeout.errors import InputError
from closeout.inputs import read_table
from closeout.model.tables import Contribution
from desk.commands.fund import fund
from tests.sizing.build import DATE, dfam, losses, margins, members

EXAMPLE = Path(__file__).parents[2] / "examples" / "fund" / "march.yaml"
FOREX = {"memberships": members("forexclear", "AB"), "stress_losses": losses("forexclear", A=60, B=40)}


def run(*arguments):
    app = typer.Typer()
    app.command()(fund)
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False, env={"COLUMNS": "80"}).stdout


def refused(*arguments):
    with pytest.raises(InputError) as raised:
        run(*arguments)
    return raised.value.problems


@pytest.fixture
def file(tmp_path):
    def write(**content):
        path = tmp_path / "fund.yaml"
        path.write_text(yaml.safe_dump({"rulebook": "lch-2025", "date": DATE} | FOREX | content))
        return path

    return write


def test_the_example_as_json_and_as_a_contributions_table(tmp_path):
    out = tmp_path / "contributions.csv"
    funds = json.loads(run(EXAMPLE, "--json", "--out", out))["funds"]
    assert {each["business"]: each["amount"] for each in funds} == {
        "rates": "2037000000.00",  # (1,180 + 70 + 720) x 1.1 - 200 + 70
        "forex": "230000000.00",  # (120 + 80) x 1.1 + 10
        "repo": "660000000.00",  # (400 + 200) x 1.1
        "equities": "110000000.00",  # (55 + 45) x 1.1
    }
    services = [service for each in funds for service in each["services"]]
    shown = {(row["member"], each["service"]): row["amount"] for each in services for row in each["contributions"]}
    assert {row.key: str(row.amount) for row in read_table(out, Contribution, "contributions")} == shown
    assert shown["Aardvark", "equities"] == "71042000.00"  # 110 x (400/600 + 500/800) / 2 = 71.041667, rounded up
    assert list(tmp_path.iterdir()) == [out]


def test_people_see_whole_amounts_clauses_and_missing_days():
    text = run(EXAMPLE, "--business", "rates")
    assert "2,037,000,000.00" in text
    assert "S2(c)(iii)" in text
    assert "No data on 58: 2026-12-02 to 2026-12-24" in text
    assert "…" not in text
    assert "ForexClear" not in text


def test_names_are_not_markup(file):
    name = "[/b]:smile:"
    assert name in run(file(memberships=members("forexclear", ["A", "B", name])))


def test_the_date_can_be_given_on_the_command_line(file):
    assert json.loads(run(file(date=None), "--json", "--date", "2027-03-02"))["date"] == "2027-03-02"
    assert [problem.file for problem in refused(file(), "--date", "soon")] == ["--date"]


def test_a_table_can_be_a_workbook(file, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "losses.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["day", "scenario", "member", "service", "amount"])
        sheet.write_row(1, 0, ["2027-02-26", "up", "A", "forexclear", 100000000.1])
    assert json.loads(run(file(stress_losses="losses.xlsx"), "--json"))["funds"][0]["amount"] == "110000000.11"


def test_faults_come_together_each_in_its_own_row(file, tmp_path):
    (tmp_path / "losses.csv").write_text(
        "day,scenario,member,service,amount\n"
        "2027-02-26,up,A,forexclear,-1\n"
        "2027-02-26,up,Z,forexclear,1\n"
        "2027-02-26,down,Z,forexclear,1\n"
        "2027-02-26,up,B,forexclear,1 GBP\n"
        "2027-02-26,up,B,forexclear,1\n"
    )
    problems = refused(file(stress_losses="losses.csv", setings={}), "--out", tmp_path / "out.csv")
    assert "settings" in problems[0].remedy
    assert [(problem.row, problem.field) for problem in problems[1:]] == [
        (2, "amount"),
        (3, "member"),
        (5, "amount"),
        (6, ""),
    ]
    assert all(problem.file.endswith("losses.csv") for problem in problems[1:])
    assert not (tmp_path / "out.csv").exists()


def forex(**columns):
    return {"memberships": members("forexclear", "A", **columns) + members("forexclear", "B")}


EQUITIES = {
    "memberships": members("equities", "A"),
    "stress_losses": losses("equities", A=1),
    "margins": margins("equities", A=1),
}
SWAPS = {"memberships": members("swapclear", "A"), "stress_losses": losses("swapclear", A=1)}


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ({"rulebook": "nonesuch"}, "no rulebook called"),
        ({"date": None}, "date: it is missing"),
        ({"date": "9999-12-31"}, "outside the years"),
        ({"date": "2027-02-27"}, "not a business day"),
        ({"date": "2028-03-01"}, "no rows for the business days"),
        ({"settings": ["round_up"]}, "not a mapping"),
        ({"settings": {"caps": {"forex": 1}}}, "no such figure"),
        ({"settings": {"tolerance_amounts": {"forexclear": "1 GBP"}}}, "the fund is in USD"),
        ({"memberships": [], "stress_losses": []}, "no fund has any members"),
        ({"memberships": "absent.csv"}, "absent.csv"),
        ({"dfam": dfam("forexclear", A=1)}, "not a business"),
        (forex(status="cooperating_clearing_house"), "no status"),
        (forex(supplementary=1), "only a New Member"),
        (forex(continued_by="B"), "only a resigning or retiring member"),
        (forex(status="retiring", continued_by="A"), "not an active member"),
        (EQUITIES | {"memberships": members("equities", "A", opted_in=True)}, "no tolerance to opt in to"),
        (EQUITIES | {"settings": {"caps": {"equities": 1}}}, "above its cap"),
        (EQUITIES | {"margins": []}, "margins: equities has no rows"),
        (SWAPS, "needs its Tolerance Amount"),
        (SWAPS | {"settings": {"tolerance_amounts": {"swapclear": 7 * 10**9}}}, "above its cap"),
        (SWAPS | {"settings": {"tolerance_amounts": {"swapclear": 1}}}, "tolerance_utilisation: swapclear has no rows"),
    ],
)
def test_unusable_input(file, content, expected):
    (problem,) = refused(file(**content))
    assert expected in str(problem)


def test_unusable_options(file, tmp_path):
    assert refused(file(), "--business", "repo")[0].remedy == "Use one of: forex"
    assert "cannot be written" in refused(file(), "--out", tmp_path / "absent" / "out.csv")[0].cause
    assert "CSV" in refused(file(), "--out", tmp_path / "fund.yaml")[0].cause
