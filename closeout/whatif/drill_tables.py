"""The invented clearing house of a fire drill: its members, the defaulter's clients, and their trades."""

from dataclasses import dataclass
from itertools import product
from random import Random

from closeout.errors import InputError, Problem
from closeout.inputs import limits
from closeout.model.check_names import choose_from
from closeout.rulebooks.schema import Rulebook
from closeout.sheets import Cell, Sheet

MILLION = 1_000_000
_TREES = ("Delta", "Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Juniper", "Larch", "Maple", "Oak", "Rowan")
_LANDS = ("Atlantis", "Avalon", "Brigadoon", "Erewhon", "Freedonia", "Laputa", "Lilliput", "Ruritania", "Xanadu")
_FIRMS = ("Bank", "Securities", "Capital", "Markets", "Trust")
_CLIENTS = ("Pension Fund", "Life", "Building Society", "Water", "Railways", "Macro Fund")
_CURRENCIES = {"USD": 1, "EUR": 1, "GBP": 1, "JPY": 150, "CHF": 1, "AUD": 2, "CAD": 1, "SEK": 10, "NOK": 10, "PLN": 4}
_CURRENCIES |= {"NZD": 2, "HKD": 8, "SGD": 1, "CZK": 20, "DKK": 7, "ZAR": 20, "MXN": 20, "BRL": 5, "INR": 80, "CNY": 7}
"""With a rough number of units to the dollar, which only scales notionals."""
_TICKETS = (5, 10, 10, 20, 25, 25, 50, 50, 75, 100, 100, 150, 250, 500)
_SCENARIOS = ("sell-off", "rally", "dislocation")


