"""The activity that sends a batch of notices. It has threads of its own, so a dead server holds up no step."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event
from typing import get_args

import structlog
from temporalio import activity
from temporalio.exceptions import ApplicationError, ApplicationErrorCategory

from closeout.journal.book import Book
from closeout.model.actions.post import Channel
from closeout.post.carriers import ChannelDown
from closeout.post.courier import Courier
from closeout.post.settings import PostSettings

log = structlog.get_logger()

DELIVER = "deliver"
CHANNELS: tuple[Channel, ...] = get_args(Channel)
_HEARTBEAT_SECONDS = 1


class DeliveryActivities:
    """One thread a channel, so that a retry never runs beside the attempt that it replaces."""

    def __init__(self, book: Book, settings: PostSettings, outbox: Path) -> None:
        self._lanes: dict[str, tuple[Courier, ThreadPoolExecutor]] = {
            channel: (Courier(book, channel, settings, outbox), ThreadPoolExecutor(1, f"post-{channel}"))
            for channel in CHANNELS
        }

    @activity.defn(name=DELIVER)
    async def deliver(self, channel: str) -> float | None:
        """Returns the seconds until the channel has more to send, if it has any."""
        (courier, thread), stop = self._lanes[channel], Event()
        batch = asyncio.get_running_loop().run_in_executor(thread, courier.deliver, stop)
        try:
            while not (await asyncio.wait([batch], timeout=_HEARTBEAT_SECONDS))[0]:
                activity.heartbeat()
            return batch.result()
        except ChannelDown as error:
            log.warning("notices are waiting", channel=channel, problem=str(error))
            raise ApplicationError(str(error), type="ChannelDown", category=ApplicationErrorCategory.BENIGN) from None
        finally:
            stop.set()
            batch.cancel()

    def close(self) -> None:
        """Wait for the messages in hand to be sent and recorded."""
        for _, thread in self._lanes.values():
            thread.shutdown()
