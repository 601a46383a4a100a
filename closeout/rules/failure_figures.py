"""The clearing house's own failure as plain data, for the statement."""

from typing import Any

from closeout.model.episode import Failure, Payout, TerminatedAccount
from closeout.model.fields import stamp
from closeout.model.state import State
from closeout.money import plain
from closeout.rules.base import percent_text
from closeout.rules.failures import OWN

Data = dict[str, Any]
_WORKED_OUT = ("cash_applied", "payable", "receivable", "cash_returned", "securities_returned")


def failure_figures(state: State, failure: Failure) -> Data:
    return {
        "currency": failure.currency,
        "insolvent": failure.insolvent and stamp(failure.insolvent),
        "wound_down": failure.wound_down and stamp(failure.wound_down),
        "missed_payments": [
            {
                "member": each.member,
                "account": each.account,
                "currency": each.currency,
                "amount": plain(each.amount),
                "unpaid": plain(each.unpaid),
                "grace_ends": stamp(each.grace_ends),
                "outcome": each.outcome,
            }
            for each in failure.missed
        ],
        "terminations": [
            {
                "member": each.member,
                "clause": each.clause,
                "day": each.day.isoformat(),
                "stage": each.stage,
                "accounts": [] if each.stage in ("designated", "valuing") else [*map(_account, each.accounts.values())],
            }
            for each in failure.terminations.values()
        ],
        "payout": failure.payout and _payout(failure.payout),
        "steps": [{"at": stamp(at), "clause": clause, "text": text} for at, clause, text in state.defaults[OWN].steps],
        "assumptions": [{"clause": setting.clause, "text": setting.text} for setting in state.rulebook.settings],
    }


def _account(account: TerminatedAccount) -> Data:
    return account.model_dump(mode="json") | {name: plain(getattr(account, name)) for name in _WORKED_OUT}


def _payout(payout: Payout) -> Data:
    return {"percent": percent_text(payout.percent), **payout.model_dump(mode="json")}
