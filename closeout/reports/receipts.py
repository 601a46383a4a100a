"""What came of one submitted action."""

from typing import Any

from closeout.journal.book import Book, Receipt
from closeout.model.fields import stamp
from closeout.reports.statement import totals
from closeout.rules.base import DefaultEvent


def receipt_data(book: Book, receipt: Receipt) -> dict[str, Any]:
    """`changes` holds the attributions that the workflow has drawn from the action so far."""
    record, refusal = receipt.record, receipt.refusal
    fresh = not (refusal or receipt.repeated)
    with book.reading() as (state, _):
        drawn = (
            each.entry for each in state.attributions if each.record > record.number and each.at == record.cause.at
        )
        steps = (event.step(state) for event in record.events if isinstance(event, DefaultEvent))
        return {
            "outcome": "refused" if refusal else "awaiting_approval" if receipt.request else "recorded",
            "do": record.cause.command.do,
            "record": record.number,
            "hash": record.hash,
            "at": stamp(record.cause.at),
            "clause": record.events[0].clause,
            "reason": refusal and refusal.reason,
            "request": receipt.request,
            "repeated": receipt.repeated,
            "steps": [step for step in steps if step] if fresh else [],
            "changes": totals(state, drawn) if fresh else [],
        }
