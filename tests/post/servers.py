"""A mail server, a webhook receiver and a live book, all on this machine."""

import asyncio
import base64
import email
import email.policy
import json
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from time import monotonic

from aiosmtpd.controller import Controller

from closeout.inputs import parse_action
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.model.actions import Load
from closeout.model.tables import Tables
from closeout.post import undelivered
from closeout.rulebooks import built_in
from closeout.settings import sqlite_url
from desk.embedded import LOOPBACK, free_port
from tests.kit import account, fund, trade

SECRET = base64.b64encode(b"a secret that only the tests use").decode()
PORTFOLIO = "house/GBP/irs"


class MailServer:
    def __init__(self):
        self.port, self.received, self.unknown, self.banned = free_port(), [], set(), None
        self._controller = None

    def start(self, **options):
        self._controller = Controller(self, hostname=LOOPBACK, port=self.port, server_hostname="localhost", **options)
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.unknown:
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.banned and self.banned in envelope.content:
            return "554 Refused"
        self.received.append((envelope.rcpt_tos, email.message_from_bytes(envelope.content, policy=email.policy.SMTP)))
        return "250 OK"

    def subjects(self, name):
        return [str(mail["Subject"]) for to, mail in self.received if to == [f"{name}@firms.example"]]


class Receiver:
    """Answers each request with the next of `statuses`, and then with 204."""

    def __init__(self):
        self.received, self.statuses = [], []
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["content-length"]))
                receiver.received.append((dict(self.headers), body))
                self.send_response(receiver.statuses.pop(0) if receiver.statuses else 204)
                self.end_headers()

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer((LOOPBACK, 0), Handler)
        self.url = f"http://{LOOPBACK}:{self._server.server_port}/hook?token=hidden"
        Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()


def open_book(home, *, drill=False, name="Delta Bank", clock=None, accounts=()):
    book = Book(Store(sqlite_url(home / "journal.db")), clock)
    book.open(built_in("lch-2025"), "operator", dual_control=False, drill=drill)
    members = [{"id": each, "email": f"{each.lower()}@firms.example"} for each in ("ALDER", "BIRCH", "DELTA")]
    members[-1]["name"] = name
    tables = {
        "members": members,
        "contributions": fund("swapclear", ALDER=70, BIRCH=30, DELTA=10),
        "accounts": [account("DELTA-H", 20), *accounts],
        "trades": [trade("T1", "DELTA-H")],
    }
    book.submit(Load(tables=Tables.model_validate(tables)), "operator")
    act(book, "declare_default", member="DELTA", ground="5(f)")
    act(book, "convene_group")
    return book


def act(book, do, **fields):
    receipt = book.submit(parse_action(json.loads(json.dumps({"do": do, **fields}, default=str))), "operator")
    assert receipt.refusal is None, receipt.refusal
    book.advance()


def read(book, look):
    with book.reading() as (state, _):
        return look(state)


def waiting(book):
    return read(book, undelivered)


async def until(condition, seconds=30):
    give_up = monotonic() + seconds
    while not condition():
        assert monotonic() < give_up, "it did not happen in time"
        await asyncio.sleep(0.05)
