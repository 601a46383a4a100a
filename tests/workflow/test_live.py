"""The live book, served by `closeout up` in a process of its own."""

import json
import os
import re
import signal
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

import psutil
import pytest

from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.settings import read_settings
from tests.conftest import ROOT
from tests.journal.books import CASES, act


class Served:
    def __init__(self, *command, env=None):
        self.process = subprocess.Popen(
            [sys.executable, *command],
            cwd=ROOT,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            env=os.environ | (env or {}),
        )
        self.ready = self.process.stdout.readline()
        assert self.ready.startswith("ready"), self.process.stderr.read()
        self.family = [psutil.Process(self.process.pid), *psutil.Process(self.process.pid).children(recursive=True)]

    def kill(self):
        for process in self.family:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        self.process.communicate()

    def survivors(self):
        return [p for p in self.family if p.is_running() and p.status() != psutil.STATUS_ZOMBIE]


@pytest.fixture
def serve():
    started = []

    def start(*command, env=None):
        started.append(Served(*(command or ("-m", "desk", "up")), env=env))
        return started[-1]

    yield start
    for served in started:
        served.kill()


@pytest.fixture
def book(closeout, tmp_path):
    tables = tmp_path / "tables.yaml"
    tables.write_text((CASES / "rates-auction.yaml").read_text() + "\ndual_control: false\n")
    closeout("load", tables)
    return Book(Store(read_settings().journal_url()))


def until(condition, seconds=120):
    give_up = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < give_up, "it never happened"
        time.sleep(0.05)


def steps_taken(book):
    """The steps in the journal. Reading takes none, so these are the workflow's own."""
    with book.store.reading() as session:
        return [json.loads(line)["input"].get("name") for line in session.lines_after(0)]


def test_killing_the_server_and_the_worker_in_mid_auction_changes_nothing(serve, book, closeout, tmp_path):
    served = serve()
    closeout("declare-default", "--member", "DELTA", "--ground", "5(f)")
    closeout("hedge", "--portfolio=house/USD/irs", "--counterparty=ELM", "--notional=8000000000", "--cost=2000000")
    closeout("submit", "-", stdin="{do: mark, portfolio: house/USD/irs, pnl: -48000000}")
    until(lambda: steps_taken(book).count("certify_losses") == 2)
    closes = datetime.now(UTC) + timedelta(seconds=5)
    book.submit(act("open_auction", portfolio="house/USD/irs", closes=closes.isoformat()), "operator")
    for member, price in [("BIRCH", -140), ("CEDAR", -160), ("ELM", -150), ("BIRCH", -180)]:
        assert not book.submit(
            act("bid", portfolio="house/USD/irs", member=member, price=price * 10**6), member
        ).refusal
    time.sleep(0.5)  # For the timer to be set.
    served.kill()
    until(lambda: datetime.now(UTC) > closes)
    assert "close_auction" not in steps_taken(book)

    serve()
    until(lambda: "close_auction" in steps_taken(book))
    late = closeout("bid", "--portfolio=house/USD/irs", "--member=ALDER", "--price=-100000000", status=1)
    assert "Too late" in late.stdout
    closeout("award", "--portfolio=house/USD/irs")
    until(lambda: steps_taken(book).count("attribute_losses") == 3)

    live = json.loads(closeout("statement", "--json").stdout)
    (default,) = live["defaults"]
    bids = {bid["member"]: bid["price"] for bid in default["auctions"][0]["bids"]}
    assert bids == {"ELM": "-150000000.00", "CEDAR": "-160000000.00", "BIRCH": "-180000000.00"}
    # 60m reaches survivors: ALDER's AIP Amount of 20m, BIRCH's of 15m, and the last 25m from CEDAR.
    funded = {row["bearer"]: row["amount"] for row in default["totals"] if row["resource"] == "funded"}
    assert funded == {"ALDER": "20000000.00", "BIRCH": "15000000.00", "CEDAR": "25000000.00"}
    closeout("export", tmp_path / "live.jsonl")
    key = closeout("key", "show").stdout.strip()
    assert json.loads(closeout("audit", tmp_path / "live.jsonl", "--json", "--key", key).stdout) == live


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_up_leaves_no_process_behind(serve, how):
    if how == signal.SIGKILL and sys.platform != "linux":
        pytest.skip("Only Linux stops a child whose parent is killed outright")
    served = serve()
    assert len(served.family) > 1
    served.process.send_signal(how)
    assert served.process.wait(60) == (-how if how == signal.SIGKILL else 0)
    until(lambda: not served.survivors(), 10)


def test_up_serves_temporal_s_ui_logs_the_default_and_runs_once_for_a_home(serve, book, closeout):
    served = serve()
    with urllib.request.urlopen(re.search(r"Temporal UI (http://127\.0\.0\.1:\d+)", served.ready)[1]) as page:
        assert page.status == 200
    assert "already running" in closeout("up", status=2).stderr
    book.submit(act("declare_default", member="DELTA", ground="5(f)"), "operator")
    until(lambda: "form_portfolios" in steps_taken(book))
    served.process.terminate()
    logs = [json.loads(line) for line in served.process.communicate()[1].splitlines()]
    assert [log["default"] for log in logs if log["event"] == "serve_notice"] == ["DELTA"]


async def test_a_worker_runs_alone_against_a_server(serve, book, tmp_path: Path):
    from desk.embedded import persistent

    async with persistent(tmp_path) as server:
        serve("worker.py", env={"CLOSEOUT_TEMPORAL_ADDRESS": server.address})
        book.submit(act("declare_default", member="DELTA", ground="5(f)"), "operator")
        until(lambda: "form_portfolios" in steps_taken(book))


def test_a_worker_with_no_address_says_what_to_set():
    done = subprocess.run([sys.executable, "worker.py"], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, "CLOSEOUT_TEMPORAL_ADDRESS" in done.stderr, "Traceback" in done.stderr) == (2, True, False)
