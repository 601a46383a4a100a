"""The two functions that the live book, a preview, a what-if and an audit all call."""

from collections.abc import Sequence
from datetime import datetime
from importlib import import_module
from pkgutil import iter_modules
from typing import TypeVar

from closeout import rules
from closeout.errors import Refusal
from closeout.model.actions import Action, Command, OpenBook, Step
from closeout.model.actions.control import Approve
from closeout.model.fields import Model
from closeout.model.state import RefusedAction, State
from closeout.rulebooks.schema import Rulebook
from closeout.rules.base import STEPS, Cause, Event, rule
from closeout.rules.calendar import public_holidays
from closeout.rules.control import approve, request_approval

# Each subject registers its rules, steps and events as it is imported. `play` is built on this module.
for _subject in iter_modules(rules.__path__):
    if _subject.name not in ("engine", "play"):
        import_module(f"{rules.__name__}.{_subject.name}")

YEARS_OF_HOLIDAYS = 30
ModelT = TypeVar("ModelT", bound=Model)


class Refused(Event):
    reason: str

    def apply(self, state: State, cause: Cause) -> None:
        refused = RefusedAction(
            cause.at, cause.record, cause.key, cause.actor, cause.command.do, self.clause, self.reason
        )
        state.refused.append(refused)


def opening(rulebook: Rulebook, at: datetime, *, dual_control: bool, drill: bool) -> OpenBook:
    """The first input of a book that opens at this time."""
    years = range(at.year - 1, at.year + YEARS_OF_HOLIDAYS)
    names = sorted({name for business in rulebook.businesses.values() for name in business.calendars})
    holidays = {name: public_holidays([name], years) for name in names}
    return OpenBook(rulebook=rulebook, holidays=holidays, dual_control=dual_control, drill=drill)


def start(book: OpenBook, at: datetime) -> State:
    return State(book.rulebook, book.holidays, book.dual_control, book.drill, at)


def decide(state: State, command: Command, now: datetime, actor: str = "") -> list[Event]:
    """The events that follow from an input, or a single `Refused`. The state is not changed.

    Every step that `agenda.next_due` gives for `now` must have been taken first.
    """
    events = _decide(state, _in_key_order(command), now, actor)
    return [_in_key_order(event) for event in events]


def _in_key_order(model: ModelT) -> ModelT:
    """Sort a model's mappings as the journal will, so that nothing depends on whether it was read back."""
    for name, value in model.__dict__.items():
        if value is None or type(value) is str:  # Most are, and asking whether one is a Model is slow.
            continue
        if isinstance(value, dict):
            model.__dict__[name] = dict(sorted(value.items()))
        elif isinstance(value, Model):
            _in_key_order(value)
    return model


def _decide(state: State, command: Command, now: datetime, actor: str) -> list[Event]:
    if isinstance(command, Step):
        return [*STEPS[command.name](state, state.defaults[command.default], command, now)]
    try:
        if isinstance(command, Approve):
            return [*approve(command, state, now, actor)]
        events = [*rule(command, state, now)]
        if state.dual_control and isinstance(command, Action) and command.DUAL:
            return [request_approval(state, command)]
    except Refusal as refusal:
        return [Refused(clause=refusal.clause, reason=refusal.reason)]
    return events


def evolve(state: State, cause: Cause, events: Sequence[Event]) -> State:
    """Bring the state past one record. It is changed in place, since a book can hold a million trades."""
    state.now = cause.at
    for event in events:
        event.apply(state, cause)
    return state