@dataclass(frozen=True)
class Size:
    """How large a fire drill is."""

    members: int = 20
    trades: int = 1_000
    """In the defaulter's house portfolios. Each client account has one more."""
    portfolios: int = 3
    accounts: int = 20
    porting_actions: int | None = None
    """Left out: one for each account."""

    def __post_init__(self) -> None:
        ranges = {
            "members": (3, 10_000, ""),
            "portfolios": (1, 1_000, ""),
            "trades": (self.portfolios, limits.ROWS // 2, ", at least one for each portfolio"),
            "accounts": (0, limits.ROWS // 10, ""),
            "porting_actions": (0, 2 * max(self.accounts, 0), ", at most two for each account"),
        }
        problems = [
            Problem(f"{value} is out of range", f"Give a whole number from {least:,} to {most:,}{why}", field=name)
            for name, (least, most, why) in ranges.items()
            if (value := getattr(self, name)) is not None and not (isinstance(value, int) and least <= value <= most)
        ]
        if problems:
            raise InputError(problems)


@dataclass(frozen=True)
class ClientAccount:
    id: str
    kind: str
    clients: tuple[str, ...]
    collateral: int
    actions: int
    """Its porting actions. It ports if there is one for each client and one for the backup."""


class House:
    """Amounts are whole units of the business's currency. The first member is the one that defaults."""

    def __init__(self, rulebook: Rulebook, business: str | None, size: Size, random: Random) -> None:
        self.rulebook, self.size, self.random = rulebook, size, random
        self.business = business or next(iter(rulebook.businesses))
        if self.business not in rulebook.businesses:
            cause = f"{rulebook.id} has no business {business!r}"
            raise InputError(Problem(cause, choose_from(self.business, rulebook.businesses), field="business"))
        self.terms = rulebook.businesses[self.business]
        self.markets = self._markets()
        """Each house portfolio's currency and category."""
        self.services = [*dict.fromkeys(self.terms.service_of(category) for _, category in self.markets)]
        self.names = dict(self._member(number) for number in range(size.members))
        self.defaulter, *self.survivors = self.names
        # A few large members and a long tail. The defaulter is among the largest.
        self.contributions = {
            member: (10 + random.randint(240, 360) * 4 // (rank + 4)) * MILLION
            for rank, member in enumerate(self.names)
        }
        self.margins = {member: amount * random.randint(4, 8) for member, amount in self.contributions.items()}
        self.capital = 40 * MILLION
        self.accounts = self._client_accounts()

    def _markets(self) -> list[tuple[str, str]]:
        terms = self.terms
        categories = [name for name, each in terms.categories.items() if not each.on_exchange and not each.same_as]
        currencies = [f"USD{code}" for code in [*_CURRENCIES][1:]] if terms.currency_pairs else [*_CURRENCIES]
        markets = [(currency, category) for category, currency in product(categories or terms.categories, currencies)]
        if self.size.portfolios > len(markets):
            cause = f"a drill of {self.business} has at most {len(markets)} portfolios"
            raise InputError(Problem(cause, "Ask for fewer", field="portfolios"))
        return markets[: self.size.portfolios]

    def _member(self, number: int) -> tuple[str, str]:
        series, tree = divmod(number, len(_TREES))
        word = f"{_TREES[tree]}{series + 1 if series else ''}"
        return word.upper(), f"{word} {self.random.choice(_FIRMS)} of {self.random.choice(_LANDS)}"

    def _client_accounts(self) -> list[ClientAccount]:
        """One kind for each way of porting that the rulebook has, until the porting actions run out."""
        styles: dict[tuple[str, bool], str] = {}
        for name, terms in self.rulebook.kinds.items():
            if terms.role == "client" and terms.timed:
                styles.setdefault((terms.ports, terms.sub_accounts), name)
        portable = [style for style in styles if style[0] != "never"]
        left = self.size.porting_actions
        if left is None:
            left = self.size.accounts if portable else 0
        if (self.size.accounts and not styles) or (left and not portable):
            cause = f"{self.rulebook.id} has no client accounts{' that port' if styles else ''}"
            raise InputError(Problem(cause, "Give 0", field="porting_actions" if styles else "accounts"))
        accounts, random = [], self.random
        for number in range(1, self.size.accounts + 1):
            style = random.choice(portable if left else [*styles])
            count = {("by_client", False): 1, ("never", False): 0}.get(style, random.randint(2, 3))
            clients = tuple(f"{random.choice(_LANDS)} {random.choice(_CLIENTS)} {number}{c}" for c in "ABC"[:count])
            actions = min(left, count + 1)
            left -= actions
            collateral = random.randint(5, 200) * 100_000
            accounts.append(ClientAccount(f"{self.defaulter}-C{number}", styles[style], clients, collateral, actions))
        return accounts

    def notional(self, currency: str) -> int:
        return self.random.choice(_TICKETS) * self.random.choice((MILLION, -MILLION)) * _CURRENCIES.get(currency, 1)

    def sheets(self) -> list[Sheet]:
        """The scenario's tables, each under its key."""
        contributions: list[list[Cell]] = [
            [member, service, amount // len(self.services)]
            for member, amount in self.contributions.items()
            for service in self.services
        ]
        return [
            Sheet("members", ("id", "name"), [*self.names.items()]),
            Sheet("contributions", ("member", "service", "amount"), contributions),
            Sheet("exposures", ("member", "service", "currency", "category", "amount"), self._exposures()),
            Sheet("accounts", ("id", "member", "business", "kind", "collateral", "clients"), self._accounts()),
            Sheet("trades", ("id", "account", "service", "currency", "category", "notional"), self._trades()),
        ]

    def _exposures(self) -> list[list[Cell]]:
        rows: list[list[Cell]] = []
        for member, margin in self.margins.items():
            for place, (currency, category) in enumerate(self.markets):
                if place == 0 or member == self.defaulter or self.random.randrange(4):
                    amount = margin * self.random.randint(50, 150) // (100_000 * len(self.markets)) * 1_000
                    rows.append([member, self.terms.service_of(category), currency, category, amount])
        return rows

    def _accounts(self) -> list[list[Cell]]:
        house = next(name for name, terms in self.rulebook.kinds.items() if terms.role == "house")
        rows: list[list[Cell]] = [[f"{m}-H", m, self.business, house, n, None] for m, n in self.margins.items()]
        rows += (
            [a.id, self.defaulter, self.business, a.kind, a.collateral, ";".join(a.clients)] for a in self.accounts
        )
        return rows

    def _trades(self) -> list[list[Cell]]:
        """Every portfolio has a trade, and the earlier ones have most. Clients all deal in the first market."""
        weights = [1_000_000 // place for place in range(1, len(self.markets) + 1)]
        markets = self.markets + self.random.choices(self.markets, weights, k=self.size.trades - len(self.markets))
        markets += [self.markets[0]] * len(self.accounts)
        owners = [f"{self.defaulter}-H"] * self.size.trades + [account.id for account in self.accounts]
        services = {category: self.terms.service_of(category) for _, category in self.markets}
        return [
            [f"T{number}", owner, services[category], currency, category, self.notional(currency)]
            for number, (owner, (currency, category)) in enumerate(zip(owners, markets, strict=True), 1)
        ]

    def stress_losses(self) -> Sheet:
        """For a sweep: each member loses up to twice its margin, or gains."""
        rows: list[list[Cell]] = [
            [scenario, member, margin * self.random.randint(-30, 200) // 100]
            for scenario in _SCENARIOS
            for member, margin in self.margins.items()
        ]
        return Sheet("stress-losses", ("scenario", "member", "loss"), rows)
