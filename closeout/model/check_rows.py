"""What the rows of each table must agree on with the rulebook and with the other tables.

Each check yields a field, a cause and a remedy. It passes over a name that does not exist, which is reported apart.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property

from closeout.model import tables as t
from closeout.model.check_names import Unread, choose_from, listed
from closeout.model.register import Register, rate_between
from closeout.money import Amount, nearest, shown
from closeout.rulebooks.schema import Rulebook

Fault = tuple[str, str, str]

CLEARING_HOUSE = "clearing_house"
_TRADING_ROLES = ("house", "client", "sponsored")
_CLIENTS_OPTIONAL = ("fcm_futures", "fcm_foreign_futures")


class RowChecks:
    """The checks of single rows, against the book as it will be once they are in it."""

    def __init__(self, rulebook: Rulebook, merged: Register, loaded: t.Tables, unread: Unread) -> None:
        self._rulebook = rulebook
        self._loaded = loaded
        self._merged = merged
        self._unread = unread
        self._contracts: dict[tuple[str, str, str, bool], tuple[Fault, ...]] = {}
        self._placings: dict[tuple[str, str], tuple[Fault, ...]] = {}
        self._clients: dict[str, frozenset[str]] = {}

    def member(self, row: t.Member) -> Iterator[Fault]:
        if row.id == CLEARING_HOUSE:
            yield "id", f"{CLEARING_HOUSE!r} stands for the clearing house itself", "Give the member another id"

    def contribution(self, row: t.Contribution) -> Iterator[Fault]:
        if (member := self._merged.members.get(row.member)) and member.cooperating_clearing_house:
            yield "member", f"{row.member} is a Co-operating Clearing House, which contributes nothing", "Drop the row"
        yield from self.convertible("amount", row.amount, self._rulebook.business_of.get(row.service))

    def contract(self, row: t.Trade | t.Exposure) -> tuple[Fault, ...]:
        key = (row.service, row.currency, row.category, row.portfolio_margined)
        if key not in self._contracts:
            self._contracts[key] = tuple(self._contract(*key))
        return self._contracts[key]

    def trade(self, row: t.Trade) -> tuple[Fault, ...]:
        return self.contract(row) + self.placing(row)

    def placing(self, row: t.Trade) -> tuple[Fault, ...]:
        """Whether a trade can be in its account."""
        key = (row.account, row.service)
        if key not in self._placings:
            self._placings[key] = tuple(self._placing(*key))
        if row.client is None:
            return self._placings[key]
        return (*self._placings[key], *self._client(row.account, row.client))

    def account(self, row: t.Account) -> Iterator[Fault]:
        for field in ("collateral", "required_margin", "agent_buffer", "agent_resource"):
            yield from self.convertible(field, getattr(row, field), row.business)
        if repeated := [client for client, count in Counter(row.clients).items() if count > 1]:
            yield "clients", f"{row.id} lists {listed(repeated)} more than once", "List each client once"
        kind = self._rulebook.kinds.get(row.kind)
        if kind is None:
            return
        if kind.role == "house" and row.clients:
            yield "clients", f"{row.id} is a house account but has clients", "Remove them, or give it a client kind"
        if kind.role == "client" and kind.ports != "never" and not row.clients and row.kind not in _CLIENTS_OPTIONAL:
            yield "clients", f"the {row.kind} account {row.id} has no clients to consent to porting", "List its clients"
        if kind.role == "sponsored" and row.agent is None:
            yield "agent", f"the sponsored account {row.id} has no agent", "Give the id of its Agent Member"

    def client_balance(self, row: t.ClientBalance) -> Iterator[Fault]:
        yield from self._client(row.account, row.client)
        yield from self.convertible("collateral", row.collateral, self._business_of(row.account))
        yield from self.convertible("required_margin", row.required_margin, self._business_of(row.account))

    def holding(self, row: t.Holding) -> Iterator[Fault]:
        if row.client is not None:
            yield from self._client(row.account, row.client)
        yield from self.convertible("value", row.value, self._business_of(row.account))

    def hedge_instrument(self, row: t.HedgeInstrument) -> Iterator[Fault]:
        yield from self.convertible("cost", row.cost, row.business)
        first = self._instruments[row.id]
        for field in ("lot_size", "cost", "max_lots", "business"):
            here, there = getattr(row, field), getattr(first, field)
            if here != there:
                here, there = ("blank" if value is None else value for value in (here, there))
                cause = f"{row.id} has {field} {here} here but {there} in its {first.currency} {first.bucket} row"
                yield field, cause, f"Give all the rows of an instrument the same {field}"

    def fx_rate(self, row: t.FxRate) -> Iterator[Fault]:
        if row.currency == row.base:
            yield "base", f"this is a rate from {row.base} to itself", "Remove the row, or correct a currency"

    def convertible(self, field: str, amount: Amount | None, business: str | None) -> Iterator[Fault]:
        """Whether an amount can be turned into its business's base currency."""
        terms = self._rulebook.businesses.get(business or "")
        if amount is None or terms is None or "fx_rates" in self._unread:
            return
        if rate_between(self._merged.fx_rates, amount.currency, terms.currency) is None:
            cause = f"there is no rate to convert {amount} into {terms.currency}, the base currency of {business}"
            yield field, cause, f"Add a row to fx_rates with currency {amount.currency} and base {terms.currency}"

    def balances(self, account: t.Account) -> Iterator[Fault]:
        """Whether an account's client balances, if it has any, cover all its clients and all its collateral."""
        rows = self._balances.get(account.id)
        business = self._rulebook.businesses.get(account.business)
        if not rows or business is None or "client_balances" in self._unread:
            return
        covered = {row.client for row in rows}
        if missing := [client for client in account.clients if client not in covered]:
            cause = f"{account.id} has client balances, but none for {listed(missing)}"
            yield "", cause, "Give each of its clients a row of client_balances, with 0 if it has nothing"
            return
        amounts = [account.collateral, *(row.collateral for row in rows)]
        currencies = {amount.currency or business.currency for amount in amounts}
        currency = currencies.pop() if len(currencies) == 1 else business.currency
        values = []
        for amount in amounts:
            rate = rate_between(self._merged.fx_rates, amount.currency, currency)
            if rate is None:
                return
            values.append(nearest(amount.minor * rate))
        whole, parts = values[0], sum(values[1:])
        if whole != parts:
            cause = (
                f"the client balances of {account.id} add up to {shown(parts, currency)}, "
                f"but its collateral is {shown(whole, currency)}"
            )
            yield "collateral", cause, "Correct the balances or the account so that they agree"

    def _contract(self, service: str, currency: str, category: str, portfolio_margined: bool) -> Iterator[Fault]:
        name = self._rulebook.business_of.get(service)
        if name is None:
            return
        business = self._rulebook.businesses[name]
        categories = business.services[service].categories
        if category not in categories:
            remedy = choose_from(category, categories)
            if category in business.categories:
                remedy = f"Its service is {business.service_of(category)}"
            yield "category", f"{service} has no category {category!r}", remedy
        elif portfolio_margined and not (categories[category].on_exchange and business.portfolio_margining):
            cause = f"{category} contracts of {service} cannot be portfolio margined"
            yield "portfolio_margined", cause, "Mark only listed contracts, in a business that margins them with swaps"
        if business.currency_pairs and len(currency) == 3:
            yield "currency", f"{service} deals in currency pairs, and {currency} is not one", "Write it as in USDBRL"
        elif business.currency_pairs and currency[:3] == currency[3:]:
            yield "currency", f"{currency} pairs a currency with itself", "Name two currencies, as in USDBRL"
        elif not business.currency_pairs and len(currency) != 3:
            yield "currency", f"{service} deals in single currencies, and {currency} is a pair", "Write it as in USD"

    def _placing(self, account_id: str, service: str) -> Iterator[Fault]:
        account = self._merged.accounts.get(account_id)
        if account is None:
            return
        business = self._rulebook.business_of.get(service)
        if business and account.business in self._rulebook.businesses and business != account.business:
            cause = f"{service} is a service of {business}, but {account.id} is an account of {account.business}"
            yield "service", cause, f"Correct the service, or book the trade to an account of {business}"
        kind = self._rulebook.kinds.get(account.kind)
        if kind and kind.role not in _TRADING_ROLES:
            cause = f"{account.id} is a {account.kind} account, which holds no trades"
            yield "account", cause, "Book the trade to a house, client or sponsored account"

    def _client(self, account_id: str, client: str) -> Iterator[Fault]:
        account = self._merged.accounts.get(account_id)
        if account is None:
            return
        if account_id not in self._clients:
            self._clients[account_id] = frozenset(account.clients)
        if client not in self._clients[account_id]:
            remedy = f"Its clients are {listed(account.clients)}" if account.clients else "That account lists none"
            yield "client", f"{client!r} is not a client of {account.id}", remedy

    def _business_of(self, account_id: str) -> str | None:
        account = self._merged.accounts.get(account_id)
        return account.business if account else None

    @cached_property
    def _balances(self) -> dict[str, list[t.ClientBalance]]:
        found = defaultdict(list)
        for row in self._merged.client_balances.values():
            found[row.account].append(row)
        return found

    @cached_property
    def _instruments(self) -> dict[str, t.HedgeInstrument]:
        """The row that an instrument's others must agree with: one that this load leaves alone, or else its first."""
        loaded = {row.key for row in self._loaded.hedge_instruments}
        kept = [row for key, row in self._merged.hedge_instruments.items() if key not in loaded]
        return {row.id: row for row in reversed([*kept, *self._loaded.hedge_instruments])}
