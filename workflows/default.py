"""One default, from its notice to the end of its Default Period."""

import asyncio
from datetime import timedelta

from temporalio import workflow
from temporalio.common import RetryPolicy

with workflow.unsafe.imports_passed_through():
    from activities.messages import Agenda, Pending

_LONGEST_HISTORY = 2_000
_SHORTEST_TIMER = timedelta(milliseconds=20)
_CLOCK_SLACK = timedelta(seconds=1)
"""How far the book's clock may gain on Temporal's before a timer is set again."""
_STEP_TIMEOUT = timedelta(seconds=15)
"""Short, so that a dead worker's step is soon retried. A slow step still finishes, and its retry finds it done."""
_RETRY = RetryPolicy(initial_interval=timedelta(milliseconds=500), maximum_interval=timedelta(seconds=10))


@workflow.defn
class DefaultWorkflow:
    """The journal says what is due. This drives it: it keeps the timers, and runs each step as an activity.

    People's actions go straight to the journal, and a signal then brings the new agenda. The workflow holds
    nothing else, so a fresh run can take over at any point, as one does for a recovery years later.
    """

    @workflow.init
    def __init__(self, agenda: Agenda) -> None:
        self._agenda = agenda
        self._offset = agenda.now - workflow.now()

    @workflow.run
    async def run(self, agenda: Agenda) -> None:
        # Inform the regulator, serve and publish the notice, open the Porting Windows, form the portfolios.
        await self._stage("notice", during="notice")
        await asyncio.gather(
            # The Default Management Group's call, and adjustments that concern no one business.
            self._stage("notice", during="managing"),
            # Close each Porting Window at its deadline.
            self._stage("porting", during="managing"),
            # Close auctions, attribute and certify losses, chase calls, count ballots, cut off loss distribution.
            *(self._stage(business, during="managing") for business in agenda.businesses),
        )
        # Certify the net sums, report on the default, share out recoveries, end the Default Period.
        await self._stage("close", during="closing")
        if self._agenda.phase != "ended":
            workflow.continue_as_new(self._agenda.model_copy(update={"now": workflow.now() + self._offset}))

    @workflow.signal
    def wake(self, agenda: Agenda) -> None:
        """Take a newer agenda. Signals and activities' results can arrive in any order."""
        if (agenda.record, agenda.now) >= (self._agenda.record, self._agenda.now):
            self._agenda = agenda
            self._offset = agenda.now - workflow.now()

    @workflow.query
    def agenda(self) -> Agenda:
        return self._agenda

    async def _stage(self, stage: str, during: str) -> None:
        """Run a stage's steps as they fall due, for as long as the default is in this phase."""
        while self._goes_on(during):
            pending = self._agenda.stages.get(stage)
            if await self._falls_due(stage, during, pending) and pending:
                self.wake(
                    await workflow.execute_activity(
                        pending.activity,
                        self._agenda.default,
                        result_type=Agenda,
                        start_to_close_timeout=_STEP_TIMEOUT,
                        retry_policy=_RETRY,
                    )
                )

    async def _falls_due(self, stage: str, during: str, pending: Pending | None) -> bool:
        """Wait on a durable timer for a step's time. False means that the step or the clock changed first."""
        if pending and pending.due <= self._agenda.now:
            return True
        offset, follows = self._offset, workflow.patched("timers-follow-the-clock")
        wait = max(pending.due - offset - workflow.now(), _SHORTEST_TIMER) if pending else None

        def changed() -> bool:
            gained = follows and self._offset - offset > _CLOCK_SLACK
            overtaken = pending is not None and (gained or pending.due <= self._agenda.now)
            return overtaken or self._agenda.stages.get(stage) != pending or not self._goes_on(during)

        try:
            await workflow.wait_condition(changed, timeout=wait, timeout_summary=pending.activity if pending else None)
        except TimeoutError:
            return True
        return False

    def _goes_on(self, phase: str) -> bool:
        info = workflow.info()
        is_long = info.is_continue_as_new_suggested() or info.get_current_history_length() > _LONGEST_HISTORY
        return self._agenda.phase == phase and not is_long
