"""Risk Neutralisation: hedges, marks and close-outs, and the results that they leave to attribute."""

from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.portfolios import (
    CloseOut,
    Hedge,
    Mark,
    OnPortfolio,
    ProposedHedge,
    ProposeHedges,
    RecordMargin,
    RecordRisk,
)
from closeout.model.default import Default, HedgeTrade, Portfolio
from closeout.model.facts import Bidding, Result, Source, Stake
from closeout.model.fields import Minor
from closeout.model.register import quoted
from closeout.model.state import State
from closeout.model.tables import FxRate
from closeout.money import Amount, shown
from closeout.rulebooks.schema import LossKind
from closeout.rules.attribution import add_fact, result_numbered
from closeout.rules.base import (
    Cause,
    DefaultEvent,
    Events,
    default_for,
    in_base,
    open_process,
    rule,
    survivors,
    unsettle,
)
from closeout.rules.calendar import local_day
from closeout.rules.holders import stakes_in
from closeout.rules.initial_resources import await_true_up, awards_to_true_up


class PortfolioEvent(DefaultEvent):
    portfolio: str


class ResultRecorded(PortfolioEvent):
    """A portfolio's gain, or its loss if negative."""

    source: Source
    kind: LossKind
    pnl: Minor
    given: Amount
    rate: FxRate | None = None
    held: bool = False

    def change(self, state: State, default: Default, cause: Cause) -> None:
        portfolio = default.portfolios[self.portfolio]
        result = Result(
            at=cause.at,
            default=self.default,
            number=len(state.results) + 1,
            business=portfolio.business,
            portfolio=self.portfolio,
            service=state.rulebook.businesses[portfolio.business].service_of(portfolio.category),
            source=self.source,
            kind=self.kind,
            pnl=self.pnl,
            given=self.given,
            rate=self.rate,
            stakes=stakes_in(state, default, portfolio) or _hedged_for(state, portfolio),
            segregated=portfolio.side != "house",
            held=self.held,
            bidding=self.bidding(portfolio),
            contracts=() if portfolio.side == "house" else tuple(portfolio.contracts),
        )
        default.businesses[portfolio.business].held |= self.held
        add_fact(state, result, portfolio.business, f"a later result in {self.portfolio} changed what could be spared")

    def bidding(self, portfolio: Portfolio) -> Bidding | None:
        return None

    def outcome(self, state: State) -> str:
        business = state.defaults[self.default].portfolios[self.portfolio].business
        return f"a {'gain' if self.pnl > 0 else 'loss'} of {shown(abs(self.pnl), state.currency(business))}"


def _hedged_for(state: State, portfolio: Portfolio) -> dict[str, Stake]:
    """Hedges that are left without contracts still belong to those for whom they were made."""
    results = (result_numbered(state, hedge.result) for hedge in portfolio.hedges.values())
    return {holder: stake for result in results for holder, stake in result.stakes.items()}


class Marked(ResultRecorded):
    def step(self, state: State) -> str:
        return f"Marked {self.portfolio} to {self.outcome(state)}"


class HedgeExecuted(ResultRecorded):
    hedge: str
    counterparty: str
    notional: Amount
    instrument: str | None = None
    on_exchange: bool = False

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        default.hedge_count += 1
        default.portfolios[self.portfolio].hedges[self.hedge] = HedgeTrade(
            self.hedge,
            cause.at,
            self.counterparty,
            self.notional,
            len(state.results),
            self.instrument,
            self.on_exchange,
        )

    def step(self, state: State) -> str:
        return f"Hedged {self.portfolio} with a notional of {self.notional.value:,f}, at {self.outcome(state)}"


class ClosedOut(ResultRecorded):
    buyer: str | None = None

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        portfolio = default.portfolios[self.portfolio]
        portfolio.unsold = Fraction(0)
        if portfolio.auction and portfolio.auction.status == "closed":
            portfolio.auction.status = "failed"

    def step(self, state: State) -> str:
        return f"Closed out {self.portfolio}, at {self.outcome(state)}"


class HedgesProposed(PortfolioEvent):
    hedges: tuple[ProposedHedge, ...] = ()

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.portfolios[self.portfolio].proposals.append((cause.at, self.hedges))


