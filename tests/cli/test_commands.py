"""The command line, as a user meets it."""

import json
import re
from datetime import UTC, datetime, timedelta

import pytest

from closeout.model.actions import ACTIONS
from desk import cli, terminal
from tests.journal.books import CASES

AUCTION = CASES / "rates-auction.yaml"


@pytest.fixture
def run(capsys, monkeypatch):
    """Run a command in this process, check its exit status, and return what it printed."""
    monkeypatch.setattr(terminal.out, "width", 150)

    def command(*arguments, status=0):
        with pytest.raises(SystemExit) as exited:
            cli.main([str(argument) for argument in arguments])
        printed = capsys.readouterr()
        assert exited.value.code == status, printed
        return printed

    return command


@pytest.fixture
def declared(run, tmp_path):
    tables = tmp_path / "tables.yaml"
    tables.write_text(AUCTION.read_text() + "\ndual_control: false\n")
    run("load", tables)
    run("declare-default", "--member", "DELTA", "--ground", "5(f)")


def test_a_drill_prints_json_alone_and_its_audit_prints_the_same(closeout, tmp_path):
    drill = closeout("drill", AUCTION, "--json", "--export", tmp_path / "out.jsonl")
    assert drill.stderr == ""
    assert json.loads(drill.stdout)["defaults"][0]["losses"][0]["net"] == "200000000.00"
    assert closeout("audit", tmp_path / "out.jsonl", "--json").stdout == drill.stdout
    assert not (tmp_path / "home").exists()

    lines = (tmp_path / "out.jsonl").read_text().splitlines(keepends=True)
    (tmp_path / "cut.jsonl").write_text("".join(lines[:4] + lines[5:]))
    assert "line 5" in closeout("audit", tmp_path / "cut.jsonl", status=1).stderr


def test_a_drill_that_misses_its_expectation_exits_1_and_says_where(closeout, tmp_path):
    wrong = tmp_path / "wrong.yaml"
    wrong.write_text(
        AUCTION.read_text().replace("bearer: BIRCH, amount: 15000000", "bearer: BIRCH, amount: 15000000.01")
    )
    done = closeout("drill", wrong, status=1)
    assert re.search(r"BIRCH.*expected 15000000.01, found 15000000.00", done.stderr)


def test_bad_input_exits_2_with_every_problem_and_writes_nothing(run, tmp_path):
    bad = tmp_path / "bad.yaml"
    text = (
        AUCTION.read_text()
        .replace("amount: 40000000", "amount: -4")
        .replace("member: FIR, service", "member: FUR, service")
    )
    bad.write_text(text.replace("2027-03-01T11:00:00Z", "2027-03-01T11:00:00"))
    problems = run("drill", bad, "--export", tmp_path / "out.jsonl", status=2).err
    assert all(word in problems for word in ("negative", "FUR", "offset"))
    run("load", bad, status=2)
    assert not (tmp_path / "out.jsonl").exists()
    assert json.loads(run("statement", "--json").out)["rulebook"] is None


@pytest.mark.parametrize("do", ACTIONS)
def test_each_action_has_a_command_with_a_flag_for_each_field(run, do):
    printed = run(do.replace("_", "-"), "--help").out
    assert all(f"--{name.replace('_', '-')}" in printed for name in ACTIONS[do].model_fields)


def test_the_statement_has_separators_and_a_picture_of_the_layers(run):
    printed = run("statement", "--from", AUCTION).out
    # Survivors hold 300m and bear 60m, which is 6 of the largest bar's 30 cells.
    assert re.search(r"Survivors' funded contributions +█{6}░{24} +60,000,000.00 +240,000,000.00", printed)


def test_explain_gives_the_clause_the_inputs_and_the_arithmetic(run):
    alder, birch, cedar = (run("explain", member, "--from", AUCTION).out for member in ("ALDER", "BIRCH", "CEDAR"))
    assert all(
        text in alder for text in ("Sch 2 2.7(b)(i)", "Non-Bidder", "1/2 x the 40,000,000.00", "= 20,000,000.00")
    )
    assert all(text in birch for text in ("Sch 2 2.7(b)(ii)", "by 30,000,000.00", "took all 15,000,000.00"))
    assert "25,000,000.00 x 10,000,000.00 / 10,000,000.00 = 25,000,000.00" in cedar
    assert "borne nothing" in run("explain", "FIR", "--from", AUCTION).out
    assert "ALDER" in run("explain", "ALDR", "--from", AUCTION, status=2).err


def test_a_preview_shows_who_would_bear_what_and_records_nothing(run, declared, tmp_path):
    run("export", tmp_path / "before.jsonl")
    # 170m is 30m past the 140m that comes before survivors, a tenth of their 300m.
    changes = json.loads(run("preview", "mark", "--portfolio", "house/USD/irs", "--pnl", "-170,000,000", "--json").out)[
        "changes"
    ]
    assert {row["bearer"]: row["amount"] for row in changes if row["resource"] == "funded"} == {
        "ALDER": "4000000.00",
        "BIRCH": "6000000.00",
        "CEDAR": "8000000.00",
        "ELM": "10000000.00",
        "FIR": "2000000.00",
    }
    assert "would be refused" in run("complete", "--business", "rates", "--preview", status=1).out
    run("export", tmp_path / "after.jsonl")
    assert (tmp_path / "before.jsonl").read_text() == (tmp_path / "after.jsonl").read_text()


