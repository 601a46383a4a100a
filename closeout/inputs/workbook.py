"""XLSX: the right worksheet, with its numbers as the decimals that were typed."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, time
from decimal import Decimal
from math import isfinite
from xml.etree import ElementTree

from closeout.errors import InputError, Problem
from closeout.inputs import limits
from closeout.inputs.files import visible
from closeout.inputs.grid import Grid, Stored, Unusable, check_extent
from closeout.inputs.values import squashed

_CHUNK = 2**22
_DIGITS = 15
_FILLED = re.compile(rb"""<(?:\w+:)?c\s(?:[^<>]*\s)?r=["']([A-Za-z]{1,7})([0-9]{1,10})["'][^<>]*(?<!/)>""")
_UNNUMBERED = re.compile(rb"<(?:\w+:)?c(?![^<>]*\sr=)(?:\s[^<>]*)?>")
_ROW = re.compile(rb"""<(?:\w+:)?row\b(?:[^<>]*\sr=["']([0-9]{1,10}))?""")
_FAILED = re.compile(rb'<c r="([A-Z]{1,3})([0-9]{1,7})"[^<>]* t="e"')
_UNCOMPUTED = re.compile(
    rb'<c r="([A-Z]{1,3})([0-9]{1,7})"(?![^<>]*t="str")[^<>]*><f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_DAMAGE = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, LookupError, EOFError, ValueError, RuntimeError)


@dataclass
class _Survey:
    """What a worksheet's XML shows before it is parsed. The parser would fill its whole extent with cells."""

    rows: int = 0
    columns: int = 0
    valueless: list[tuple[int, int]] = field(default_factory=list)
    """Cells with an error or an uncomputed formula, which the parser would pass off as blank."""


def read_workbook(content: bytes, table: str) -> Grid:
    """Read the worksheet named after the table, or the only one with anything in it."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_unpacked_size(archive)
            name, survey = _choose(archive, table)
        check_extent(survey.rows, survey.columns, survey.rows * survey.columns)
        with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
            cells = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
    except (CalamineError, OSError, OverflowError, *_DAMAGE):
        raise InputError(Problem("this is not a readable XLSX workbook", "Save it again as XLSX or CSV")) from None
    rows = [[_text(cell) for cell in row] for row in cells]
    for row, column in survey.valueless:
        if 0 < row <= len(rows) and column <= len(rows[row - 1]):
            rows[row - 1][column - 1] = Unusable(
                "the cell holds an error or a formula with no result. Correct it, recalculate and save"
            )
    return Grid(rows)


def _check_unpacked_size(archive: zipfile.ZipFile) -> None:
    """The sizes that an archive declares are binding: a part that runs past its own fails its checksum here."""
    if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:
        cause = f"it unpacks to more than the limit of {limits.WORKBOOK_BYTES / 2**20:,.0f} MiB"
        raise InputError(Problem(cause, "Save the table alone, as CSV"))
    for part in archive.infolist():
        with archive.open(part) as file:
            while file.read(_CHUNK):
                pass


def _choose(archive: zipfile.ZipFile, table: str) -> tuple[str, _Survey]:
    sheets = list(_sheets(archive))
    for name, part, _ in sheets:
        if squashed(name) == squashed(table):
            return name, _survey(archive, part)
    surveys = {name: _survey(archive, part) for name, part, hidden in sheets if not hidden}
    filled = [name for name, survey in surveys.items() if survey.rows] or list(surveys)[:1]
    if len(filled) != 1:
        cause = f"none of its sheets ({', '.join(filled)}) is called {table}"
        raise InputError(Problem(cause, f"Name the right one {table}, or delete the others"))
    return filled[0], surveys[filled[0]]


def _sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str, bool]]:
    """Each sheet's name, its part of the archive, and whether it is hidden."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        attributes = {key.rpartition("}")[2]: value for key, value in sheet.attrib.items()}
        part = "xl/" + targets[attributes["id"]].removeprefix("/").removeprefix("xl/")
        yield attributes["name"], part, attributes.get("state", "visible") != "visible"


def _survey(archive: zipfile.ZipFile, part: str) -> _Survey:
    survey, tail = _Survey(), b""
    with archive.open(part) as file:
        while chunk := file.read(_CHUNK):
            xml = tail + chunk
            tail = xml[-10_000:]
            if filled := _FILLED.findall(xml):
                letters, numbers = (set(axis) for axis in zip(*filled, strict=True))
                survey.rows = max(survey.rows, *map(int, numbers))
                survey.columns = max(survey.columns, *map(_column, letters))
            if _UNNUMBERED.search(xml):
                _count_unnumbered(xml, survey)
            for hint, pattern in ((b't="e"', _FAILED), (b"<f", _UNCOMPUTED)):
                if hint in xml:
                    survey.valueless += [(int(row), _column(column)) for column, row in pattern.findall(xml)]
    return survey


def _count_unnumbered(xml: bytes, survey: _Survey) -> None:
    """Some writers leave out the cells' references, so that a cell's place follows from its order."""
    parts = _ROW.split(xml)
    numbers = [int(number) for number in parts[1::2] if number]
    survey.rows = max(survey.rows, *numbers) if numbers else survey.rows + len(parts) // 2
    survey.columns = max(survey.columns, *(len(_UNNUMBERED.findall(row)) for row in parts[::2]))


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + letter - ord("A") + 1
    return number


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return visible(cell)
    if isinstance(cell, bool):
        return "true" if cell else "false"
    if isinstance(cell, int | float):
        return _number(cell)
    return cell.isoformat() if isinstance(cell, date | time) else str(cell)


def _number(cell: float) -> str:
    """A spreadsheet keeps 15 digits. Any beyond are noise, unless they reach as far up as the pennies."""
    digits = f"{cell:.{_DIGITS}g}"
    size = abs(cell)
    if not isfinite(cell) or size >= 10**_DIGITS or (size >= 10 ** (_DIGITS - 2) and float(digits) != cell):
        return Unusable(f"{cell} has more digits than a spreadsheet keeps exactly. Enter it as text")
    return Stored(f"{Decimal(digits):f}")
