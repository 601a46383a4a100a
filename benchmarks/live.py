"""The live book under `closeout up`: a rush of bids over HTTP, and one action on a long journal."""

import asyncio
import os
import subprocess
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path

import httpx
import orjson

from benchmarks.books import BIDDERS, PORTFOLIO, declared, open_auction, with_events
from benchmarks.measure import COMMAND, Result, closeout, timed
from closeout.journal.book import Book
from closeout.settings import sqlite_url
from desk.access.credentials import Credentials
from desk.access.roles import Role
from desk.access.users import Users

_BID = "/api/actions/bid"


def _journal_in(home: Path) -> str:
    home.mkdir()
    return sqlite_url(home / "journal.db")


def _headers(book: Book, member: str) -> dict[str, str]:
    user = Users(book.store).add(f"desk-{member}", Role.MEMBER, member)
    return {"Authorization": f"Bearer {Credentials(book.store).issue_token(user, 1)}"}


@contextmanager
def _up(home: Path) -> Iterator[str]:
    """The URL of a desk that is started here, on loopback."""
    env = os.environ | {"CLOSEOUT_HOME": str(home)}
    with subprocess.Popen(
        [*COMMAND, "up"], env=env, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as up:
        try:
            assert up.stdout is not None
            yield up.stdout.readline().split()[1]
        finally:
            up.terminate()


def last_second(folder: Path) -> Iterator[Result]:
    book = declared(_journal_in(folder / "rush"))
    headers = {member: _headers(book, member) for member in BIDDERS}
    with _up(folder / "rush") as url:
        answers = asyncio.run(_rush(url, headers, open_auction(book, timedelta(seconds=4))))
    with book.store.reading() as session:
        records = [record for record in map(orjson.loads, session.lines_after(0)) if record["input"]["do"] == "bid"]
    recorded = {record["input"]["member"]: record["events"][0] for record in records}
    outcomes = Counter(_outcome(status, recorded.get(member)) for member, status in answers.items())
    measured = f"{outcomes['in time']} on record, {outcomes['late']} refused as late"
    work = "100 members bidding over HTTP in an auction's last second"
    yield Result(work, measured, f"{outcomes['error']} errors", "no error", not outcomes["error"])


def _outcome(status: int, event: dict[str, str] | None) -> str:
    if event and (status, event["event"]) == (201, "BidReceived"):
        return "in time"
    return "late" if event and status == 409 and event["reason"].startswith("Too late") else "error"


async def _rush(url: str, headers: dict[str, dict[str, str]], closes: datetime) -> dict[str, int]:
    """The bids are spread evenly over the last second, each on a connection of its own."""

    async def bid(client: httpx.AsyncClient, place: int, member: str) -> int:
        await asyncio.sleep((closes - datetime.now(UTC)).total_seconds() - 1 + place / len(headers))
        body = {"portfolio": PORTFOLIO, "member": member, "price": f"-{place}"}
        try:
            return (await client.post(_BID, json=body, headers=headers[member])).status_code
        except httpx.HTTPError:
            return 0

    limits = httpx.Limits(max_keepalive_connections=0)
    async with httpx.AsyncClient(base_url=url, limits=limits, timeout=30, trust_env=False) as client:
        statuses = await asyncio.gather(*(bid(client, place, member) for place, member in enumerate(headers)))
    return dict(zip(headers, statuses, strict=True))


def long_journal(folder: Path) -> Iterator[Result]:
    short, long = (_one_action(folder / f"book-{events}", events) for events in (100, 100_000))
    for way, before, after in zip(("API", "command line"), short, long, strict=True):
        measured = f"{after * 1000:,.1f} ms; on 100 events {before * 1000:,.1f} ms"
        work = f"A live action on a book of 100,000 events, by {way}"
        yield Result(work, measured, f"{after / before:.2f}", "1.5 or less", after <= 1.5 * before)


def _one_action(home: Path, events: int) -> tuple[float, float]:
    headers, prices = _headers(with_events(_journal_in(home), events), BIDDERS[0]), count(1)
    fields = {"portfolio": PORTFOLIO, "member": BIDDERS[0]}
    flags, env = [f"--{name}={value}" for name, value in fields.items()], {"CLOSEOUT_HOME": str(home)}
    with _up(home) as url, httpx.Client(base_url=url, headers=headers, trust_env=False) as client:
        time.sleep(3)  # The notices of the default go out first.
        by_api = timed(lambda: client.post(_BID, json=fields | {"price": str(next(prices))}).raise_for_status(), 200)
        return by_api, timed(lambda: closeout("bid", *flags, f"--price={next(prices)}", env=env), 9)
