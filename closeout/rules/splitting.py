"""Splitting and combining portfolios, so that each trade is in exactly one (Sch 2 2.1, 2.3)."""

from collections import Counter
from collections.abc import Iterable
from datetime import datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.portfolios import CombinePortfolios, Part, SplitPortfolio
from closeout.model.default import Default, Portfolio
from closeout.model.state import State
from closeout.rules.base import Cause, Events, rule
from closeout.rules.portfolios import PortfolioEvent, check_not_in_auction, open_portfolio, portfolio_for


class PortfolioSplit(PortfolioEvent):
    into: tuple[Part, ...]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        source = default.portfolios[self.portfolio]
        for part in self.into:
            new = Portfolio(part.name, source.business, source.side, source.currency, source.category, part.basis)
            default.portfolios[part.name] = new
            _move(source, new, part.trades)
            _classify(state, default, new)
        _classify(state, default, source)
        source.risk = None

    def step(self, state: State) -> str:
        return f"Split {', '.join(part.name for part in self.into)} out of {self.portfolio}"


class PortfoliosCombined(PortfolioEvent):
    others: tuple[str, ...]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        target = default.portfolios[self.portfolio]
        for other in (default.portfolios[name] for name in self.others):
            _move(other, target, [*other.contracts, *other.hedges])
            other.unsold = Fraction(0)
        _classify(state, default, target)
        target.risk = None

    def step(self, state: State) -> str:
        return f"Combined {', '.join(self.others)} into {self.portfolio}"


def _move(source: Portfolio, target: Portfolio, names: Iterable[str]) -> None:
    for name in names:
        if name in source.contracts:
            target.contracts[name] = (*target.contracts.get(name, ()), *source.contracts.pop(name))
        else:
            target.hedges[name] = source.hedges.pop(name)


def _classify(state: State, default: Default, portfolio: Portfolio) -> None:
    """A portfolio of swaps and inflation swaps counts as inflation. A Basis Portfolio shares the swaps' pool."""
    terms = state.rulebook.businesses[portfolio.business]
    held = sorted({default.register.trades[name].category for name in portfolio.contracts})
    off_exchange = [name for name in held if not terms.categories[name].on_exchange]
    if not portfolio.contracts and not portfolio.hedges:
        portfolio.unsold = Fraction(0)
    elif portfolio.basis and terms.portfolio_margining:
        portfolio.category = terms.portfolio_margining.joins
    elif off_exchange:
        kept = portfolio.category if portfolio.category in off_exchange else off_exchange[0]
        portfolio.category = next((name for name in off_exchange if terms.categories[name].prevails), kept)
    elif held or all(hedge.on_exchange for hedge in portfolio.hedges.values()):
        portfolio.category = next(name for name, category in terms.categories.items() if category.on_exchange)


def listed_contracts(state: State, default: Default, portfolio: Portfolio) -> list[str]:
    categories = state.rulebook.businesses[portfolio.business].categories
    trades = (name for name in portfolio.contracts if categories[default.register.trades[name].category].on_exchange)
    return [*trades, *(name for name, hedge in portfolio.hedges.items() if hedge.on_exchange)]


def _check_whole(state: State, portfolio: Portfolio, clause: str) -> None:
    check_not_in_auction(state, portfolio)
    if portfolio.unsold != 100:
        raise Refusal(clause, f"Part of {portfolio.name} has been sold. Auction or sell the rest as it is")


@rule.register
def split_portfolio(action: SplitPortfolio, state: State, now: datetime) -> Events:
    default, source = portfolio_for(state, action)
    clause = state.rulebook.cite("split", source.business)
    _check_whole(state, source, clause)
    moved = Counter(name for part in action.into for name in part.trades)
    if strays := [name for name in moved if name not in source.contracts and name not in source.hedges]:
        raise Refusal(clause, f"These are not in {source.name}: {', '.join(strays[:10])}")
    if twice := [name for name, count in moved.items() if count > 1]:
        raise Refusal(clause, f"A trade goes into one portfolio only. Named more than once: {', '.join(twice[:10])}")
    names = [part.name for part in action.into]
    for part in action.into:
        if part.name in default.portfolios or names.count(part.name) > 1:
            raise Refusal(clause, f"The name {part.name} is taken. Choose another")
        side = part.name.partition("/")[0]
        if side in ("house", "client") and side != source.side:
            raise Refusal(state.rulebook.cite("client_portfolio"), f"{part.name} would hold {source.side} contracts")
        if part.basis and state.rulebook.businesses[source.business].portfolio_margining is None:
            raise Refusal(clause, f"The {source.business} business has no Basis Portfolios")
    groups = [
        *(part.trades for part in action.into),
        [name for name in (*source.contracts, *source.hedges) if name not in moved],
    ]
    if source.side != "house" and any(group and not source.contracts.keys() & group for group in groups):
        reason = "A hedge must stay with some of the contracts that it hedges, so that its result has an owner"
        raise Refusal(state.rulebook.cite("hedged_account"), reason)
    basis = state.rulebook.cite("basis", source.business) if any(part.basis for part in action.into) else None
    yield PortfolioSplit(default=default.member, clause=basis or clause, portfolio=source.name, into=action.into)


def _side_and_agent(default: Default, portfolio: Portfolio) -> tuple[str, str | None]:
    """A sponsored member's contracts may share a portfolio if they have the same Agent Member (Sch 4 1.3)."""
    side, _, account = portfolio.side.partition("/")
    return side, default.register.accounts[account].agent if account else None


@rule.register
def combine_portfolios(action: CombinePortfolios, state: State, now: datetime) -> Events:
    default, target = portfolio_for(state, action)
    clause, terms = state.rulebook.cite("split", target.business), state.rulebook.businesses[target.business]
    others = tuple(dict.fromkeys(action.others))
    _check_whole(state, target, clause)
    for other in (open_portfolio(state, default, name) for name in others):
        _check_whole(state, other, clause)
        if other is target:
            raise Refusal(clause, f"{target.name} cannot absorb itself")
        if _side_and_agent(default, other) != _side_and_agent(default, target):
            reason = f"{other.name} and {target.name} are of different sides or agents, which never share a portfolio"
            raise Refusal(state.rulebook.cite("client_portfolio"), reason)
        pooled = terms.auction is not None and terms.auction.style == "whole"
        if other.business != target.business or (pooled and other.currency != target.currency):
            raise Refusal(clause, f"{other.name} is not in the business and currency of {target.name}")
        if terms.currency_pairs and other.category != target.category:
            raise Refusal(clause, f"A portfolio has one product category, and {other.name} is not {target.category}")
    yield PortfoliosCombined(default=default.member, clause=clause, portfolio=target.name, others=others)
