"""The defaulter's accounts and sub-accounts, and the portfolios that their contracts go into."""

from collections import Counter
from datetime import datetime
from decimal import Decimal
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model import tables
from closeout.model.default import Default, Holder, Portfolio
from closeout.model.facts import Stake
from closeout.model.state import State
from closeout.money import nearest
from closeout.rules.allocate import allocate
from closeout.rules.base import unsettle, valued
from closeout.rules.calendar import local_day


def refresh_holders(state: State, default: Default) -> None:
    """Bring the holders into line with the default's tables, keeping whatever porting has decided."""
    register, before = default.register, default.holders
    default.holders, default.accounts = {}, {}
    for row in register.accounts.values():
        if row.member == default.member:
            holders = [_carried_over(holder, before) for holder in _holders_of(state, default, row)]
            default.accounts[row.id] = [holder.id for holder in holders]
            default.holders |= {holder.id: holder for holder in holders}
    for holding in register.holdings.values():
        for name, part in holding_parts(state, default, holding).items():
            default.holders[name].collateral += part
    for trade in register.trades.values():
        for owner in _holding_it(default, trade):
            owner.trades.append(trade.id)
            owner.services.add(trade.service)
            owner.portfolio_margined |= trade.portfolio_margined
    pools = Counter(pool_of(state, holder) for holder in default.holders.values())
    for holder in default.holders.values():
        holder.portfolio_margined |= register.accounts[holder.account].portfolio_margined
        holder.pooled = (pool := pool_of(state, holder)) is not None and pools[pool] > 1


def pool_of(state: State, holder: Holder) -> tuple[str, ...] | None:
    """What the accounts that may cover each other have in common (Rule 15(a)(ii))."""
    kind = state.rulebook.kinds[holder.kind]
    return (kind.pools_with, *(holder.clients if kind.ports == "by_client" else ())) if kind.pools_with else None


def holding_parts(state: State, default: Default, holding: tables.Holding) -> dict[str, int]:
    """What a holding is worth to each holder. One that names no client is shared as the account's cash is.

    A sale is of what is left once any clients have ported, so it changes nothing for those clients.
    """
    owners = _holding_it(default, holding)
    if not owners:
        return {}
    value = valued(default.register.fx_rates, holding.value, state.currency(owners[0].business))
    if len(owners) == 1:
        return {owners[0].id: default.sales.get(holding.id, value)}
    balances = client_weights(state, default, holding.account, tuple(owner.clients[0] for owner in owners))
    weights = {owner.id: balances.get(owner.clients[0], 0) for owner in owners}
    parts = allocate(value, weights)
    if holding.id not in default.sales:
        return parts
    gone = default.ported_unsold.get(holding.id, frozenset())
    left = {name: weight for name, weight in weights.items() if name not in gone}
    sold = allocate(default.sales[holding.id], left if any(left.values()) else dict.fromkeys(left, 1))
    return {name: part for name, part in parts.items() if name in gone} | sold


def _holding_it(default: Default, row: tables.Holding | tables.Trade) -> list[Holder]:
    divided = len(default.accounts.get(row.account, ())) > 1
    return owners_of(default, row.account, row.client if divided else None)


def _carried_over(fresh: Holder, before: dict[str, Holder]) -> Holder:
    if old := before.get(fresh.id):
        fresh.porting, fresh.decided, fresh.backup = old.porting, old.decided, old.backup
        fresh.choices, fresh.answers = old.choices, old.answers
    return fresh


def _holders_of(state: State, default: Default, row: tables.Account) -> list[Holder]:
    """A gross account has a holder for each client. Where no balances are given, they have equal parts."""
    register, base = default.register, state.currency(row.business)
    kind, clients = default.redesignated.get(row.id, (row.kind, row.clients))
    terms = state.rulebook.kinds[kind]
    collateral = valued(register.fx_rates, row.collateral, base)
    margin = None if row.required_margin is None else valued(register.fx_rates, row.required_margin, base)
    if not terms.sub_accounts or row.combined or len(clients) < 2:
        return [Holder(row.id, row.id, row.business, kind, terms.role, clients, collateral, margin)]
    holders = []
    parts = allocate(collateral, client_weights(state, default, row.id, clients))
    for client in clients:
        balance = register.client_balances.get((row.id, client))
        own_margin = None if margin is None else nearest(Fraction(margin, len(clients)))
        if balance and balance.required_margin is not None:
            own_margin = valued(register.fx_rates, balance.required_margin, base)
        name = _sub_account(row.id, client)
        holders.append(
            Holder(name, row.id, row.business, kind, terms.role, (client,), parts.get(client, 0), own_margin)
        )
    return holders


def _sub_account(account: str, client: str) -> str:
    return f"{account} / {client}"


