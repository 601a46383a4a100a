"""One desk: everything that its routes share."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, TypeVar

from limits import RateLimitItemPerSecond
from limits.storage import MemoryStorage
from limits.strategies import FixedWindowRateLimiter
from starlette.exceptions import HTTPException
from starlette.requests import Request

from closeout.journal.batch import Batcher
from closeout.journal.book import Book
from closeout.journal.signing import Signer
from desk.access.credentials import Credentials
from desk.access.roles import User
from desk.web.index import JournalIndex
from desk.web.reader import Reader
from desk.web.settings import RATE_SECONDS, DeskSettings

if TYPE_CHECKING:
    from desk.web.drills.exercise import Exercise

T = TypeVar("T")


class Desk:
    def __init__(
        self, book: Book, settings: DeskSettings, signer: Signer | None = None, drill: "Exercise | None" = None
    ) -> None:
        self.book, self.settings, self.signer, self.drill = book, settings, signer, drill
        self.reader = Reader(Book(book.store, drill.clock if drill else None))
        self.index = JournalIndex(book.store)
        self.credentials = Credentials(book.store)
        self.batcher = Batcher(book)
        self._limiter = FixedWindowRateLimiter(MemoryStorage())
        # Each kind of work has threads of its own, so that a bid never queues behind pages or password hashing.
        self._lanes = {lane: ThreadPoolExecutor(2, lane) for lane in ("access", "receipts", "passwords")}

    async def run(self, lane: str, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._lanes[lane], work)

    def count_request(self, user: User | None, address: str) -> None:
        most = self.settings.user_requests if user else self.settings.stranger_requests
        who = ("user", user.name) if user else ("address", address)
        if not self._limiter.hit(RateLimitItemPerSecond(most, RATE_SECONDS), *who):
            text = f"Too many requests: the limit is {most:,} in {RATE_SECONDS} seconds. Wait, then try again"
            raise HTTPException(429, text, {"Retry-After": str(RATE_SECONDS)})

    def close(self) -> None:
        self.batcher.close()
        for threads in self._lanes.values():
            threads.shutdown()


def desk_of(request: Request) -> Desk:
    desk: Desk = request.app.state.desk
    return desk
