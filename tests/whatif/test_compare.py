"""The starter scenario under its own rulebook, and under one with no incentive pools."""

import json

import pytest
import yaml

import closeout
from desk.cli import main
from tests.whatif.build import millions, without_pools, written


def command(capsys, *arguments):
    with pytest.raises(SystemExit) as stopped:
        main([*map(str, arguments)])
    return stopped.value.code, capsys.readouterr().out


@pytest.fixture
def starter(tmp_path):
    """24 reaches survivors, whose contributions are 60, 40 and 20."""
    (file,) = closeout.new(tmp_path / "start.yaml")
    file.write_text(file.read_text().replace("-75000000", "-74000000"))
    return file


@pytest.fixture
def pro_rata():
    return without_pools()


def test_who_bears_more_and_who_less(starter, pro_rata, tmp_path):
    result = closeout.compare(starter, "lch-2025", written(tmp_path / "rules.json", pro_rata))
    changes = millions({row["bearer"]: row["change"] for row in result["bearers"]})
    assert [*changes.items()] == [("ALDER", 12 - 0), ("BIRCH", 8 - 4), ("CEDAR", 4 - 20)]
    assert {row["change"] for row in result["resources"]} == {"0.00"}
    assert result["refused"] == []


def test_refused_steps_keep_their_numbers_in_the_script(starter, pro_rata, tmp_path):
    content = yaml.safe_load(starter.read_text())
    content["script"].insert(1, {"at": content["script"][0]["at"], "do": "complete", "business": "repo"})
    del pro_rata["businesses"]["repo"]
    pro_rata["businesses"]["rates"]["auction"] = None
    rules = written(tmp_path / "rules.json", pro_rata)
    refused = closeout.compare(written(tmp_path / "more.json", content), "lch-2025", rules)["refused"]
    assert [row["step"] for row in refused if row["rulebook"] == "lch-2025"] == [2]
    assert [row["step"] for row in refused if row["rulebook"] == str(rules)] == [2, 8, 9, 10, 11, 12]


def test_tables_that_a_rulebook_has_no_place_for_are_bad_input(starter, pro_rata, tmp_path):
    del pro_rata["businesses"]["rates"]
    with pytest.raises(closeout.InputError, match=r"under .*rules\.json, .*swapclear"):
        closeout.compare(starter, "lch-2025", written(tmp_path / "rules.json", pro_rata))


def test_the_commands(starter, pro_rata, tmp_path, capsys):
    rules = written(tmp_path / "rules.json", pro_rata)
    status, text = command(capsys, "compare", starter, "--rulebook", rules)
    assert status == 0
    assert text.index("bears more") < text.index("12,000,000.00") < text.index("bears less") < text.index("CEDAR")
    _, text = command(capsys, "compare", starter, "--rulebook", "lch-2025", "--rulebook", rules, "--json")
    assert json.loads(text) == closeout.compare(starter, "lch-2025", rules)
    assert command(capsys, "compare", starter, *["--rulebook", "lch-2025"] * 3)[0] == 2
    assert command(capsys, "new", starter)[0] == 2
    assert command(capsys, "new", tmp_path / "d.yaml", "--members", 4)[0] == 0
    status, text = command(capsys, "sweep", tmp_path / "d.yaml", tmp_path / "d-stress-losses.csv", "--no-unfunded")
    assert (status, "30 cases" in text, "No further calls" in text) == (0, True, True)
