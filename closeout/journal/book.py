"""A book: a journal, and the state that its records add up to."""

import logging
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from threading import RLock
from typing import Any

import orjson

from closeout.errors import InputError, Problem, StorageError
from closeout.journal.records import (
    FORMAT,
    GENESIS,
    LONGEST_LINE,
    LazyCause,
    Record,
    body_of,
    chained,
    hash_matches,
    read_events,
    read_record,
)
from closeout.journal.repeats import Repeats
from closeout.journal.snapshots import code_version, pack, unpack
from closeout.journal.store import Session, Store
from closeout.model.actions import Command, OpenBook
from closeout.model.state import State
from closeout.rulebooks.schema import Rulebook
from closeout.rules.agenda import agenda, next_due
from closeout.rules.base import Cause, Event
from closeout.rules.control import ApprovalRequested
from closeout.rules.engine import Refused, decide, evolve, opening, start
from closeout.rules.play import WORKFLOW, Player, check

SNAPSHOT_EVERY = 500
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Submission:
    command: Command
    actor: str
    key: str | None = None


@dataclass(frozen=True)
class Receipt:
    record: Record
    repeated: bool = False
    """It was already on record, and nothing was appended."""

    @property
    def refusal(self) -> Refused | None:
        return next((event for event in self.record.events if isinstance(event, Refused)), None)

    @property
    def request(self) -> int | None:
        """The number under which it waits for a second operator, if it does."""
        return next((event.request for event in self.record.events if isinstance(event, ApprovalRequested)), None)


