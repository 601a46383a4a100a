"""What earlier releases stored must open in this one. A failure here needs a migration, never new fixtures."""

import gzip
import json
from pathlib import Path

import pytest
from temporalio.client import WorkflowHistory
from temporalio.contrib.pydantic import pydantic_data_converter
from temporalio.worker import Replayer

from closeout.journal.audit import audit
from closeout.journal.book import Book
from closeout.journal.chain import Evidence
from closeout.journal.records import FORMAT
from closeout.journal.store import Store
from closeout.reports.expect import unmet
from closeout.reports.statement import statement
from closeout.settings import sqlite_url
from tests.journal.books import Clock, act, lines_of
from workflows.default import DefaultWorkflow
from workflows.delivery import DeliveryWorkflow

HERE = Path(__file__).parent


def stored(pattern):
    return pytest.mark.parametrize(
        "path", sorted(HERE.glob(f"*/{pattern}.gz")), ids=lambda path: f"{path.parent.name}/{path.stem}"
    )


def test_the_current_format_has_fixtures():
    assert all(any((HERE / str(FORMAT)).glob(f"{pattern}.gz")) for pattern in ("*.jsonl", "*.db", "*.history.json"))


@stored("*.jsonl")
def test_an_export_still_audits_to_what_its_scenario_expected(path):
    key = (path.parent / "public-key.txt").read_text().strip()
    result = audit(gzip.decompress(path.read_bytes()).splitlines(), None, Evidence([key]))
    expected = json.loads(path.with_name(path.name.replace(".jsonl.gz", ".expect.json")).read_text())
    assert unmet(expected, statement(result.state)) == []


@stored("live.db")
def test_a_journal_in_mid_auction_still_opens_and_goes_on(path, tmp_path):
    (tmp_path / "journal.db").write_bytes(gzip.decompress(path.read_bytes()))
    store = Store(sqlite_url(tmp_path / "journal.db"))
    with Book(store).reading() as (state, _):
        closes = state.defaults["DELTA"].auctions[0].closes
    book = Book(store, Clock(closes))
    assert book.submit(act("award", portfolio="house/USD/irs"), "operator").refusal is None
    # 50m + 150m leaves 60m for survivors. The Non-Bidders' AIP Amounts of 20m, 15m and 40m share it 4:3:8.
    totals = statement(audit(lines_of(book)).state)["defaults"][0]["totals"]
    funded = {row["bearer"]: row["amount"] for row in totals if row["resource"] == "funded"}
    assert funded == {"ALDER": "16000000.00", "BIRCH": "12000000.00", "CEDAR": "32000000.00"}


@stored("*.history.json")
async def test_a_recorded_workflow_history_still_replays(path):
    history = WorkflowHistory.from_json("recorded", gzip.decompress(path.read_bytes()).decode())
    replayer = Replayer(workflows=[DefaultWorkflow, DeliveryWorkflow], data_converter=pydantic_data_converter)
    assert (await replayer.replay_workflow(history, raise_on_replay_failure=False)).replay_failure is None
