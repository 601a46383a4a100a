"""The business days that a determination looks back over, and which of them a table covers."""

from calendar import monthrange
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from closeout.rulebooks.sizing.schema import LookBack
from closeout.rules.calendar import Calendar, public_holidays
from closeout.sizing.tables import Inputs


def calendar_of(inputs: Inputs, business: str) -> Calendar:
    terms = inputs.rulebook.businesses[business]
    public = public_holidays(terms.calendars, range(inputs.date.year - 1, inputs.date.year + 1))
    own = (row.day for row in inputs.holidays if row.business == business)
    return Calendar(terms.timezone, frozenset((*public, *own)))


def business_days(terms: LookBack, calendar: Calendar, day: date) -> list[date]:
    """The look-back's business days, oldest first. The determination date is not one of them."""
    year, month = divmod(day.year * 12 + day.month - 1 - terms.months, 12)
    first = date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
    if terms.business_days:
        first = min(first, calendar.add(day, -terms.business_days))
    days = (first + timedelta(offset) for offset in range((day - first).days))
    return [each for each in days if calendar.is_business_day(each)]


def quarter_days(dates: Iterable[tuple[int, int]], calendar: Calendar, day: date) -> tuple[date, date]:
    """The Quarter Day before the one nearest to a day, and that nearest one."""
    years = range(day.year - 1, day.year + 2)
    found = sorted(calendar.on_or_after(date(year, *each)) for each in dates for year in years)
    nearest = min(found, key=lambda each: abs(each - day))
    return found[found.index(nearest) - 1], nearest


def member_gaps(seen: Iterable[tuple[date, str]], members: Sequence[str]) -> dict[str, tuple[date, ...]]:
    """For each of these members, the days on which it has no row though another member has."""
    present: dict[date, set[str]] = defaultdict(set)
    for day, member in seen:
        present[day].add(member)
    gaps = {member: tuple(day for day in sorted(present) if member not in present[day]) for member in members}
    return {member: days for member, days in gaps.items() if days}
