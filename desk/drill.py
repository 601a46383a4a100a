"""A drill: a scenario played through the real workflow, on a server that skips the waits."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic

from temporalio.testing import WorkflowEnvironment

from activities.steps import StepActivities
from closeout.errors import InputError, Problem
from closeout.inputs import Scenario
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.model.actions import Load
from closeout.playing import OPERATOR, opens_at
from closeout.reports.statement import STEP_KEY
from closeout.rules.agenda import Task, agenda, phase
from closeout.settings import sqlite_url
from desk.embedded import time_skipping
from worker import working
from workflows.dispatch import Dispatcher, workflow_id

_PATIENCE_SECONDS = 300
_SKIP_SECONDS = 20


class Drill:
    """The book has its own clock, which the script moves. Temporal's is skipped forward to each deadline."""

    def __init__(self, scenario: Scenario, store: Store) -> None:
        self.scenario = scenario
        self.now, self._skips = opens_at(scenario), True
        self.book = Book(store, clock=lambda: self.now)

    async def play(self, temporal: WorkflowEnvironment, progress: Callable[[], None] = lambda: None) -> None:
        scenario, book = self.scenario, self.book
        book.open(scenario.rulebook, OPERATOR, dual_control=bool(scenario.dual_control), drill=True)
        book.submit(Load(tables=scenario.tables), OPERATOR)
        async with working(temporal.client, book) as steps:
            self._temporal, self._dispatcher = temporal, Dispatcher(temporal.client, book)
            for number, step in enumerate(scenario.script, 1):
                await self._run_timers(steps, until=step.at)
                self.now = step.at
                try:
                    book.submit(step.action, step.by or OPERATOR, f"{STEP_KEY}{number}")
                except InputError as error:
                    places = (
                        Problem(p.cause, p.remedy, scenario.name, "script", number, p.field) for p in error.problems
                    )
                    raise InputError(places) from None
                progress()
            await self._run_timers(steps, until=None)
            await self._let_workflows_end()

    async def _let_workflows_end(self) -> None:
        await self._dispatcher.wake()
        with self.book.reading() as (state, _):
            ended = [default.member for default in state.defaults.values() if phase(default, []) == "ended"]
        for member in ended:
            await self._temporal.client.get_workflow_handle(workflow_id(self.book, member)).result()

    async def _run_timers(self, steps: StepActivities, until: datetime | None) -> None:
        """Let the workflows take every step that is due by then. An action that gives them no work costs no wait."""
        while (task := self._next()) and (until is None or task.due <= until):
            if task.due > self.now:
                await self._skip_to(task.due)
            else:
                await self._dispatcher.wake()
            await self._settled(steps)

    async def _skip_to(self, due: datetime) -> None:
        """Set the workflows' timers by the book's clock, and then move both clocks by the same span.

        Were Temporal's to move further, the next timer would fire again and again on a book that stands still.
        """
        await self._dispatcher.wake(every=True)
        span, self.now = due - self.now, due
        if self._skips:
            try:
                await asyncio.wait_for(self._temporal.sleep(span), _SKIP_SECONDS)
            except TimeoutError:
                self._skips = False
        if not self._skips:  # The server has stalled. A signal that brings the book's time serves as the timer.
            await self._dispatcher.wake(every=True)

    async def _settled(self, steps: StepActivities) -> None:
        last, since = None, monotonic()
        while (task := await asyncio.to_thread(self._next)) and task.due <= self.now:
            if steps.failure:
                raise steps.failure
            if task != last:
                last, since = task, monotonic()
            elif monotonic() - since > _PATIENCE_SECONDS:
                raise TimeoutError(f"the workflow of {task.default} did not take {task.name}")
            elif monotonic() - since > 0.25:  # The step may be another default's, made due by the last one.
                await self._dispatcher.wake()
            await asyncio.sleep(0.005)

    def _next(self) -> Task | None:
        with self.book.reading() as (state, _):
            return next(iter(agenda(state)), None)


@asynccontextmanager
async def drilled(scenario: Scenario, progress: Callable[[], None] = lambda: None) -> AsyncIterator[Book]:
    """Play a scenario, and lend out its book, which is deleted when the block ends."""
    with TemporaryDirectory(prefix="closeout-drill-") as folder:
        store = Store(sqlite_url(Path(folder) / "journal.db"), durable=False)
        try:
            drill = Drill(scenario, store)
            async with time_skipping() as temporal:
                await drill.play(temporal, progress)
            yield drill.book
        finally:
            store.close()
