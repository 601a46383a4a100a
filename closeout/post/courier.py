"""Sending one batch on one channel, and recording it in the journal."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from threading import Event
from time import monotonic

from closeout.errors import InputError
from closeout.journal.book import Book
from closeout.model.actions.post import Channel, RecordDeliveries, Sent
from closeout.model.register import Register
from closeout.model.state import Post
from closeout.post import carriers
from closeout.post.carriers import Bounced, ChannelDown, Rejected, Send, Sender, Unreachable
from closeout.post.messages import EVERYONE, Message, copies, is_owed
from closeout.post.reminders import next_reminder, reminders
from closeout.post.routes import Routes
from closeout.post.settings import PostSettings
from closeout.rules.notices import REGULATOR

ACTOR = "closeout-post"
NO_ADDRESS = "it has no usable address"
BATCH = 200
_BATCH_SECONDS = 5
_LONGEST_REST = 300
_HOOKS_AT_ONCE = 8
_CARRIERS = {"email": carriers.mail, "webhook": carriers.webhooks, "outbox": carriers.outbox}


@dataclass
class _Batch:
    stop: Event
    sent: list[Sent] = field(default_factory=list)
    problems: dict[str, str] = field(default_factory=dict)


class Courier:
    """The journal alone says what is owed. All that is kept here is how long to leave a failing recipient be."""

    def __init__(self, book: Book, channel: Channel, settings: PostSettings, outbox: Path) -> None:
        self._book, self._channel, self._settings, self._outbox = book, channel, settings, outbox
        self._rests: dict[str, tuple[float, float]] = {}
        """For each recipient whose last attempt failed: until when it rests, and for how long that is."""
        self._rejected: set[tuple[str, str]] = set()
        self._unrecorded: RecordDeliveries | None = None

    def deliver(self, stop: Event | None = None) -> float | None:
        """Send a batch. Returns the seconds until there is more to do, or None if only a new record can bring any."""
        self._flush()
        with self._book.reading() as (state, _):  # Nothing is sent under this lock, since actions wait for it.
            notices, post, register, drill = [*state.notices], deepcopy(state.post), state.register, state.drill
        batch = _Batch(stop or Event())
        try:
            routes = self._routes(register, drill)
            due, later = self._reminders() if routes.uses(self._channel) else ([], None)
            owed = self._owed(post, routes, [*copies(notices), *due], batch)
            if ready := [message for message in owed if self._ready_in(message.recipient) <= 0][:BATCH]:
                self._send(Sender(self._book.identity, drill, self._settings, routes, self._outbox), ready, batch)
            batch.problems[EVERYONE] = ""
        except ChannelDown as error:
            batch.problems[EVERYONE] = str(error)
            raise
        finally:
            self._record(post, batch)
        sent = {(each.message, each.recipient) for each in batch.sent}
        waits = [self._ready_in(message.recipient) for message in owed if message.key not in sent]
        waits += [later - monotonic()] if later else []
        return max(min(waits), 0) if waits else None

    def _routes(self, register: Register, drill: bool) -> Routes:
        try:
            return Routes(self._settings, register, drill=drill)
        except InputError as error:
            raise ChannelDown(str(error.problems[0])) from None

    def _reminders(self) -> tuple[list[Message], float | None]:
        """Those that are due, and when on the monotonic clock the next will be."""
        with self._book.reading() as (state, now):
            later = next_reminder(state, now, self._settings.lead)
            wake = monotonic() + (later - now).total_seconds() if later else None
            return reminders(state, now, self._settings.lead), wake

    def _owed(self, post: Post, routes: Routes, messages: Iterable[Message], batch: _Batch) -> list[Message]:
        """The regulator's come first. The outbox's courier also notes who cannot be reached at all."""
        owed = []
        batch.problems |= {to: "" for (on, to) in post.problems if on == self._channel and to not in self._rests}
        for message in (message for message in messages if is_owed(post, message, self._channel)):
            channels = routes.channels(message.recipient)
            if self._channel in channels:
                owed.append(message)
            elif not channels and self._channel == "outbox":
                batch.problems[message.recipient] = NO_ADDRESS
        return sorted(owed, key=lambda message: (message.recipient != REGULATOR, message.key in self._rejected))

    def _send(self, sender: Sender, messages: list[Message], batch: _Batch) -> None:
        with _CARRIERS[self._channel](sender) as send:
            if self._channel != "webhook":
                self._in_turn(sender, send, messages, batch)
                return
            self._in_turn(sender, send, [each for each in messages if each.recipient == REGULATOR], batch)
            queues: dict[object, list[Message]] = {}
            for message in (each for each in messages if each.recipient != REGULATOR):
                queues.setdefault(sender.routes.hook(message.recipient), []).append(message)
            with ThreadPoolExecutor(_HOOKS_AT_ONCE) as threads:
                for done in [threads.submit(self._in_turn, sender, send, queue, batch) for queue in queues.values()]:
                    done.result()

    def _in_turn(self, sender: Sender, send: Send, messages: list[Message], batch: _Batch) -> None:
        """Once a recipient fails, its later messages wait, so that it gets them in order."""
        give_way = monotonic() + _BATCH_SECONDS
        failed: set[str] = set()
        for message in messages:
            if batch.stop.is_set() or monotonic() > give_way:
                return
            if (to := message.recipient) in failed:
                continue
            try:
                address = send(message)
            except Bounced as error:
                if isinstance(error, Rejected):
                    self._rejected.add(message.key)
                stopped = {each.recipient for each in messages} if isinstance(error, Unreachable) else {to}
                for recipient in stopped - failed:
                    rest = min(self._rests.get(recipient, (0, 0.5))[1] * 2, _LONGEST_REST)
                    self._rests[recipient], batch.problems[recipient] = (monotonic() + rest, rest), str(error)
                failed |= stopped
            else:
                also = tuple(channel for channel in sender.routes.channels(to) if channel != self._channel)
                batch.sent.append(Sent(message=message.name, recipient=to, address=address, also=also))
                batch.problems[to] = ""
                self._rests.pop(to, None)

    def _ready_in(self, recipient: str) -> float:
        return self._rests[recipient][0] - monotonic() if recipient in self._rests else 0

    def _record(self, post: Post, batch: _Batch) -> None:
        """A problem is recorded when it changes, not on every attempt."""
        known = post.problems
        news = {to: text for to, text in batch.problems.items() if text != known.get((self._channel, to), "")}
        if batch.sent or news:
            sent = tuple(sorted(batch.sent, key=lambda each: (each.recipient != REGULATOR, each.recipient)))
            self._unrecorded = RecordDeliveries(channel=self._channel, sent=sent, problems=news)
            self._flush()

    def _flush(self) -> None:
        """What was sent while the journal was down is recorded before anything is sent again."""
        if command := self._unrecorded:
            content = f"{command.channel} {command.sent!r} {sorted(command.problems.items())}"
            key = f"post-{sha256(content.encode()).hexdigest()}" if command.sent else None
            self._book.submit(command, ACTOR, key)
            self._unrecorded = None
