"""New scenarios play to completion, at the size asked for."""

from collections import Counter

import pytest

import closeout
from closeout.inputs import read_scenario
from closeout.reports.expect import unmet
from closeout.rulebooks import built_in, built_in_names

BUSINESSES = [(name, business) for name in built_in_names() for business in built_in(name).businesses]


def completed(file):
    statement = closeout.play(file)
    assert statement["refused"] == statement["alerts"] == []
    assert unmet(read_scenario(file).expect, statement) == []
    (default,) = statement["defaults"]
    assert (default["status"], default["losses"][0]["uncovered"]) == ("complete", "0.00")
    return default


def test_the_starter_meets_its_own_expectations(tmp_path):
    (file,) = closeout.new(tmp_path / "start.yaml")
    completed(file)


@pytest.mark.parametrize(("rulebook", "business"), BUSINESSES)
def test_a_drill_of_each_business_completes_and_can_be_swept(tmp_path, rulebook, business):
    file, *_, stresses = closeout.new(tmp_path / "drill.yaml", rulebook=rulebook, business=business, trades=30)
    assert "funded" in {row["resource"] for row in completed(file)["totals"]}
    assert closeout.sweep(file, stresses)["cases_run"] == 3 * (20 + 190)


@pytest.mark.parametrize(
    ("members", "trades", "portfolios", "accounts", "actions"),
    [(3, 1, 1, 0, 0), (3, 2, 2, 1, 1), (14, 500, 5, 40, 80), (5, 40, 40, 9, 0), (30, 90, 2, 60, 37)],
)
def test_a_drill_has_exactly_the_size_asked_for(tmp_path, members, trades, portfolios, accounts, actions):
    sizes = {"members": members, "trades": trades, "portfolios": portfolios, "accounts": accounts}
    file = closeout.new(tmp_path / "a drill: #1.yaml", seed=members, porting_actions=actions, **sizes)[0]
    scenario, default = read_scenario(file), completed(file)
    steps = Counter(step.action.do for step in scenario.script)
    house = [row["contracts"] for row in default["portfolios"] if row["portfolio"].startswith("house/")]
    found = len(scenario.tables.members), sum(house), len(house), len(default["accounts"])
    assert (*found, steps["consent_to_port"] + steps["accept_port"]) == (*sizes.values(), actions)
    assert sum(row["porting"] == "ported" for row in default["accounts"]) == steps["accept_port"]


def test_the_seed_alone_decides_the_bytes(tmp_path):
    def drill(folder, seed):
        return [path.read_bytes() for path in closeout.new(tmp_path / folder / "drill.yaml", seed=seed)]

    assert drill("one", 0) == drill("two", 0) != drill("three", 1)


def test_nothing_is_written_if_any_file_exists_unless_forced(tmp_path):
    mine = tmp_path / "drill-trades.csv"
    mine.write_text("mine")
    with pytest.raises(closeout.InputError, match="already exists"):
        closeout.new(tmp_path / "drill.yaml", fire_drill=True)
    assert ([*tmp_path.iterdir()], mine.read_text()) == ([mine], "mine")
    assert mine in closeout.new(tmp_path / "drill.yaml", fire_drill=True, force=True)
    with pytest.raises(closeout.InputError, match="already exists"):
        closeout.new(tmp_path / "drill.yaml")


@pytest.mark.parametrize(
    "option",
    [{"members": 2}, {"trades": 2}, {"portfolios": 41}, {"accounts": -1}, {"porting_actions": 41}, {"business": "x"}],
)
def test_impossible_sizes_are_refused(tmp_path, option):
    with pytest.raises(closeout.InputError) as raised:
        closeout.new(tmp_path / "drill.yaml", **option)
    assert [problem.field for problem in raised.value.problems] == [*option]
    assert not [*tmp_path.iterdir()]
