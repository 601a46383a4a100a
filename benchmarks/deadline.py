"""Acting on a deadline, beside a bare Temporal timer on the same server."""

import asyncio
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median

import orjson
from temporalio import workflow
from temporalio.worker import UnsandboxedWorkflowRunner, Worker

from benchmarks.books import declared, open_auction
from benchmarks.measure import Result
from closeout.journal.book import Book
from closeout.settings import Settings, sqlite_url
from desk.embedded import persistent
from worker import connect, serving

_TRIALS = 9


@workflow.defn
class BareTimer:
    @workflow.run
    async def run(self, until: datetime) -> float:
        await workflow.sleep(until - workflow.now())
        return (workflow.now() - until).total_seconds()


def deadline(folder: Path) -> Iterator[Result]:
    ours, bare = map(median, zip(*asyncio.run(_lateness(folder)), strict=True))
    measured = f"{ours:.2f} s late; bare timer {bare:.2f} s late"
    yield Result("Acting on a deadline", measured, f"{ours - bare:+.2f} s", "+1 s or less", ours - bare <= 1)


async def _lateness(folder: Path) -> list[tuple[float, float]]:
    book, found = declared(sqlite_url(folder / "deadline.db")), []
    async with persistent(folder) as server:
        client = await connect(Settings(), server.address)
        bare_worker = Worker(
            client, task_queue="bare", workflows=[BareTimer], workflow_runner=UnsandboxedWorkflowRunner()
        )
        async with serving(client, book), bare_worker:
            for trial in range(_TRIALS):
                closes = open_auction(book, timedelta(seconds=2 + trial / _TRIALS))
                opened = book.head[0]
                bare = await client.execute_workflow(BareTimer.run, closes, id=f"bare-{trial}", task_queue="bare")
                found.append(((await _closed(book, opened) - closes).total_seconds(), bare))
    return found


async def _closed(book: Book, after: int) -> datetime:
    """When the workflow wrote the close of the auction that this record opened."""
    while True:
        with book.store.reading() as session:
            for record in map(orjson.loads, session.lines_after(after)):
                if record["input"].get("name") == "close_auction":
                    return datetime.fromisoformat(record["written"]).astimezone(UTC)
        await asyncio.sleep(0.05)
