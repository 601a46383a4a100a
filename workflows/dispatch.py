"""Starting and waking workflows from the journal, so that a lost signal or a lost server is made good."""

import asyncio
from time import monotonic

from temporalio.client import Client
from temporalio.exceptions import WorkflowAlreadyStartedError
from temporalio.service import RPCError, RPCStatusCode

from activities.messages import Agenda
from activities.steps import agenda_of
from closeout.journal.book import Book
from closeout.rules.failures import OWN
from workflows.default import DefaultWorkflow

TASK_QUEUE = "closeout"
_RESEND_SECONDS = 3
"""How long a step may stay due before its workflow is signalled again."""
_ATTEMPTS = 5
"""The time-skipping server fails a signal-with-start that meets a run just as it ends or continues as new."""


def workflow_id(book: Book, default: str) -> str:
    return f"default-{default}-{book.identity}"


class Dispatcher:
    """Whoever appends an action need not reach Temporal: this notices the record and sends the signal."""

    def __init__(self, client: Client, book: Book, task_queue: str = TASK_QUEUE) -> None:
        self._client, self._book, self._task_queue = client, book, task_queue
        self._sent: dict[str, Agenda] = {}
        self._overdue_since: dict[str, float] = {}

    async def wake(self, every: bool = False) -> None:
        """Signal each default whose agenda has changed or has stood due too long, starting its workflow if need be."""
        for attempt in range(1, _ATTEMPTS + 1):
            try:
                return await self._wake(every)
            except (RPCError, WorkflowAlreadyStartedError) as error:
                if attempt == _ATTEMPTS or (isinstance(error, RPCError) and error.status != RPCStatusCode.NOT_FOUND):
                    raise
                await asyncio.sleep(0.05 * attempt)

    async def _wake(self, every: bool) -> None:
        for agenda in await asyncio.to_thread(self._agendas):
            if every or self._needs(agenda):
                await self._signal(agenda)
                self._sent[agenda.default] = agenda
                self._overdue_since.pop(agenda.default, None)

    def _agendas(self) -> list[Agenda]:
        if not self._book.is_open:
            return []
        with self._book.reading() as (state, now):
            defaults = [*state.defaults, *([OWN] if state.failure else [])]
            return [agenda_of(state, default, self._book.head[0], now) for default in defaults]

    def _needs(self, agenda: Agenda) -> bool:
        before = self._sent.get(agenda.default)
        if before is None:
            return True
        is_due = any(pending.due <= agenda.now for pending in agenda.stages.values())
        if agenda.record != before.record and (
            is_due or (agenda.phase, agenda.stages) != (before.phase, before.stages)
        ):
            return True
        if not is_due:
            self._overdue_since.pop(agenda.default, None)
            return False
        return monotonic() - self._overdue_since.setdefault(agenda.default, monotonic()) > _RESEND_SECONDS

    async def _signal(self, agenda: Agenda) -> None:
        name = workflow_id(self._book, agenda.default)
        if agenda.phase != "ended":
            await self._client.start_workflow(
                DefaultWorkflow.run,
                agenda,
                id=name,
                task_queue=self._task_queue,
                start_signal="wake",
                start_signal_args=[agenda],
            )
            return
        try:
            await self._client.get_workflow_handle(name).signal(DefaultWorkflow.wake, agenda)
        except RPCError as error:
            if error.status != RPCStatusCode.NOT_FOUND:
                raise
