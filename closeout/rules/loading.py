"""Loading tables into a book, which must never change what a default has already relied on."""

from dataclasses import replace
from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions import Load
from closeout.model.default import Default
from closeout.model.register import Register
from closeout.model.state import State
from closeout.model.tables import ROWS, Row, Tables
from closeout.money import shown
from closeout.rules.base import Cause, Event, Events, rule, unsettle, valued
from closeout.rules.calendar import local_day
from closeout.rules.collateral import adopt_missing_rates
from closeout.rules.completion import in_default_period
from closeout.rules.holding_back import holds_on
from closeout.rules.notices import notice_each
from closeout.rules.waterfall import Waterfall


class TablesLoaded(Event):
    """The rows themselves are in the record's input."""

    rows: dict[str, int]
    determined: tuple[tuple[str, str], ...] = ()
    """The contributions, and under an empty member the Capped Amounts, that are set anew after a default."""

    def apply(self, state: State, cause: Cause) -> None:
        assert isinstance(cause.command, Load)
        tables = cause.command.tables
        state.register = state.register.merged(_without_repeats(state.register, tables, self.determined))
        for key in self.determined:
            state.determinations[key] = state.determinations.get(key, 0) + 1
            if key in state.leaving and state.leaving[key] <= cause.at:
                del state.leaving[key]
        adopt_missing_rates(state)
        for default in state.defaults.values():
            _adopt_missing_exposures(state, default, tables)


def _without_repeats(register: Register, tables: Tables, determined: tuple[tuple[str, str], ...]) -> Tables:
    """A row loaded again unchanged stays the same row, so that a correction reaches every default that used it."""
    if not register.members:
        return tables
    anew = {*determined}
    changed = {
        name: tuple(
            row
            for row in getattr(tables, name)
            if register.rows(name).get(row.key) != row or (name == "contributions" and row.key in anew)
        )
        for name in ROWS
    }
    return tables.model_copy(update=changed)


def _adopt_missing_exposures(state: State, default: Default, tables: Tables) -> None:
    """Exposures often arrive after the notice. An open default takes the first that it gets for a service."""
    known = {row.service for row in default.register.exposures.values()}
    rows = tuple(row for row in tables.exposures if row.service not in known and row.member in default.register.members)
    if rows and not default.complete:
        default.register = default.register.merged(Tables(exposures=rows))
        unsettle(state, default.member, None, "the exposures at the time of the default were loaded")


def owner_of(register: Register, table: str, row: Row) -> str | None:
    """The member whose account a row describes, for the tables that describe accounts."""
    if table == "accounts":
        return str(getattr(row, "member"))  # noqa: B009
    account = register.accounts.get(getattr(row, "account", ""))
    return account.member if account else None


@rule.register
def load(action: Load, state: State, now: datetime) -> Events:
    tables, clause = action.tables, state.rulebook.cite("book")
    rows = {name: len(getattr(tables, name)) for name in ROWS if getattr(tables, name)}
    _check_no_clearing_house_contributes(state, tables)
    if not state.defaults:
        yield TablesLoaded(clause=clause, rows=rows)
        return
    _check_defaulters_untouched(state, tables)
    determined = (*_contributions_determined(state, tables, now), *_capital_set(state, tables))
    yield TablesLoaded(clause=clause, rows=rows, determined=determined)
    yield from _tell_members(state, tables, determined)


def _check_no_clearing_house_contributes(state: State, tables: Tables) -> None:
    """A Co-operating Clearing House gives no indemnity, and a row of contributions would make it give one."""
    members = state.register.members | {row.id: row for row in tables.members}
    for row in (*state.register.contributions.values(), *tables.contributions):
        if row.member in members and members[row.member].cooperating_clearing_house:
            reason = f"{row.member} is a Co-operating Clearing House, so it can have no contribution to {row.service}"
            raise Refusal(state.rulebook.cite("cooperating", row.service), reason)


