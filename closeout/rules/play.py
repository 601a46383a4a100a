"""Playing inputs through the rules in memory, with every step that falls due taken in its turn."""

from copy import deepcopy
from datetime import datetime

from closeout.errors import InputError
from closeout.model.actions import Action, Command, Load
from closeout.model.checks import check_action, check_tables
from closeout.model.state import State
from closeout.rules.agenda import next_due
from closeout.rules.base import Cause, Event
from closeout.rules.engine import decide, evolve

WORKFLOW = "closeout"
"""The actor of every step that is a consequence and not a person's action."""


def check(state: State, command: Command) -> None:
    """Raise an InputError if an input names what the book does not have. Such an input is never recorded."""
    if isinstance(command, Load):
        problems = check_tables(state.rulebook, state.register, command.tables)
    else:
        problems = check_action(state.rulebook, state.register, command) if isinstance(command, Action) else []
    if problems:
        raise InputError(problems)


class Player:
    """A book with no journal, for previews and what-ifs."""

    def __init__(self, state: State, records: int = 0) -> None:
        self.state, self.records = state, records

    @classmethod
    def from_copy(cls, state: State, records: int = 0) -> "Player":
        """A player that leaves the given state as it is. What never changes in place is shared, not copied."""
        shared = (state.rulebook, state.holidays, *state.facts, *state.attributions, *state.notices, *state.refused)
        return cls(deepcopy(state, {id(each): each for each in shared}), records)

    def advance(self, now: datetime) -> list[Event]:
        """Take every step that is due by `now`."""
        events = []
        while task := next_due(self.state, now):
            events += self._take(task.step, task.due, WORKFLOW)
        return events

    def play(self, command: Command, at: datetime, actor: str = "operator", key: str | None = None) -> list[Event]:
        """Take an input at a time, and return its events with those of its immediate consequences."""
        check(self.state, command)
        at = max(at, self.state.now)
        self.advance(at)
        return [*self._take(command, at, actor, key), *self.advance(at)]

    def _take(self, command: Command, at: datetime, actor: str, key: str | None = None) -> list[Event]:
        events = decide(self.state, command, at, actor)
        self.records += 1
        evolve(self.state, Cause(at, actor, command, self.records, key), events)
        return events
