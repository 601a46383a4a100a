"""What papers are made of, whether they end as HTML or as PDF."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

DRILL = "DRILL: this is an exercise, and nothing in it is due from or to anyone"


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    """A heading that starts with `>` is that of a column of figures."""
    rows: Sequence[Sequence[str]]
    note: str = ""
    total: bool = False
    """The last row sums the others."""

    @property
    def headings(self) -> list[str]:
        return [column.removeprefix(">") for column in self.columns]

    @property
    def figures(self) -> list[int]:
        return [place for place, column in enumerate(self.columns) if column.startswith(">")]


def table(
    title: str, columns: Sequence[str], rows: Iterable[Sequence[object]], note: str = "", *, total: bool = False
) -> Table:
    return Table(title, columns, [["" if cell is None else str(cell) for cell in row] for row in rows], note, total)


def moment(time: datetime | str | None) -> str:
    """A time in UTC, which each paper says once."""
    if time is None:
        return ""
    return f"{datetime.fromisoformat(time) if isinstance(time, str) else time:%Y-%m-%d %H:%M:%S}"


def money(amount: str, currency: str = "") -> str:
    """One of the statement's amounts, with thousands separators."""
    return f"{Decimal(amount):,.2f} {currency}".rstrip()


def words(name: str) -> str:
    return name.replace("_", " ").capitalize()
