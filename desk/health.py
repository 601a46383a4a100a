"""Routes for probes and for Prometheus. They need no sign-in, so they name no member, client, portfolio or amount."""

from collections.abc import Iterator
from datetime import datetime

import sqlalchemy as sa
import structlog
from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, CollectorRegistry, generate_latest
from prometheus_client.core import GaugeMetricFamily

from closeout.errors import StorageError
from closeout.journal.book import Book
from closeout.model.state import State
from closeout.post import undelivered
from closeout.rules.agenda import agenda, phase

log = structlog.get_logger()

GAUGES = {
    "journal_records": "Records in the journal.",
    "workers_alive": "Workers whose heartbeat is recent.",
    "open_defaults": "Defaults whose workflow still has work to do.",
    "overdue_steps": "Steps that are due and that no worker has recorded.",
    "overdue_seconds": "How long the oldest overdue step has been due.",
    "undelivered_notices": "Copies of notices that have gone out on no channel.",
    "missed_deadlines": "Defaults whose Default Management Group was due to meet and has not.",
    "missed_payments": "Payments demanded of members that are past due and unpaid.",
    "uncovered_loss": "1 while any loss has no resource to cover it.",
}


def router(book: Book) -> APIRouter:
    routes = APIRouter(include_in_schema=False)
    registry = CollectorRegistry()
    registry.register(_BookCollector(book))

    @routes.get("/healthz")
    async def healthz() -> Response:
        """The process answers. Restarting it would not mend a database, so that is not asked."""
        return JSONResponse({"status": "ok"})

    @routes.get("/readyz")
    def readyz() -> Response:
        """The journal can be read. Actions are recorded with no worker and no Temporal, so neither is asked."""
        try:
            is_open = book.is_open
        except StorageError as error:
            log.warning("not ready", error=str(error))
            return JSONResponse({"status": "the journal cannot be read"}, status_code=503)
        return JSONResponse({"status": "ready", "book": "open" if is_open else "empty"})

    @routes.get("/metrics")
    def metrics() -> Response:
        return Response(generate_latest(registry), media_type=CONTENT_TYPE_PLAIN_0_0_4)

    return routes


class _BookCollector:
    """Reads the book at each scrape, so every desk on one journal gives the same figures."""

    def __init__(self, book: Book) -> None:
        self._book = book

    def collect(self) -> Iterator[GaugeMetricFamily]:
        try:
            gauges = self._read()
        except StorageError:
            gauges = []
        yield GaugeMetricFamily("closeout_journal_up", "1 if the journal can be read.", value=bool(gauges))
        yield from gauges

    def _read(self) -> list[GaugeMetricFamily]:
        values: dict[str, float] = dict.fromkeys(GAUGES, 0) | {"workers_alive": len(self._book.store.workers())}
        with self._book.store.reading() as session:  # The book in memory would not show a journal that was cut back.
            values["journal_records"] = session.connection.scalar(sa.text("SELECT max(seq) FROM records")) or 0
        deadlines = GaugeMetricFamily(
            "closeout_next_deadline_seconds", "Time left before the next deadline of each kind.", labels=["step"]
        )
        if self._book.is_open:
            with self._book.reading() as (state, now):
                values |= _figures(state, now)
                for step, seconds in _time_left(state, now).items():
                    deadlines.add_metric([step], seconds)
        return [deadlines, *(GaugeMetricFamily(f"closeout_{name}", GAUGES[name], values[name]) for name in GAUGES)]


def _figures(state: State, now: datetime) -> dict[str, float]:
    tasks, defaults = agenda(state), state.defaults.values()
    overdue = [(now - task.due).total_seconds() for task in tasks if task.due <= now]
    return {
        "open_defaults": sum(phase(default, tasks) != "ended" for default in defaults),
        "overdue_steps": len(overdue),
        "overdue_seconds": max(overdue, default=0),
        "undelivered_notices": len(undelivered(state)),
        "missed_deadlines": sum(d.group_chased and not (d.group_met or d.complete) for d in defaults),
        "missed_payments": sum(len(demand.unpaid) for d in defaults for demand in d.demands if demand.due <= now),
        "uncovered_loss": any(position.uncovered for position in state.positions.values()),
    }


def _time_left(state: State, now: datetime) -> dict[str, float]:
    return {task.name: (task.due - now).total_seconds() for task in reversed(agenda(state)) if task.due > now}
