"""Tables as CSV and XLSX bytes, in which text stays text and numbers stay exact."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from itertools import count
from typing import Any

Cell = str | int | Decimal | None

SHEET_ROWS = 1_048_575
"""What a worksheet holds below its header."""
_EXACT_DIGITS = 15
_WIDEST = 70
_FORMULA = re.compile(r"\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n]")
_NOT_IN_TITLES = re.compile(r"[\[\]:*?/\\'\x00-\x1f]")
_CREATED = datetime(2000, 1, 1, tzinfo=UTC)
"""A fixed date, so that the same tables always give the same bytes."""


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def csv_bytes(sheet: Sheet) -> bytes:
    """UTF-8 with a byte-order mark. Text that a spreadsheet would run as a formula gains a leading apostrophe."""
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(cell) for cell in row] for row in (sheet.columns, *sheet.rows))
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if _FORMULA.match(cell) else cell
    return "" if cell is None else f"{Decimal(cell):f}"


def xlsx_bytes(sheets: Iterable[Sheet]) -> bytes:
    """One workbook. A table too long for a worksheet runs on into further ones."""
    from xlsxwriter import Workbook

    content = io.BytesIO()
    workbook: Any = Workbook
    book = workbook(content, {"in_memory": True})
    book.set_properties({"created": _CREATED})
    styles = _Styles(book)
    titles: set[str] = set()
    for sheet in sheets:
        for first in range(0, max(len(sheet.rows), 1), SHEET_ROWS):
            page = book.add_worksheet(_title(sheet.name, titles))
            _fill(page, styles, sheet.columns, sheet.rows[first : first + SHEET_ROWS])
    book.close()
    return content.getvalue()


class _Styles:
    def __init__(self, book: Any) -> None:
        self.header = book.add_format({"bold": True, "bottom": 1, "num_format": "@"})
        self.text = book.add_format({"num_format": "@"})
        self.numbers = [
            book.add_format({"num_format": f"#,##0.{'0' * places}".rstrip(".")}) for places in range(_EXACT_DIGITS + 1)
        ]


def _title(name: str, taken: set[str]) -> str:
    """A worksheet's title has at most 31 characters, lacks some, and is unique in any case."""
    stem = _NOT_IN_TITLES.sub(" ", name).strip() or "Sheet"
    titles = (stem[:31] if number == 1 else f"{stem[:26]} {number}" for number in count(1))
    title = next(title for title in titles if title.lower() not in taken)
    taken.add(title.lower())
    return title


def _fill(page: Any, styles: _Styles, columns: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
    widths = [len(column) for column in columns]
    for place, column in enumerate(columns):
        _write_text(page, 0, place, column, styles.header)
    for number, row in enumerate(rows, 1):
        for place, cell in enumerate(row):
            if cell is None:
                continue
            text = cell if isinstance(cell, str) else f"{Decimal(cell):f}"
            widths[place] = max(widths[place], len(text))
            # A numeric cell keeps 15 digits, so a longer number is written as text and never rounded.
            if isinstance(cell, str) or len(text.replace(".", "").strip("-0")) > _EXACT_DIGITS:
                _write_text(page, number, place, text, styles.text)
            else:
                places = min(len(text.partition(".")[2]), _EXACT_DIGITS)
                page.write_number(number, place, Decimal(cell), styles.numbers[places])
    for place, width in enumerate(widths):
        page.set_column(place, place, min(width + width // 3 + 2, _WIDEST))
    page.freeze_panes(1, 0)


def _write_text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would copy this into the file as raw XML.
        page.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    else:
        page.write_string(row, column, text, style)
