"""A live book in mid-auction, with 100 bidders and as many bids as a benchmark needs."""

from datetime import UTC, datetime, timedelta

from closeout.inputs import parse_action
from closeout.journal.book import Book, Submission
from closeout.journal.store import Store
from closeout.model.actions import Action, Load
from closeout.model.tables import Tables
from closeout.rulebooks import built_in

BIDDERS = [f"M{number:03}" for number in range(100)]
PORTFOLIO = "house/GBP/irs"


def bid(number: int) -> Action:
    """Each is from the next bidder in turn, and no two are alike."""
    member = BIDDERS[number % len(BIDDERS)]
    return parse_action({"do": "bid", "portfolio": PORTFOLIO, "member": member, "price": f"-{1_000_000 + number}.25"})


def declared(url: str) -> Book:
    everyone = [*BIDDERS, "DELTA"]
    trade = {
        "id": "T1",
        "account": "H",
        "service": "swapclear",
        "currency": "GBP",
        "category": "irs",
        "notional": 10**9,
    }
    tables = {
        "members": [{"id": member} for member in everyone],
        "contributions": [{"member": member, "service": "swapclear", "amount": 10**7} for member in everyone],
        "accounts": [{"id": "H", "member": "DELTA", "business": "rates", "kind": "house", "collateral": 10**8}],
        "trades": [trade],
    }
    book = Book(Store(url))
    book.open(built_in("lch-2025"), "operator", dual_control=False)
    book.submit(Load(tables=Tables.model_validate(tables)), "operator")
    book.submit(parse_action({"do": "declare_default", "member": "DELTA", "ground": "5(f)"}), "operator")
    return book


def open_auction(book: Book, lasting: timedelta = timedelta(days=1)) -> datetime:
    closes = datetime.now(UTC) + lasting
    action = parse_action({"do": "open_auction", "portfolio": PORTFOLIO, "closes": closes.isoformat()})
    if refusal := book.submit(action, "operator").refusal:
        raise RuntimeError(refusal.reason)
    return closes


def with_events(url: str, events: int) -> Book:
    book = declared(url)
    open_auction(book)
    for start in range(0, events, 1000):
        numbers = range(start, min(start + 1000, events))
        book.submit_all([Submission(bid(number), "bidder", f"bid-{number}") for number in numbers])
    return book
