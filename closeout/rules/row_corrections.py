"""Putting right a row of a table, in the book and in every default that relied on it."""

from dataclasses import replace
from datetime import datetime
from fractions import Fraction
from typing import Any

from pydantic import TypeAdapter, ValidationError

from closeout.errors import InputError, Problem, Refusal
from closeout.model.actions.control import CorrectRow
from closeout.model.checks import check_tables
from closeout.model.default import Default
from closeout.model.facts import Result, Stake
from closeout.model.register import Register
from closeout.model.state import State
from closeout.model.tables import ROWS, Account, CappedAmount, Contribution, Row, Tables, Trade
from closeout.money import as_amount
from closeout.rules.base import Cause, Event, Events, rule, unsettle, valued
from closeout.rules.calendar import local_day
from closeout.rules.calls import revise_call
from closeout.rules.corrections import check_reason, corrected, note_correction
from closeout.rules.holders import leave_window, owners_of, place_contracts, refresh_holders, ways_shared
from closeout.rules.loading import owner_of
from closeout.rules.windows import admit

_MODELS: dict[str, type[Row]] = {**ROWS, "capped_amounts": CappedAmount}
_PLACING = {
    "accounts": ("member", "business", "kind", "clients", "combined"),
    "trades": ("account", "service", "currency", "category", "client", "portfolio_margined"),
}
"""The columns that decide where an account waits or a trade lies."""


class RowCorrected(Event):
    table: str
    was: dict[str, Any] | None = None
    now: dict[str, Any] | None = None
    defaults: tuple[str, ...] = ()
    """The defaults that relied on the row."""
    current: bool = True
    """It is also the book's row today."""
    reason: str

    def apply(self, state: State, cause: Cause) -> None:
        was, now = (None if row is None else _MODELS[self.table].model_validate(row) for row in (self.was, self.now))
        key = (was or now).key  # type: ignore[union-attr]
        if self.current:
            state.register = _with(state, state.register, self.table, key, now)
        for default in (state.defaults[member] for member in self.defaults):
            default.register = _with(state, default.register, self.table, key, now)
            default.to_certify = True
            _rearrange(state, default, self.table, was, now, cause.at)
            unsettle(state, default.member, None, f"a row of {self.table} was corrected: {self.reason}", self.clause)
        note_correction(state, cause, self.table, _in_words(self.was), _in_words(self.now), self.reason)


def _in_words(row: dict[str, Any] | None) -> str:
    return ", ".join(f"{name} {value}" for name, value in sorted(row.items())) if row else "no row"


def _lookup(register: Register, table: str, key: Any) -> Row | None:
    if table == "capped_amounts":
        return (
            CappedAmount(business=key, amount=register.capped_amounts[key]) if key in register.capped_amounts else None
        )
    return register.rows(table).get(key)


def _with(state: State, register: Register, table: str, key: Any, row: Any) -> Register:
    """The register with one row put in or taken out. An account's collateral follows its clients' balances."""
    if row is None:
        return register.without(table, key)
    content = {key: row.amount} if table == "capped_amounts" else (row,)
    register = register.merged(Tables.model_validate({table: content}))
    if table == "client_balances" and (account := register.accounts.get(row.account)):
        base = state.currency(account.business)
        parts = (each.collateral for each in register.client_balances.values() if each.account == account.id)
        total = as_amount(sum(valued(register.fx_rates, part, base) for part in parts))
        register = register.merged(Tables(accounts=(account.model_copy(update={"collateral": total}),)))
    return register


def _moves(table: str, was: Row | None, now: Row | None) -> bool:
    return table in _PLACING and any(getattr(was, name, ...) != getattr(now, name, ...) for name in _PLACING[table])


