"""A small live book with a default under way, in whichever database the settings name."""

from datetime import UTC, datetime, timedelta

from closeout.inputs import parse_action
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.model.actions import Load
from closeout.model.tables import Tables
from closeout.rulebooks import built_in
from closeout.settings import read_settings
from tests.kit import M, account, exposure, fund, trade

PORTFOLIO = "house/GBP/irs"
TABLES = {
    "capped_amounts": {"rates": 10 * M},
    "members": [{"id": name} for name in ("ALDER", "BIRCH", "DELTA")],
    "contributions": fund("swapclear", ALDER=40, BIRCH=60, DELTA=30),
    "exposures": [exposure(name, "GBP", "irs", 100) for name in ("ALDER", "BIRCH")],
    "accounts": [account("DELTA-H", 100), account("DELTA-C", 5, "individual", clients=["K1"])],
    "trades": [trade("T1", "DELTA-H")],
}


class Clock:
    def __init__(self, now=None):
        self.now = now or datetime.now(UTC)

    def __call__(self):
        return self.now

    def wait(self, **duration):
        self.now += timedelta(**duration)


def act(book, do, **fields):
    receipt = book.submit(parse_action({"do": do, **fields}), "operator")
    assert receipt.refusal is None, receipt.refusal
    return receipt


def defaulted(url=None, clock=None):
    book = Book(Store(url or read_settings().journal_url()), clock)
    book.open(built_in("lch-2025"), "operator", dual_control=False)
    book.submit(Load(tables=Tables.model_validate(TABLES)), "operator")
    act(book, "declare_default", member="DELTA", ground="5(f)")
    book.advance()
    return book


def lines(url):
    store = Store(url)
    with store.reading() as session:
        found = list(session.lines_after(0))
    store.close()
    return found