def test_status_names_the_deadline_and_who_is_awaited_and_no_command_shows_a_price(run, declared):
    closes = datetime.now(UTC) + timedelta(minutes=30)
    run("open-auction", "--portfolio", "house/USD/irs", "--closes", closes.isoformat())
    run("bid", "--portfolio", "house/USD/irs", "--member", "ELM", "--price", "-987654321")
    (standing,) = json.loads(run("status", "--json").out)["defaults"]
    assert standing["deadlines"][0]["what"] == "bidding closes for house/USD/irs"
    assert [wait["who"] for wait in standing["waiting"] if wait["do"] == "bid"] == [["ALDER", "BIRCH", "CEDAR", "FIR"]]
    readings = [["status"], ["statement"], ["statement", "--json"], ["notices", "--full"], ["explain", "ELM"]]
    printed = [run(*command).out for command in readings] + [
        run("preview", "award", "--portfolio", "house/USD/irs", status=1).out
    ]
    assert "987654321" not in "".join(printed).replace(",", "")


def test_a_live_book_is_under_dual_control_unless_told_otherwise(run):
    run("load", AUCTION)
    assert (
        "Waiting for a second operator"
        in run("declare_default", "--member", "DELTA", "--ground", "5(f)", "--by", "first").out
    )
    assert json.loads(run("statement", "--json").out)["defaults"] == []
    run("approve", "--by", "first", status=1)
    run("approve", "--by", "second")
    assert json.loads(run("statement", "--json").out)["defaults"][0]["member"] == "DELTA"


def test_rows_and_corrections_can_be_given_as_flags(run, declared):
    run("mark", "--portfolio", "house/USD/irs", "--pnl", "(100,000,000)")
    run("correct-row", "--table", "accounts", "--row", "id=DELTA-H", "--row", "collateral=90000000", "--reason", "Typo")
    run("split-portfolio", "--portfolio", "house/USD/irs", "--into", "{name: house/USD/long, trades: [T1]}")
    (default,) = json.loads(run("statement", "--json").out)["defaults"]
    assert [(row["resource"], row["amount"]) for row in default["totals"]] == [
        ("margin", "90000000.00"),
        ("defaulter_contribution", "10000000.00"),
    ]
    assert [row["portfolio"] for row in default["portfolios"] if row["contracts"]] == ["house/USD/long"]


def test_a_member_can_prove_its_bid_from_its_receipt(run, declared, tmp_path):
    run(
        "open-auction", "--portfolio", "house/USD/irs", "--closes", (datetime.now(UTC) + timedelta(hours=1)).isoformat()
    )
    run("export", tmp_path / "earlier.jsonl")
    receipt, key = tmp_path / "receipt.json", run("key", "show").out.strip()
    receipt.write_text(run("bid", "--portfolio", "house/USD/irs", "--member", "ELM", "--price", "-5", "--json").out)
    run("key", "rotate")
    run("checkpoint", tmp_path / "checkpoint.json")
    assert "member ELM, price -5" in run("verify", receipt, "--key", key).out
    assert "auction is still open" in run("export", tmp_path / "later.jsonl").err
    proofs = ["--key", key, "--proof", receipt, "--proof", tmp_path / "checkpoint.json", "--quiet"]
    run("audit", tmp_path / "later.jsonl", *proofs)
    assert "cut back" in run("audit", tmp_path / "earlier.jsonl", *proofs, status=1).err
    receipt.write_text(receipt.read_text().replace('"-5"', '"-4"'))
    run("verify", receipt, "--key", key, status=1)


def test_users_text_is_not_markup_or_a_control_sequence(run, tmp_path):
    scenario = tmp_path / "names.yaml"
    scenario.write_text(AUCTION.read_text().replace("{id: DELTA}", '{id: DELTA, name: "[bold]Delta[/red] \\e[2J"}'))
    printed = run("statement", "--from", scenario).out
    assert "[bold]Delta[/red]" in printed
    assert "\x1b" not in printed


@pytest.mark.parametrize(
    "arguments",
    [
        ["audit", "missing.jsonl"],
        ["submit", "missing.yaml"],
        ["drill", "missing.yaml"],
        ["export", "."],
        ["mark", "--portfolio", "p", "--pnl", "NaN"],
        ["audit", "x", "--as-of", "2027-03-01"],
    ],
)
def test_unusable_input_exits_2_with_a_message(run, arguments):
    assert run(*arguments, status=2).err.strip()


def test_a_name_that_the_terminal_cannot_show_is_escaped(closeout, tmp_path):
    (tmp_path / "case.yaml").write_bytes(
        (CASES / "rates-auction.yaml").read_bytes().replace(b"ALDER", "ÅLDER".encode())
    )
    assert r"\xc5LDER" in closeout("drill", tmp_path / "case.yaml", env={"PYTHONIOENCODING": "ascii"}).stdout