def _rearrange(state: State, default: Default, table: str, was: Row | None, now: Row | None, at: datetime) -> None:
    moves = _moves(table, was, now)
    if moves and isinstance(was, Account):
        for holder in owners_of(default, was.id):
            leave_window(default, default.holders.pop(holder.id))
    if moves and isinstance(was, Trade):
        for portfolio in default.portfolios.values():
            if portfolio.contracts.pop(was.id, None) and not portfolio.contracts and not portfolio.hedges:
                portfolio.unsold = Fraction(0)
    refresh_holders(state, default)
    if moves and isinstance(now, Account):
        for holder in owners_of(default, now.id):
            admit(state, default, holder, at)
            if holder.role in ("house", "sponsored"):
                place_contracts(state, default, holder)
    elif moves and isinstance(now, Trade):
        for holder in owners_of(default, now.account, now.client):
            if holder.porting in (None, "not_ported"):
                place_contracts(state, default, holder, [now.id])
    if isinstance(was, Trade):
        _reweigh(state, default, was, now if isinstance(now, Trade) else None)


def _reweigh(state: State, default: Default, was: Trade, now: Trade | None) -> None:
    """A trade's owner and size weigh the shares of the results that it was part of. A result never loses all owners."""
    if now and (now.currency, now.category) != (was.currency, was.category):
        now = None
    for index, fact in enumerate(state.facts):
        if isinstance(fact, Result) and fact.default == default.member and was.id in fact.contracts:
            before = {name: part for name, part in _parts(state, default, was, fact).items() if name in fact.stakes}
            after = _parts(state, default, now, fact) if now else {}
            stakes = dict(fact.stakes)
            for sign, parts in ((-1, before), (1, after)):
                for name, part in parts.items():
                    old = stakes.get(name, Stake(Fraction(0), Fraction(0), part.joined))
                    notional, value = old.notional + sign * part.notional, old.unit_value + sign * part.unit_value
                    stakes[name] = Stake(notional, value, old.joined)
            gone = {name for name in before.keys() - after.keys() if stakes[name].unit_value <= 0}
            if kept := {name: stake for name, stake in sorted(stakes.items()) if name not in gone}:
                contracts = tuple(name for name in fact.contracts if after or name != was.id)
                state.facts[index] = replace(fact, stakes=kept, contracts=contracts)


def _parts(state: State, default: Default, trade: Trade, result: Result) -> dict[str, Stake]:
    """The parts of a trade held by those of its owners whose contracts could have been in a result's portfolio."""
    role, parts = default.holders[next(iter(result.stakes))].role, {}
    for holder in owners_of(default, trade.account, trade.client):
        joined = holder.decided or default.declared
        if holder.id in result.stakes or (role == "client" and holder.porting == "not_ported" and joined <= result.at):
            ways, notional = ways_shared(default, trade), abs(trade.notional)
            day = local_day(state, result.business, joined)
            parts[holder.id] = Stake(Fraction(notional) / ways, Fraction(trade.unit_value or notional) / ways, day)
    return parts


@rule.register
def correct_row(action: CorrectRow, state: State, now: datetime) -> Events:
    clause, table = check_reason(state, action.reason), action.table
    if table not in _MODELS:
        raise InputError(Problem(f"there is no table {table!r}", f"Use one of: {', '.join(_MODELS)}", field="table"))
    source = state.defaults.get(action.default or "", state)
    key = _key(table, action.row)
    old = _lookup(source.register, table, key)
    new = None if action.remove else _validated(table, (_written(old) or {}) | action.row)
    if old == new:
        raise Refusal(clause, f"The {table} row {key} is already as given")
    affected = [default for default in state.defaults.values() if _relied_on(default, source, table, key)]
    current = _is_same_row(state, source, table, key)

    def problems(holder: State | Default) -> list[Problem]:
        return check_tables(state.rulebook, Register(), _with(state, holder.register, table, key, new).tables())

    if current and (found := problems(state)):
        raise InputError(replace(problem, row=None) for problem in found)
    for default in [*affected]:
        if found := problems(default):
            if not current or old or not new or owner_of(state.register, table, new) == default.member:
                raise InputError(replace(problem, row=None) for problem in found)
            affected.remove(default)  # The new row is about a member or an account that came after this default.
    for default in affected if _moves(table, old, new) else ():
        _check_can_move(state, default, table, old, new, clause)
    names = tuple(default.member for default in affected)
    yield RowCorrected(
        clause=clause,
        table=table,
        was=_written(old),
        now=_written(new),
        defaults=names,
        current=current,
        reason=action.reason,
    )
    for fact in state.facts if table == "fx_rates" and new else ():
        if isinstance(fact, Result) and old and fact.rate == old:
            yield corrected(state, fact, fact.given, new, action.reason)  # type: ignore[arg-type]
    if isinstance(row := new or old, Contribution):
        base = state.currency(state.rulebook.business_of[row.service])
        for default in affected:
            amount = valued(default.register.fx_rates, row.amount, base) if new else 0
            yield from revise_call(state, default, row.member, row.service, amount, now)


