"""The journal on SQLite and on PostgreSQL."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from hashlib import sha256

import pytest
import sqlalchemy as sa

from closeout.errors import InputError, StorageError
from closeout.journal import book as books
from closeout.journal.audit import audit
from closeout.journal.batch import Batcher
from closeout.journal.book import Book
from closeout.journal.snapshots import code_version, unpack
from closeout.journal.store import Session
from closeout.reports.statement import statement
from tests.journal.books import Clock, act, lines_of, opened, parsed, played

START = datetime(2027, 3, 1, 8, tzinfo=UTC)
DECLARE = act("declare_default", member="DELTA", ground="5(f)")
MARK = act("mark", portfolio="house/USD/irs", pnl=-1_000_000)
MEMBERS = ["ALDER", "BIRCH", "CEDAR", "ELM", "FIR"]


def statement_of(book):
    return statement(book.projection()[0].state)


def in_auction(store, clock=None):
    book = opened(store, clock=clock)
    book.submit(DECLARE, "operator")
    closes = (clock() if clock else datetime.now(UTC)) + timedelta(hours=1)
    book.submit(act("open_auction", portfolio="house/USD/irs", closes=closes.isoformat()), "operator")
    return book


def bid(member, price):
    return act("bid", portfolio="house/USD/irs", member=member, price=price)


def test_another_process_reads_the_same_state(store, connect):
    assert statement_of(played(store)) == statement_of(Book(connect()))


def test_each_record_is_chained_by_sha256_over_canonical_json(store):
    previous = "0" * 64
    *records, seal = parsed(lines_of(played(store)))
    for number, record in enumerate(records, 1):
        body = {key: value for key, value in record.items() if key != "hash"}
        text = json.dumps(body, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
        assert (record["v"], record["seq"], record["prev"]) == (1, number, previous)
        assert record["hash"] == sha256(text.encode()).hexdigest()
        assert record["actor"] and record["at"] and record["clause"]
        previous = record["hash"]
    assert (seal["prev"], seal["seal"]["records"]) == (previous, len(records))


@pytest.mark.parametrize("change", ["UPDATE records SET line = ''", "DELETE FROM records"])
def test_the_database_refuses_to_change_a_record(store, change):
    opened(store)
    with pytest.raises(StorageError, match="append-only"), store.writing() as session:
        session.connection.execute(sa.text(change))


def test_a_refusal_is_recorded_and_changes_nothing_else(store):
    book = opened(store)
    book.submit(DECLARE, "operator")
    before = statement_of(book)
    receipt = book.submit(DECLARE, "operator")
    after = statement_of(book)
    assert receipt.refusal.clause == "Rule 4"
    assert [row["do"] for row in after["refused"]] == ["declare_default"]
    assert after | {"refused": []} == before


def test_an_unknown_id_is_an_input_error_and_is_not_recorded(store):
    book = opened(store)
    with pytest.raises(InputError, match="NOBODY"):
        book.submit(act("declare_default", member="NOBODY", ground="5(f)"), "operator")
    assert len(lines_of(book)) == 3  # Opening, loading and the seal.


def test_a_key_is_recorded_once_whichever_process_sends_it(store, connect):
    book = opened(store)
    book.submit(DECLARE, "operator")
    first = book.submit(MARK, "operator", "mark-1")
    again = Book(connect()).submit(MARK, "operator", "mark-1")
    assert (again.repeated, again.record.number, again.record.hash) == (True, first.record.number, first.record.hash)
    book.submit(MARK, "operator", "mark-2")
    assert statement_of(book)["defaults"][0]["losses"][0]["net"] == "2000000.00"
    with pytest.raises(InputError, match="another action"):
        book.submit(DECLARE, "operator", "mark-1")


def test_an_action_sent_again_with_no_key_counts_once_until_ten_minutes_have_passed(store):
    clock = Clock(START)
    book = opened(store, clock=clock)
    book.submit(DECLARE, "operator")
    assert not book.submit(MARK, "operator").repeated
    clock.now += timedelta(minutes=9)
    assert book.submit(MARK, "operator").repeated
    clock.now += timedelta(minutes=1)
    assert not book.submit(MARK, "operator").repeated
    assert statement_of(book)["defaults"][0]["losses"][0]["net"] == "2000000.00"


def test_going_back_to_an_earlier_bid_is_no_repeat(store):
    clock = Clock(START)
    book = in_auction(store, clock)
    repeats = [book.submit(bid("ALDER", price), "ALDER").repeated for price in (-5, -5, -7, -5)]
    assert repeats == [False, True, False, False]
    clock.now += timedelta(hours=1)
    assert statement_of(book)["defaults"][0]["other_auctions"][0]["bids"][0]["price"] == "-5.00"


def test_a_deadline_holds_with_no_worker_and_the_close_is_stamped_with_it(store):
    clock = Clock(START)
    book = in_auction(store, clock)
    clock.now += timedelta(hours=3)
    assert book.submit(bid("ALDER", -5), "ALDER").refusal.clause == "Sch 2 2.4(d)"
    closed = [record for record in parsed(lines_of(book)) if record.get("input", {}).get("name") == "close_auction"]
    assert [record["at"] for record in closed] == ["2027-03-01T09:00:00Z"]


def test_book_time_never_runs_backwards(store):
    clock = Clock(START)
    book = opened(store, clock=clock)
    clock.now -= timedelta(hours=1)
    assert book.submit(DECLARE, "operator").record.cause.at == START


def test_a_step_that_is_retried_appends_nothing(store, connect):
    book = opened(store)
    book.submit(DECLARE, "operator")
    assert len(book.take_step("inform_regulator", "DELTA")) == 1
    assert book.take_step("inform_regulator", "DELTA") == []
    assert Book(connect()).take_step("inform_regulator", "DELTA") == []


def test_concurrent_writers_lose_no_bid_and_keep_one_chain(store, connect):
    book = in_auction(store)
    writers = {member: Book(connect()) for member in MEMBERS}

    def bids(member):
        return [writers[member].submit(bid(member, -price), member).record.number for price in range(1, 11)]

    with ThreadPoolExecutor(5) as pool:
        numbers = [number for found in pool.map(bids, MEMBERS) for number in found]
    assert len(set(numbers)) == 50
    auction = audit(lines_of(book)).state.defaults["DELTA"].auctions[0]
    assert {member: standing.price for member, standing in auction.bids.items()} == dict.fromkeys(MEMBERS, -1000)


def test_a_batch_answers_each_action_for_itself(store):
    batcher = Batcher(book := in_auction(store))
    sent = [(bid("ALDER", -1), "a"), (bid("NOBODY", -1), "b"), (bid("DELTA", -1), "c"), (bid("ALDER", -1), "a")]
    good, unknown, barred, again = (batcher.submit(action, "someone", key) for action, key in sent)
    batcher.close()
    assert good.result().refusal is None
    assert isinstance(unknown.exception(), InputError)
    assert barred.result().refusal.clause == "Sch 2 2.4(d)"
    assert (again.result().repeated, again.result().record.number) == (True, good.result().record.number)
    assert audit(lines_of(book)).records == barred.result().record.number


def test_a_failed_write_leaves_no_trace_in_the_state(store, monkeypatch):
    book = opened(store)

    def full(*_):
        raise StorageError("the disk is full")

    with monkeypatch.context() as patch, pytest.raises(StorageError):
        patch.setattr(Session, "append", full)
        book.submit(DECLARE, "operator")
    assert statement_of(book)["defaults"] == []
    assert book.submit(DECLARE, "operator").refusal is None


def test_a_snapshot_gives_the_state_that_the_journal_does(store, connect, monkeypatch):
    monkeypatch.setattr(books, "SNAPSHOT_EVERY", 5)
    book = in_auction(store)
    book.submit(MARK, "operator")
    book.advance()
    book.keep_snapshot()
    book.submit(bid("ALDER", -5), "ALDER")
    with store.reading() as session:
        assert unpack(session.snapshot(code_version()))[0] == book.head[0] - 1
    resumed = Book(connect())
    assert statement_of(resumed) == statement(audit(lines_of(book)).state)
    assert resumed.submit(MARK, "operator").repeated


@pytest.mark.parametrize("content", [b"rubbish", pickle.dumps(print), pickle.dumps((2, "f" * 64, "", None, {}))])
def test_a_snapshot_that_is_damaged_foreign_or_not_of_this_journal_is_passed_over(store, connect, content):
    book = in_auction(store)
    with store.writing() as session:
        session.keep_snapshot(code_version(), 2, sha256(content).digest() + content)
    assert statement_of(Book(connect())) == statement_of(book)


def test_a_damaged_journal_is_named_and_not_used(store, connect):
    opened(store)
    with store.writing() as session:
        session.connection.execute(sa.text("INSERT INTO records (seq, line) VALUES (3, '{}')"))
    with pytest.raises(StorageError, match="Record 3"):
        Book(connect()).projection()


def test_a_process_that_outlives_a_restore_appends_to_what_is_there(store):
    book = in_auction(store)
    book.submit(bid("ALDER", -5), "ALDER")
    with store.writing() as session:
        sqlite = session.connection.dialect.name == "sqlite"
        unguard = "DROP TRIGGER records_no_delete" if sqlite else "DROP TRIGGER records_no_change ON records"
        session.connection.execute(sa.text(unguard))
        session.connection.execute(sa.text("DELETE FROM records WHERE seq = :last"), {"last": book.head[0]})
    book.submit(bid("BIRCH", -6), "BIRCH")
    assert [*audit(lines_of(book)).state.defaults["DELTA"].auctions[0].bids] == ["BIRCH"]


def logged(caplog):
    return [(line.message, line.default, line.record) for line in caplog.records if line.name == books.__name__]


def test_a_step_is_logged_once_whether_its_activity_or_another_input_takes_it(store, caplog):
    book = opened(store, clock=Clock(START))
    with caplog.at_level("INFO", "closeout"):
        book.submit(DECLARE, "operator")
        book.take_step("inform_regulator", "DELTA")
        book.submit(MARK, "operator")
        book.take_step("serve_notice", "DELTA")
    # Records 1 to 3 open the book, load it and declare the default.
    steps = ["inform_regulator", "serve_notice", "open_windows", "form_portfolios"]
    assert logged(caplog) == [(name, "DELTA", number) for number, name in enumerate(steps, 4)]


def test_a_step_that_is_not_committed_is_not_logged(store, caplog, monkeypatch):
    book = opened(store, clock=Clock(START))
    book.submit(DECLARE, "operator")

    def full(*_):
        raise StorageError("the disk is full")

    monkeypatch.setattr(Session, "append", full)
    with caplog.at_level("INFO", "closeout"), pytest.raises(StorageError):
        book.advance()
    assert logged(caplog) == []
