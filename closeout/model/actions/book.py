"""Inputs that are not script actions: opening a book, loading it, and the workflow's steps."""

from datetime import date
from typing import Annotated

from pydantic import BeforeValidator, PlainSerializer

from closeout.model.actions.base import Command
from closeout.model.tables import Tables
from closeout.rulebooks.schema import Rulebook


def _from_text(given: object) -> object:
    return Rulebook.model_validate_json(given) if isinstance(given, str) else given


def _as_text(rulebook: Rulebook) -> str:
    return rulebook.model_dump_json(exclude_defaults=True)


class OpenBook(Command):
    """A book's first record. It holds the rulebook's content and the calendars, so an audit needs nothing else."""

    rulebook: Annotated[Rulebook, BeforeValidator(_from_text), PlainSerializer(_as_text, when_used="json")]
    """Recorded as JSON text, because the order of its keys has meaning and a record's keys are sorted."""
    holidays: dict[str, tuple[date, ...]]
    dual_control: bool
    drill: bool


class Load(Command):
    """Add rows to the book's tables, each replacing any row of the same key."""

    REPEATS = ()
    tables: Tables


class Step(Command):
    """A consequence that has fallen due. `name` is also the name of the activity that takes it."""

    name: str
    default: str
    business: str | None = None
    subject: str | None = None
