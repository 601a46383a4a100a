"""Accounts that ported to a member are its own client accounts if it then fails."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from closeout.model.default import Default, Holder
from closeout.model.register import Register
from closeout.model.state import State
from closeout.model.tables import ClientBalance, Tables, Trade
from closeout.money import as_amount, nearest, plain
from closeout.rules.holders import ways_shared


def ported_to(state: State, member: str) -> list[tuple[Default, str, list[Holder]]]:
    """Each account that went to a member, with the default that it came from and the holders that went."""
    found = []
    for earlier in state.defaults.values():
        for account, names in earlier.accounts.items():
            if holders := [earlier.holders[name] for name in names if earlier.holders[name].backup == member]:
                found.append((earlier, account, holders))
    return found


def inherit(state: State, default: Default) -> None:
    """Put the ported accounts into a new default's tables, under their own ids and as they were when they went."""
    rows: dict[str, list[Any]] = {"accounts": [], "client_balances": [], "holdings": [], "trades": []}
    inherited = ported_to(state, default.member)
    for earlier, account, holders in inherited:
        rows["accounts"].append(earlier.register.accounts[account].model_copy(update={"member": default.member}))
        if len(holders) < len(earlier.accounts[account]):
            _take_part(earlier, holders, rows)
        elif account in earlier.redesignated:
            default.redesignated[account] = earlier.redesignated[account]
    for earlier in {each.member: each for each, _, _ in inherited}.values():
        whole = {
            name for each, name, holders in inherited if each is earlier and len(holders) == len(each.accounts[name])
        }
        for table in ("client_balances", "holdings", "trades"):
            rows[table] += [row for row in earlier.register.rows(table).values() if row.account in whole]
        sold = (row.id for row in rows["holdings"] if row.id in earlier.sales)
        default.sales |= {holding: earlier.sales[holding] for holding in sold}
    if inherited:
        cleared = _without(default.register, {account for _, account, _ in inherited})
        default.register = cleared.merged(Tables.model_validate(rows))


def _take_part(earlier: Default, holders: list[Holder], rows: dict[str, list[Any]]) -> None:
    """Some clients of a gross account come with their balances, as cash, and their shares of its trades."""
    account = rows["accounts"].pop()
    collateral = as_amount(sum(holder.collateral for holder in holders))
    clients = tuple(holder.clients[0] for holder in holders)
    rows["accounts"].append(
        account.model_copy(update={"clients": clients, "collateral": collateral, "required_margin": None})
    )
    shares: dict[str, int] = {}
    for holder in holders:
        margin = None if holder.required_margin is None else as_amount(holder.required_margin)
        balance = as_amount(holder.collateral)
        rows["client_balances"].append(
            ClientBalance(account=account.id, client=holder.clients[0], collateral=balance, required_margin=margin)
        )
        shares |= {name: shares.get(name, 0) + 1 for name in holder.trades}
    trades = earlier.register.trades
    rows["trades"] += [
        _scaled(trades[name], Fraction(count, ways_shared(earlier, trades[name]))) for name, count in shares.items()
    ]


def _scaled(trade: Trade, share: Fraction) -> Trade:
    if share == 1:
        return trade
    sizes = {name: getattr(trade, name) for name in ("notional", "value", "unit_value")}
    return trade.model_copy(
        update={name: size and Decimal(plain(nearest(Fraction(size) * share * 100))) for name, size in sizes.items()}
    )


def _without(register: Register, accounts: set[str]) -> Register:
    kept: dict[str, Any] = {
        table: {key: row for key, row in register.rows(table).items() if row.account not in accounts}
        for table in ("client_balances", "holdings", "trades")
    }
    return replace(register, **kept)
