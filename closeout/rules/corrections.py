"""Putting right a wrong figure. Nothing on record is edited: the waterfall runs again and adjusts."""

from dataclasses import replace
from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.control import CorrectResult, CorrectSale
from closeout.model.default import Default
from closeout.model.facts import Result
from closeout.model.fields import Minor
from closeout.model.register import quoted, rate_between
from closeout.model.state import Correction, State
from closeout.model.tables import FxRate
from closeout.money import Amount, nearest, shown
from closeout.rules.attribution import result_numbered, results_of
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, in_base, rate_now, rule, unsettle
from closeout.rules.holders import refresh_holders


class ResultCorrected(DefaultEvent):
    result: int
    pnl: Minor
    given: Amount
    rate: FxRate | None = None
    reason: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        old = result_numbered(state, self.result)
        history = (*old.corrections, (old.pnl, self.reason))
        new = replace(old, pnl=self.pnl, given=self.given, rate=self.rate, corrections=history)
        state.facts[state.results[self.result - 1]] = new
        currency = state.currency(old.business)
        note_correction(
            state, cause, f"result {self.result}", shown(old.pnl, currency), shown(self.pnl, currency), self.reason
        )
        unsettle(state, self.default, old.business, f"result {self.result} was corrected: {self.reason}", self.clause)

    def step(self, state: State) -> str:
        return f"Corrected result {self.result}: {self.reason}"


class SaleCorrected(DefaultEvent):
    holding: str
    proceeds: Minor
    reason: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        was = shown(default.sales[self.holding])
        default.sales[self.holding], default.to_certify = self.proceeds, True
        refresh_holders(state, default)
        note_correction(state, cause, f"sale of {self.holding}", was, shown(self.proceeds), self.reason)
        unsettle(state, self.default, None, f"the sale of {self.holding} was corrected: {self.reason}", self.clause)


def note_correction(state: State, cause: Cause, subject: str, was: str, now: str, reason: str) -> None:
    state.corrections.append(Correction(cause.at, cause.record, subject, was, now, reason))


def check_reason(state: State, reason: str) -> str:
    clause = state.rulebook.cite("correction")
    if not reason:
        raise Refusal(clause, "A correction needs a reason")
    return clause


def corrected(state: State, result: Result, given: Amount, rate: FxRate | None, reason: str) -> ResultCorrected:
    """A result with another figure or another rate."""
    rates = {rate.key: rate} if rate else {}
    factor = rate_between(rates, given.currency, state.currency(result.business))
    assert factor is not None
    return ResultCorrected(
        default=result.default,
        clause=state.rulebook.cite("correction"),
        result=result.number,
        pnl=nearest(given.minor * factor),
        given=given,
        rate=rate,
        reason=reason,
    )


@rule.register
def correct_result(action: CorrectResult, state: State, now: datetime) -> Events:
    clause = check_reason(state, action.reason)
    result = _result_meant(state, action, clause)
    if result.source in ("award", "unpaid_call"):
        raise Refusal(
            clause,
            f"Result {result.number} follows from a bid or a call, and stands. Record any other sum with record_sum",
        )
    base, currency = state.currency(result.business), action.pnl.currency
    rate = result.rate  # In the same currency, it keeps the rate of its day.
    if currency != result.given.currency:
        rate_now(state, currency, base)
        rate = quoted(state.register.fx_rates, currency or base, base)
    event = corrected(state, result, action.pnl, rate, action.reason)
    if event.pnl == result.pnl:
        raise Refusal(clause, f"Result {result.number} is already {shown(result.pnl, base)}")
    yield event


def _result_meant(state: State, action: CorrectResult, clause: str) -> Result:
    if action.result is not None:
        if not 0 < action.result <= len(state.results):
            raise Refusal(clause, f"There is no result {action.result}. The statement lists them")
        result = result_numbered(state, action.result)
        if action.default not in (None, result.default) or action.portfolio not in (None, result.portfolio):
            raise Refusal(clause, f"Result {result.number} is of {result.portfolio} in the default of {result.default}")
        return result
    results = results_of(state, default_for(state, action).member)
    marks = [result for result in results if result.source == "mark" and result.portfolio == action.portfolio]
    if not marks:
        raise Refusal(clause, "Give the `result` number, or a `portfolio` that has a mark to correct")
    return marks[-1]


@rule.register
def correct_sale(action: CorrectSale, state: State, now: datetime) -> Events:
    clause = check_reason(state, action.reason)
    account = state.register.accounts[state.register.holdings[action.holding].account]
    default = next((each for each in state.defaults.values() if action.holding in each.sales), None)
    proceeds = in_base(state, account.business, action.proceeds)
    if default is None or default.sales.get(action.holding, proceeds) == proceeds:
        raise Refusal(clause, f"No sale of {action.holding} for another sum is on record")
    yield SaleCorrected(
        default=default.member, clause=clause, holding=action.holding, proceeds=proceeds, reason=action.reason
    )
