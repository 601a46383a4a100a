"""The Cooling Off Period that follows a default in some funds, and the Determination Date after it."""

from datetime import datetime, timedelta

from closeout.model.state import State
from closeout.rules.calendar import add_months, calendar_of


def cooling_off_ends(state: State, business: str, completed: datetime) -> datetime:
    """When contributions can next be determined after a completion.

    The period's last day is a calendar day, and an exceptional Determination Date follows it. Once there have been
    as many of those as the rules allow, the next determination waits for the first of the month.
    """
    terms, calendar = state.rulebook.businesses[business], calendar_of(state, business)
    assert terms.cooling_off is not None
    last = calendar.day_of(completed) + timedelta(days=terms.default_period_days or 0)
    determination = calendar.add(last, 1)
    ended = {p.period_ended for d in state.defaults.values() if (p := d.businesses.get(business)) and p.period_ended}
    earlier = (calendar.on_or_after(calendar.day_of(each)) for each in ended)
    since = add_months(determination, -terms.cooling_off.within_months)
    exceptional = [day for day in earlier if day > since and day != calendar.on_or_after(day.replace(day=1))]
    is_monthly = determination == calendar.on_or_after(determination.replace(day=1))
    if len(exceptional) >= terms.cooling_off.most_determinations and not is_monthly:
        last = add_months(determination.replace(day=1), 1) - timedelta(days=1)
    return calendar.end_of(last)
