"""Tables of any row model, from a CSV or XLSX file or from rows written inline."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Any, Generic, TypeVar

from pydantic import BaseModel

from closeout.errors import InputError, Problem
from closeout.inputs.bulk import validate_columns
from closeout.inputs.columns import Unreadable, read_columns
from closeout.inputs.delimited import read_delimited
from closeout.inputs.files import bulk_allocation, decode, read_bytes
from closeout.inputs.grid import Grid, Header, Stored, Unusable, check_extent, find_header
from closeout.inputs.records import read_record, validated
from closeout.inputs.shapes import shapes
from closeout.inputs.validation import described
from closeout.inputs.workbook import read_workbook

RowT = TypeVar("RowT", bound=BaseModel)

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_TOTAL = re.compile(r"(grand |sub-?)?totals?:?", re.IGNORECASE)
_CUT_NUMBER = re.compile(r"[-(]?[0-9]+,[0-9]{2,3}(\.[0-9]+)?\)?")


@dataclass
class Table(Generic[RowT]):
    """The rows that could be read, and what is wrong with the others."""

    rows: list[RowT] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    """Each row's number as the user sees it."""
    problems: list[Problem] = field(default_factory=list)
    unread: set[str] = field(default_factory=set)
    """The ids of the rows that have problems."""

    def accept(self, number: int, row: RowT) -> None:
        self.rows.append(row)
        self.numbers.append(number)

    def reject(self, number: int, given: object, error: InputError) -> None:
        self.problems += [replace(problem, row=number) for problem in error.problems]
        if isinstance(given, Mapping) and isinstance(given.get("id"), str):
            self.unread.add(given["id"].strip())


def read_table(path: Path | str, model: type[RowT], table: str) -> tuple[RowT, ...]:
    """Read a CSV or XLSX file whose columns are the model's fields. `table` names it in messages and in a workbook."""
    try:
        with bulk_allocation():
            read = file_table(Path(path), model, table)
        if read.problems:
            raise InputError(read.problems)
    except InputError as error:
        raise InputError(
            replace(found, file=found.file or str(path), table=table) for found in error.problems
        ) from None
    return tuple(read.rows)


def inline_table(given: object, model: type[RowT]) -> Table[RowT]:
    if not isinstance(given, list):
        remedy = "Give a list of rows, each after a dash, or the path of a CSV or XLSX file"
        raise InputError(Problem(f"{described(given)} is not a table", remedy))
    check_extent(len(given), 0, 0)
    table: Table[RowT] = Table()
    for number, entry in enumerate(given, 1):
        try:
            table.accept(number, read_record(entry, model))
        except InputError as error:
            table.reject(number, {"id": entry} if isinstance(entry, str) else entry, error)
    return table


def file_table(path: Path, model: type[RowT], name: str) -> Table[RowT]:
    """Raises InputError only where no row can be read at all."""
    table: Table[RowT] = Table()
    numbers, columns = _columns(_grid(path, model, name), model, table)
    names = list(columns)
    faulty = any(Unreadable in set(map(type, values)) for values in columns.values())
    if not faulty and (rows := validate_columns(columns, len(numbers), model)):
        table.rows, table.numbers = rows, numbers
        return table
    for number, values in zip(numbers, zip(*columns.values(), strict=True), strict=True):
        content = dict(zip(names, values, strict=True))
        if "" in values:
            content = {key: value for key, value in content.items() if value != ""}
        try:
            table.accept(number, validated(content, model, _unreadable(content) if faulty else []))
        except InputError as error:
            table.reject(number, content, _as_total(content) or error)
    table.problems.sort(key=lambda problem: problem.row or 0)
    return table


def _grid(path: Path, model: type[BaseModel], name: str) -> Grid:
    """The content decides the format, since exports are often misnamed."""
    content = read_bytes(path)
    if content.startswith(_COMPOUND_FILE):
        raise InputError(Problem("this is an old or password-protected workbook", "Save it as plain XLSX or CSV"))
    if content.startswith(_ZIP):
        return read_workbook(content, name)
    return read_delimited(decode(content, str(path)), model)


def _columns(grid: Grid, model: type[BaseModel], table: Table[Any]) -> tuple[list[int], dict[str, list[Any]]]:
    header = find_header(grid, model)
    body = dict(_body(grid, header, table))
    strip = str.strip if grid.delimiter else _strip_text
    cells = {name: [strip(row[position]) for row in body.values()] for name, position in header.columns.items()}
    return list(body), read_columns(cells, shapes(model), grid.delimiter)


def _strip_text(cell: str) -> str:
    return cell if isinstance(cell, Stored | Unusable) else cell.strip()


def _body(grid: Grid, header: Header, table: Table[Any]) -> Iterator[tuple[int, list[str]]]:
    """The numbered rows below the header, all as wide as it, without blank rows and repeats of the header."""
    titles = grid.rows[header.index]
    width = len(titles)
    named = max(position for position, title in enumerate(titles, 1) if title.strip())
    for number, row in enumerate(grid.rows[header.index + 1 :], header.index + 2):
        if not "".join(row).strip() or row == titles:
            continue
        if grid.delimiter and len(row) > named and _overflows(row, named, width, grid.delimiter):
            remedy = f"Put quotation marks round any value that contains {grid.delimiter!r}, or name the extra column"
            error = InputError(Problem(f"it has more cells than the header's {named}", remedy))
            table.reject(number, {name: row[position] for name, position in header.columns.items()}, error)
        else:
            yield number, row if len(row) >= width else row + [""] * (width - len(row))


def _overflows(row: list[str], named: int, width: int, delimiter: str) -> bool:
    """A value lies past the last named column, or an unquoted 1,000 has pushed a blank cell there."""
    if "".join(row[named:]).strip():
        return True
    return len(row) > width and delimiter == "," and any(_CUT_NUMBER.fullmatch(f"{a},{b}") for a, b in pairwise(row))


def _as_total(content: dict[str, Any]) -> InputError | None:
    """Say why a row that is labelled as a total is faulty, in place of listing all that it lacks."""
    label = next(iter(content.values()), None)
    if isinstance(label, str) and _TOTAL.fullmatch(label):
        return InputError(Problem("this looks like a row of totals", "Delete it, since every row is read as data"))
    return None


def _unreadable(content: dict[str, Any]) -> list[Problem]:
    return [
        Problem(value.cause, value.remedy, field=name)
        for name, value in content.items()
        if isinstance(value, Unreadable)
    ]
