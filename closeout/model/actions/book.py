"""Inputs that are not script actions: opening a book, loading it, and the workflow's steps."""

from datetime import date

from closeout.model.actions.base import Command
from closeout.model.tables import Tables
from closeout.rulebooks.schema import Rulebook


class OpenBook(Command):
    """A book's first record. It holds the rulebook's content and the calendars, so an audit needs nothing else."""

    rulebook: Rulebook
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
