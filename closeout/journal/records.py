"""A record's format, and the hash chain that binds each record to all those before it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from typing import Any

import orjson

from closeout import __version__
from closeout.model.actions import COMMANDS, Command
from closeout.model.fields import stamp
from closeout.rules.base import Cause, Event

FORMAT = 1
GENESIS = "0" * 64
LONGEST_LINE = 2**29
"""In bytes. A load of 700,000 trades is one record of about a fifth of this."""
_HASH_ENDS = len('{"hash":"') + 64


@dataclass(slots=True)
class Record:
    """One decision. `cause.record` is its place in the journal, from 1."""

    cause: Cause
    events: Sequence[Event]
    hash: str = ""
    line: str = ""

    @property
    def number(self) -> int:
        return self.cause.record


def canonical(content: object) -> bytes:
    """JSON in UTF-8 with sorted keys and no spaces. Records hold no floats."""
    return orjson.dumps(content, option=orjson.OPT_SORT_KEYS)


def chained(body: dict[str, Any]) -> tuple[str, str]:
    """A body's hash, and its line: the canonical body with the hash as an extra first key."""
    text = canonical(body)
    digest = sha256(text).hexdigest()
    return digest, f'{{"hash":"{digest}",{text[1:].decode()}'


def body_of(
    cause: Cause, events: Sequence[Event], clause: str, previous: str, written: datetime | None
) -> dict[str, Any]:
    return {
        "v": FORMAT,
        "release": __version__,
        "seq": cause.record,
        "prev": previous,
        "at": stamp(cause.at),
        "written": written and stamp(written),
        "actor": cause.actor,
        "key": cause.key,
        "clause": clause,
        "input": cause.command.written(),
        "events": [event.written() for event in events],
    }


def hash_matches(line: str, content: dict[str, Any]) -> bool:
    """Whether a line's hash is that of the rest of it. A line that was only reformatted still matches."""
    if sha256(b"{" + line[_HASH_ENDS + 2 :].encode()).hexdigest() == content.get("hash"):
        return True
    return chained({key: value for key, value in content.items() if key != "hash"})[0] == content.get("hash")


def read_command(written: dict[str, Any]) -> Command:
    given = dict(written)
    return COMMANDS[given.pop("do")].model_validate(given)


def read_cause(content: dict[str, Any]) -> Cause:
    at = datetime.fromisoformat(content["at"])
    if at.tzinfo is None or not isinstance(content["actor"], str):
        raise ValueError("its time has no offset, or its actor is not a name")
    return Cause(at, content["actor"], read_command(content["input"]), content["seq"], content["key"])


class LazyCause(Cause):
    """Few events look at their record's input, so rebuilding a state reads an input only when one does."""

    __slots__ = ("_input",)

    def __init__(self, content: dict[str, Any]) -> None:
        self.at, self._input = datetime.fromisoformat(content["at"]), content["input"]
        self.actor, self.record, self.key = content["actor"], content["seq"], content["key"]

    def __getattr__(self, name: str) -> Command:
        if name != "command":
            raise AttributeError(name)
        self.command = read_command(self._input)
        return self.command


def read_events(content: dict[str, Any]) -> list[Event]:
    events = []
    for written in content["events"]:
        fields = dict(written)
        events.append(Event.TYPES[fields.pop("event")].__pydantic_validator__.validate_python(fields))
    return events


def read_record(line: str) -> Record:
    content = orjson.loads(line)
    return Record(read_cause(content), read_events(content), content["hash"], line)
