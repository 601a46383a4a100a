"""Dates as people write them, turned into ISO 8601."""

import re
from contextlib import suppress
from datetime import date

DAY_FIRST, MONTH_FIRST = "day first", "month first"

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    name[:length]: number for number, name in enumerate(_MONTHS.split(), 1) for length in (3, 4, len(name))
}
_MIDNIGHT = re.compile(r"(?:[T ]0?0:00(?::00(?:\.0+)?)?Z?| 12:00(?::00)? AM)$")
_YEAR_FIRST = re.compile(r"([0-9]{4})(?:[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})|([0-9]{2})([0-9]{2}))")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4})")
_DAY_THEN_NAME = re.compile(r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?[- ](?P<month>[a-z]+)[-,. ]+(?P<year>[0-9]{4})")
_NAME_THEN_DAY = re.compile(r"(?P<month>[a-z]+)\.? (?P<day>[0-9]{1,2})(?:st|nd|rd|th)?,? (?P<year>[0-9]{4})")


def order_shown(text: str) -> str | None:
    """Whether a date such as 25/03/2027 proves that its writer puts the day or the month first."""
    readings = _readings(text)
    return next(iter(readings)) if len(readings) == 1 else None


def iso_date(text: str, order: str | None = None) -> str:
    """Read a date. `order` matters only where the day and the month could change places."""
    readings = _readings(text)
    meanings = sorted(set(readings.values()))
    if not meanings:
        raise ValueError(f"{text[:100]!r} is not a date. Write it as in 2027-03-01")
    if len(meanings) == 1:
        return meanings[0]
    if order is None:
        raise ValueError(f"{text!r} is ambiguous: the day or the month could be first. Write {' or '.join(meanings)}")
    return readings[order]


def _readings(text: str) -> dict[str, str]:
    text = _MIDNIGHT.sub("", text).lower()
    candidates: dict[str, tuple[str | int, ...]] = {}
    if match := _YEAR_LAST.fullmatch(text):
        first, separator, second, year = match.groups()
        candidates[DAY_FIRST] = (year, second, first)
        if separator != ".":
            candidates[MONTH_FIRST] = (year, first, second)
    elif match := _YEAR_FIRST.fullmatch(text):
        candidates = dict.fromkeys((DAY_FIRST, MONTH_FIRST), tuple(filter(None, match.groups())))
    elif match := _DAY_THEN_NAME.fullmatch(text) or _NAME_THEN_DAY.fullmatch(text):
        parts = (match["year"], _MONTH_NUMBERS.get(match["month"], 0), match["day"])
        candidates = dict.fromkeys((DAY_FIRST, MONTH_FIRST), parts)
    readings = {}
    for order, numbers in candidates.items():
        with suppress(ValueError):
            readings[order] = date(*map(int, numbers)).isoformat()
    return readings
