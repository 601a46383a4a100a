"""A CSV file or a worksheet as rows of text, and where in them the header is."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from pydantic import BaseModel

from closeout.errors import InputError, Problem
from closeout.inputs import limits
from closeout.inputs.shapes import required, shapes
from closeout.inputs.validation import described
from closeout.inputs.values import squashed
from closeout.model.check_names import closest


class Stored(str):
    """A worksheet's numeric cell as a plain decimal. No convention of writing applies to it."""


class Unusable(str):
    """A worksheet's cell that has no exact value. Its text is the cause and the remedy."""


@dataclass(frozen=True)
class Grid:
    rows: list[list[str]]
    """Every row from the first, blank ones too, so that an index gives the number that a spreadsheet shows."""
    delimiter: str | None = None
    """None for a worksheet."""


@dataclass(frozen=True)
class Header:
    index: int
    columns: dict[str, int]
    """The position of each field that the table has."""


def check_extent(rows: int, columns: int, cells: int) -> None:
    for count, limit, what in (
        (rows, limits.ROWS, "rows"),
        (columns, limits.COLUMNS, "columns"),
        (cells, limits.CELLS, "cells"),
    ):
        if count > limit:
            remedy = "Delete what lies outside the table, or split the table and load the parts one by one"
            raise InputError(Problem(f"it has more than the limit of {limit:,} {what}", remedy))


def likeliest_header(rows: Iterable[Sequence[str]], model: type[BaseModel]) -> tuple[int, int]:
    """The most fields that any of these rows names, and the index of the first row to name so many."""
    fields = {squashed(name) for name in shapes(model)}
    counts = [len(fields.intersection(map(squashed, row[: limits.COLUMNS]))) for row in rows] or [0]
    return max(counts), counts.index(max(counts))


def find_header(grid: Grid, model: type[BaseModel]) -> Header:
    """Find the header below any titles, and match its cells to the model's fields."""
    named, index = likeliest_header(grid.rows[: limits.TITLE_ROWS + 1], model)
    if not named:
        cause = "no row names its columns" if any(map(any, grid.rows)) else "it is empty"
        raise InputError(Problem(cause, f"Start it with a header row: {', '.join(required(model) or shapes(model))}"))
    fields = {squashed(name): name for name in shapes(model)}
    columns: dict[str, int] = {}
    others, problems = [], []
    for position, cell in enumerate(grid.rows[index]):
        field = fields.get(squashed(cell))
        if field is None:
            others.append(cell.strip())
        elif columns.setdefault(field, position) != position:
            problems.append(Problem("two columns have this name", "Remove one of them", row=index + 1, field=field))
    absent = {key: name for key, name in fields.items() if name not in columns}
    for cell in others:
        if meant := _misspelt(squashed(cell), absent):
            field = absent.pop(meant)
            remedy = f"Rename it {field}, or give it a quite different name to have it ignored"
            problems.append(Problem(f"the column {described(cell)} looks like {field}", remedy, row=index + 1))
    for field in absent.values():
        if field in required(model):
            remedy = f"Add it: the header needs {', '.join(required(model))}"
            problems.append(Problem("this column is missing", remedy, row=index + 1, field=field))
    if problems:
        raise InputError(problems)
    return Header(index, columns)


def _misspelt(name: str, absent: Collection[str]) -> str | None:
    return closest(name, absent, cutoff=0.8) or next((key for key in absent if sorted(key) == sorted(name)), None)
