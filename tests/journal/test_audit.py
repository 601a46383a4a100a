"""What an audit catches, and where it says the fault is."""

import json
import random
from datetime import UTC, datetime

import pytest

from closeout.errors import AuditFailure
from closeout.journal.audit import audit
from closeout.journal.chain import Evidence
from closeout.journal.signing import Signer, is_trusted
from closeout.journal.store import Store
from closeout.reports.receipts import receipt_data
from closeout.reports.statement import statement
from closeout.settings import sqlite_url
from tests.journal.books import Clock, act, lines_of, opened, parsed, played, rebuilt

SIGNER = Signer.new()


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    store = Store(sqlite_url(tmp_path_factory.mktemp("audit") / "journal.db"), durable=False)
    yield played(store)
    store.close()


@pytest.fixture(scope="module")
def lines(book):
    return lines_of(book)


def failure(lines, *evidence, **options):
    with pytest.raises(AuditFailure) as caught:
        audit(lines, None, Evidence(*evidence), **options)
    return caught.value


def place_of(records, name):
    """The index of the last record with this action or step."""
    return max(
        i for i, record in enumerate(records) if name in (record.get("input", {}).get(key) for key in ("do", "name"))
    )


def with_wrong_attribution(lines):
    """Move a pound from CEDAR to BIRCH, so that the totals still add up."""
    records = parsed(lines)
    place = place_of(records, "attribute_losses")
    for entry in records[place]["events"][0]["entries"]:
        entry["amount"] = {"BIRCH": "15000001.00", "CEDAR": "24999999.00"}.get(entry["bearer"], entry["amount"])
    return records, place


def test_the_audit_gives_the_book_s_own_statement(book, lines):
    assert statement(audit(lines).state) == statement(book.projection()[0].state)


def test_every_edited_dropped_repeated_or_swapped_record_is_named(lines):
    for index, line in enumerate(lines):
        before, after = lines[:index], lines[index + 1 :]
        assert failure([*before, line.replace(b'"v":1', b'"v":1,"x":0'), *after]).line == index + 1
        assert failure([*before, *after]).line == index + 1
        assert failure([*before, line, line, *after]).line == index + 2
        if after:
            assert failure([*before, after[0], line, *after[1:]]).line == index + 1


