"""A drill under way: the script plays the parts that no person has taken, on a fast clock."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from threading import Lock

from closeout.inputs import Scenario, ScriptStep
from closeout.journal.book import Book
from closeout.journal.store import Store
from closeout.model.actions import Action, Load
from closeout.model.actions.portfolios import Award, Bid
from closeout.model.default import Auction
from closeout.model.state import State
from closeout.playing import opens_at, play
from closeout.reports.statement import STEP_KEY
from closeout.rules.agenda import agenda, next_due
from closeout.rules.engine import Refused, decide
from desk.web.drills.clock import FastClock
from desk.web.drills.scorecard import GRACE, SCRIPT, Duty, duties
from desk.web.drills.seats import Seats
from desk.web.index import Row

_OVERTIME = timedelta(days=1)
"""How long after the script's last step a drill that is not complete goes on."""
_NOTICE = timedelta(minutes=10)
"""How far short of a deadline a skip stops."""


class Exercise:
    def __init__(self, scenario: Scenario, store: Store, seats: Seats, speed: float, start: datetime | None) -> None:
        """Open the drill's book, and play every part of the script that comes before `start`."""
        opens, steps = opens_at(scenario), dict(enumerate(scenario.script, 1))
        self.seats, self.start, self.ended = seats, max(start or opens, opens), False
        self.clock = FastClock(opens, speed)
        self.book = Book(store, self.clock)
        self._lock = Lock()
        self._meant_to_fail = {refused.key for refused in play(scenario).refused}
        self._last = max((step.at for step in scenario.script), default=opens)
        self.book.open(scenario.rulebook, SCRIPT, dual_control=bool(scenario.dual_control), drill=True)
        self.book.submit(Load(tables=scenario.tables), SCRIPT)
        self._pending: dict[int, ScriptStep] = {}
        self._theirs: list[ScriptStep] = []
        for number, step in steps.items():
            if step.at < self.start:
                self.clock.skip_to(step.at)
                self._submit(number, step, step.action)
            elif not seats.take(step.action):
                self._pending[number] = step
            elif not self._fails(number):
                self._theirs.append(step)
        self.clock.skip_to(self.start)
        self.book.advance()

    def tick(self) -> None:
        """Play what is due, then let the clock run to the script's next step."""
        with self._lock:
            self._play_due()

    def _play_due(self) -> None:
        now = self.clock()
        for number, step in [*self._pending.items()]:
            if (step.at <= now or isinstance(step.action, Bid)) and (action := self._ready(number, step, now)):
                self._submit(number, step, action)
                del self._pending[number]
        upcoming = min((step.at for step in self._pending.values() if step.at > now), default=None)
        self.clock.hold_at(upcoming)
        with self.book.reading() as (state, _):
            done = bool(state.defaults) and all(default.reported for default in state.defaults.values())
        over = upcoming is None and (not self._theirs or now >= self._theirs[-1].at)
        self.ended |= (done and (over or self._all_declared())) or now >= self._last + _OVERTIME

    def _all_declared(self) -> bool:
        """No default is still to come, in the script or from a seat."""
        with self.book.reading() as (state, _):
            steps = (*self._pending.values(), *self._theirs)
            return all(
                s.action.written()["member"] in state.defaults for s in steps if s.action.do == "declare_default"
            )

    def _ready(self, number: int, step: ScriptStep, now: datetime) -> Action | None:
        """The step as it can be played now. One that depends on what a person has yet to do waits for them."""
        if self._fails(number):
            return step.action if step.at <= now else None
        if step.at <= now:
            self.book.advance()
        with self.book.reading() as (state, _):
            action, auction = step.action, _auction_of(state, step.action)
            if step.at > now and not (auction and auction.status == "open" and auction.closes <= step.at):
                return None  # A bid comes early only if a person has set an earlier close than the script's.
            if isinstance(action, Award) and auction:
                reject = tuple(member for member in action.reject if member in auction.bids)
                winner = action.winner if action.winner in auction.bids else None
                action = action.model_copy(update={"reject": reject, "winner": winner})
            waits = next_due(state, now) or isinstance(
                decide(state, action, max(now, state.now), _by(step))[0], Refused
            )
            return None if waits else action

    def _submit(self, number: int, step: ScriptStep, action: Action) -> None:
        self.book.submit(action, _by(step), f"{STEP_KEY}{number}")

    def _fails(self, number: int) -> bool:
        return f"{STEP_KEY}{number}" in self._meant_to_fail

    def skip(self) -> None:
        """Jump to the next moment at which a person may be needed, playing the script on the way."""
        with self._lock:
            self._play_due()
            now = self.clock()
            target = min((time for time in self._moments() if time > now), default=self._last + _OVERTIME)
            for time in sorted({step.at for step in self._pending.values() if now < step.at < target}):
                self.clock.skip_to(time)
                self._play_due()
                target = min([target, *(moment for moment in self._moments() if moment > time)])
                if all(step.at >= target for step in self._pending.values() if step.at > time):
                    break
            self.clock.skip_to(target)
            self._play_due()

    def _moments(self) -> Iterator[datetime]:
        yield from (step.at for step in self._theirs)
        yield self._last
        with self.book.reading() as (state, _):
            for task in agenda(state):
                yield from (task.due - _NOTICE, task.due)

    def scorecard(self, state: State, rows: list[Row], now: datetime) -> list[Duty]:
        shown = [step for step in self._theirs if self.ended or step.at <= now + GRACE]
        return duties(state, rows, self.seats.firms, shown, self.start, None if self.ended else now)


def _by(step: ScriptStep) -> str:
    return f"{SCRIPT}: {step.by}" if step.by else SCRIPT


def _auction_of(state: State, action: Action) -> Auction | None:
    if not isinstance(action, Bid | Award):
        return None
    defaults = (default for default in state.defaults.values() if action.default in (None, default.member))
    return next((d.portfolios[action.portfolio].auction for d in defaults if action.portfolio in d.portfolios), None)