class Book:
    """Safe to share between threads, and between processes that open the same database.

    Before any input is decided, the steps that are already due are taken, in the same transaction. The workflow
    has usually taken them by then. If it is late or dead, the journal comes out the same.
    """

    def __init__(self, store: Store, clock: Callable[[], datetime] | None = None) -> None:
        """A drill brings its own `clock`. A live book reads the store's."""
        self.store, self._clock = store, clock
        self.first_hash = ""
        self._lock = RLock()
        self._forget()

    def _forget(self) -> None:
        self._state: State | None = None
        self._head, self._hash, self._snapshot_at = 0, GENESIS, 0
        self._repeats = Repeats()
        self._pending: list[Record] = []

    @property
    def head(self) -> tuple[int, str]:
        """The number and hash of the latest record read. Use it inside `reading`."""
        return self._head, self._hash

    @property
    def identity(self) -> str:
        """The start of its first record's hash, which tells its workflows from another book's."""
        return self.first_hash[:12]

    @property
    def is_open(self) -> bool:
        with self._lock, self.store.reading() as session:
            self._refresh(session)
            return self._state is not None

    @contextmanager
    def reading(self) -> Iterator[tuple[State, datetime]]:
        """The recorded state and the book's time. The state must not be changed, or kept past the block."""
        with self._lock:
            with self.store.reading() as session:
                self._refresh(session)
                now = self._now(session)
            yield self._opened(), now

    def projection(self) -> tuple[Player, datetime]:
        """A private copy of the book as it stands now, with any overdue steps taken in memory alone."""
        with self.reading() as (state, now):
            player = Player.from_copy(state, self._head)
        player.advance(now)
        return player, now

    def open(self, rulebook: Rulebook, actor: str, *, dual_control: bool, drill: bool = False) -> None:
        """Write the first record, unless the book is open already."""
        with self._writing() as (_, now):
            if self._state is None:
                command = opening(rulebook, now, dual_control=dual_control, drill=drill)
                self._append(Cause(now, actor, command, 1), [], rulebook.cite("book"), now)

    def submit(self, command: Command, actor: str, key: str | None = None) -> Receipt:
        """Decide an input and record it, refused or not. When this returns, the record is on disk."""
        (outcome,) = self.submit_all([Submission(command, actor, key)])
        if isinstance(outcome, InputError):
            raise outcome
        return outcome

    def submit_all(self, submissions: Sequence[Submission]) -> list[Receipt | InputError]:
        """Decide several inputs in order, under one commit."""
        outcomes: list[Receipt | InputError] = []
        with self._writing() as (session, now):
            keyed = session.lines_with_keys({each.key for each in submissions if each.key is not None})
            for submission in submissions:
                try:
                    outcomes.append(self._submit(session, submission, keyed, now))
                except InputError as error:
                    outcomes.append(error)
        return outcomes

    def advance(self) -> tuple[int, str]:
        """Take every step that is due, and return the head that results."""
        with self._writing() as (_, now):
            self._catch_up(now)
            return self.head

    def take_step(self, name: str, default: str) -> list[Record]:
        """Take a default's step if it is due, after any that come before it."""
        records: list[Record] = []
        with self._writing() as (_, now):
            due = (task for task in agenda(self._opened()) if task.due <= now)
            wanted = next((task.step for task in due if (task.name, task.default) == (name, default)), None)
            for record in self._due_steps(now) if wanted else ():
                records.append(record)
                if record.cause.command == wanted:
                    break
        return records

    def _submit(self, session: Session, submission: Submission, keyed: dict[str, str], now: datetime) -> Receipt:
        command, state = submission.command, self._opened()
        if submission.key in keyed:
            earlier = read_record(keyed[submission.key])
            if earlier.cause.command != command:
                clash = f"record {earlier.number} has this key and is another action"
                raise InputError(Problem(clash, "Give each action a key of its own", field="key"))
            return Receipt(earlier, repeated=True)
        if not submission.actor.strip() or submission.actor == WORKFLOW:
            raise InputError(
                Problem(f"{submission.actor!r} cannot be a person's name", "Say who is acting", field="by")
            )
        check(state, command)
        self._catch_up(now)
        events = decide(state, command, now, submission.actor)
        if submission.key is None and not isinstance(events[0], Refused):
            recent = self._record(session, self._repeats.candidate(command.written(), now))
            if recent and recent.cause.command == command:
                return Receipt(recent, repeated=True)
        cause = Cause(now, submission.actor, command, self._head + 1, submission.key)
        record = self._append(cause, events, events[0].clause, now)
        if submission.key is not None:
            keyed[submission.key] = record.line
        return Receipt(record)

    def _record(self, session: Session, number: int | None) -> Record | None:
        if number and self._pending and number >= self._pending[0].number:
            return self._pending[number - self._pending[0].number]
        line = session.line(number) if number else None
        return read_record(line) if line else None

    def _catch_up(self, now: datetime) -> None:
        deque(self._due_steps(now), maxlen=0)

    def _due_steps(self, now: datetime) -> Iterator[Record]:
        """Take the steps that are due one by one, each stamped with the time at which it fell due."""
        state = self._opened()
        while task := next_due(state, now):
            events = decide(state, task.step, task.due)
            yield self._append(Cause(task.due, WORKFLOW, task.step, self._head + 1), events, events[0].clause, now)

    @contextmanager
    def _writing(self) -> Iterator[tuple[Session, datetime]]:
        """The time is read under the write lock, so the order of records is the order of their times."""
        with self._lock:
            if not self._head:  # A long journal is read before the lock is taken, not under it.
                with self.store.reading() as session:
                    self._refresh(session)
            try:
                with self.store.writing() as session:
                    if self._head and not session.holds(*self.head):  # The database has been restored or failed over.
                        self._forget()
                    self._refresh(session)
                    yield session, self._now(session)
                    session.append(self._pending)
            except BaseException:
                if self._pending:  # The state has run ahead of the disk, so it is read again.
                    self._forget()
                raise
            written, self._pending = self._pending, []
            _log_steps(written)

    def _append(self, cause: Cause, events: Sequence[Event], clause: str, now: datetime) -> Record:
        body = body_of(cause, events, clause, self._hash, None if self._clock else now)
        record = Record(cause, events, *chained(body))
        if len(record.line) > LONGEST_LINE // 4 and len(record.line.encode()) >= LONGEST_LINE:
            raise InputError(Problem("it is too large for one record", "Load the tables in several parts"))
        self._pending.append(record)
        self._take(cause, events, body, record.hash)
        return record

    def _refresh(self, session: Session) -> None:
        if not self._head and not self._clock:
            self._resume(session)
        for line in session.lines_after(self._head):
            number = self._head + 1
            try:
                content = orjson.loads(line)
                if content["v"] > FORMAT:
                    raise StorageError(f"Record {number} has format {content['v']}. Upgrade Closeout to read it")
                if content["seq"] != number or content["prev"] != self._hash or not hash_matches(line, content):
                    raise ValueError("it does not fit the chain")
                self._take(LazyCause(content), read_events(content), content, content["hash"])
            except (ValueError, LookupError, TypeError) as error:
                self._forget()
                raise StorageError(f"Record {number} of the journal is damaged. Restore it from a backup") from error

    def _resume(self, session: Session) -> None:
        """Start from the snapshot, if there is one and the journal has the record that it was taken at."""
        packed = session.snapshot(code_version())
        if kept := packed and unpack(packed):
            head, digest, first, state, recent = kept
            if session.holds(head, digest):
                self._head, self._hash, self.first_hash, self._state = head, digest, first, state
                self._snapshot_at, self._repeats = head, Repeats(recent)

    def keep_snapshot(self) -> None:
        """Cache the state, if enough has been recorded since the last time to make the next start slow."""
        with self._lock:
            if self._clock or self._head - self._snapshot_at < SNAPSHOT_EVERY:
                return
            head, packed = (
                self._head,
                pack((self._head, self._hash, self.first_hash, self._state, self._repeats.latest)),
            )
            self._snapshot_at = head
        with self.store.writing() as session:
            session.keep_snapshot(code_version(), head, packed)

    def _take(self, cause: Cause, events: Sequence[Event], content: dict[str, Any], digest: str) -> None:
        if self._state is not None:
            evolve(self._state, cause, events)
        elif isinstance(cause.command, OpenBook):
            self._state, self.first_hash = start(cause.command, cause.at), digest
        else:
            raise ValueError("a journal must begin by opening its book")
        self._head, self._hash = cause.record, digest
        self._repeats.note(content, cause.at)

    def _opened(self) -> State:
        if self._state is None:
            raise InputError(Problem("the book is empty", "Load its tables first, with: closeout load FILE"))
        return self._state

    def _now(self, session: Session) -> datetime:
        now = self._clock() if self._clock else session.now()
        return max(now, self._state.now) if self._state else now


def _log_steps(records: Sequence[Record]) -> None:
    """Whoever commits a step logs it: the workflow's activity, or an input that found it due."""
    for record in records:
        if record.cause.actor == WORKFLOW:
            step = record.cause.command.written()
            facts = {"default": step["default"], "record": record.number, "clause": record.events[0].clause}
            _log.info(step["name"], extra=facts)
