"""`closeout rulebook coverage`."""

import json

import pytest

from closeout.rulebooks.coverage import coverage_of, covered_names
from desk.cli import main


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as stopped:
        main(["rulebook", "coverage", *arguments])
    return stopped.value.code, *capsys.readouterr()


def test_json_holds_every_list(capsys):
    status, out, _ = run(capsys, "--json")
    assert status == 0
    assert {name: len(rows) for name, rows in json.loads(out).items()} == {
        name: len(coverage_of(name)) for name in covered_names()
    }


def test_a_status_narrows_the_rows_and_not_the_counts(capsys):
    status, out, _ = run(capsys, "lch-2025", "--status", "outside")
    assert status == 0
    assert "Rule 18" in out and "closeout/rules" not in out
    assert f"lch-2025: {len(coverage_of('lch-2025'))} entries" in out and "0 missing" in out


@pytest.mark.parametrize("arguments", [["lch-1888"], ["--status", "done"]])
def test_an_unknown_rulebook_or_status_is_unusable_input(capsys, arguments):
    assert run(capsys, *arguments)[0] == 2
