from decimal import Decimal
from pathlib import Path

import pytest

from closeout.inputs import read_scenario
from closeout.playing import play
from closeout.reports.expect import unmet
from closeout.reports.statement import statement

EXAMPLES = Path(__file__).parents[2] / "examples"


def played(name):
    scenario = read_scenario(EXAMPLES / name / "scenario.yaml")
    return scenario, statement(play(scenario))


@pytest.mark.parametrize("name", ["rates-default", "two-defaults"])
def test_an_example_meets_its_expectations_and_raises_no_alert(name):
    scenario, found = played(name)
    assert scenario.expect
    assert (unmet(scenario.expect, found), found["alerts"]) == ([], [])


def test_the_rates_default_takes_330_million_of_the_fund_and_calls_as_much():
    (default,) = played("rates-default")[1]["defaults"]
    assert sum(Decimal(row["amount"]) for row in default["totals"] if row["resource"] == "funded") == 330_000_000
    assert sum(Decimal(row["amount"]) for row in default["calls"] if row["paid"]) == 330_000_000


def test_rates_is_trued_up_after_its_completion():
    first = played("two-defaults")[1]["defaults"][0]
    completed = next(row["completed"] for row in first["businesses"] if row["business"] == "rates")
    later = [row for row in first["attributions"] if row["at"] > completed and row["resource"] == "funded"]
    assert [(row["bearer"], row["amount"], row["kind"]) for row in later] == [("CEDAR", "17000000.00", "adjustment")]
