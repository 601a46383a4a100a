"""CSV, whichever delimiter it was saved with."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from pydantic import BaseModel

from closeout.errors import InputError, Problem
from closeout.inputs import limits
from closeout.inputs.grid import Grid, check_extent, likeliest_header

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE = 200_000


def read_delimited(text: str, model: type[BaseModel]) -> Grid:
    """Split text by its `sep=` line, or else by the delimiter that gives the best header for the model."""
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(text[:_SAMPLE], candidate, model))
    lines = max(text.count("\n"), text.count("\r"))
    check_extent(lines, 0, lines + text.count(delimiter))
    rows: list[list[str]] = []
    try:
        rows.extend(_rows(text, delimiter, strict=True))
    except csv.Error as error:
        cause = "a quotation mark opens a cell and does not close it at its end"
        if "field limit" in str(error):
            cause = f"a cell is longer than the limit of {csv.field_size_limit():,} characters"
        remedy = "Check this row's quotation marks, and double any that stands inside a cell"
        raise InputError(Problem(cause, remedy, row=len(rows) + 1)) from None
    check_extent(len(rows), max(map(len, rows), default=0), 0)
    return Grid(rows, delimiter)


def _rows(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _fit(sample: str, delimiter: str, model: type[BaseModel]) -> tuple[int, int]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(_rows(sample, delimiter, strict=False), limits.TITLE_ROWS + 1))
    named, index = likeliest_header(rows, model)
    return named, len(rows[index]) if rows else 0
