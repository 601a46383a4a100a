"""A table's cells, read a column at a time so that each value is understood in the light of its neighbours."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from closeout.inputs.dates import iso_date, order_shown
from closeout.inputs.grid import Stored, Unusable
from closeout.inputs.numbers import Figure, figure, refuse_shortened, typed_mark
from closeout.inputs.shapes import NUMERIC, Shape
from closeout.inputs.validation import from_message
from closeout.inputs.values import scalar, without_percent

_CLEAN = re.compile(r"(?:-?[0-9]++(?:\.[0-9]++)?+)?+(?:\0(?:-?[0-9]++(?:\.[0-9]++)?+)?+)*+")
_PROVES_POINT = re.compile(r"\.(?![0-9]{3}(?![0-9]))|[0-9]{4}\.|(?<![0-9])0\.")
_MARK_NAMES = {".": "a decimal point", ",": "a decimal comma"}
_FLOAT_NOISE = Decimal("1e-7")


@dataclass(frozen=True, slots=True)
class Unreadable:
    """Stands in for the value of a cell that could not be read."""

    cause: str
    remedy: str


def read_columns(
    columns: Mapping[str, list[str]], shapes: Mapping[str, Shape], delimiter: str | None
) -> dict[str, list[Any]]:
    """Each column's values, ready to validate. A blank cell stays an empty string."""
    numeric = {
        name: _Numbers(name, cells, shapes[name].kind == "amount", delimiter)
        for name, cells in columns.items()
        if shapes[name].kind in NUMERIC
    }
    marks = {mark for column in numeric.values() for mark in column.marks}
    return {
        name: numeric[name].values(marks) if name in numeric else _others(name, cells, shapes[name], delimiter)
        for name, cells in columns.items()
    }


def _others(name: str, cells: list[str], shape: Shape, delimiter: str | None) -> list[Any]:
    if shape.kind == "text" and delimiter:
        return cells
    if shape.kind != "date":
        return _each(cells, lambda cell: scalar(cell, shape, name))
    orders = {order for cell in set(cells) if (order := order_shown(cell))}
    order = orders.pop() if len(orders) == 1 else None
    return _each(cells, lambda cell: iso_date(cell, order))


def _each(cells: list[str], read: Callable[[str], Any]) -> list[Any]:
    """Read each distinct cell once."""
    seen: dict[tuple[type, str], Any] = {}
    values = []
    for cell in cells:
        key = (type(cell), cell)
        if key not in seen:
            try:
                if isinstance(cell, Unusable):
                    raise ValueError(cell)
                seen[key] = read(cell) if cell else ""
            except ValueError as error:
                seen[key] = Unreadable(*from_message(error))
        values.append(seen[key])
    return values


class _Numbers:
    """A column of numbers, and the evidence that it gives of its writer's decimal mark."""

    def __init__(self, name: str, cells: list[str], money: bool, delimiter: str | None) -> None:
        self._name, self._cells, self._money, self._delimiter = name, cells, money, delimiter
        self._figures: dict[str, Figure] = {}
        self.marks: Counter[str] = Counter()
        self._examples: dict[str, str] = {}
        joined = "\0".join(cells)
        self._clean = bool(delimiter and _CLEAN.fullmatch(joined))
        self._whole = "." not in joined
        if self._clean and _PROVES_POINT.search(joined):
            self.marks["."] = len(cells)
        elif not self._clean:
            for cell in cells:
                if type(cell) is str and cell:
                    with suppress(ValueError):
                        if mark := self._figure(cell).mark:
                            self.marks[mark] += 1
                            self._examples.setdefault(mark, cell)

    def values(self, file_marks: set[str]) -> list[Any]:
        """The column's own evidence counts first, then the other columns', then a comma as the file's delimiter."""
        if self._clean and (self._whole or self.marks or (self._delimiter == "," and "," not in file_marks)):
            return self._cells
        return _each(self._cells, lambda cell: self._read(cell, file_marks))

    def _figure(self, cell: str) -> Figure:
        if cell not in self._figures:
            if self._delimiter:
                refuse_shortened(cell)
            self._figures[cell] = figure(without_percent(cell, self._name), money=self._money)
        return self._figures[cell]

    def _read(self, cell: str, file_marks: set[str]) -> str:
        if isinstance(cell, Stored):
            pennies = round(Decimal(cell), 2)
            return f"{pennies:f}" if self._money and 0 < abs(Decimal(cell) - pennies) < _FLOAT_NOISE else str(cell)
        found = self._figure(cell)
        if self.marks:
            mark = self.marks.most_common(1)[0][0]
            if found.mark not in (None, mark):
                raise ValueError(
                    f"{cell!r} is written for {_MARK_NAMES[found.mark or mark]}, but {self._examples[mark]!r} in the "
                    f"same column for {_MARK_NAMES[mark]}. Write the whole column one way"
                )
            return found.plain(mark)
        if self._delimiter == ",":
            if not file_marks:
                return found.plain(typed_mark(cell, money=self._money))
            file_marks = file_marks | {"."}
        return found.plain(next(iter(file_marks)) if len(file_marks) == 1 else None)
