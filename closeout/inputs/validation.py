"""Pydantic's validation errors, put as a cause and a remedy."""

from collections.abc import Iterable
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from closeout.errors import Problem

_BOUNDS = {
    "greater_than": ("too small", "Give more than {gt}"),
    "greater_than_equal": ("too small", "Give {ge} or more"),
    "less_than": ("too large", "Give less than {lt}"),
    "less_than_equal": ("too large", "Give {le} or less"),
}
_WANTED = {
    "string": ("text", "Give a single value"),
    "int": ("a whole number", "Write digits alone"),
    "bool": ("yes or no", "Write yes, no, true or false"),
    "date": ("a date", "Write it as in 2027-03-01"),
    "decimal": ("a number", "Write it as in -1250.50"),
    "finite": ("a number", "Write it as in -1250.50"),
    "tuple": ("a list", "Write it as in [first, second]"),
    "list": ("a list", "Write it as in [first, second]"),
    "dict": ("a mapping", "Write it as in {name: value}"),
    "model": ("a mapping", "Write it as in {name: value}"),
}


def problems_in(error: ValidationError) -> list[Problem]:
    """One problem for each faulty field. Pydantic also calls a list too short when it has rejected its items."""
    details = error.errors(include_url=False)
    return [
        Problem(*_explain(detail), field=field_name(detail["loc"]))
        for detail in details
        if detail["type"] != "too_short" or not detail["input"]
    ]


def field_name(path: Iterable[str | int]) -> str:
    """A place within a row or an action, as in `payments[2].amount`. Items count from 1."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


def from_message(error: Exception) -> tuple[str, str]:
    """The cause and the remedy in a validator's message, of which the last sentence is the remedy."""
    cause, found, remedy = str(error).rpartition(". ")
    return (cause, remedy) if found else (remedy, "Correct it")


def described(value: Any) -> str:
    if isinstance(value, dict):
        return "a mapping"
    if isinstance(value, list | tuple):
        return "a list"
    if value is None:
        return "an empty value"
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def _explain(detail: ErrorDetails) -> tuple[str, str]:
    kind, context, given = detail["type"], detail.get("ctx", {}), described(detail["input"])
    if kind == "missing":
        return "it is missing", "Give a value"
    if kind == "value_error":
        return from_message(context["error"])
    if kind == "extra_forbidden":
        return "there is no such key", "Remove it, or correct its spelling"
    if kind in _BOUNDS:
        negative = str(detail["input"]).startswith("-") and kind.startswith("greater")
        cause, remedy = _BOUNDS[kind]
        return f"{given} is {'negative' if negative else cause}", remedy.format(**context)
    if kind == "literal_error":
        return f"{given} is not allowed here", f"Use {context['expected']}"
    if kind == "too_short":
        return "it is empty", f"Give at least {context['min_length']}"
    if kind == "string_too_long":
        return f"{given} is too long", f"Keep it to {context['max_length']:,} characters"
    if kind == "string_pattern_mismatch":
        if "{3}" not in context["pattern"]:
            return f"{given} is not a valid name", "Write it on one line, with no control characters"
        pair = ", or a pair such as USDBRL" if "{1,2}" in context["pattern"] else ""
        return f"{given} is not a currency", f"Use a three-letter code such as USD{pair}"
    if wanted := _WANTED.get(kind.partition("_")[0]):
        return f"{given} is not {wanted[0]}", wanted[1]
    return f"{given} cannot be used", detail["msg"]
