"""The cap on what survivors can be called for across all the defaults of one period (OTC Clear 1316(2))."""

from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions.funds import CallUnfunded
from closeout.model.state import State
from closeout.rules.base import percent_text
from closeout.rules.completion import in_default_period


def called_in_period(state: State, service: str) -> Fraction:
    """Contributions are fixed for the period, so percentages called in its several defaults can be added."""
    defaults = in_default_period(state, state.rulebook.business_of[service])
    return sum((default.called.get(service, Fraction(0)) for default in defaults), Fraction(0))


def check_within_cap(state: State, action: CallUnfunded) -> None:
    """Where the rulebook has a Capped Liability Period, its limits apply on top of each default's."""
    service = action.service
    netting, terms = state.rulebook.netting, state.rulebook.service(service).unfunded
    if netting and terms:
        before = called_in_period(state, service)
        if not before and action.percent < netting.first_call_percent:
            reason = f"A first call needs the fund to be reduced by {netting.first_call_percent} per cent or more"
            raise Refusal(state.rulebook.cite("call", service), reason)
        if Fraction(action.percent) > (left := Fraction(terms.cap_percent) - before):
            reason = f"Calls stop at {terms.cap_percent} per cent in one Capped Liability Period"
            raise Refusal(state.rulebook.cite("call_cap", service), f"{reason}. {percent_text(left)} is left to call")
