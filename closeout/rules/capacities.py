"""A net sum for each capacity, with the House Credit spread over clients' deficits (OTC Clear 1306 to 1307)."""

from fractions import Fraction

from closeout.model.default import Default, NetSum
from closeout.model.register import rate_between
from closeout.model.state import State
from closeout.money import nearest
from closeout.rules.accounts import ITEMS, Account
from closeout.rules.allocate import allocate
from closeout.rules.attribution import results_of
from closeout.rules.base import netting_of
from closeout.rules.waterfall import Waterfall


def conversions(state: State, default: Default) -> dict[str, tuple[str, Fraction]]:
    """For each currency that the defaulter has sums in, the currency that they are netted in and the rate.

    Sums that are all in one currency stay in it. So do any for which no rate to the Base Currency is on record.
    """
    rulebook, base = state.rulebook, netting_of(state).currency
    funds = (rulebook.business_of[of] for member, of in default.register.contributions if member == default.member)
    currencies = sorted({state.currency(business) for business in (*default.businesses, *funds)})
    rates = {currency: rate_between(default.register.fx_rates, currency, base) for currency in currencies}
    return {
        currency: (base, rate) if rate and len(currencies) > 1 else (currency, Fraction(1))
        for currency, rate in rates.items()
    }


class Capacities:
    """The house and each client account that did not port. No client account is ever combined with another."""

    def __init__(self, state: State, default: Default, waterfall: Waterfall) -> None:
        self._state, self._default, self._waterfall, self._cite = state, default, waterfall, state.rulebook.cite
        self._conversions = conversions(state, default)
        self._houses = {currency: Account("house", "house", currency) for currency, _ in self._conversions.values()}
        self.clients = {
            holder.id: Account(holder.id, holder.kind, self.converted(holder.business, 0)[0])
            for holder in default.holders.values()
            if holder.porting == "not_ported"
        }
        self._take_trade_values()
        self._take_collateral(participating=False)
        for house in self._houses.values():
            self._spread_house_credit(house)
        self._clauses = {currency: self._net_further(house) for currency, house in self._houses.items()}
        self._take_collateral(participating=True)
        self._take_contributions()

    def converted(self, business: str, amount: int) -> tuple[str, int]:
        currency, rate = self._conversions[self._state.currency(business)]
        return currency, nearest(amount * rate)

    def _add(self, holder: str | None, business: str, item: str, subject: str, amount: int) -> None:
        currency, value = self.converted(business, amount)
        (self.clients[holder] if holder else self._houses[currency]).add(item, self._cite(subject), value)

    def _take_trade_values(self) -> None:
        """1307. Each line is summed in its business's currency first, so that it is rounded once."""
        shares = self._waterfall.plans[self._default.member].shares
        totals: dict[tuple[str | None, str, str], int] = {}
        for result in results_of(self._state, self._default.member):
            parts: list[tuple[str | None, int]] = [*shares.get(result.number, {}).items()]
            for holder, pnl in parts if result.segregated else [(None, result.pnl)]:
                key = holder, result.business, ITEMS[result.source]
                totals[key] = totals.get(key, 0) + pnl
        for (holder, business, item), amount in totals.items():
            self._add(holder, business, item, "other_sum", amount)

    def _take_collateral(self, *, participating: bool) -> None:
        """1306A(2). Participating Margin is no part of a House Credit, and comes in with the contributions."""
        kinds = netting_of(self._state).participating
        item, subject = ("Participating Margin", "further_net_sum") if participating else ("collateral", "net_sum")
        for holder in self._default.holders.values():
            is_client = holder.id in self.clients
            if (is_client or holder.role == "house") and (holder.kind in kinds) == participating:
                self._add(holder.id if is_client else None, holder.business, item, subject, holder.collateral)

    def _deficits(self, house: Account) -> dict[str, int]:
        accounts = self.clients.items()
        return {name: -each.balance for name, each in accounts if each.currency == house.currency and each.balance < 0}

    def _spread_house_credit(self, house: Account) -> None:
        """1306A(3)."""
        clause, deficits = self._cite("house_surplus"), self._deficits(house)
        for name, amount in allocate(max(house.balance, 0), deficits, deficits).items():
            self.clients[name].add("met from the House Credit", clause, amount)
            house.add("House Credit applied to clients' deficits", clause, -amount)

    def _net_further(self, house: Account) -> str:
        """Carry in the deficits that remain, and say whether 1306B or 1306C certifies the result."""
        house.add("remaining deficits of clients", self._cite("carried_deficit"), -sum(self._deficits(house).values()))
        return self._cite("deficit_certificate" if house.balance < 0 else "surplus_certificate")

    def _take_contributions(self) -> None:
        """What this default's losses took of each contribution, with what is left of it (1306B(1), 1306C(1))."""
        default, waterfall, own = self._default, self._waterfall, "defaulter_contribution"
        loans = [loan for loans in waterfall.plans[default.member].to_businesses.values() for loan in loans]
        entries = [entry for entry in waterfall.entries if (entry.default, entry.resource) == (default.member, own)]
        for member, service in default.register.contributions:
            if member == default.member:
                business = self._state.rulebook.business_of[service]
                lent = sum(loan.cost for loan in loans if (loan.pot.resource, loan.pot.service) == (own, service))
                applied = sum(e.amount for e in entries if (e.business, e.service) == (business, service))
                left = waterfall.contribution_left(member, member, service)
                self._add(None, business, "contributions", "further_net_sum", applied + lent + left)

    def net_sums(self) -> tuple[NetSum, ...]:
        if self._default.particulars.superseded:
            return ()
        clause = self._cite("client_certificate")
        clients = (_certified(each, clause, carried=each.balance < 0) for each in self.clients.values())
        return (*clients, *(_certified(each, self._clauses[name]) for name, each in self._houses.items()))


def _certified(account: Account, clause: str, *, carried: bool = False) -> NetSum:
    return NetSum(
        name=account.name,
        kind=account.kind,
        currency=account.currency,
        lines=account.lines(),
        amount=account.balance,
        clause=clause,
        carried=carried,
    )
