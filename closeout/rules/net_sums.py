"""The net sum on each kind of account, and each client's entitlement (Rules 8 and 11, Sch 1 paragraph 9)."""

from collections.abc import Iterable
from fractions import Fraction

from closeout.model.default import Default, Entitlement, Holder, Line, NetSum
from closeout.model.facts import Result
from closeout.model.state import State
from closeout.rules import client_entitlements
from closeout.rules.accounts import ITEMS, Account
from closeout.rules.allocate import allocate
from closeout.rules.attribution import results_of
from closeout.rules.capacities import Capacities
from closeout.rules.holders import client_weights, holding_parts, pool_of
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.loans import Loan


class _Group:
    """The named clients who share one balance, each with its own lines (Sch 1 9.1)."""

    def __init__(self, account: Account, collateral: dict[str, int], clause: str) -> None:
        self.parts = {client: Account(account.name, account.kind, account.currency) for client in collateral}
        self._weights = collateral if any(collateral.values()) else dict.fromkeys(collateral, 1)
        for client, amount in collateral.items():
            self.parts[client].add("collateral", clause, amount)

    def share(self, item: str, clause: str, amount: int, stakes: dict[str | None, Fraction] | None = None) -> None:
        """Share by the clients' stakes. A stake that names no client is shared as the collateral is."""
        stakes = stakes if stakes and any(stakes.values()) else {None: Fraction(1)}
        unnamed = stakes.get(None, Fraction(0)) / sum(self._weights.values())
        weights = {client: stakes.get(client, 0) + unnamed * weight for client, weight in self._weights.items()}
        for client, part in allocate(amount, weights).items():
            self.parts[client].add(item, clause, part)

    def meet_shortfalls(self, clause: str) -> None:
        """Those in credit meet the others' shortfalls, pro rata (Sch 1 9.1(b)(iv) and (v))."""
        spare = {client: max(part.balance, 0) for client, part in self.parts.items()}
        short = {client: max(-part.balance, 0) for client, part in self.parts.items()}
        met = min(sum(spare.values()), sum(short.values()))
        for client, amount in allocate(met, spare).items():
            self.parts[client].add("applied to other clients' shortfalls", clause, -amount)
        for client, amount in allocate(met, short).items():
            self.parts[client].add("met by the account's other clients", clause, amount)


