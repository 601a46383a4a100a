"""Comparing a statement with the part of one that a scenario expects."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal, InvalidOperation
from typing import Any


def unmet(expected: Any, actual: Any, path: str = "") -> list[str]:
    """Each way in which `actual` departs from what is expected. Keys that are not named are not compared."""
    if isinstance(expected, Mapping):
        if not isinstance(actual, Mapping):
            return [f"{path}: expected {_brief(expected)}, found {_brief(actual)}"]
        found = []
        for key, value in expected.items():
            place = f"{path}.{key}".lstrip(".")
            found += unmet(value, actual[key], place) if key in actual else [f"{place}: the statement has no such key"]
        return found
    if isinstance(expected, list | tuple) and isinstance(actual, list):
        return _unmatched_rows(list(expected), actual, path)
    return [] if _same(expected, actual) else [f"{path}: expected {_brief(expected)}, found {_brief(actual)}"]


def _unmatched_rows(expected: list[Any], actual: list[Any], path: str) -> list[str]:
    """Rows match in any order, one to one. A loosely written row gives way to one that needs its match."""
    fits = [[index for index, row in enumerate(actual) if not unmet(wanted, row)] for wanted in expected]
    taken: dict[int, int] = {}

    def place(wanted: int, tried: set[int]) -> bool:
        for index in sorted(fits[wanted], key=lambda index: index in taken):
            if index not in tried:
                tried.add(index)
                if index not in taken or place(taken[index], tried):
                    taken[index] = wanted
                    return True
        return False

    missing = [wanted for index, wanted in enumerate(expected) if not place(index, set())]
    extra = [row for index, row in enumerate(actual) if index not in taken]
    found = []
    for wanted in missing:
        if not extra:
            found.append(f"{path}: no row matches {_brief(wanted)}")
            continue
        nearest = min(extra, key=lambda row: len(unmet(wanted, row)))
        extra.remove(nearest)
        found += unmet(wanted, nearest, f"{path}[{_name(nearest)}]")
    return [*found, *(f"{path}: unexpected row {_brief(row)}" for row in extra)]


def _same(expected: Any, actual: Any) -> bool:
    if expected is None or actual is None:
        return expected is actual
    one, other = (str(value).lower() if isinstance(value, bool) else str(value) for value in (expected, actual))
    if one == other:
        return True
    try:
        return Decimal(one.replace(",", "")) == Decimal(other)
    except InvalidOperation:
        pass
    try:
        return datetime.fromisoformat(one) == datetime.fromisoformat(other)
    except ValueError:
        return False


def _name(row: Any) -> str:
    keys = ("step", "member", "id", "portfolio", "resource", "bearer", "business", "date", "account")
    return " ".join([str(row[key]) for key in keys if isinstance(row, Mapping) and row.get(key)][:3])


def _brief(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = (f"{key}: {each}" for key, each in value.items() if isinstance(each, str | int))
        return "{" + ", ".join(pairs) + "}"
    return "null" if value is None else str(value)[:200]
