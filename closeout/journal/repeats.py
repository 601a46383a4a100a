"""Telling an action that is sent again, with no key, from a second action."""

from datetime import datetime, timedelta
from typing import Any

from closeout.journal.records import canonical
from closeout.model.actions import COMMANDS

WINDOW = timedelta(minutes=10)
"""How long an identical action with no key is taken to be the same action."""

_REPEATS = {name: model.REPEATS for name, model in COMMANDS.items() if model.REPEATS is not None}
_TIDY_AT = 10_000


class Repeats:
    """The latest record on each subject, for the actions that the rules would let count twice."""

    def __init__(self, latest: dict[object, tuple[int, datetime, bool]] | None = None) -> None:
        self.latest = latest or {}
        """Its number, its time, and whether it only asked for approval."""
        self._tidy_at = _TIDY_AT

    def note(self, content: dict[str, Any], at: datetime) -> None:
        given = content["input"]
        if given["do"] in _REPEATS and (first := content["events"][0]["event"]) != "Refused":
            self.latest[_subject(given)] = content["seq"], at, first == "ApprovalRequested"
            if len(self.latest) > self._tidy_at:
                self.latest = {subject: kept for subject, kept in self.latest.items() if at - kept[1] < WINDOW}
                self._tidy_at = max(2 * len(self.latest), _TIDY_AT)
        elif given["do"] == "dismiss":  # What was turned down may be asked for again at once.
            self.latest = {subject: kept for subject, kept in self.latest.items() if not kept[2]}

    def candidate(self, given: dict[str, Any], now: datetime) -> int | None:
        """The record that this input repeats, if that one's input is the same."""
        found = self.latest.get(_subject(given)) if given["do"] in _REPEATS else None
        return found[0] if found and now - found[1] < WINDOW else None


def _subject(given: dict[str, Any]) -> object:
    fields = _REPEATS[given["do"]]
    return canonical(given) if fields == "adds" else (fields, *map(given.get, fields))
