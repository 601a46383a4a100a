"""The journal as staff may see it: whole, but for the bids of auctions that have yet to close."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import orjson
from starlette.exceptions import HTTPException
from starlette.responses import Response, StreamingResponse

from closeout.errors import AuditFailure
from closeout.journal.audit import audit
from closeout.journal.export import export_lines, seal
from closeout.model.state import State
from desk.web.index import SUBJECTS, Row
from desk.web.service import Desk

_LINES_A_CHUNK = 500


@dataclass(frozen=True)
class Visible:
    rows: list[Row]
    sealed: set[int]

    @property
    def whole(self) -> int:
        """How many records come before the first sealed bid."""
        return min(self.sealed, default=len(self.rows) + 1) - 1


def visible(desk: Desk) -> Visible:
    """It stops at the view's head, so that a bid in an auction that the view has not yet seen cannot slip through."""
    desk.index.rows()
    with desk.reader.view() as view:
        return view.cached("journal", lambda: Visible(desk.index.rows()[: view.head], desk.index.sealed(view.state)))


def matching(
    rows: list[Row], do: str, actor: str, outcome: str, text: str, since: datetime | None, until: datetime | None
) -> list[Row]:
    text = text.casefold().strip()
    return [
        row
        for row in rows
        if do in ("", row.do)
        and actor in ("", row.actor)
        and outcome in ("", row.outcome)
        and (since is None or row.at >= since)
        and (until is None or row.at <= until)
        and (not text or text in " ".join((row.clause, *row.about.values())).casefold())
    ]


def record(desk: Desk, shown: Visible, number: int) -> dict[str, Any]:
    """Hashes are withheld from the first sealed bid on, since a price could be found by trying it against them."""
    line = desk.index.line(number) if number <= len(shown.rows) else None
    if line is None:
        raise HTTPException(404, f"There is no record {number}")
    content: dict[str, Any] = orjson.loads(line)
    if number <= shown.whole:
        return content
    kept = {name: content[name] for name in ("seq", "at", "actor", "clause")}
    if number not in shown.sealed:
        return kept | {name: content[name] for name in ("input", "events")}
    about = {name: value for name, value in content["input"].items() if name in ("do", *SUBJECTS)}
    return kept | {"input": about, "withheld": "The price is sealed until bidding closes"}


def export(desk: Desk) -> Response:
    """A sealed export that an audit accepts. While bids are sealed it ends before the first, and says so."""
    settled, _ = desk.book.advance()
    shown = visible(desk)
    count = min(shown.whole, settled)
    cut = count < settled
    name = f"journal-to-record-{count}-before-sealed-bids.jsonl" if cut else "journal.jsonl"
    headers = {"Content-Disposition": f'attachment; filename="{name}"', "Closeout-Withheld": str(settled - count)}
    return StreamingResponse(_chunks(desk, count), media_type="application/x-ndjson", headers=headers)


def _chunks(desk: Desk, count: int) -> Iterator[str]:
    """Each chunk is a read of its own, so that a slow download holds no connection."""
    last = ""
    for start in range(0, count, _LINES_A_CHUNK):
        lines = desk.index.lines(start + 1, min(start + _LINES_A_CHUNK, count))
        last = lines[-1]
        yield "\n".join(lines) + "\n"
    head = orjson.loads(last)["hash"]
    proof = desk.signer.prove("seal", desk.book.first_hash, count, head) if desk.signer else None
    yield seal(count, head, proof) + "\n"


def verification(desk: Desk) -> dict[str, Any]:
    """The result of checking the chain and redoing every decision, as `closeout audit` does."""

    def verify() -> dict[str, Any]:
        try:
            audited = audit(line.encode() for line in export_lines(desk.book, desk.signer))
        except AuditFailure as failure:
            return {"verified": False, "record": failure.line, "check": failure.check, "cause": failure.cause}
        return {"verified": True, "records": audited.records, "seal": None if visible(desk).sealed else audited.seal}

    return desk.reader.slowly("verification", verify)


def state_at(desk: Desk, instant: datetime) -> State:
    try:
        return desk.reader.slowly(
            ("state", instant), lambda: audit((line.encode() for line in export_lines(desk.book)), instant).state
        )
    except AuditFailure as failure:
        raise HTTPException(409, f"The journal fails its audit at record {failure.line}") from None
