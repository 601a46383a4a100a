"""Whether tables and actions make sense in a book. What the rules forbid is not decided here."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import Any

from closeout.errors import Problem
from closeout.model.actions import Action
from closeout.model.check_names import Directory, Unread, marked_fields, references
from closeout.model.check_rows import Fault, RowChecks
from closeout.model.register import Register
from closeout.model.tables import ROWS, FxRate, Row, Tables
from closeout.rulebooks.schema import Rulebook

_Found = Iterator[tuple[int, Fault]]
"""Faults, each with the index of its row."""


def check_tables(
    rulebook: Rulebook,
    register: Register,
    tables: Tables,
    *,
    row_numbers: Mapping[str, Sequence[int]] | None = None,
    unread: Unread | None = None,
) -> list[Problem]:
    """Every problem that merging `tables` into `register` would bring, by table and row.

    Rows count from 1, unless `row_numbers` gives a table's numbers in its file. Nothing is blamed on the absence of
    rows that a reader has already reported as `unread`.
    """
    merged = register.merged(tables)
    directory = Directory(rulebook, merged, unread or {})
    checks = RowChecks(rulebook, merged, tables, unread or {})
    row_checks: dict[str, Callable[[Any], Iterable[Fault]]] = {
        "members": checks.member,
        "contributions": checks.contribution,
        "exposures": checks.contract,
        "accounts": checks.account,
        "client_balances": checks.client_balance,
        "holdings": checks.holding,
        "trades": checks.trade,
        "hedge_instruments": checks.hedge_instrument,
        "fx_rates": checks.fx_rate,
    }
    problems = list(_capped_amounts(tables, directory, checks))
    for table, model in ROWS.items():
        rows = getattr(tables, table)
        if not rows:
            continue
        numbers = (row_numbers or {}).get(table) or range(1, len(rows) + 1)
        found = [*_unknown_names(model, rows, directory), *_duplicates(model, rows, numbers)]
        if check := row_checks.get(table):
            found += [(index, fault) for index, row in enumerate(rows) for fault in check(row)]
        if table == "accounts":
            found += _left_behind(register, merged, tables, checks)
        if table == "client_balances":
            found += _unbalanced(merged, tables, checks)
        found.sort(key=lambda entry: entry[0])
        problems += [
            Problem(cause, remedy, table=table, row=numbers[index], field=field)
            for index, (field, cause, remedy) in found
        ]
    return problems


def check_action(
    rulebook: Rulebook, register: Register, action: Action, *, unread: Unread | None = None
) -> list[Problem]:
    """A problem for each member, account, service or the like that an action names and the book lacks."""
    directory = Directory(rulebook, register, unread or {})
    return [
        Problem(*directory.explain(what, name), field=field)
        for field, what, name in references(action)
        if directory.lacks(what, name)
    ]


def _capped_amounts(tables: Tables, directory: Directory, checks: RowChecks) -> Iterator[Problem]:
    for business, amount in tables.capped_amounts.items():
        if directory.lacks("business", business):
            yield Problem(*directory.explain("business", business), table="capped_amounts", field=business)
        for field, cause, remedy in checks.convertible(business, amount, business):
            yield Problem(cause, remedy, table="capped_amounts", field=field)


def _unknown_names(model: type[Row], rows: Sequence[Row], directory: Directory) -> _Found:
    for field, what in marked_fields(model).items():
        names = list(map(attrgetter(field), rows))
        lacking = {name for name in set(names) if name is not None and directory.lacks(what, name)}
        if lacking:
            for index, name in enumerate(names):
                if name in lacking:
                    yield index, (field, *directory.explain(what, name))


def _duplicates(model: type[Row], rows: Sequence[Row], numbers: Sequence[int]) -> _Found:
    keys: list[object] = list(map(attrgetter(*model.KEY), rows))
    if model is FxRate:
        keys = [frozenset(row.key) for row in rows]
    if len(set(keys)) == len(keys):
        return
    firsts: dict[object, int] = {}
    for index, key in enumerate(keys):
        first = firsts.setdefault(key, index)
        if first == index:
            continue
        row = rows[index]
        named = ", ".join(f"{field} {value}" for field in model.KEY if (value := getattr(row, field)))
        relation = "a duplicate" if row.key == rows[first].key else "the inverse"
        yield index, (model.KEY[0], f"{named} is {relation} of row {numbers[first]}", "Keep one of the two rows")


def _unbalanced(merged: Register, tables: Tables, checks: RowChecks) -> _Found:
    """Each account's client balances are judged together, at the first of its rows."""
    seen = set()
    for index, row in enumerate(tables.client_balances):
        if row.account not in seen and row.account in merged.accounts:
            seen.add(row.account)
            yield from ((index, fault) for fault in checks.balances(merged.accounts[row.account]))


def _left_behind(register: Register, merged: Register, tables: Tables, checks: RowChecks) -> _Found:
    """Rows already in the book that no longer fit an account that is being replaced."""
    changed = {row.id: index for index, row in enumerate(tables.accounts) if register.accounts.get(row.id, row) != row}
    if not changed:
        return
    rebalanced = {row.account for row in tables.client_balances}
    for account, index in changed.items():
        if account not in rebalanced:
            yield from ((index, fault) for fault in checks.balances(merged.accounts[account]))
    dependants: dict[str, Callable[[Any], Iterable[Fault]]] = {
        "trades": checks.placing,
        "holdings": checks.holding,
        "client_balances": checks.client_balance,
    }
    for table, check in dependants.items():
        replaced = {row.key for row in getattr(tables, table)}
        broken = {
            (row.account, cause): None
            for key, row in register.rows(table).items()
            if row.account in changed and key not in replaced
            for _, cause, _ in check(row)
        }
        for account, cause in broken:
            remedy = f"Leave the account as it was, or correct those {table} with it"
            yield changed[account], ("", f"{table} already in the book would no longer fit: {cause}", remedy)
