"""The auction pack: what bidders are told about a portfolio (Sch 2 2.4(b)), and nothing of whose it was."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from closeout.model.fields import stamp
from closeout.risk.buckets import in_order
from closeout.risk.contents import Contents, Line
from closeout.risk.figures import rounded
from closeout.risk.ladder import ladder_of
from closeout.rules.base import percent_text
from closeout.sheets import Cell, Sheet, csv_bytes, xlsx_bytes

WORKBOOK = "pack.xlsx"
_OWN_WORDS = re.compile(r"house|client|risky|neutral|(slice-)?[0-9]{1,2}")
_in_order = lru_cache(maxsize=4096)(in_order)


@dataclass(frozen=True)
class Pack:
    sheets: tuple[Sheet, ...]
    key: Sheet
    """Each reference's trade or hedge id. It is for the clearing house alone, and is in none of the files."""

    @property
    def names(self) -> tuple[str, ...]:
        return (*(f"{sheet.name}.csv" for sheet in self.sheets), WORKBOOK)

    def file(self, name: str) -> bytes:
        """One of `names`."""
        if name == WORKBOOK:
            return xlsx_bytes(self.sheets)
        return csv_bytes({f"{sheet.name}.csv": sheet for sheet in self.sheets}[name])

    def files(self) -> dict[str, bytes]:
        return {name: self.file(name) for name in self.names}


@dataclass(frozen=True, slots=True)
class _Entry:
    """A trade or hedge as bidders see it."""

    name: str
    terms: tuple[Cell, ...]
    risk: tuple[tuple[str, str, Decimal], ...] = ()

    def order(self) -> tuple[object, ...]:
        """Only what is published decides the order, so the order tells nothing more."""
        return tuple((cell is None, cell) for cell in self.terms), self.risk


def pack_of(contents: Contents) -> Pack:
    ladder = ladder_of(contents)
    trades = _referenced("T", [_trade(contents, line) for line in contents.trades])
    hedges = _referenced("H", [_hedge(contents, line) for line in contents.hedges])
    rungs = [(r.currency, r.bucket, rounded(r.before), rounded(r.hedges), rounded(r.after)) for r in ladder.rows]
    sheets = (
        Sheet("summary", ("item", "value"), [*_summary(contents)]),
        Sheet(
            "trades",
            ("reference", "currency", "category", "notional", "value"),
            [(reference, *entry.terms) for reference, entry in trades.items()],
        ),
        Sheet(
            "sensitivities",
            ("reference", "currency", "bucket", "amount"),
            [(reference, *row) for reference, entry in trades.items() for row in entry.risk],
        ),
        Sheet(
            "hedges",
            ("reference", "currency", "instrument", "notional", "listed", "in_ladder"),
            [(reference, *entry.terms) for reference, entry in hedges.items()],
        ),
        Sheet("ladder", ("currency", "bucket", "before", "hedges", "after"), rungs),
    )
    key = [(reference, entry.name) for reference, entry in (trades | hedges).items()]
    return Pack(sheets, Sheet("key", ("reference", "id"), key))


def _referenced(prefix: str, entries: list[_Entry]) -> dict[str, _Entry]:
    width = max(len(str(len(entries))), 4)
    return {f"{prefix}{n:0{width}}": entry for n, entry in enumerate(sorted(entries, key=_Entry.order), 1)}


def _held(amount: Decimal, line: Line) -> Decimal:
    """Always to two decimals, because the way that a figure was typed could tell one account from another."""
    numerator, denominator = amount.as_integer_ratio()
    return rounded(Fraction(numerator * line.share.numerator, denominator * line.share.denominator))


def _trade(contents: Contents, line: Line) -> _Entry:
    trade = contents.default.register.trades[line.name]
    value = None if trade.value is None else _held(trade.value, line)
    risk = tuple((*rung, _held(line.risk[rung], line)) for rung in sorted(line.risk, key=_in_order))
    return _Entry(line.name, (line.currency, trade.category, _held(line.notional, line), value), risk)


def _hedge(contents: Contents, line: Line) -> _Entry:
    hedge = contents.portfolio.hedges[line.name]
    flags = ("yes" if flag else "no" for flag in (hedge.on_exchange, line.risk))
    return _Entry(line.name, (line.currency, hedge.instrument, _held(line.notional, line), *flags))


def _summary(contents: Contents) -> Iterator[tuple[str, Cell]]:
    portfolio = contents.portfolio
    if _name_is_safe(contents):
        yield "Portfolio", portfolio.name
    yield "Business", contents.terms.name
    yield "Currency", portfolio.currency
    yield "Category", portfolio.category
    yield "Basis Portfolio", "yes" if portfolio.basis else "no"
    if portfolio.auction and portfolio.in_auction:
        yield "Auction", portfolio.auction.number
        yield "Bidding closes", stamp(portfolio.auction.closes)
    yield "Bids are in", contents.base
    yield "Per cent on offer, to which all figures are scaled", percent_text(portfolio.unsold)
    yield "Trades", len(contents.trades)
    yield "Trades with no sensitivities", sum(not line.risk for line in contents.trades)
    yield "Hedges", len(contents.hedges)
    yield "Hedges not in the ladder", sum(not line.risk for line in contents.hedges)


def _name_is_safe(contents: Contents) -> bool:
    """A sponsored portfolio is named after its account, and an operator may name a part after anyone."""
    portfolio, default = contents.portfolio, contents.default
    known = {portfolio.currency, *contents.terms.categories}
    chosen = "/".join(
        word for word in portfolio.name.split("/") if word not in known and not _OWN_WORDS.fullmatch(word)
    )
    if portfolio.side != "house":
        return not chosen
    private = {*default.accounts, *(client for holder in default.holders.values() for client in holder.clients)}
    private.update(hedge.counterparty for hedge in portfolio.hedges.values())
    return not any(name.lower() in chosen.lower() for name in private)
