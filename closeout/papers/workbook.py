"""The workbook of attributions and payments due."""

from collections.abc import Iterator
from decimal import Decimal

from closeout.model.state import State
from closeout.money import plain
from closeout.papers.figures import Figures
from closeout.papers.parts import moment
from closeout.sheets import Cell, Sheet, xlsx_bytes

_AMOUNTS = frozenset({"amount", "net", "uncovered", "held", "recovered", "retained", "due", "paid"})
_BY_DEFAULT = {
    "Attributions": (
        "attributions",
        "at business portfolio loss kind clause resource service bearer account amount currency result reason",
    ),
    "Totals": ("totals", "resource service bearer amount currency"),
    "Losses": ("losses", "business net uncovered held recovered retained currency"),
    "Entitlements": ("entitlements", "account client clause amount currency paid_to"),
}
"""Each sheet's part of the statement, and its columns."""


def workbook(state: State, figures: Figures | None = None) -> bytes:
    sheets = _sheets(figures or Figures(state))
    return xlsx_bytes(map(_marked, sheets) if state.drill else sheets)


def _sheets(figures: Figures) -> Iterator[Sheet]:
    data = figures.statement
    for title, (key, names) in _BY_DEFAULT.items():
        columns = names.split()
        rows = [
            [default["member"], *(_cell(name, row[name]) for name in columns)]
            for default in data["defaults"]
            for row in default[key]
        ]
        yield Sheet(title, ["default", *("at_utc" if name == "at" else name for name in columns)], rows)
        if key == "attributions":
            yield _payments(figures)
    columns = ["date", "business", "account", "client", "due", "paid", "currency"]
    yield Sheet("Settlements", columns, [[_cell(name, row[name]) for name in columns] for row in data["settlements"]])


def _payments(figures: Figures) -> Sheet:
    rows: list[list[Cell]] = [
        [p.default, *p.parties, Decimal(plain(abs(p.amount))), p.currency, p.what, p.clause, p.due or None]
        for p in figures.payments
    ]
    return Sheet("Payments due", ["default", "payer", "payee", "amount", "currency", "for", "clause", "due_utc"], rows)


def _cell(column: str, value: str | int | None) -> Cell:
    if isinstance(value, str) and column in _AMOUNTS:
        return Decimal(value)
    return moment(str(value)) if column == "at" else value


def _marked(sheet: Sheet) -> Sheet:
    """Every row is marked, so that no printed page or pasted extract loses the mark."""
    return Sheet(f"DRILL {sheet.name}", ["book", *sheet.columns], [["DRILL", *row] for row in sheet.rows])
