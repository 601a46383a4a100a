"""Whether a field marked with `Names` names something that exists, and what was probably meant if not."""

from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from functools import cache
from itertools import islice
from typing import Any, get_args

from pydantic import BaseModel

from closeout.model.fields import Names
from closeout.model.register import Register
from closeout.rulebooks.schema import Rulebook

Unread = Mapping[str, Collection[str] | None]
"""By table, the ids of rows that could not be read; None where none of the table could be."""

_TABLES = {"member": "members", "account": "accounts", "trade": "trades", "holding": "holdings"}
_MOST_COMPARED = 5_000
_MOST_SUGGESTIONS = 50
_MOST_LISTED = 20


def closest(given: str, known: Collection[str], cutoff: float = 0.7) -> str | None:
    """The known name that `given` most resembles, whatever its case."""
    folded = given.casefold()[:200]
    alike = (name for name in known if len(known) <= _MOST_COMPARED or name[:3].casefold() == folded[:3])
    names = {name.casefold(): name for name in islice(alike, _MOST_COMPARED)}
    found = get_close_matches(folded, names, n=1, cutoff=cutoff)
    return names[found[0]] if found else None


def choose_from(given: str, known: Collection[str]) -> str:
    """A remedy for a word that is not in a fixed list."""
    if meant := closest(given, known):
        return f"You may mean {meant!r}"
    return f"Use one of: {', '.join(known)}"


def listed(names: Collection[str]) -> str:
    more = len(names) - _MOST_LISTED
    return ", ".join(islice(names, _MOST_LISTED)) + (f" and {more:,} more" if more > 0 else "")


@cache
def marked_fields(model: type[BaseModel]) -> dict[str, str]:
    """Each field of a model that names something, with what it names."""
    return {name: what for name, info in model.model_fields.items() for what in _marks(info.annotation, *info.metadata)}


def _marks(*parts: Any) -> Iterator[str]:
    for part in parts:
        if isinstance(part, Names):
            yield part.what
        else:
            yield from _marks(*get_args(part))


def references(value: BaseModel, prefix: str = "") -> Iterator[tuple[str, str, str]]:
    """Every name within a model, however deep, as its field, what it names, and the name."""
    marked = marked_fields(type(value))
    for field, content in value.__dict__.items():
        if content is None or (isinstance(content, str) and field not in marked):
            continue
        many = isinstance(content, tuple)
        for number, item in enumerate(content if many else (content,), 1):
            place = f"{prefix}{field}[{number}]" if many else prefix + field
            if isinstance(item, BaseModel):
                yield from references(item, f"{place}.")
            elif field in marked and isinstance(item, str):
                yield place, marked[field], item


class Directory:
    """All that a book and its rulebook have names for."""

    def __init__(self, rulebook: Rulebook, register: Register, unread: Unread) -> None:
        self._rulebook = rulebook.id
        self._unread = unread
        self._remedies: dict[tuple[str, str], str] = {}
        self._known: dict[str, Collection[str]] = {
            "service": rulebook.business_of,
            "business": rulebook.businesses,
            "kind": rulebook.kinds,
            **{what: register.rows(table) for what, table in _TABLES.items()},
        }

    def lacks(self, what: str, name: str) -> bool:
        """A name whose own row could not be read is not lacking: that fault is reported at the row."""
        if name in self._known[what]:
            return False
        unread = self._unread.get(_TABLES.get(what, ""), ())
        return unread is not None and name not in unread

    def explain(self, what: str, name: str) -> tuple[str, str]:
        """The cause and the remedy for a name that is lacking."""
        if (what, name) not in self._remedies:
            self._remedies[what, name] = self._remedy(what, name)
        if what in _TABLES:
            return f"there is no {what} {name!r}", self._remedies[what, name]
        noun = "kind of account" if what == "kind" else what
        return f"the rulebook {self._rulebook} has no {noun} {name!r}", self._remedies[what, name]

    def _remedy(self, what: str, name: str) -> str:
        known = self._known[what]
        searching = len(self._remedies) < _MOST_SUGGESTIONS
        if what not in _TABLES:
            return choose_from(name, known) if searching else f"Use one of: {listed(known)}"
        if searching and (meant := closest(name, known)):
            return f"You may mean {meant!r}; if not, add it to {_TABLES[what]}"
        return f"Correct the id, or add it to {_TABLES[what]}"
