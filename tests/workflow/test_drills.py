"""Scenarios played through the real workflow, on Temporal's time-skipping server."""

import asyncio
from itertools import count
from pathlib import Path

import pytest
from temporalio.api.enums.v1 import EventType
from temporalio.client import WorkflowExecutionStatus
from temporalio.exceptions import WorkflowAlreadyStartedError
from temporalio.service import RPCError, RPCStatusCode

from closeout.examples import example_scenarios
from closeout.inputs import read_scenario
from closeout.journal.audit import audit
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.playing import play
from closeout.reports.expect import unmet
from closeout.reports.statement import statement
from closeout.settings import sqlite_url
from desk.drill import Drill, drilled
from desk.embedded import time_skipping
from tests.journal.books import CASES, lines_of
from workflows.dispatch import workflow_id

SCENARIOS = [*sorted(CASES.glob("*.yaml")), *example_scenarios().values()]


@pytest.fixture(autouse=True)
def no_resending(monkeypatch):
    """Timers and first signals must do all the work. A resent signal would hide a timer that never fires."""
    monkeypatch.setattr("workflows.dispatch._RESEND_SECONDS", float("inf"))
    monkeypatch.setattr("desk.drill._PATIENCE_SECONDS", 60)


def name_of(path: Path):
    return path.parent.name if path.stem == "scenario" else path.stem


@pytest.mark.parametrize("path", SCENARIOS, ids=name_of)
async def test_a_drill_meets_its_expectations_and_its_export_audits_to_the_same_statement(path, tmp_path):
    scenario = read_scenario(path)
    async with drilled(scenario) as book:
        found, lines = statement(book.projection()[0].state), lines_of(book)
        read_back = statement(Book(book.store, lambda: scenario.script[-1].at).projection()[0].state)
    assert scenario.expect
    assert unmet(scenario.expect, found) == []
    assert statement(audit(lines).state) == read_back == found == statement(play(scenario))


async def history_of(case, tmp_path):
    drill = Drill(read_scenario(case), Store(sqlite_url(tmp_path / "journal.db"), durable=False))
    async with time_skipping() as temporal:
        await drill.play(temporal)
        handle = temporal.client.get_workflow_handle(workflow_id(drill.book, "DELTA"))
        return await handle.fetch_history(), (await handle.describe()).status


async def test_each_stage_is_a_named_activity_and_each_deadline_a_timer(tmp_path):
    history, status = await history_of(CASES / "rates-auction.yaml", tmp_path)
    scheduled = [event.activity_task_scheduled_event_attributes.activity_type.name for event in history.events]
    names = [*dict.fromkeys(filter(None, scheduled))]
    assert names == [
        "inform_regulator",
        "serve_notice",
        "open_windows",
        "form_portfolios",
        "chase_group",
        "attribute_losses",
        "certify_losses",
        "close_auction",
        "certify_net_sums",
        "report_default",
        "end_default_period",
    ]
    # The group's call, the close of bidding and the Default Period.
    assert sum(event.event_type == EventType.EVENT_TYPE_TIMER_FIRED for event in history.events) >= 3
    assert status == WorkflowExecutionStatus.COMPLETED


async def test_temporal_never_sees_a_price(tmp_path):
    history, _ = await history_of(CASES / "rates-auction.yaml", tmp_path)
    raw = b"".join(event.SerializeToString() for event in history.events)
    assert b"DELTA" in raw
    assert not any(str(price).encode() in raw for price in (140_000_000, 150_000_000, 160_000_000, 180_000_000))


async def test_a_long_default_continues_as_new_and_loses_nothing(tmp_path):
    # 150 marks of 1,000.00 make more history than one run is allowed.
    head = (CASES / "rates-auction.yaml").read_text().partition("script:")[0]
    steps = ['  - {at: "2027-03-01T08:00:00Z", do: declare_default, member: DELTA, ground: "5(f)"}']
    steps += ['  - {at: "2027-03-01T08:30:00Z", do: mark, portfolio: house/USD/irs, pnl: -1000}'] * 150
    (tmp_path / "long.yaml").write_text(head + "script:\n" + "\n".join(steps))
    history, _ = await history_of(tmp_path / "long.yaml", tmp_path)
    assert history.events[0].workflow_execution_started_event_attributes.continued_execution_run_id
    book = Book(Store(sqlite_url(tmp_path / "journal.db")))
    assert statement(book.projection()[0].state)["defaults"][0]["losses"][0]["net"] == "150000.00"


async def test_a_timer_is_set_again_when_the_books_clock_has_gained_on_temporals(tmp_path):
    # The refused second notice moves the book on by half an hour, and leaves the group's call as the next deadline.
    head = (CASES / "rates-auction.yaml").read_text().partition("script:")[0]
    (tmp_path / "late.yaml").write_text(
        head
        + """script:
  - {at: "2027-03-01T08:00:00Z", do: declare_default, member: DELTA, ground: "5(f)"}
  - {at: "2027-03-01T08:30:00Z", do: declare_default, member: DELTA, ground: "5(f)"}
"""
    )
    history, _ = await history_of(tmp_path / "late.yaml", tmp_path)
    started = {event.event_id: event.timer_started_event_attributes for event in history.events}
    fired = [event.timer_fired_event_attributes.started_event_id for event in history.events]
    minutes = [round(started[number].start_to_fire_timeout.seconds / 60) for number in fired if number]
    assert minutes == [60 - 30]


async def test_a_drill_ends_the_same_on_a_server_that_stops_skipping_time(tmp_path, monkeypatch):
    monkeypatch.setattr("desk.drill._SKIP_SECONDS", 0.1)
    scenario = read_scenario(CASES / "rates-auction.yaml")
    drill = Drill(scenario, Store(sqlite_url(tmp_path / "journal.db"), durable=False))
    async with time_skipping() as temporal:
        monkeypatch.setattr(temporal, "sleep", lambda _span: asyncio.Event().wait())
        await drill.play(temporal)
    assert statement(drill.book.projection()[0].state) == statement(play(scenario))


@pytest.mark.parametrize(
    "error", [RPCError("Completed workflow", RPCStatusCode.NOT_FOUND, b""), WorkflowAlreadyStartedError("id", "type")]
)
async def test_a_signal_that_meets_a_run_as_it_ends_is_sent_again(error, tmp_path, monkeypatch):
    scenario, calls = read_scenario(CASES / "rates-auction.yaml"), count()
    drill = Drill(scenario, Store(sqlite_url(tmp_path / "journal.db"), durable=False))
    async with time_skipping() as temporal:
        start = temporal.client.start_workflow

        async def every_other_is_lost(*arguments, **options):
            if next(calls) % 2:
                raise error
            return await start(*arguments, **options)

        monkeypatch.setattr(temporal.client, "start_workflow", every_other_is_lost)
        await drill.play(temporal)
    assert statement(drill.book.projection()[0].state) == statement(play(scenario))
