"""Sharing one commit among the actions that are waiting, since bids come in the last minute."""

from concurrent.futures import Future
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic

from closeout.errors import InputError, StorageError
from closeout.journal.book import Book, Receipt, Submission
from closeout.model.actions import Command

_LARGEST_BATCH = 500
_CROWD, _LULL_SECONDS, _GATHER_SECONDS = 8, 0.0003, 0.005
"""After a crowded batch, the next is gathered until a lull. Its senders would otherwise run during the commit, and
take the interpreter from the writer at each call to the database. A lone action never waits."""
_Waiting = tuple[Submission, Future[Receipt]]


class Batcher:
    """One writer thread for a book. A future is resolved only once its record is on disk."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._queue: SimpleQueue[_Waiting | None] = SimpleQueue()
        self._thread = Thread(target=self._write, name="journal-writer", daemon=True)
        self._thread.start()

    def submit(self, command: Command, actor: str, key: str | None = None) -> Future[Receipt]:
        """As `Book.submit`. From a coroutine, await `asyncio.wrap_future` of the result."""
        future: Future[Receipt] = Future()
        future.set_running_or_notify_cancel()  # A caller that gives up waiting does not withdraw its action.
        self._queue.put((Submission(command, actor, key), future))
        return future

    def close(self) -> None:
        """Write what is waiting, then stop."""
        self._queue.put(None)
        self._thread.join()

    def _write(self) -> None:
        crowded = False
        while (waiting := self._queue.get()) is not None:
            batch, began = [waiting], monotonic()
            with suppress(Empty):
                while len(batch) < _LARGEST_BATCH:
                    gathering = crowded and monotonic() - began < _GATHER_SECONDS
                    if (waiting := self._queue.get(gathering, _LULL_SECONDS)) is None:
                        break
                    batch.append(waiting)
            self._commit(batch)
            if waiting is None:
                return
            crowded = len(batch) >= _CROWD

    def _commit(self, batch: list[_Waiting]) -> None:
        try:
            outcomes = self._book.submit_all([submission for submission, _ in batch])
        except Exception as error:
            if len(batch) == 1 or isinstance(error, StorageError):
                for _, future in batch:
                    future.set_exception(error)
            else:  # One action's fault must not cost the others their place.
                for waiting in batch:
                    self._commit([waiting])
            return
        for (_, future), outcome in zip(batch, outcomes, strict=True):
            if isinstance(outcome, InputError):
                future.set_exception(outcome)
            else:
                future.set_result(outcome)
