"""One written value, put in the form that its field validates. Each function raises ValueError if it cannot be."""

import re
from typing import Any

from closeout.inputs.dates import iso_date
from closeout.inputs.numbers import PLAIN, figure, typed_mark
from closeout.inputs.shapes import NUMERIC, Shape

_FLAGS = dict.fromkeys(("yes", "y", "true", "t", "on", "1"), True) | dict.fromkeys(
    ("no", "n", "false", "f", "off", "0"), False
)


def scalar(text: str, shape: Shape, field: str) -> Any:
    """Read text that stands alone, with no column to show its writer's habits."""
    text = text.strip()
    if shape.kind in NUMERIC:
        if PLAIN.fullmatch(text):
            return text
        money = shape.kind == "amount"
        return figure(without_percent(text, field), money=money).plain(typed_mark(text, money=money))
    if shape.kind == "flag":
        return flag(text)
    if shape.kind == "date":
        return iso_date(text)
    if shape.kind == "choice":
        return next((choice for choice in shape.choices if squashed(choice) == squashed(text)), text)
    if shape.kind == "list" and shape.item and shape.item.kind != "model":
        return tuple(scalar(item, shape.item, field) for item in items(text))
    return text


def flag(text: str) -> bool:
    if text.lower() not in _FLAGS:
        raise ValueError(f"{text[:100]!r} is neither yes nor no. Write yes, no, true or false")
    return _FLAGS[text.lower()]


def items(text: str) -> list[str]:
    """Split a list written in one cell. Commas separate only if nothing else does, since a name may hold one."""
    bracketed = text.startswith("[") and text.endswith("]")
    parts = re.split(r"[;|\r\n]" if re.search(r"[;|\r\n]", text) else ",", text[1:-1] if bracketed else text)
    return [item for part in parts if (item := part.strip().strip("'\"" if bracketed else ""))]


def without_percent(text: str, field: str) -> str:
    """A per cent sign may follow a number only in a field that is already in per cent."""
    return text.removesuffix("%").rstrip() if "percent" in field else text


def squashed(name: str) -> str:
    """A name without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())
