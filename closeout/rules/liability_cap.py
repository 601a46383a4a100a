"""The cap on what survivors can be called for across all the defaults of one period (OTC Clear 1316(2))."""

from datetime import datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.funds import CallUnfunded
from closeout.model.state import State
from closeout.rules.base import Events, percent_text, rule
from closeout.rules.calls import call_unfunded
from closeout.rules.completion import in_default_period


def called_in_period(state: State, service: str) -> Fraction:
    """Contributions are fixed for the period, so percentages called in its several defaults can be added."""
    defaults = in_default_period(state, state.rulebook.business_of[service])
    return sum((default.called.get(service, Fraction(0)) for default in defaults), Fraction(0))


@rule.register
def call_within_cap(action: CallUnfunded, state: State, now: datetime) -> Events:
    """The rule for a call, with a Capped Liability Period's limits on top where the rulebook has one."""
    events, service = [*call_unfunded(action, state, now)], action.service
    netting, terms = state.rulebook.netting, state.rulebook.service(service).unfunded
    if netting and terms:
        before = called_in_period(state, service)
        if not before and action.percent < netting.first_call_percent:
            reason = f"A first call needs the fund to be reduced by {netting.first_call_percent} per cent or more"
            raise Refusal(state.rulebook.cite("call", service), reason)
        if Fraction(action.percent) > (left := Fraction(terms.cap_percent) - before):
            reason = f"Calls stop at {terms.cap_percent} per cent in one Capped Liability Period"
            raise Refusal(state.rulebook.cite("call_cap", service), f"{reason}. {percent_text(left)} is left to call")
    return events