def test_a_file_cut_off_anywhere_is_named_where_it_ends(lines):
    for index, line in enumerate(lines):
        assert failure(lines[:index]).line == index + 1
        assert failure([*lines[:index], line[: len(line) // 2]]).line == index + 1


def test_line_endings_a_byte_order_mark_and_reformatting_alter_nothing(lines):
    saved = [
        b"\xef\xbb\xbf" + lines[0] + b"\r\n",
        *(json.dumps(json.loads(line)).encode() + b"\r\n" for line in lines[1:]),
        b"\r\n",
    ]
    assert audit(saved).seal == audit(lines).seal


def test_a_wrong_attribution_is_caught_though_the_hashes_were_rebuilt(lines):
    assert rebuilt(parsed(lines)) == lines
    records, place = with_wrong_attribution(lines)
    found = failure(rebuilt(records))
    assert (found.line, found.check, found.intact) == (place + 1, "decision", False)
    assert all(text in found.cause for text in ("BIRCH", "15000001.00", "15000000.00"))


@pytest.mark.parametrize("step", ["inform_regulator", "attribute_losses", "close_auction", "certify_net_sums"])
def test_a_step_left_out_is_caught_though_the_hashes_were_rebuilt(lines, step):
    records = parsed(lines)
    place = place_of(records, step)
    del records[place]
    found = failure(rebuilt(records))
    assert (found.line, step in found.cause) == (place + 1, True)


def test_a_late_bid_passed_off_as_in_time_is_caught(lines):
    records = parsed(lines)
    late = place_of(records, "bid")
    records[late]["events"] = [
        {
            "event": "BidReceived",
            "clause": "Sch 2 2.4(d)",
            "default": "DELTA",
            "portfolio": "house/USD/irs",
            "member": "ALDER",
            "price": "-100000000.00",
        }
    ]
    assert failure(rebuilt(records)).line == late + 1


def test_a_changed_input_is_caught_where_its_result_no_longer_follows(lines):
    records = parsed(lines)
    records[1]["input"]["tables"]["accounts"][0]["collateral"] = "99000000"
    assert failure(rebuilt(records)).check == "decision"


def test_no_damage_gives_anything_but_a_pass_or_a_finding(lines):
    generator, findings = random.Random(7), 0
    for _ in range(300):
        records = parsed(lines)
        node = generator.choice(records)
        while True:
            key = generator.choice([*node] if isinstance(node, dict) else range(len(node)))
            if not (isinstance(node[key], dict | list) and node[key] and generator.random() < 0.8):
                break
            node = node[key]
        node[key] = generator.choice([None, -1, 10**19, "", "NaN", [], {}, [[]], True, "2027-03-01T08:00:00"])
        try:
            forged = rebuilt(records)
        except TypeError:
            forged = [json.dumps(record).encode() for record in records]
        try:
            audit(forged, redo=generator.random() < 0.7)
        except AuditFailure:
            findings += 1
    assert findings > 100


@pytest.mark.parametrize(
    ("instant", "defaults", "net", "status"),
    [
        (datetime(2027, 3, 1, 7, 59, tzinfo=UTC), 0, None, None),
        (datetime(2027, 3, 1, 18, 59, tzinfo=UTC), 1, "2000000.00", "waiting"),  # The hedge alone.
        (datetime(2027, 3, 1, 19, tzinfo=UTC), 1, "50000000.00", "waiting"),  # With the mark at that instant.
        (datetime(2030, 1, 1, tzinfo=UTC), 1, "200000000.00", "complete"),
    ],
)
def test_the_state_at_any_instant(lines, instant, defaults, net, status):
    found = statement(audit(lines, instant).state)["defaults"]
    assert [(row["losses"][0]["net"], row["status"]) for row in found] == [(net, status)] * defaults


def test_an_earlier_instant_does_not_hide_a_later_fault(lines):
    with pytest.raises(AuditFailure):
        audit(lines[:-1], datetime(2027, 3, 1, 9, tzinfo=UTC))


def test_a_trusted_key_catches_a_journal_rewritten_from_the_start(book, scratch):
    assert audit(lines_of(book, SIGNER), None, Evidence([SIGNER.public])).signed_by == SIGNER.public
    another = played(scratch, "segregation")
    for forged in (lines_of(another), lines_of(another, Signer.new())):
        assert failure(forged, [SIGNER.public]).check == "signature"
    moved = rebuilt([*parsed(lines_of(another))[:-1], parsed(lines_of(book, SIGNER))[-1]])
    assert failure(moved, [SIGNER.public]).check == "signature"


def test_a_later_receipt_catches_a_journal_cut_back_or_rewritten_by_the_key_holder(scratch, tmp_path):
    def until_the_auction(store):
        book = opened(store, clock=Clock(datetime(2027, 3, 1, 8, tzinfo=UTC)))
        book.submit(act("declare_default", member="DELTA", ground="5(f)"), "operator")
        book.submit(act("open_auction", portfolio="house/USD/irs", closes="2027-03-01T09:00:00Z"), "operator")
        return book

    book = until_the_auction(scratch)
    earlier = lines_of(book, SIGNER)
    bid = book.submit(act("bid", portfolio="house/USD/irs", member="ALDER", price=-5), "ALDER")
    proof = receipt_data(book, bid, SIGNER)["proof"]
    assert (proof["input"]["price"], is_trusted(proof, [SIGNER.public])) == ("-5", True)
    assert audit(lines_of(book, SIGNER), None, Evidence([SIGNER.public], [proof])).records == bid.record.number
    assert "cut back" in failure(earlier, [SIGNER.public], [proof]).cause

    twin = until_the_auction(Store(sqlite_url(tmp_path / "twin.db")))
    twin.submit(act("bid", portfolio="house/USD/irs", member="ALDER", price=-6), "ALDER")
    assert failure(lines_of(twin, SIGNER), [SIGNER.public], [proof]).line == bid.record.number
    improved = proof | {"input": proof["input"] | {"price": "-4"}}
    assert "not signed" in failure(lines_of(book, SIGNER), [SIGNER.public], [improved]).cause


def test_rotation_passes_trust_forwards_and_not_back_to_a_retired_key(book):
    successor = SIGNER.rotated().rotated()
    old_checkpoint = SIGNER.prove("checkpoint", book.first_hash, *book.head)
    for trusted in (SIGNER, successor):
        evidence = Evidence([trusted.public], [old_checkpoint])
        assert audit(lines_of(book, successor), None, evidence).signed_by == successor.public
    assert failure(lines_of(book, SIGNER), [successor.public]).check == "signature"
    impostor = Signer(Signer.new().private, successor.lineage)
    assert failure(lines_of(book, impostor), [SIGNER.public]).check == "signature"


def test_an_intact_record_that_this_release_decides_differently_is_told_from_an_altered_one(book):
    records, place = with_wrong_attribution(lines_of(book, SIGNER))
    altered = failure(rebuilt(records), [SIGNER.public])
    assert (altered.line, altered.check, altered.intact) == (place + 1, "chain", False)

    # As an earlier release with a fault would have written and sealed it.
    *written, _ = parsed(rebuilt(records))
    records[-1]["seal"]["proof"] = SIGNER.prove("seal", written[0]["hash"], len(written), written[-1]["hash"])
    intact = failure(rebuilt(records), [SIGNER.public])
    assert (intact.line, intact.check, intact.intact) == (place + 1, "decision", True)
    totals = statement(audit(rebuilt(records), None, Evidence([SIGNER.public]), redo=False).state)["defaults"][0][
        "totals"
    ]
    assert [row["amount"] for row in totals if row["bearer"] == "BIRCH"] == ["15000001.00"]
