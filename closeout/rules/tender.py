"""Discharging contracts that are subject to tender, at a Board's settlement amount (Rules 6(k) and 7)."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.portfolios import DischargeContracts
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import Events, rule
from closeout.rules.notices import defaulter_and_agents, notice
from closeout.rules.portfolios import ClosedOut, check_not_in_auction, portfolio_for, priced


class ContractsDischarged(ClosedOut):
    board: str

    def step(self, state: State) -> str:
        return f"Discharged {self.portfolio} at the settlement amount of {self.board}, {self.outcome(state)}"


@rule.register
def discharge_contracts(action: DischargeContracts, state: State, now: datetime) -> Events:
    default, portfolio = portfolio_for(state, action)
    terms, clause = state.rulebook.businesses[portfolio.business], state.rulebook.cite("tender", portfolio.business)
    listed = {name for name, category in terms.categories.items() if category.on_exchange}
    if "tender" not in terms.clauses or (listed and portfolio.category not in listed):
        raise Refusal(clause, f"The contracts in {portfolio.name} cannot be subject to tender. Use close_out")
    check_not_in_auction(state, portfolio)
    margined = {default.register.trades[name].portfolio_margined for name in portfolio.contracts}
    if len(margined) > 1:
        raise Refusal(clause, f"Use split_portfolio to part the portfolio margined contracts in {portfolio.name}")
    kind = "exchange" if listed and True not in margined else "market"
    fields = {"clause": clause, "source": "close_out", "kind": kind, "board": action.board}
    discharged = ContractsDischarged.model_validate(fields | priced(state, default, portfolio, action.amount))
    yield discharged
    yield notice(
        state,
        default,
        "discharge",
        clause,
        defaulter_and_agents(default),
        portfolio=portfolio.name,
        board=action.board,
        amount=shown(abs(discharged.pnl), terms.currency),
        direction="credited to" if discharged.pnl > 0 else "charged to",
    )