def client_weights(state: State, default: Default, account: str, clients: tuple[str, ...]) -> dict[str, int]:
    """Each client's recorded balance in an account, or equal parts where none is recorded."""
    register = default.register
    base = state.currency(register.accounts[account].business)
    rows = (register.client_balances.get((account, client)) for client in clients)
    weights = {row.client: valued(register.fx_rates, row.collateral, base) for row in rows if row}
    return weights if any(weights.values()) else dict.fromkeys(clients, 1)


def owners_of(default: Default, account: str, client: str | None = None) -> list[Holder]:
    """An account's holders, or the one that a client is in."""
    names = default.accounts.get(account, ())
    if client is not None and len(names) > 1:
        own = default.holders.get(_sub_account(account, client))
        return [own] if own else []
    holders = [default.holders[name] for name in names]
    return holders if client is None else [holder for holder in holders if client in holder.clients]


def holders_named(state: State, default: Default, account: str, client: str | None = None) -> list[Holder]:
    """As `owners_of`, refusing an account or a client that is not the defaulter's."""
    if account not in default.accounts:
        raise Refusal(state.rulebook.cite("defaulter"), f"{account} is not an account of {default.member}")
    holders = owners_of(default, account, client)
    if not holders:
        # A backup may read this refusal, so it names no other client.
        raise Refusal(state.rulebook.cite("backup"), f"{client} is not a client of {account}. Check the client's id")
    return holders


def place_contracts(state: State, default: Default, holder: Holder, trades: list[str] | None = None) -> None:
    """Put a holder's contracts into the portfolios of their side, currency and category (Sch 1 2)."""
    terms = state.rulebook.businesses[holder.business]
    side = {"house": "house", "client": "client"}.get(holder.role, f"sponsored/{holder.account}")
    found: dict[tuple[str, str], Portfolio] = {}
    alone = (holder.id,)
    for name in holder.trades if trades is None else trades:
        trade = default.register.trades[name]
        margining = terms.portfolio_margining if trade.portfolio_margined else None
        key = trade.currency, margining.joins if margining else trade.category
        if key not in found:
            found[key] = _receiving(default, holder.business, side, *key)
        contracts = found[key].contracts
        contracts[name] = (*contracts[name], holder.id) if name in contracts else alone


def _receiving(default: Default, business: str, side: str, currency: str, category: str) -> Portfolio:
    """Contracts never join a portfolio that is being bid for or is partly sold: they start the next one."""
    first = name = f"{side}/{currency}/{category}"
    number = 1
    while (portfolio := default.portfolios.get(name)) and portfolio.is_open:
        if portfolio.side == side and portfolio.unsold == 100 and not portfolio.in_auction and not portfolio.basis:
            return portfolio
        number += 1
        name = f"{first}/{number}"
    default.portfolios[name] = Portfolio(name, business, side, currency, category)
    return default.portfolios[name]


def stop_porting(state: State, default: Default, holder: Holder, at: datetime) -> None:
    holder.porting, holder.decided = "not_ported", at
    leave_window(default, holder)
    place_contracts(state, default, holder)
    if holder.pooled:
        unsettle(state, default.member, None, f"{holder.id} will not port, so it may cover its client's other accounts")


def leave_window(default: Default, holder: Holder) -> None:
    for window in default.windows.values():
        window.waiting.pop(holder.id, None)
        window.reduced.pop(holder.id, None)


def stakes_in(state: State, default: Default, portfolio: Portfolio) -> dict[str, Stake]:
    """Each holder's part of a portfolio. A gross account's trade with no client is shared equally by its clients."""
    if portfolio.side == "house":
        joined = local_day(state, portfolio.business, default.declared)
        owners = {names[0] for names in portfolio.contracts.values()}
        return dict.fromkeys(sorted(owners), Stake(Fraction(0), Fraction(0), joined))
    sums: dict[tuple[str, int], list[Decimal]] = {}
    for name, holders in portfolio.contracts.items():
        trade = default.register.trades[name]
        for holder in holders:
            total = sums.setdefault((holder, ways_shared(default, trade)), [Decimal(0), Decimal(0)])
            total[0] += abs(trade.notional)
            total[1] += trade.unit_value or abs(trade.notional)
    stakes: dict[str, Stake] = {}
    for (holder, ways), (notional, unit_value) in sorted(sums.items()):
        joined = local_day(state, portfolio.business, default.holders[holder].decided or default.declared)
        so_far = stakes.get(holder, Stake(Fraction(0), Fraction(0), joined))
        stakes[holder] = Stake(
            so_far.notional + Fraction(notional) / ways, so_far.unit_value + Fraction(unit_value) / ways, joined
        )
    return stakes


def ways_shared(default: Default, trade: tables.Trade) -> int:
    return 1 if trade.client else len(default.accounts[trade.account])