class RiskRecorded(PortfolioEvent):
    risk: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        portfolio = default.portfolios[self.portfolio]
        portfolio.risk = self.risk
        await_true_up(state, default, portfolio.business)


class GroupMarginRecorded(PortfolioEvent):
    day: date
    required_margin: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.group_margins[self.portfolio, self.day] = self.required_margin
        unsettle(state, self.default, None, f"the margin of {self.portfolio} was recorded", self.clause)


def open_portfolio(state: State, default: Default, name: str) -> Portfolio:
    """A portfolio that is still the defaulter's, or a refusal that says why there is none."""
    portfolio, cite = default.portfolios.get(name), state.rulebook.cite
    if portfolio and portfolio.is_open:
        return portfolio
    for holder in default.holders.values():
        trades = (default.register.trades[trade] for trade in holder.trades if holder.porting == "open")
        if any(name == f"client/{trade.currency}/{trade.category}" for trade in trades):
            reason = f"{holder.id} may still port. Its contracts join {name} only once it is determined not to"
            raise Refusal(cite("client_hedging", holder.business), reason)
    if portfolio:
        raise Refusal(cite("split", portfolio.business), f"{name} has been sold, closed out or absorbed")
    names = ", ".join(name for name, other in default.portfolios.items() if other.is_open) or "none"
    subject = "client_hedging" if name.startswith("client/") else "split"
    raise Refusal(
        cite(subject, *default.businesses), f"{default.member} has no portfolio {name}. Open portfolios: {names}"
    )


def portfolio_for(state: State, action: OnPortfolio) -> tuple[Default, Portfolio]:
    default = default_for(state, action)
    return default, open_portfolio(state, default, action.portfolio)


def check_not_in_auction(state: State, portfolio: Portfolio) -> None:
    if portfolio.in_auction:
        reason = f"{portfolio.name} is being auctioned, and must stay as it was offered until the award"
        raise Refusal(state.rulebook.cite("auction", portfolio.business), reason)


def waits_for_all_auctions(state: State, business: str) -> bool:
    terms = state.rulebook.businesses[business].auction
    return terms is not None and terms.attributed == "after_all"


def priced(state: State, default: Default, portfolio: Portfolio, pnl: Amount) -> dict[str, object]:
    """The fields that every result has, with its conversion into the base currency."""
    base = state.currency(portfolio.business)
    rate = None if pnl.currency in (None, base) else quoted(state.register.fx_rates, pnl.currency or base, base)
    minor = in_base(state, portfolio.business, pnl)
    return {"default": default.member, "portfolio": portfolio.name, "pnl": minor, "given": pnl, "rate": rate}


@rule.register
def mark(action: Mark, state: State, now: datetime) -> Events:
    default, portfolio = portfolio_for(state, action)
    fields = {"clause": state.rulebook.cite("mark", portfolio.business), "source": "mark", "kind": "market"}
    yield Marked.model_validate(fields | priced(state, default, portfolio, action.pnl))


@rule.register
def hedge(action: Hedge, state: State, now: datetime) -> Events:
    default, portfolio = portfolio_for(state, action)
    business, clause = portfolio.business, state.rulebook.cite("hedge", portfolio.business)
    terms = state.rulebook.businesses[business]
    check_not_in_auction(state, portfolio)
    if action.on_exchange and terms.portfolio_margining is None:
        raise Refusal(clause, f"{terms.name} has no listed contracts to hedge with")
    on_exchange = action.on_exchange or terms.categories[portfolio.category].on_exchange
    if action.counterparty in state.defaults:
        raise Refusal(clause, f"{action.counterparty} is in default. Hedge with a member that is not")
    if terms.hedges_with_members and not on_exchange and action.counterparty not in survivors(state, business, now):
        raise Refusal(clause, f"{action.counterparty} is not a member of {terms.name}. Hedge with one that is")
    if not action.notional.value:
        raise Refusal(clause, "A hedge needs a notional other than zero")
    _check_instruments(state, portfolio, [action.instrument] if action.instrument else [])
    held = waits_for_all_auctions(state, business)  # Where it does, hedging is a cost of the auction (Sch 4 2.2).
    yield HedgeExecuted.model_validate(
        priced(state, default, portfolio, Amount(Decimal(0) - action.cost.value, action.cost.currency))
        | {"clause": clause, "source": "hedge", "kind": "auction" if held else "market", "held": held}
        | {"hedge": f"hedge-{default.hedge_count + 1}", "counterparty": action.counterparty}
        | {"notional": action.notional, "instrument": action.instrument, "on_exchange": on_exchange}
    )


