"""Verifying an export: its chain, its seal, and every decision in it, redone from the recorded inputs."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from closeout.errors import AuditFailure, InputError, Problem
from closeout.journal.chain import Evidence, chain
from closeout.journal.records import LONGEST_LINE, read_cause, read_events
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
    signed_by: str | None = None


def audit_file(
    path: Path, as_of: datetime | None = None, evidence: Evidence | None = None, *, redo: bool = True
) -> Audit:
    try:
        with path.open("rb") as file:
            return audit(iter(lambda: file.readline(LONGEST_LINE + 1), b""), as_of, evidence, redo=redo)
    except OSError as error:
        remedy = "Name an exported journal"
        raise InputError(Problem(f"it cannot be read: {error.strerror}", remedy, file=str(path))) from None


def audit(
    lines: Iterable[bytes], as_of: datetime | None = None, evidence: Evidence | None = None, *, redo: bool = True
) -> Audit:
    """Check the whole export, even when only the state at an earlier instant is wanted.

    Without `redo`, the chain and the signatures are checked and the recorded events are taken as they stand.
    """
    evidence, replay, records = evidence or Evidence(), _Replay(as_of, redo), chain(lines)
    for number, content in records:
        if "seal" in content:
            break
        evidence.see(number, content)
        try:
            replay.take(number, content)
        except AuditFailure as failure:
            raise _judged(failure, records, evidence) from None
    state = replay.state
    if state is None:
        raise AuditFailure(1, "chain", "the export has no records")
    signed_by = evidence.check(number, content)
    if redo and (task := next_due(state, state.now)):
        cause = f"the journal ends before {task.name}, which was due at {stamp(task.due)}"
        raise AuditFailure(number, "decision", cause, intact=evidence.has_keys)
    return Audit(replay.earlier or state, number - 1, content["hash"], state.now, signed_by)


def _judged(failure: AuditFailure, rest: Iterable[tuple[int, dict[str, Any]]], evidence: Evidence) -> AuditFailure:
    """Read on to the seal. If a trusted key signed it, the record is intact and it is the rules that differ."""
    try:
        for number, content in rest:
            if "seal" in content:
                evidence.check(number, content)
            else:
                evidence.see(number, content)
    except AuditFailure as later:
        return AuditFailure(failure.line, "chain", f"{failure.cause}. The file has been altered ({later})")
    return AuditFailure(failure.line, failure.check, failure.cause, intact=evidence.has_keys)


class _Replay:
    def __init__(self, as_of: datetime | None, redo: bool) -> None:
        self.state: State | None = None
        self.earlier: State | None = None
        self._as_of, self._redo = as_of, redo
        self._keys: set[str] = set()

    def take(self, number: int, content: dict[str, Any]) -> None:
        cause = _cause(number, content)
        state = self.state or _opened(cause, content)
        if self._as_of and self.earlier is None and cause.at > self._as_of:
            self.earlier = Player.from_copy(state).state
        if self.state is None:
            self.state = state
        elif self._redo:
            _check_turn(state, cause, self._keys)
            _redo(state, cause, content)
        else:
            try:
                evolve(state, cause, read_events(content))
            except Exception as error:  # A forged event can hold anything.
                raise AuditFailure(number, "decision", f"its events cannot be applied: {error!r}"[:300]) from None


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
