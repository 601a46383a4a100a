"""The net sum on each kind of account, and each client's entitlement (Rules 8 and 11, Sch 1 paragraph 9)."""

from collections.abc import Iterable

from closeout.model.default import Default, Entitlement, Holder, Line, NetSum
from closeout.model.state import State
from closeout.rules.allocate import allocate
from closeout.rules.attribution import results_of
from closeout.rules.holders import client_weights
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.loans import Loan

_ITEMS = {
    "mark": "market movements",
    "hedge": "hedging costs",
    "award": "sale of contracts",
    "close_out": "sale of contracts",
    "sum": "other sums",
    "unpaid_call": "other sums",
}


class _Account:
    """The lines of one kind of account."""

    def __init__(self, name: str, kind: str, currency: str) -> None:
        self.name, self.kind, self.currency = name, kind, currency
        self._lines: dict[tuple[str, str], int] = {}

    def add(self, item: str, clause: str, amount: int) -> None:
        self._lines[item, clause] = self._lines.get((item, clause), 0) + amount

    @property
    def balance(self) -> int:
        return sum(self._lines.values())

    def lines(self) -> tuple[Line, ...]:
        return tuple(Line(item=item, clause=clause, amount=n) for (item, clause), n in self._lines.items() if n)


class Reckoning:
    """One default's accounts, worked out from its results and the waterfall's loans."""

    def __init__(self, state: State, default: Default, waterfall: Waterfall | None = None) -> None:
        self._state, self._default, self._cite = state, default, state.rulebook.cite
        self._waterfall = waterfall or Waterfall(state)
        self._house = {name: _Account("house", "house", state.currency(name)) for name in default.businesses}
        self._apart: dict[str, _Account] = {}
        for holder in default.holders.values():
            self._open(holder)
        self._take_results()
        self._take_loans()
        self._clients_own = {name: account.lines() for name, account in self._apart.items()}
        self._apply_house_surplus()

    def _open(self, holder: Holder) -> None:
        if holder.role == "house":
            account = self._house[holder.business]
        elif holder.porting in ("ported", "open"):
            return
        else:
            account = self._apart[holder.id] = _Account(holder.id, holder.kind, self._state.currency(holder.business))
        account.add("collateral", self._cite("net_sum", holder.kind), holder.collateral)
        account.add(_ITEMS["sum"], self._cite("other_sum"), self._default.treasury.get(holder.id, 0))

    def _take_results(self) -> None:
        shares = self._waterfall.plans[self._default.member].shares
        for result in results_of(self._state, self._default.member):
            item = _ITEMS[result.source]
            if not result.segregated:
                self._house[result.business].add(item, self._cite("other_sum"), result.pnl)
            for holder, pnl in shares.get(result.number, {}).items():
                shared = len(result.stakes) > 1
                self._apart[holder].add(item, self._cite("hedged_account" if shared else "other_sum"), pnl)

    def _take_loans(self) -> None:
        plan = self._waterfall.plans[self._default.member]
        self._transfer((loan for loans in plan.to_holders.values() for loan in loans), self._apart)
        loans = (loan for loans in plan.to_businesses.values() for loan in loans if loan.pot.resource == "margin")
        self._transfer(loans, self._house)
        for entry in self._waterfall.entries:
            if entry.default == self._default.member and entry.resource == "agent_buffer" and entry.debtor:
                self._apart[entry.debtor].add("Agent Buffer", self._cite("net_sum", "sponsored"), entry.amount)

    def _transfer(self, loans: Iterable[Loan], accounts: dict[str, _Account]) -> None:
        clause = self._cite("excess_gain")
        for loan in loans:
            accounts[loan.borrower].add("met from another account", clause, loan.amount)
            accounts[loan.lender].add("applied to another account", clause, -loan.cost)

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
        """House accounts are combined for each currency. So are Treasury Accounts, with them if so elected."""
        combined: dict[tuple[str, str], _Account] = {}
        apart = []
        for account in (*self._house.values(), *self._apart.values()):
            role = self._state.rulebook.kinds[account.kind].role
            if role not in ("house", "treasury"):
                apart.append(account)
                continue
            name = "house" if self._default.treasury_combined else role
            total = combined.setdefault((name, account.currency), _Account(name, name, account.currency))
            for line in account.lines():
                total.add(line.item, line.clause, line.amount)
        return tuple(
            NetSum(name=each.name, kind=each.kind, currency=each.currency, lines=each.lines(), amount=each.balance)
            for each in (*combined.values(), *apart)
            if self._state.rulebook.kinds[each.kind].role != "untouchable"
        )

    def entitlements(self) -> tuple[Entitlement, ...]:
        holders = (holder for holder in self._default.holders.values() if holder.porting == "not_ported")
        return tuple(entitlement for holder in holders for entitlement in self._entitlements_in(holder))

    def _entitlements_in(self, holder: Holder) -> Iterable[Entitlement]:
        """Named clients of one net account share its balance as they shared its collateral. None owes a shortfall."""
        default, clause = self._default, self._cite("entitlement", holder.kind)
        lines = self._clients_own[holder.id]
        balance = sum(line.amount for line in lines)
        named = self._state.rulebook.kinds[holder.kind].ports != "never" and holder.clients
        parts = allocate(max(balance, 0), client_weights(self._state, default, holder.account, holder.clients))
        clients: tuple[str | None, ...] = holder.clients if named else (None,)
        for client in clients:
            part = max(balance, 0) if client is None else parts.get(client, 0)
            set_off = min(default.set_offs.get((holder.id, client), 0), part)
            own = (
                Line(item="shortfall, which is the defaulter's to pay", clause=clause, amount=max(-balance, 0)),
                Line(item="other clients' parts", clause=clause, amount=part - max(balance, 0)),
                Line(item="set-off under the Clearing Agreement", clause=clause, amount=-set_off),
            )
            yield Entitlement(
                account=holder.account,
                client=client,
                clause=clause,
                currency=self._state.currency(holder.business),
                lines=(*lines, *(line for line in own if line.amount)),
                amount=part - set_off,
                paid_to="client" if (holder.id, client) in default.direct_payments else "defaulter",
            )