def _check_instruments(state: State, portfolio: Portfolio, names: list[str]) -> None:
    rows = state.register.hedge_instruments.values()
    known = {row.id for row in rows if row.business in (None, portfolio.business)} if names else set()
    if unknown := sorted({*names} - known):
        reason = f"No hedge instrument {', '.join(unknown)} is loaded for {portfolio.business}. Load hedge_instruments"
        raise Refusal(state.rulebook.cite("hedge", portfolio.business), reason)


@rule.register
def propose_hedges(action: ProposeHedges, state: State, now: datetime) -> Events:
    """A proposal is advice, so it is recorded as an input and an audit need not solve it again."""
    default, portfolio = portfolio_for(state, action)
    check_not_in_auction(state, portfolio)
    _check_instruments(state, portfolio, [proposed.instrument for proposed in action.hedges])
    clause = state.rulebook.cite("hedge", portfolio.business)
    yield HedgesProposed(default=default.member, clause=clause, portfolio=portfolio.name, hedges=action.hedges)


@rule.register
def close_out(action: CloseOut, state: State, now: datetime) -> Events:
    default, portfolio = portfolio_for(state, action)
    business, clause = portfolio.business, state.rulebook.cite("close_out", portfolio.business)
    check_not_in_auction(state, portfolio)
    if action.buyer in state.defaults:
        raise Refusal(clause, f"{action.buyer} is in default and cannot buy")
    held = waits_for_all_auctions(state, business)
    kind = "exchange" if _is_exchange_closed_out(state, default, portfolio, clause) else "auction" if held else "market"
    fields = {"clause": clause, "source": "close_out", "kind": kind, "held": held, "buyer": action.buyer}
    yield ClosedOut.model_validate(fields | priced(state, default, portfolio, action.pnl))


def _is_exchange_closed_out(state: State, default: Default, portfolio: Portfolio, clause: str) -> bool:
    """Exchange Losses are those on listed contracts that are not portfolio margined (Sch 2 1.6)."""
    categories = state.rulebook.businesses[portfolio.business].categories
    trades = (default.register.trades[name] for name in portfolio.contracts)
    found = {categories[trade.category].on_exchange and not trade.portfolio_margined for trade in trades}
    if len(found) > 1:
        reason = f"Only some of the contracts in {portfolio.name} give rise to Exchange Losses"
        raise Refusal(clause, f"{reason}. Use split_portfolio to part the listed ones that are not portfolio margined")
    return found.pop() if found else categories[portfolio.category].on_exchange


@rule.register
def record_risk(action: RecordRisk, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    portfolio = default.portfolios.get(action.portfolio)
    if portfolio is None or portfolio.name not in awards_to_true_up(state, default, portfolio.business):
        portfolio = open_portfolio(state, default, action.portfolio)
    clause = state.rulebook.cite("base_price", portfolio.business)
    open_process(state, default, portfolio.business, clause)
    risk = in_base(state, portfolio.business, action.risk)
    yield RiskRecorded(default=default.member, clause=clause, portfolio=portfolio.name, risk=risk)


@rule.register
def record_margin(action: RecordMargin, state: State, now: datetime) -> Events:
    default, portfolio = portfolio_for(state, action)
    clause = state.rulebook.cite("hedged_account")
    if portfolio.side != "client":
        raise Refusal(clause, f"{portfolio.name} holds no clients' contracts, so it is no Hedged Account")
    yield GroupMarginRecorded(
        default=default.member,
        clause=clause,
        portfolio=portfolio.name,
        day=local_day(state, portfolio.business, now),
        required_margin=in_base(state, portfolio.business, action.required_margin),
    )