def _is_same_row(one: State | Default, other: State | Default, table: str, key: Any) -> bool:
    """A contribution or a Capped Amount that was set anew is another row, even at the same figure."""
    if table in ("contributions", "capped_amounts"):
        setting = key if table == "contributions" else ("", key)
        if one.determinations.get(setting, 0) != other.determinations.get(setting, 0):
            return False
    return one.register.rows(table).get(key) == other.register.rows(table).get(key)


def _relied_on(default: Default, source: State | Default, table: str, key: Any) -> bool:
    """A row that was missing is added only to defaults whose Default Period is still running."""
    running = any(not process.period_ended for process in default.businesses.values())
    used = table not in ("sensitivities", "hedge_instruments", "holidays")
    return used and _is_same_row(default, source, table, key) and (running or key in source.register.rows(table))


def _check_can_move(state: State, default: Default, table: str, old: Row | None, new: Row | None, clause: str) -> None:
    for row in (row for row in (old, new) if row and owner_of(default.register, table, row) == default.member):
        account = row if isinstance(row, Account) else default.register.accounts[getattr(row, "account")]  # noqa: B009
        process = default.businesses.get(account.business)
        if process is None or process.completed:
            raise Refusal(clause, f"{default.member} has no open {account.business} process to take the change")
    if isinstance(old, Account) and any(holder.porting != "open" for holder in owners_of(default, old.id)):
        raise Refusal(clause, f"{old.id} has been acted on as it was. Its amounts can be corrected, but not what it is")
    for portfolio in default.portfolios.values() if isinstance(old, Trade) else ():
        if old and old.key in portfolio.contracts and (portfolio.in_auction or portfolio.unsold != 100):
            raise Refusal(clause, f"{old.key} has been offered or sold in {portfolio.name}, and cannot move")


def _written(row: Row | None) -> dict[str, Any] | None:
    return None if row is None else row.model_dump(mode="json", exclude_defaults=True)


def _validated(table: str, content: dict[str, Any]) -> Row:
    if isinstance(clients := content.get("clients"), str):
        content["clients"] = clients.split(",")
    try:
        return _MODELS[table].model_validate(content)
    except ValidationError as error:
        raise InputError(_problems(error, table)) from None


def _key(table: str, content: dict[str, Any]) -> Any:
    model = _MODELS[table]
    values: list[Any] = []
    for name in model.KEY:
        column = model.model_fields[name]
        if name not in content and column.is_required():
            raise InputError(
                Problem(
                    "it is missing", f"A row of {table} is found by {', '.join(model.KEY)}", table=table, field=name
                )
            )
        try:
            values.append(TypeAdapter(column.rebuild_annotation()).validate_python(content.get(name, column.default)))
        except ValidationError as error:
            raise InputError(_problems(error, table, name)) from None
    return values[0] if len(values) == 1 else tuple(values)


def _problems(error: ValidationError, table: str, field: str = "") -> list[Problem]:
    return [
        Problem(each["msg"].removeprefix("Value error, "), table=table, field=field or str(each["loc"][0]))
        for each in error.errors()
    ]
