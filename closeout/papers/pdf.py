"""Typesetting a PDF. Whatever is passed in is text, and is never read as markup."""

import io
from collections.abc import Sequence
from functools import cache
from typing import Any
from xml.sax.saxutils import escape

import pymupdf_fonts  # type: ignore[import-untyped]
from reportlab import platypus
from reportlab.lib.colors import HexColor, white
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from closeout.papers.parts import DRILL, Table

_REGULAR, _BOLD = "notos", "notosbo"
_INK, _NAVY, _GREY, _RULE, _RED = map(HexColor, ("#1b2430", "#17365d", "#566170", "#c9d0d9", "#a3261c"))
_MARGIN = 56
_WIDTH = A4[0] - 2 * _MARGIN - 12
_CELL_SIZE, _CELL_PADDING = 8, 8
_ROWS_AT_ONCE = 200
"""Splitting a table over pages takes quadratic time, so a long one is set in parts."""


@cache
def _glyphs() -> frozenset[int]:
    """Register Noto Sans, and return the characters that it has."""
    fonts = [TTFont(name, io.BytesIO(pymupdf_fonts.myfont(name))) for name in (_REGULAR, _BOLD)]
    for font in fonts:
        registerFont(font)
    return frozenset(fonts[0].face.charToGlyph) - frozenset(range(32))


def _printable(text: str) -> str:
    """A character that the font lacks is given by its code point, so that two names never look alike."""
    known = _glyphs()
    return "".join(c if ord(c) in known or c == "\n" else " " if c.isspace() else f"[U+{ord(c):04X}]" for c in text)


@cache
def _styles() -> dict[str, ParagraphStyle]:
    def style(size: float, font: str = _REGULAR, colour: Any = _INK, **more: Any) -> ParagraphStyle:
        return ParagraphStyle("", fontName=font, fontSize=size, leading=size * 1.4, textColor=colour, **more)

    return {
        "title": style(17, _BOLD, _NAVY, spaceAfter=6),
        "heading": style(11.5, _BOLD, _NAVY, spaceBefore=14, spaceAfter=4),
        "lead": style(9.5, _BOLD, spaceBefore=8, spaceAfter=2),
        "text": style(9.5, spaceBefore=6, spaceAfter=4),
        "item": style(9.5, spaceAfter=2, leftIndent=12, bulletFontName=_REGULAR, bulletFontSize=9.5),
        "note": style(8, colour=_GREY, spaceBefore=2, spaceAfter=4),
        "cell": style(_CELL_SIZE),
        "strong": style(_CELL_SIZE, _BOLD),
        "cell right": style(_CELL_SIZE, alignment=2),
        "strong right": style(_CELL_SIZE, _BOLD, alignment=2),
    }


def _paragraph(text: str, style: str) -> platypus.Paragraph:
    markup = escape(_printable(text)).replace("\n", "<br/>")
    return platypus.Paragraph(markup, _styles()[style], bulletText="•" if style == "item" else None)


class Pdf:
    """Pages of A4. The same content always gives the same bytes."""

    def __init__(self, title: str, footer: str, *, drill: bool) -> None:
        self._title, self._footer, self._drill = title, _printable(" ".join(footer.split())), drill
        self._story: list[platypus.Flowable] = []

    def add(self, text: str, style: str = "text") -> None:
        if style in ("heading", "lead"):
            self._story.append(platypus.CondPageBreak(90))
        self._story.append(_paragraph(text, style))

    def body(self, text: str) -> None:
        """A notice's text, in which a line that starts with a dash is an item."""
        for line in text.splitlines():
            self.add(line.removeprefix("- "), "item" if line.startswith("- ") else "text")

    def rule(self) -> None:
        self._story.append(platypus.HRFlowable(width="100%", thickness=0.5, color=_RULE, spaceBefore=6, spaceAfter=8))

    def table(self, table: Table) -> None:
        """A table with no rows is left out."""
        if not table.rows:
            return
        self.add(table.title, "heading")
        widths, figures = _widths(table), table.figures

        def cells(row: Sequence[str], style: str) -> list[platypus.Paragraph]:
            return [_paragraph(cell, f"{style} right" if n in figures else style) for n, cell in enumerate(row)]

        looks: list[Any] = [
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LEFTPADDING", (0, 0), (-1, -1), _CELL_PADDING / 2),
            ("RIGHTPADDING", (0, 0), (-1, -1), _CELL_PADDING / 2),
            ("LINEBELOW", (0, 1), (-1, -1), 0.25, _RULE),
            ("LINEBELOW", (0, 0), (-1, 0), 0.75, _NAVY),
        ]
        for first in range(0, len(table.rows), _ROWS_AT_ONCE):
            rows = [cells(row, "cell") for row in table.rows[first : first + _ROWS_AT_ONCE]]
            grid = [cells(table.headings, "strong"), *rows]
            self._story.append(platypus.Table(grid, widths, style=looks, repeatRows=1, splitInRow=1))
        if table.note:
            self.add(table.note, "note")

    def finish(self) -> bytes:
        content = io.BytesIO()
        margins: dict[str, Any] = {f"{side}Margin": _MARGIN for side in ("left", "right", "top", "bottom")}
        document = platypus.SimpleDocTemplate(
            content, pagesize=A4, title=self._title, author="", creator="Closeout", invariant=1, lang="en-GB", **margins
        )
        document.build(self._story, onFirstPage=self._frame, onLaterPages=self._frame)
        return content.getvalue()

    def _frame(self, canvas: Canvas, _document: object) -> None:
        width, height = A4
        canvas.saveState()
        if self._drill:
            canvas.setFillColor(_RED)
            canvas.rect(_MARGIN + 6, height - 44, _WIDTH, 18, stroke=0, fill=1)
            canvas.setFillColor(white)
            canvas.setFont(_BOLD, 9)
            canvas.drawCentredString(width / 2, height - 38, DRILL)
        canvas.setFillColor(_GREY)
        canvas.setFont(_REGULAR, 7.5)
        canvas.drawString(_MARGIN + 6, 32, self._footer[:110])
        canvas.drawRightString(width - _MARGIN - 6, 32, f"Page {canvas.getPageNumber()}")
        canvas.restoreState()


def _widths(table: Table) -> list[float]:
    """Narrow columns and figures get what they need, and the widest texts share the rest and wrap."""
    needs = [
        stringWidth(_printable(max(column, key=len)[:200]), _BOLD, _CELL_SIZE) + _CELL_PADDING + 2
        for column in zip(table.headings, *table.rows, strict=True)
    ]
    widths, left = [0.0] * len(needs), _WIDTH
    order = sorted(range(len(needs)), key=lambda place: (place not in table.figures, needs[place]))
    for done, place in enumerate(order):
        fair = left / (len(needs) - done)
        widths[place] = min(needs[place], fair * 1.4 if place in table.figures else fair)
        left -= widths[place]
    return [width + left / len(widths) for width in widths]
