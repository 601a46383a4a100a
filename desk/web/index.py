"""A light index of the journal, for filters, and for finding the bids that are still sealed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from threading import Lock
from typing import Any

import orjson
import sqlalchemy as sa

from closeout.journal.store import Store
from closeout.model.state import State

SUBJECTS = ("name", "default", "member", "backup", "portfolio", "account", "client", "business", "service")
"""The fields of an input that say what it is about. None of them is a figure."""
_RECORDS = sa.table("records", sa.column("seq"), sa.column("line"))


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    at: datetime
    actor: str
    do: str
    clause: str
    outcome: str
    about: dict[str, str]


class JournalIndex:
    def __init__(self, store: Store) -> None:
        self._store, self._lock = store, Lock()
        self._rows: list[Row] = []
        self._bids: dict[str, list[Row]] = {}
        self._refused_bids: list[Row] = []

    def rows(self) -> list[Row]:
        """Every record so far. The list only ever grows."""
        with self._lock, self._store.reading() as session:
            for line in session.lines_after(len(self._rows)):
                row = _row(orjson.loads(line))
                self._rows.append(row)
                if row.do == "bid":
                    self._bids.setdefault(row.about["portfolio"], []).append(row)
                    if row.outcome == "refused":
                        self._refused_bids.append(row)
        return self._rows

    def line(self, number: int) -> str | None:
        return next(iter(self.lines(number, number)), None) if 0 < number < 2**31 else None

    def lines(self, first: int, last: int) -> list[str]:
        query = sa.select(_RECORDS.c.line).where(_RECORDS.c.seq.between(first, last)).order_by(_RECORDS.c.seq)
        with self._store.reading() as session:
            return [*session.connection.scalars(query)]

    def sealed(self, state: State) -> set[int]:
        """The bids, refused ones included, for which bidding has yet to close. Call it with `rows` up to date."""
        return {row.number for row in self._sealed(state)}

    def _sealed(self, state: State) -> Iterator[Row]:
        """A refused bid may have misspelt its portfolio, so any auction that was open at the time seals it."""
        opened = [a.opened for default in state.defaults.values() for a in default.auctions if a.status == "open"]
        if first := min(opened, default=None):
            yield from (row for row in self._refused_bids if row.at >= first)
        for default in state.defaults.values():
            for name, portfolio in default.portfolios.items():
                if portfolio.is_open and (portfolio.auction is None or portfolio.auction.status == "open"):
                    closed = (a.closes for a in default.auctions if a.portfolio == name and a.status != "open")
                    since = max(closed, default=default.declared)
                    yield from (row for row in self._bids.get(name, ()) if row.at >= since)


def _row(content: dict[str, Any]) -> Row:
    given, events = content["input"], content["events"]
    first = events[0]["event"] if events else ""
    outcome = {"Refused": "refused", "ApprovalRequested": "awaiting_approval"}.get(first, "recorded")
    about = {name: given[name] for name in SUBJECTS if isinstance(given.get(name), str)}
    at = datetime.fromisoformat(content["at"])
    return Row(content["seq"], at, content["actor"], given["do"], content["clause"], outcome, about)
