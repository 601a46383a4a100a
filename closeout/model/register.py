"""The rows that a book holds now, by key."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from operator import attrgetter
from typing import Any

from closeout.model import tables as t
from closeout.money import Amount

Rates = Mapping[tuple[str, str], t.FxRate]


@dataclass(frozen=True)
class Register:
    """Never changed in place: a load or a correction makes a new one, so a default can keep the one of its day."""

    capped_amounts: dict[str, Amount] = field(default_factory=dict)
    members: dict[str, t.Member] = field(default_factory=dict)
    contributions: dict[tuple[str, str], t.Contribution] = field(default_factory=dict)
    exposures: dict[tuple[Any, ...], t.Exposure] = field(default_factory=dict)
    accounts: dict[str, t.Account] = field(default_factory=dict)
    client_balances: dict[tuple[str, str], t.ClientBalance] = field(default_factory=dict)
    holdings: dict[str, t.Holding] = field(default_factory=dict)
    trades: dict[str, t.Trade] = field(default_factory=dict)
    sensitivities: dict[tuple[str, str, str], t.Sensitivity] = field(default_factory=dict)
    hedge_instruments: dict[tuple[str, str, str], t.HedgeInstrument] = field(default_factory=dict)
    fx_rates: dict[tuple[str, str], t.FxRate] = field(default_factory=dict)
    holidays: dict[tuple[Any, ...], t.Holiday] = field(default_factory=dict)

    def __deepcopy__(self, _memo: object) -> "Register":
        return self

    @cached_property
    def derived(self) -> dict[tuple[object, ...], Any]:
        """What the rules have worked out from these rows and their book's rulebook alone, kept for the next run."""
        return {}

    def rows(self, table: str) -> dict[Any, Any]:
        found: dict[Any, Any] = getattr(self, table)
        return found

    def merged(self, tables: t.Tables) -> "Register":
        """This register with the tables' rows added, each replacing any row of the same key."""
        content = {column.name: getattr(self, column.name) for column in fields(self)}
        content["capped_amounts"] = self.capped_amounts | tables.capped_amounts
        for name, model in t.ROWS.items():
            if rows := getattr(tables, name):
                content[name] = content[name] | dict(zip(map(attrgetter(*model.KEY), rows), rows, strict=True))
        for row in tables.fx_rates:
            content["fx_rates"].pop((row.base, row.currency), None)
        return Register(**content)

    def without(self, table: str, key: object) -> "Register":
        content = {column.name: getattr(self, column.name) for column in fields(self)}
        content[table] = {other: row for other, row in content[table].items() if other != key}
        return Register(**content)

    def tables(self) -> t.Tables:
        content: dict[str, Any] = {name: tuple(self.rows(name).values()) for name in t.ROWS}
        return t.Tables.model_construct(capped_amounts=self.capped_amounts, **content)


def quoted(rates: Rates, currency: str, base: str) -> t.FxRate | None:
    """The recorded rate between two currencies, whichever way round it was given."""
    return rates.get((currency, base)) or rates.get((base, currency))


def rate_between(rates: Rates, currency: str | None, base: str) -> Fraction | None:
    """Units of `base` to one unit of `currency`. No rate is ever derived through a third currency."""
    if currency is None or currency == base:
        return Fraction(1)
    row = quoted(rates, currency, base)
    if row is None:
        return None
    return Fraction(row.rate) if row.base == base else 1 / Fraction(row.rate)
