"""What the product does about each numbered rule of each built-in rulebook, a data file each."""

from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Literal

import yaml

from closeout.errors import InputError, Problem
from closeout.rulebooks.terms import Terms

Status = Literal["computed", "recorded", "outside", "missing"]

_FOLDER = Path(__file__).parent
_OPENS_A_PART = "(. "


class Entry(Terms):
    """One rule. Its entry speaks for each of its paragraphs that has no entry of its own."""

    clause: str
    subject: str
    status: Status
    code: str | None = None
    test: str | None = None
    why: str | None = None


def covered_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


@cache
def coverage_of(rulebook: str) -> tuple[Entry, ...]:
    """A built-in rulebook's list, in the order of its text."""
    if rulebook not in covered_names():
        remedy = f"Use one of: {', '.join(covered_names())}"
        raise InputError(Problem(f"there is no coverage list for the rulebook {rulebook!r}", remedy, field="rulebook"))
    # The base loader keeps every value as text, so that clause 2.10 is not the number 2.1.
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    rows = yaml.load((_FOLDER / f"{rulebook}.yaml").read_text(encoding="utf-8"), loader)
    return tuple(map(Entry.model_validate, rows))


def listed_as(clause: str, listed: Collection[str]) -> str | None:
    """The clause itself if it is listed, or else the nearest listed clause of which it is a part."""
    enclosing = (clause[:end] for end in reversed(range(len(clause))) if clause[end] in _OPENS_A_PART)
    return next((name for name in (clause, *enclosing) if name in listed), None)
