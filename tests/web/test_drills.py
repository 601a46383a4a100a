"""Drills with people in some seats."""

import re
import signal
import time
from datetime import timedelta

import httpx
import pytest

from closeout.inputs import parse_action, read_scenario
from closeout.journal.audit import audit_file
from closeout.journal.store import Store
from closeout.playing import play
from closeout.reports.statement import statement
from closeout.settings import sqlite_url
from desk.cli import main
from desk.web.drills.exercise import Exercise
from desk.web.drills.seats import seats_named
from desk.web.index import JournalIndex
from tests.web.process import running
from tests.web.site import CASES

CASE = CASES / "rates-auction.yaml"
USD = {"portfolio": "house/USD/irs"}


def exercise(folder, *seats, speed=0.001):
    scenario, store = read_scenario(CASE), Store(sqlite_url(folder / "journal.db"), durable=False)
    return Exercise(scenario, store, seats_named(seats, scenario), speed, None)


def act(drill, by, do, **fields):
    receipt = drill.book.submit(parse_action({"do": do, **fields}), by)
    drill.tick()
    return receipt


def verdicts(drill):
    for _ in range(50):
        drill.skip()
        drill.book.advance()
        if drill.ended:
            break
    rows = JournalIndex(drill.book.store).rows()
    with drill.book.reading() as (state, now):
        return {(duty.firm, duty.what): duty.verdict for duty in drill.scorecard(state, rows, now)}


def test_however_fast_the_clock_the_script_is_never_late(tmp_path):
    drill = exercise(tmp_path, speed=10**8)
    while not drill.ended:
        drill.tick()
        drill.book.advance()
    with drill.book.reading() as (state, _):
        assert (
            statement(state)["defaults"][0]["totals"] == statement(play(read_scenario(CASE)))["defaults"][0]["totals"]
        )


def test_the_script_waits_for_people_and_the_scorecard_judges_them(tmp_path):
    drill = exercise(tmp_path, "operator,CEDAR", "ALDER", "FIR")
    drill.clock.skip_to(drill.start + timedelta(hours=4))
    drill.tick()
    act(drill, "operator-1", "declare_default", member="DELTA", ground="5(f)")
    act(drill, "operator-1", "open_auction", closes=(drill.clock() + timedelta(hours=1)).isoformat(), **USD)
    act(drill, "member-cedar", "bid", member="CEDAR", price=-1, **USD)
    with drill.book.reading() as (state, _):
        assert state.defaults["DELTA"].hedge_count == 1
        assert state.defaults["DELTA"].auctions[0].bids.keys() == {"BIRCH", "CEDAR", "ELM"}
    drill.clock.skip_to(drill.clock() + timedelta(hours=1))
    assert act(drill, "member-alder", "bid", member="ALDER", price=-1, **USD).refusal
    act(drill, "operator-2", "award", **USD)
    assert verdicts(drill) == {
        (None, "Declare default DELTA"): "late",
        (None, "Open auction house/USD/irs"): "in time",
        (None, "Award house/USD/irs"): "in time",
        (None, "Complete rates"): "missed",
        ("CEDAR", "Bid for house/USD/irs"): "in time",
        ("ALDER", "Bid for house/USD/irs"): "late",
        ("FIR", "Bid for house/USD/irs"): "missed",
    }


def test_a_drill_runs_to_its_scorecard_on_a_book_of_its_own(tmp_path):
    with running(tmp_path, "up", "--drill", CASE, "--seat", "CEDAR", "--speed", 100_000, stop=signal.SIGINT) as server:
        give_up = time.monotonic() + 60
        while "The drill is over" not in (page := httpx.get(f"{server.url}/public", trust_env=False).text):
            assert time.monotonic() < give_up
            time.sleep(0.2)
    assert "<title>DRILL" in page and "DRILL: Default Notice" in page
    assert re.search(r"CEDAR +Bid for house/USD/irs .* missed", server.output)
    assert not (tmp_path / "journal.db").exists()
    assert audit_file(next(tmp_path.glob("drills/*/drill.jsonl"))).state.defaults["DELTA"].complete


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--seat", "ALDER"], "are for drills"),
        (["--demo", "--seat", "ALDR"], "ALDER"),
        (["--demo", "--speed", "nan"], "no speed"),
        (["--demo", "--start", "soon"], "not a time"),
        (["--port", "99999"], "cannot listen"),
    ],
)
def test_bad_options_are_explained(tmp_path, monkeypatch, capsys, arguments, said):
    monkeypatch.setenv("CLOSEOUT_HOME", str(tmp_path))
    monkeypatch.setattr("closeout.logs.configure_logs", lambda *_: None)
    with pytest.raises(SystemExit) as exit:
        main(["up", *arguments])
    assert exit.value.code == 2 and said in capsys.readouterr().err


def test_the_desk_runs_alone_on_loopback(tmp_path):
    with running(tmp_path, "desk") as server:
        assert server.url.startswith("http://127.0.0.1:")
        assert httpx.get(f"{server.url}/readyz", trust_env=False).status_code == 200
    assert "Nobody can sign in yet" in server.log
