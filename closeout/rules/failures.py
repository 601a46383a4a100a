"""What the rules on the clearing house's own failure share: its record, its calendar and its notices."""

from collections.abc import Iterable
from datetime import datetime

from closeout.model.default import Default
from closeout.model.episode import Failure
from closeout.model.facts import CLEARING_HOUSE
from closeout.model.state import State
from closeout.rules.base import Cause, DefaultEvent, netting_of
from closeout.rules.calendar import Calendar, calendar_of
from closeout.rules.notices import NoticeIssued, notice

OWN = CLEARING_HOUSE
"""Where a member's default has the member's id, the clearing house's own has this."""


class FailureEvent(DefaultEvent):
    """An event in the clearing house's own failure. The first one opens the record of it."""

    def apply(self, state: State, cause: Cause) -> None:
        if state.failure is None:
            state.defaults.own, state.failure = _own_default(state, cause.at), Failure(base_currency(state))
        super().apply(state, cause)


def _own_default(state: State, at: datetime) -> Default:
    return Default(OWN, at, "its own failure", False, (), state.register, {}, frozenset(), {})


def opened(state: State) -> Failure:
    assert state.failure is not None
    return state.failure


def base_currency(state: State) -> str:
    """The book's one currency, or the rulebook's Base Currency if it has several."""
    register = state.register
    businesses = {account.business for account in register.accounts.values()}
    businesses |= {state.rulebook.business_of[service] for _, service in register.contributions}
    currencies = {state.currency(business) for business in businesses}
    return currencies.pop() if len(currencies) == 1 else netting_of(state).currency


def house_calendar(state: State) -> Calendar:
    """A day counts only if every business is open on it. The time zone is the first business's."""
    calendars = [calendar_of(state, business) for business in state.rulebook.businesses]
    return Calendar(calendars[0].timezone, frozenset(day for calendar in calendars for day in calendar.holidays))


def tell(state: State, kind: str, clause: str, to: Iterable[str], /, **particulars: object) -> NoticeIssued:
    return notice(state, _own_default(state, state.now), kind, clause, to, **particulars)
