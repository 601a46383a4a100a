"""A sizing file and the tables that it names, read with every problem placed in the user's own file."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from closeout.errors import InputError, Problem
from closeout.inputs import read_rulebook
from closeout.inputs.documents import Document, load_document
from closeout.inputs.files import bulk_allocation
from closeout.inputs.records import is_blank, read_record
from closeout.inputs.tables import Table, file_table, inline_table
from closeout.inputs.validation import described
from closeout.model.check_names import choose_from
from closeout.model.fields import Model, Text
from closeout.rulebooks.sizing import method_of
from closeout.sizing.checks import faults
from closeout.sizing.determine import determine
from closeout.sizing.results import Determination
from closeout.sizing.tables import ROWS, Day, Inputs, Settings

_KEYS = ("title", "description", "rulebook", "date", "settings", *ROWS)


class _Named(Model):
    rulebook: Text


class _Dated(Model):
    date: Day


def determine_file(path: Path, day: str | None = None, business: str | None = None) -> Determination:
    """Make the determination that a file describes, on `day` if one is given."""
    with bulk_allocation():
        document = load_document(path)
        if not isinstance(document.content, dict):
            remedy = "Give a YAML mapping with a rulebook, a date and tables"
            raise InputError(Problem("this is not a sizing file", remedy, str(path)))
        reader = _Reader(document, path.parent)
        inputs = reader.inputs(day)
    try:
        return determine(inputs, business)
    except InputError as error:
        raise InputError(reader.placed(error.problems)) from None


class _Reader:
    """Reads on past each problem, so that one run reports them all."""

    def __init__(self, document: Document, folder: Path) -> None:
        self._document, self._folder = document, folder
        self._given = {key: value for key, value in document.content.items() if not is_blank(value)}
        self._problems: list[Problem] = []
        self._files: dict[str, str] = {}
        self._tables: dict[str, Table[Any]] = {}

    def inputs(self, day: str | None) -> Inputs:
        for key in self._document.content:
            if key not in _KEYS:
                cause = f"a sizing file has no key {described(key)}"
                self._problems.append(Problem(cause, choose_from(key, _KEYS), self._document.place(key)))
        rulebook, method, when, settings = None, None, date.min, Settings()
        with self._reading("rulebook"):
            name = read_record({"rulebook": self._given.get("rulebook")}, _Named).rulebook
            rulebook = read_rulebook(name, self._folder)
            method = method_of(rulebook.id)
        with self._reading("date", **({} if day is None else {"file": "--date", "field": ""})):
            when = read_record({"date": self._given.get("date") if day is None else day}, _Dated).date
        with self._reading("settings", table="settings"):
            settings = read_record(self._given.get("settings", {}), Settings)
        for table in ROWS:
            with self._reading(table, table=table):
                self._read_table(table)
        if rulebook is None or method is None:
            raise InputError(self._problems)

        rows: dict[str, Any] = {name: tuple(table.rows) for name, table in self._tables.items()}
        inputs = Inputs(rulebook, when, settings, **rows)
        if self._problems:
            # Without all of its members, a file would seem to name strangers in every other table.
            members_read = all(problem.table != "memberships" for problem in self._problems)
            raise InputError([*self._problems, *(self.placed(faults(inputs, method)) if members_read else ())])
        return inputs

    def placed(self, problems: Iterable[Problem]) -> Iterator[Problem]:
        """Give problems found in the rows that were read their file, and their row as the user sees it."""
        for problem in problems:
            row = problem.row and self._tables[problem.table].numbers[problem.row - 1]
            yield replace(problem, row=row, file=self._place(problem.table or problem.field, row))

    def _place(self, key: str, row: int | None) -> str:
        return self._files.get(key) or self._document.place(key, row)

    @contextmanager
    def _reading(self, key: str, **place: Any) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                placed = replace(problem, file=problem.file or self._place(key, problem.row))
                self._problems.append(replace(placed, **place))

    def _read_table(self, name: str) -> None:
        given = self._given.get(name, [])
        if isinstance(given, str):
            path = self._folder / given.strip().replace("\\", "/")
            self._files[name] = str(path)
            self._tables[name] = file_table(path, ROWS[name], name)
        else:
            self._tables[name] = inline_table(given, ROWS[name])
        if self._tables[name].problems:
            raise InputError(self._tables[name].problems)
