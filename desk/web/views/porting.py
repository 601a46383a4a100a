"""The porting board: every client's account, searchable."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

from closeout.model.default import Default, Holder
from closeout.model.state import State
from closeout.rules.windows import window_of
from desk.web.reader import View

WAITS = {
    "clients": "Waiting for clients",
    "backup": "Waiting for backup",
    "declined": "Backup declined",
    "ported": "Ported",
    "not_ported": "Not ported",
}
_ORDER = {name: place for place, name in enumerate(WAITS)}


@dataclass(frozen=True, slots=True)
class Line:
    default: str
    holder: Holder
    status: str
    backups: list[str]
    closes: datetime | None
    text: str
    """What a search looks in."""


def board(view: View, search: str, status: str, kind: str) -> tuple[list[Line], Counter[str]]:
    """The lines that match, with those still open first, and how many of all lines have each status."""
    lines, counts = view.cached("porting", lambda: _lines(view.state))
    search = search.casefold().strip()
    found = [
        line
        for line in lines
        if status in ("", line.status, line.holder.porting) and kind in ("", line.holder.kind) and search in line.text
    ]
    return found, counts


def _lines(state: State) -> tuple[list[Line], Counter[str]]:
    lines = [
        _line(state, default, holder)
        for default in state.defaults.values()
        for holder in default.holders.values()
        if holder.porting
    ]
    return sorted(lines, key=lambda line: _ORDER[line.status]), Counter(line.status for line in lines)


def _line(state: State, default: Default, holder: Holder) -> Line:
    backups, status, closes = sorted({*holder.choices.values()}), str(holder.porting), None
    if holder.porting == "open":
        closes = window_of(state, default, holder).closes_for(holder.id)
        agreed = len(backups) == 1 and len(holder.choices) == len(holder.clients)
        status = "clients" if not agreed else "declined" if holder.answers.get(backups[0]) is False else "backup"
    text = "\n".join((holder.id, *holder.clients, *backups)).casefold()
    return Line(default.member, holder, status, backups, closes, text)
