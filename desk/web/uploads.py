"""Uploaded tables, checked together against the book, with each problem placed in its row."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from starlette.datastructures import FormData, UploadFile

from closeout.errors import InputError, Problem
from closeout.inputs.tables import Table, file_table
from closeout.model.actions import Load
from closeout.model.check_names import choose_from
from closeout.model.checks import check_tables
from closeout.model.tables import ROWS, Tables
from desk.web.reader import Reader


@contextmanager
def saved(content: bytes) -> Iterator[Path]:
    """The readers take paths. The file is gone when the block ends."""
    with TemporaryDirectory(prefix="closeout-upload-") as folder:
        path = Path(folder) / "upload"
        path.write_bytes(content)
        yield path


def load_from(form: FormData, reader: Reader) -> Load:
    """Each part of the form is a CSV or XLSX file, named after its table."""
    with reader.view() as view:
        rulebook, register = view.state.rulebook, view.state.register
    files = [(name, file) for name, file in form.multi_items() if isinstance(file, UploadFile) and file.filename]
    if not files:
        raise InputError(Problem("no file was sent", "Attach a CSV or XLSX file for at least one table"))
    read: dict[str, Table[Any]] = {}
    unread: dict[str, set[str] | None] = {}
    problems: list[Problem] = []
    for name, file in files:
        try:
            read[name] = _table(name, file, repeated=name in unread)
            found, unread[name] = read[name].problems, read[name].unread
        except InputError as error:
            found, unread[name] = [*error.problems], None
        problems += [replace(problem, file="", table=name, row=_row_of(problem)) for problem in found]
    content: dict[str, Any] = {name: tuple(table.rows) for name, table in read.items()}
    tables = Tables.model_construct(**content)
    numbers = {name: table.numbers for name, table in read.items()}
    problems += check_tables(rulebook, register, tables, row_numbers=numbers, unread=unread)
    if problems:
        raise InputError(sorted(problems, key=lambda problem: (problem.table, problem.row or 0)))
    return Load(tables=tables)


def _table(name: str, file: UploadFile, repeated: bool) -> Table[Any]:
    if name not in ROWS:
        raise InputError(Problem("there is no such table", choose_from(name, ROWS)))
    if repeated:
        raise InputError(Problem("it has two files", "Send one file for each table"))
    with saved(file.file.read()) as path:
        return file_table(path, ROWS[name], name)


def _row_of(problem: Problem) -> int | None:
    """A fault in a file's encoding gives its line after the path."""
    line = re.search(r":([0-9]+)$", problem.file)
    return problem.row or (int(line[1]) if line else None)
