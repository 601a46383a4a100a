import json
import shlex
from pathlib import Path

import pytest

from desk.cli import main

MORNING = Path(__file__).parents[2] / "examples" / "rates-default" / "first-morning.yaml"
USD = "house/USD/irs"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("CLOSEOUT_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("CLOSEOUT_DATABASE_URL", raising=False)

    def run(*arguments, status=0):
        with pytest.raises(SystemExit) as ended:
            main([str(argument) for argument in arguments])
        printed = capsys.readouterr()
        assert ended.value.code == status, printed
        return json.loads(printed.out) if "--json" in arguments else printed.out + printed.err

    return run


@pytest.fixture
def live(run):
    run("load", MORNING)
    run("declare-default", "--member", "DELTA", "--ground", "5(f)", "--by", "first")
    run("approve", "--by", "second")
    return run


def test_the_printed_commands_bring_the_ladder_to_what_was_proposed(live):
    assert live("hedges", USD, "--no-record", "--json")["receipt"] is None
    proposal = live("hedges", USD, "--json")
    assert proposal["receipt"]["do"] == "propose_hedges"
    assert live("ladder", USD, "--json")["risk_after"] == proposal["risk_before"]
    for command in proposal["commands"]:
        live(*shlex.split(command.replace("MEMBER", "ALDER"))[1:])
    assert live("ladder", USD, "--json")["risk_after"] == proposal["risk_after"]
    assert "already met" in live("hedges", USD)


def test_a_split_is_made_by_apply_or_by_submitting_its_file(live, tmp_path):
    live("splits", USD, "--slices", 3, "--out", tmp_path / "split.json")
    live("ladder", f"{USD}/slice-3", status=2)
    live("submit", tmp_path / "split.json")
    live("splits", f"{USD}/slice-3", "--method", "risk", "--apply")
    assert "After hedges" in live("ladder", f"{USD}/slice-3/neutral")


def test_the_real_ids_are_kept_out_of_the_packs_folder(run, tmp_path):
    command = ["pack", USD, "--from", MORNING, "--out", tmp_path / "pack", "--references"]
    assert "goes to bidders" in run(*command, tmp_path / "pack" / "ids.csv", status=2)
    files = run(*command, tmp_path / "ids.csv", "--json")["files"]
    assert sorted(map(Path, files)) == sorted((tmp_path / "pack").iterdir())
    assert b"SW10001" in (tmp_path / "ids.csv").read_bytes()


@pytest.mark.parametrize(
    "arguments",
    [["hedges", "--target", "most"], ["splits", "--apply"], ["splits", "--method", "risk", "--slices", 2]],
)
def test_senseless_flags_are_unusable_input(run, arguments):
    assert "Usage" not in run(*arguments, USD, "--from", MORNING, status=2)
