"""A notional or an exposure that names its currency, which the book keeps as a plain number."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from closeout.errors import InputError, Problem
from closeout.inputs.tables import Table
from closeout.model.fields import Size
from closeout.model.register import Rates, rate_between
from closeout.model.tables import ROWS, Exposure, Trade
from closeout.money import Amount, nearest, plain
from closeout.rulebooks.schema import Rulebook


class _WrittenTrade(Trade):
    notional: Amount  # type: ignore[assignment]


class _WrittenExposure(Exposure):
    amount: Size  # type: ignore[assignment]


DENOMINATED: dict[str, tuple[str, type[Any]]] = {
    "trades": ("notional", _WrittenTrade),
    "exposures": ("amount", _WrittenExposure),
}
"""Each table's column that may name a currency, and a row model that reads one there."""


def as_plain(name: str, written: Table[Any], rulebook: Rulebook | None, rates: Rates) -> Table[Any]:
    table: Table[Any] = replace(written, rows=[], numbers=[])
    column = DENOMINATED[name][0]
    for number, row in zip(written.numbers, written.rows, strict=True):
        try:
            value = _notional(row) if name == "trades" else _exposure(row, rulebook, rates)
        except InputError as error:
            table.reject(number, dict(row), error)
        else:
            table.accept(number, ROWS[name].model_validate(dict(row) | {column: value}))
    return table


def _notional(row: _WrittenTrade) -> Decimal:
    if row.notional.currency not in (None, row.currency[:3], row.currency[3:]):
        cause = f"it is in {row.notional.currency}, and the trade is in {row.currency}"
        raise InputError(Problem(cause, "Give the notional in the trade's own currency", field="notional"))
    return row.notional.value


def _exposure(row: _WrittenExposure, rulebook: Rulebook | None, rates: Rates) -> Decimal:
    if rulebook is None or row.service not in rulebook.business_of:  # Either is reported in its own right.
        return row.amount.value
    base = rulebook.businesses[rulebook.business_of[row.service]].currency
    rate = rate_between(rates, row.amount.currency, base)
    if rate is None:
        cause = f"it is in {row.amount.currency}, and no rate to {base} is given"
        raise InputError(Problem(cause, f"Give it in {base}, or add a row to fx_rates", field="amount"))
    return row.amount.value if rate == 1 else Decimal(plain(nearest(Fraction(row.amount.minor) * rate)))
