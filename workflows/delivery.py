"""A book's post: a workflow that sends its notices and reminders in batches, and what wakes it."""

import asyncio
from contextlib import suppress
from datetime import timedelta
from time import monotonic

from temporalio import workflow
from temporalio.common import RetryPolicy, WorkflowIDConflictPolicy

with workflow.unsafe.imports_passed_through():
    from temporalio.client import Client

    from activities.delivery import CHANNELS, DELIVER
    from closeout.journal.book import Book
    from closeout.post.reminders import deadlines
    from closeout.post.settings import PostSettings

POST_QUEUE = "closeout-post"
_LONGEST_HISTORY = 2_000
_SHORTEST_TIMER = 0.02
_RETRY = RetryPolicy(initial_interval=timedelta(seconds=1), maximum_interval=timedelta(seconds=30))
_CHECK_SECONDS = 5
"""How often it is made sure that the workflow exists."""


@workflow.defn
class DeliveryWorkflow:
    """It holds nothing: a run starts by asking the journal what is owed, so any run can take over from any other."""

    def __init__(self) -> None:
        self._wakes = 0

    @workflow.run
    async def run(self) -> None:
        lanes = [asyncio.create_task(self._lane(channel)) for channel in CHANNELS]
        # A lane whose server is dead may never end, so the first to see a long history ends the run.
        for lane in (await workflow.wait(lanes, return_when=asyncio.FIRST_COMPLETED))[0]:
            lane.result()
        workflow.continue_as_new()

    @workflow.signal
    def wake(self) -> None:
        self._wakes += 1

    async def _lane(self, channel: str) -> None:
        while not self._is_long():
            seen = self._wakes
            wait: float | None = await workflow.execute_activity(
                DELIVER,
                channel,
                start_to_close_timeout=timedelta(hours=1),
                heartbeat_timeout=timedelta(seconds=10),
                retry_policy=_RETRY,
                summary=channel,
            )
            if wait != 0:
                await self._rest(seen, wait)

    async def _rest(self, seen: int, seconds: float | None) -> None:
        """Wait for a signal, or on a durable timer for the next reminder or the next attempt."""
        with suppress(TimeoutError):
            await workflow.wait_condition(
                lambda: self._wakes != seen or self._is_long(), timeout=seconds and max(seconds, _SHORTEST_TIMER)
            )

    def _is_long(self) -> bool:
        info = workflow.info()
        return info.is_continue_as_new_suggested() or info.get_current_history_length() > _LONGEST_HISTORY


def post_workflow_id(book: Book) -> str:
    return f"post-{book.identity}"


class PostDispatcher:
    """Signals the workflow when there may be more to send, and starts it again if Temporal has lost it."""

    def __init__(self, client: Client, book: Book, settings: PostSettings, task_queue: str = POST_QUEUE) -> None:
        self._client, self._book, self._settings, self._task_queue = client, book, settings, task_queue
        self._told: object = None
        self._checked = 0.0

    async def wake(self) -> None:
        news = await asyncio.to_thread(self._news)
        if news is None or (news == self._told and monotonic() - self._checked < _CHECK_SECONDS):
            return
        await self._client.start_workflow(
            DeliveryWorkflow.run,
            id=post_workflow_id(self._book),
            task_queue=self._task_queue,
            id_conflict_policy=WorkflowIDConflictPolicy.USE_EXISTING,
            start_signal=None if news == self._told else "wake",
        )
        self._told, self._checked = news, monotonic()

    def _news(self) -> object:
        """Something that changes with the notices, the deadlines and the addresses. None until there is a notice."""
        if not self._book.is_open:
            return None
        edited = None
        with suppress(OSError):
            edited = self._settings.address_book and self._settings.address_book.stat().st_mtime_ns
        with self._book.reading() as (state, _):
            emails = [member.email for member in state.register.members.values()]
            return (len(state.notices), deadlines(state), emails, edited) if state.notices else None
