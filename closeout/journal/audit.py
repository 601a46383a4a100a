"""Verifying an export: its chain, its seal, and every decision in it, redone from the recorded inputs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import orjson

from closeout.errors import AuditFailure, InputError, Problem
from closeout.journal.records import FORMAT, GENESIS, hash_matches, read_cause
from closeout.model.actions import OpenBook, Step
from closeout.model.fields import stamp
from closeout.model.state import State
from closeout.rules.agenda import next_due
from closeout.rules.base import Cause
from closeout.rules.engine import decide, evolve, start
from closeout.rules.play import WORKFLOW, Player


@dataclass(frozen=True)
class Audit:
    state: State
    """At the instant asked for, or after the last record."""
    records: int
    seal: str
    last: datetime


def audit_file(path: Path, as_of: datetime | None = None) -> Audit:
    try:
        with path.open("rb") as file:
            return audit(file, as_of)
    except OSError as error:
        raise InputError(
            Problem(f"it cannot be read: {error.strerror}", "Name an exported journal", file=str(path))
        ) from None


def audit(lines: Iterable[bytes], as_of: datetime | None = None) -> Audit:
    """Check the whole export, even when only the state at an earlier instant is wanted."""
    state: State | None = None
    earlier: State | None = None
    keys: set[str] = set()
    for number, content in chain(lines):
        if "seal" in content:
            break
        cause = _cause(number, content)
        if state is None:
            state = _opened(cause, content)
            earlier = (
                start(cause.command, cause.at)
                if as_of and as_of < cause.at and isinstance(cause.command, OpenBook)
                else None
            )
            continue
        if as_of and earlier is None and cause.at > as_of:
            earlier = Player.from_copy(state).state
        _check_turn(state, cause, keys)
        _redo(state, cause, content)
    if state is None:
        raise AuditFailure(1, "chain", "the export has no records")
    if task := next_due(state, state.now):
        raise AuditFailure(
            number, "decision", f"the journal ends before {task.name}, which was due at {stamp(task.due)}"
        )
    return Audit(earlier or state, number - 1, content["hash"], state.now)


def chain(lines: Iterable[bytes]) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each record once its link is checked, and last the seal, once it is known that nothing follows it."""
    previous, number, sealed = GENESIS, 0, None
    for raw in lines:
        if sealed is not None and not raw.strip():
            continue
        number += 1
        if sealed is not None:
            raise AuditFailure(number, "chain", "there is more after the seal")
        content = _linked(number, raw, previous)
        previous = content["hash"]
        if "seal" in content:
            sealed = content
        else:
            yield number, content
    if sealed is None:
        raise AuditFailure(number + 1, "chain", f"the export is cut off: it ends after {number} records, with no seal")
    yield number, sealed


def _linked(number: int, raw: bytes, previous: str) -> dict[str, Any]:
    try:
        line = raw.decode("utf-8-sig" if number == 1 else "utf-8").rstrip("\r\n")
        content = orjson.loads(line)
        intact = isinstance(content, dict) and hash_matches(line, content)
    except (ValueError, TypeError):
        raise AuditFailure(number, "chain", "it is not a whole JSON record: it is damaged or cut off") from None
    if not intact:
        raise AuditFailure(number, "chain", "it has been edited: its content does not match its hash")
    if content.get("v") != FORMAT:
        raise AuditFailure(
            number, "chain", f"it has format {content.get('v')!r}, and this release reads format {FORMAT}"
        )
    if "seal" in content:
        if not isinstance(content["seal"], dict) or content["seal"].get("records") != number - 1:
            raise AuditFailure(
                number, "chain", f"the seal is not for the {number - 1} records before it: some are missing"
            )
    elif content.get("seq") != number:
        raise AuditFailure(
            number, "chain", f"record {content.get('seq')} stands here: one was dropped, repeated or moved"
        )
    if content.get("prev") != previous:
        raise AuditFailure(number, "chain", "it does not follow from the record before it: one of the two was replaced")
    found: dict[str, Any] = content
    return found


def _cause(number: int, content: dict[str, Any]) -> Cause:
    try:
        return read_cause(content)
    except (ValueError, LookupError, TypeError) as error:
        raise AuditFailure(number, "decision", f"its input cannot be read: {str(error).splitlines()[0]}") from None


def _opened(cause: Cause, content: dict[str, Any]) -> State:
    if not isinstance(cause.command, OpenBook) or content.get("events"):
        raise AuditFailure(1, "decision", "a journal must begin by opening its book")
    return start(cause.command, cause.at)


def _check_turn(state: State, cause: Cause, keys: set[str]) -> None:
    """Time only goes forward, no step is skipped or invented, and no action is recorded twice."""
    task, problem = next_due(state, cause.at), None
    if cause.at < state.now:
        problem = "its time is before that of the record before it"
    elif task and (cause.command, cause.at, cause.actor) != (task.step, task.due, WORKFLOW):
        problem = f"{task.name} was due at {stamp(task.due)} and should stand here"
    elif task is None and isinstance(cause.command, Step | OpenBook):
        problem = "it is a step that was not due"
    elif cause.key is not None and str(cause.key) in keys:
        problem = f"the key {cause.key} is on an earlier record too"
    if problem:
        raise AuditFailure(cause.record, "decision", problem)
    if cause.key is not None:
        keys.add(str(cause.key))


def _redo(state: State, cause: Cause, content: dict[str, Any]) -> None:
    """The state moves on by the events decided here, never by the recorded ones."""
    try:
        events = decide(state, cause.command, cause.at, cause.actor)
        evolve(state, cause, events)
    except Exception as error:  # A forged input can name anything, so any failure to decide it is a finding.
        raise AuditFailure(cause.record, "decision", f"its input cannot be decided: {error!r}") from None
    redone = {"clause": events[0].clause, "events": [event.written() for event in events]}
    recorded = {"clause": content.get("clause"), "events": content.get("events")}
    if recorded != redone:
        raise AuditFailure(cause.record, "decision", _difference(cause.command.do, recorded, redone))


def _difference(path: str, recorded: Any, redone: Any) -> str:
    """Where a record first departs from the rules."""
    if isinstance(recorded, dict) and isinstance(redone, dict):
        key = next(key for key in (*redone, *recorded) if recorded.get(key, ...) != redone.get(key, ...))
        whose = f" ({redone['bearer']})" if "bearer" in redone else ""
        return _difference(f"{path}{whose}.{key}", recorded.get(key), redone.get(key))
    if isinstance(recorded, list) and isinstance(redone, list):
        for index, (one, other) in enumerate(zip(recorded, redone, strict=False)):
            if one != other:
                return _difference(f"{path}[{index}]", one, other)
        return f"{path} has {len(recorded)} items on record, and the rules give {len(redone)}"
    return f"{path} is {str(recorded)[:200]} on record, and the rules give {str(redone)[:200]}"


def is_export(path: Path) -> bool:
    """Whether a file is meant as an export, by its name or by how it starts."""
    try:
        with path.open("rb") as file:
            return path.suffix == ".jsonl" or b'"hash"' in file.read(16)
    except OSError:
        return path.suffix == ".jsonl"
