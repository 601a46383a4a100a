"""What came of one submitted action."""

from itertools import takewhile
from typing import Any

from closeout.journal.book import Book, Receipt
from closeout.journal.signing import Signer
from closeout.model.fields import stamp
from closeout.reports.statement import totals
from closeout.rules.base import DefaultEvent


def receipt_data(book: Book, receipt: Receipt, signer: Signer | None = None) -> dict[str, Any]:
    """`changes` holds the attributions that the workflow has drawn from the action so far."""
    record, refusal = receipt.record, receipt.refusal
    fresh = not (refusal or receipt.repeated)
    outcome = "refused" if refusal else "awaiting_approval" if receipt.request else "recorded"
    vouched = {"at": stamp(record.cause.at), "outcome": outcome, "input": record.cause.command.written()}
    proof = signer and signer.prove("receipt", book.first_hash, record.number, record.hash, **vouched)
    with book.reading() as (state, _):
        since = takewhile(lambda each: each.record > record.number, reversed(state.attributions))
        drawn = [each.entry for each in since if each.at == record.cause.at][::-1]
        steps = (event.step(state) for event in record.events if isinstance(event, DefaultEvent))
        return {
            "outcome": outcome,
            "do": record.cause.command.do,
            "record": record.number,
            "hash": record.hash,
            "at": stamp(record.cause.at),
            "clause": record.events[0].clause,
            "reason": refusal and refusal.reason,
            "request": receipt.request,
            "repeated": receipt.repeated,
            "proof": proof,
            "steps": [step for step in steps if step] if fresh else [],
            "changes": totals(state, drawn) if fresh else [],
        }