def _check_defaulters_untouched(state: State, tables: Tables) -> None:
    register = state.register
    merged = replace(register, accounts=register.accounts | {row.id: row for row in tables.accounts})
    for name in ("accounts", "client_balances", "holdings", "trades"):
        for row in getattr(tables, name):
            old = register.rows(name).get(row.key)
            owners = {owner_of(merged, name, row), old and owner_of(register, name, old)}
            if old != row and (defaulters := owners & state.defaults.keys()):
                reason = f"The {name} row {row.key} concerns {defaulters.pop()}, which is in default. Use correct_row"
                raise Refusal(state.rulebook.cite("correction"), reason)


def _contributions_determined(state: State, tables: Tables, now: datetime) -> list[tuple[str, str]]:
    """No determination is made in a Default Period, or for a defaulter. A new member may still join."""
    register, rulebook = state.register, state.rulebook
    determined = []
    for row in tables.contributions:
        old = register.contributions.get(row.key)
        drawing = [*rulebook.businesses] if rulebook.one_fund else [rulebook.business_of[row.service]]
        running = [default for business in drawing for default in in_default_period(state, business)]
        if row.member not in state.defaults and (old is None or not running):
            for business in drawing if old is not None else ():
                _check_not_postponed(state, business, now)
            determined.append(row.key)
        elif old != row:
            during = f"the Default Period of {running[0].member}" if running else "its default"
            reason = f"The contribution of {row.member} is fixed during {during}. For a mistake, use correct_row"
            raise Refusal(rulebook.cite("determination", row.service), reason)
    return determined


def _check_not_postponed(state: State, business: str, now: datetime) -> None:
    for hold in holds_on(state, business):
        if hold.until and local_day(state, business, now) < hold.until:
            reason = f"Adjusting the {business} contributions is put off until {hold.until}. See hold_contributions"
            raise Refusal(state.rulebook.cite("holding_back"), reason)


def _capital_set(state: State, tables: Tables) -> list[tuple[str, str]]:
    determined = []
    for business, amount in tables.capped_amounts.items():
        if not in_default_period(state, business):
            determined.append(("", business))
        elif state.register.capped_amounts.get(business) != amount:
            reason = f"The Capped Amount of {business} is in use. Use reinstate_capital, or correct_row for a mistake"
            raise Refusal(state.rulebook.cite("capital"), reason)
    return determined


def _tell_members(state: State, tables: Tables, determined: tuple[tuple[str, str], ...]) -> Events:
    """Tell each member what it pays in, or gets back, to go from what a default left it to its new contribution."""
    rows = [row for row in tables.contributions if row.key in determined]
    waterfall = Waterfall(state) if rows else None
    for row in rows:
        business, current = state.rulebook.business_of[row.service], state.determinations.get(row.key, 0)
        drew_on_it = (
            default
            for default in reversed(state.defaults.values())
            if (business in default.businesses or state.rulebook.one_fund)
            and row.key in default.register.contributions
            and default.determinations.get(row.key, 0) == current
        )
        if waterfall and (default := next(drew_on_it, None)):
            currency = state.currency(business)
            amount = valued(state.register.merged(Tables(fx_rates=tables.fx_rates)).fx_rates, row.amount, currency)
            holds = (each for hold in holds_on(state, business) for each in hold.amounts)
            held = [each for each in holds if (each.member, each.service) == row.key]
            left = waterfall.contribution_left(default.member, row.member, row.service)
            change = amount - max(left - sum(each.estimated for each in held), 0)
            if change < 0:
                change = min(change + sum(each.withheld for each in held), 0)
            payment = f"{'You pay in' if change >= 0 else 'You are repaid'} {shown(abs(change), currency)}"
            own = {row.member: {"amount": shown(amount, currency), "payment": payment}}
            clause = state.rulebook.cite("determination", row.service)
            yield from notice_each(state, default, "reinstatement", clause, own, service=row.service)