class Reckoning:
    """One default's accounts, worked out from its results and the waterfall's loans."""

    def __init__(self, state: State, default: Default, waterfall: Waterfall | None = None) -> None:
        self._state, self._default, self._cite = state, default, state.rulebook.cite
        self._waterfall = waterfall or Waterfall(state)
        self._capacities = Capacities(state, default, self._waterfall) if state.rulebook.netting else None
        if self._capacities is None:
            self._reckon_by_kind()

    def _reckon_by_kind(self) -> None:
        state, default = self._state, self._default
        self._house = {name: Account("house", "house", state.currency(name)) for name in default.businesses}
        self._apart: dict[str, Account] = {}
        for holder in default.holders.values():
            self._open(holder)
        self._groups = self._open_groups()
        self._take_results()
        self._take_loans()
        for name, group in self._groups.items():
            group.meet_shortfalls(self._cite("entitlement", default.holders[name].kind))
        self._clients_own = {name: account.lines() for name, account in self._apart.items()}
        self._apply_house_surplus()

    def _open(self, holder: Holder) -> None:
        if holder.role == "house":
            account = self._house[holder.business]
        elif holder.porting in ("ported", "open"):
            return
        else:
            account = self._apart[holder.id] = Account(holder.id, holder.kind, self._state.currency(holder.business))
        account.add("collateral", self._cite("net_sum", holder.kind), holder.collateral)
        account.add(ITEMS["sum"], self._cite("other_sum"), self._default.treasury.get(holder.id, 0))

    def _named(self, holder: Holder) -> tuple[str, ...]:
        """The clients who each have an entitlement of their own."""
        return () if self._state.rulebook.kinds[holder.kind].ports == "never" else holder.clients

    def _open_groups(self) -> dict[str, _Group]:
        """Each client starts with the holdings that name it, and its part of the account's other collateral."""
        state, default = self._state, self._default
        holders = (default.holders[name] for name in self._apart)
        own = {holder.id: dict.fromkeys(holder.clients, 0) for holder in holders if len(self._named(holder)) > 1}
        for holding in default.register.holdings.values():
            if holding.client and holding.account in own:
                own[holding.account][holding.client] += sum(holding_parts(state, default, holding).values())
        groups = {}
        for name, held in own.items():
            holder = default.holders[name]
            rest = allocate(
                holder.collateral - sum(held.values()), client_weights(state, default, name, holder.clients)
            )
            collateral = {client: amount + rest.get(client, 0) for client, amount in held.items()}
            groups[name] = _Group(self._apart[name], collateral, self._cite("net_sum", holder.kind))
        return groups

    def _take_results(self) -> None:
        shares = self._waterfall.plans[self._default.member].shares
        for result in results_of(self._state, self._default.member):
            item = ITEMS[result.source]
            if not result.segregated:
                self._house[result.business].add(item, self._cite("other_sum"), result.pnl)
            clause = self._cite("hedged_account" if len(result.stakes) > 1 else "other_sum")
            stakes = self._stakes_within_groups(result)
            for holder, pnl in shares.get(result.number, {}).items():
                self._apart[holder].add(item, clause, pnl)
                if group := self._groups.get(holder):
                    group.share(item, clause, pnl, stakes.get(holder))

    def _stakes_within_groups(self, result: Result) -> dict[str, dict[str | None, Fraction]]:
        """Whose a result is in each group: a sale's by unit value, a mark's or a hedge's by notional."""
        if client := self._default.client_sums.get(result.number):
            return {holder: {client: Fraction(1)} for holder in result.stakes}
        stakes: dict[str, dict[str | None, Fraction]] = {}
        for name in result.contracts if self._groups else ():
            trade = self._default.register.trades.get(name)
            if trade and trade.account in self._groups:
                unit_value = trade.unit_value if result.source in ("award", "close_out") else None
                within = stakes.setdefault(trade.account, {})
                within[trade.client] = within.get(trade.client, 0) + Fraction(unit_value or abs(trade.notional))
        return stakes

    def _take_loans(self) -> None:
        plan = self._waterfall.plans[self._default.member]
        self._transfer((loan for loans in plan.to_holders.values() for loan in loans), self._apart)
        loans = (loan for loans in plan.to_businesses.values() for loan in loans if loan.pot.resource == "margin")
        self._transfer(loans, self._house)
        for entry in self._waterfall.entries:
            if entry.default == self._default.member and entry.resource == "agent_buffer" and entry.debtor:
                self._apart[entry.debtor].add("Agent Buffer", self._cite("net_sum", "sponsored"), entry.amount)

    def _transfer(self, loans: Iterable[Loan], accounts: dict[str, Account]) -> None:
        clause = self._cite("excess_gain")
        for loan in loans:
            for name, item, amount in (
                (loan.borrower, "met from another account", loan.amount),
                (loan.lender, "applied to another account", -loan.cost),
            ):
                accounts[name].add(item, clause, amount)
                if accounts is self._apart and (group := self._groups.get(name)):
                    group.share(item, clause, amount)

    def _apply_house_surplus(self) -> None:
        """What the house has left meets its business's client shortfalls, pro rata (Rule 8(d))."""
        clause, holders = self._cite("house_surplus"), self._default.holders
        for business, house in self._house.items():
            accounts = ((name, account) for name, account in self._apart.items() if holders[name].segregated)
            short = {name: -account.balance for name, account in accounts if holders[name].business == business}
            for name, amount in allocate(max(house.balance, 0), short, short).items():
                self._apart[name].add("met from the house balance", clause, amount)
                house.add("applied to client shortfalls", clause, -amount)

    def net_sums(self) -> tuple[NetSum, ...]:
        if self._capacities:
            return self._capacities.net_sums()
        holders = self._default.holders
        has_house = {holder.business for holder in holders.values() if holder.role == "house"}
        kinds: dict[tuple[str, ...], list[Account]] = {}
        for business, account in self._house.items():
            if business in has_house or account.lines():
                kinds.setdefault(("house", account.currency), []).append(account)
        for name, account in self._apart.items():
            if holders[name].role != "untouchable":
                kinds.setdefault(self._kind_of_account(holders[name], account.currency), []).append(account)
        return tuple(_net_sum(key[0], accounts) for key, accounts in kinds.items())

    def _kind_of_account(self, holder: Holder, currency: str) -> tuple[str, ...]:
        """What the accounts that make one net sum have in common (Rule 11(c))."""
        if holder.role == "treasury":
            return "house" if self._default.treasury_combined else "treasury", currency
        terms, pool = self._state.rulebook.kinds[holder.kind], pool_of(self._state, holder)
        # An FCM client's sub-accounts combine, and so do an FCM's futures accounts. Other pools only cover each other.
        if pool and (terms.buffered or terms.ports == "together"):
            return "pool", holder.business, *pool
        return "alone", holder.id

    def entitlements(self) -> tuple[Entitlement, ...]:
        if self._capacities:
            return tuple(client_entitlements.entitlements(self._state, self._default, self._capacities))
        holders = (holder for holder in self._default.holders.values() if holder.porting == "not_ported")
        return tuple(entitlement for holder in holders for entitlement in self._entitlements_in(holder))

    def _entitlements_in(self, holder: Holder) -> Iterable[Entitlement]:
        """Each client is shown its own part alone. None owes a shortfall."""
        default, clause = self._default, self._cite("entitlement", holder.kind)
        parts: dict[str | None, tuple[Line, ...]]
        if group := self._groups.get(holder.id):
            parts = {client: part.lines() for client, part in group.parts.items()}
        else:
            parts = {next(iter(self._named(holder)), None): self._clients_own[holder.id]}
        for client, lines in parts.items():
            balance = sum(line.amount for line in lines)
            set_off = min(default.set_offs.get((holder.id, client), 0), max(balance, 0))
            last = (
                Line(item="shortfall, which is the defaulter's to pay", clause=clause, amount=max(-balance, 0)),
                Line(item="set-off under the Clearing Agreement", clause=clause, amount=-set_off),
            )
            yield Entitlement(
                account=holder.account,
                client=client,
                clause=clause,
                currency=self._state.currency(holder.business),
                lines=(*lines, *(line for line in last if line.amount)),
                amount=max(balance, 0) - set_off,
                paid_to="client" if (holder.id, client) in default.direct_payments else "defaulter",
            )


def _net_sum(label: str, accounts: list[Account]) -> NetSum:
    first = accounts[0]
    if label in ("house", "treasury"):
        total = Account(label, label, first.currency)
    else:
        total = Account(" + ".join(account.name for account in accounts), first.kind, first.currency)
    for line in (line for account in accounts for line in account.lines()):
        total.add(line.item, line.clause, line.amount)
    return NetSum(name=total.name, kind=total.kind, currency=total.currency, lines=total.lines(), amount=total.balance)
