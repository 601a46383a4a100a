"""Business days, in a business's own time zone."""

from calendar import monthrange
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from closeout.model.state import State

_DAY = timedelta(days=1)
_SATURDAY = 5


@dataclass(frozen=True)
class Calendar:
    timezone: str
    holidays: frozenset[date] = frozenset()

    def is_business_day(self, day: date) -> bool:
        return day.weekday() < _SATURDAY and day not in self.holidays

    def add(self, day: date, business_days: int) -> date:
        """The business day that many after `day`, or before it if negative."""
        step = _DAY if business_days > 0 else -_DAY
        for _ in range(abs(business_days)):
            day += step
            while not self.is_business_day(day):
                day += step
        return day

    def on_or_after(self, day: date) -> date:
        return day if self.is_business_day(day) else self.add(day, 1)

    def day_of(self, instant: datetime) -> date:
        return instant.astimezone(ZoneInfo(self.timezone)).date()

    def end_of(self, day: date) -> datetime:
        """The first instant that is too late for `day`: the local midnight after it."""
        return datetime.combine(day + _DAY, time(), ZoneInfo(self.timezone)).astimezone(UTC)

    def deadline(self, instant: datetime, business_days: int) -> datetime:
        return self.end_of(self.add(self.day_of(instant), business_days))


def calendar_of(state: State, business: str) -> Calendar:
    terms = state.rulebook.businesses[business]
    public = (day for name in terms.calendars for day in state.holidays.get(name, ()))
    extra = (row.day for row in state.register.holidays.values() if row.business == business)
    return Calendar(terms.timezone, frozenset((*public, *extra)))


def local_day(state: State, business: str, instant: datetime) -> date:
    return Calendar(state.rulebook.businesses[business].timezone).day_of(instant)


def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def public_holidays(calendars: Iterable[str], years: range) -> tuple[date, ...]:
    """The weekday holidays of calendars named like `US` or `GB-ENG`.

    A book records these when it opens, so that no later change to the library's data can alter an audit.
    """
    import holidays

    days: set[date] = set()
    for name in calendars:
        country, _, subdivision = name.partition("-")
        # Hong Kong's banks also close on the general holidays, which the library lists as optional.
        kinds = ("public", "optional") if country == "HK" else None
        days.update(holidays.country_holidays(country, subdiv=subdivision or None, years=years, categories=kinds))
    return tuple(sorted(day for day in days if day.weekday() < _SATURDAY))
