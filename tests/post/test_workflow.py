"""The post on a real Temporal server."""

import asyncio
import socket
import subprocess
import sys
from contextlib import asynccontextmanager
from datetime import UTC, datetime, timedelta
from pathlib import Path

from closeout.journal.audit import audit
from closeout.journal.export import export_lines
from closeout.settings import read_settings
from desk.embedded import LOOPBACK, persistent
from tests.kit import account
from tests.post.servers import PORTFOLIO, SECRET, act, open_book, read, until, waiting
from worker import connect, serving
from workflows.delivery import post_workflow_id

ROOT = Path(__file__).parents[2]


@asynccontextmanager
async def temporal(folder):
    folder.mkdir()
    async with persistent(folder) as server:
        yield await connect(read_settings(), server.address)


def open_auction(book, seconds):
    closes = datetime.now(UTC) + timedelta(seconds=seconds)
    act(book, "open_auction", portfolio=PORTFOLIO, closes=closes)
    return closes


def deliveries(book):
    state = audit(line.encode() for line in export_lines(book)).state
    return [(key, each.channel) for key, made in state.post.deliveries.items() for each in made]


async def test_a_dead_mail_server_delays_no_deadline_and_no_webhook(home, mail, receiver, configure):
    configure(webhook_url=receiver.url, webhook_secret=SECRET, reminder_minutes=0, delivery_timeout_seconds=60)
    book = open_book(home)
    async with temporal(home / "temporal") as client, serving(client, book):
        with socket.create_server((LOOPBACK, mail.port)):  # It takes a connection and never says a word.
            closes = open_auction(book, 4)
            await until(lambda: read(book, lambda state: state.defaults["DELTA"].auctions[0].status != "open"))
            assert datetime.now(UTC) - closes < timedelta(seconds=5)
            await until(lambda: not waiting(book))
            assert {channel for _, channel in deliveries(book)} == {"webhook"}
        mail.start()
        await until(lambda: len(deliveries(book)) == 2 * len(receiver.received))
    assert len(mail.received) == len(receiver.received)
    assert mail.received[0][0] == ["regulator@firms.example"]


async def test_a_timer_reminds_only_the_member_that_has_not_bid(home, mail, configure):
    configure(reminder_minutes=59.9)
    mail.start()
    book = open_book(home)
    async with temporal(home / "temporal") as client, serving(client, book):
        closes = open_auction(book, 3600)
        act(book, "bid", portfolio=PORTFOLIO, member="ALDER", price=-1)
        await until(lambda: any(subject.startswith("Reminder") for subject in mail.subjects("birch")))
        assert closes - datetime.now(UTC) <= timedelta(minutes=59.9)
        history = await client.get_workflow_handle(post_workflow_id(book)).fetch_history()
    assert any(event.HasField("timer_fired_event_attributes") for event in history.events)
    assert not any(subject.startswith("Reminder") for subject in mail.subjects("alder"))


async def test_notices_survive_a_killed_worker_and_the_loss_of_temporals_data(home, mail, configure):
    book = open_book(home)
    async with temporal(home / "lost") as client:
        configure(temporal_address=client.service_client.config.target_host)
        with subprocess.Popen([sys.executable, ROOT / "worker.py"], stdout=subprocess.DEVNULL) as process:
            try:
                await until(lambda: read(book, lambda state: ("email", "*") in state.post.problems))
            finally:
                process.kill()
    owed = len(waiting(book))
    mail.start()
    async with temporal(home / "new") as client, serving(client, book):
        await until(lambda: not waiting(book))
        await client.get_workflow_handle(post_workflow_id(book)).terminate()
        open_auction(book, 7200)
        await until(lambda: not waiting(book))
    assert len(mail.received) == len(deliveries(book)) == owed + 2


async def test_many_notices_go_to_the_outbox_in_a_few_batches_across_runs(home):
    clients = [account(f"C{n}", 1, "individual", clients=[f"Client {n}"]) for n in range(250)]
    book = open_book(home, accounts=clients)
    for each in clients:
        act(book, "end_porting", account=each["id"], reason="It has no backup")
    owed = len(waiting(book))
    async with temporal(home / "temporal") as client, serving(client, book):
        await until(lambda: not waiting(book))
        handle = client.get_workflow_handle(post_workflow_id(book))
        history, first = await handle.fetch_history(), (await handle.describe()).run_id
        for _ in range(42):
            await asyncio.gather(*(handle.signal("wake") for _ in range(50)))
        open_auction(book, 7200)
        await until(lambda: not waiting(book))
        assert (await handle.describe()).run_id != first
    assert len([*(home / "outbox").rglob("*.eml")]) == len(deliveries(book)) == owed + 2 > 500
    assert sum(event.HasField("activity_task_scheduled_event_attributes") for event in history.events) < 20
    assert b"Client" not in b"".join(event.SerializeToString() for event in history.events)
