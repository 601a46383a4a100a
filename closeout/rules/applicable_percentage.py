"""What the failed clearing house pays on each claim (OTC Clear 1324(8) and (9))."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.notice import PayApplicablePercentage
from closeout.model.default import Default
from closeout.model.episode import Dividend, Failure, Payout
from closeout.model.state import State
from closeout.money import Amount, nearest, shown
from closeout.rules.allocate import allocate
from closeout.rules.base import AlertRaised, Cause, Events, netting_of, non_defaulters, percent_text, rate_now, rule
from closeout.rules.failures import OWN, FailureEvent, opened, tell
from closeout.rules.notices import listed, members
from closeout.rules.terminations import unused_balances
from closeout.rules.waterfall import Waterfall

_Claims = dict[tuple[str, str], int]
"""By member and account. A member's unused Participating Margin and contributions have an empty account."""


class PercentageCalculated(FailureEvent):
    payout: Payout

    def change(self, state: State, default: Default, cause: Cause) -> None:
        opened(state).payout = self.payout

    def step(self, state: State) -> str:
        return f"Calculated an Applicable Percentage of {percent_text(self.payout.percent)}"


@rule.register
def pay_applicable_percentage(action: PayApplicablePercentage, state: State, now: datetime) -> Events:
    """Each calculation replaces the last, so its figures are totals to date."""
    netting_of(state)
    cite, failure = state.rulebook.cite, state.failure
    if failure is None or not failure.terminations:
        raise Refusal(cite("percentage"), "No contracts have been terminated under the clearing house's own failure")
    if failure.payout and failure.payout.final:
        raise Refusal(cite("extinguished"), "The last calculation was final, and what stayed unpaid is extinguished")
    if waiting := [member for member, each in failure.terminations.items() if each.stage != "final"]:
        raise Refusal(cite("percentage"), f"The final sums of {', '.join(waiting)} have not been determined yet")
    payout, currency = _payout(state, failure, action), failure.currency
    yield PercentageCalculated(default=OWN, clause=cite("percentage"), payout=payout)
    if payout.not_counted and payout.percent < 100:
        text = (
            f"{shown(payout.not_counted, currency)} that members paid before their final sums is not in the percentage"
        )
        yield AlertRaised(default=OWN, clause=cite("percentage"), text=text)
    lines: dict[str, list[str]] = {}
    for each in payout.dividends:
        figures = f"{shown(each.paid, currency)} of {shown(each.claim, currency)}"
        lines.setdefault(each.member, []).append(f"{each.account or 'unused balances'}: {figures}")
    kind, clause = ("last_payout", cite("extinguished")) if action.final else ("payout", cite("percentage"))
    for member, own in lines.items():
        yield tell(state, kind, clause, members([member]), percent=percent_text(payout.percent), lines=listed(own))


def _claims(state: State, failure: Failure) -> _Claims:
    """Every member's unused balances count, even where only some members' contracts have terminated."""
    claims, waterfall = {}, Waterfall(state)
    for member in sorted({*non_defaulters(state), *failure.terminations}):
        accounts = failure.terminations[member].accounts if member in failure.terminations else {}
        set_off = sum(each.set_off for each in accounts.values())
        claims[member, ""] = sum(unused_balances(state, member, waterfall)) - set_off
        claims |= {(member, name): each.receivable for name, each in accounts.items()}
    return {key: claim for key, claim in claims.items() if claim > 0}


def _payout(state: State, failure: Failure, action: PayApplicablePercentage) -> Payout:
    def given(amount: Amount | None) -> int:
        return nearest(amount.minor * rate_now(state, amount.currency, failure.currency)) if amount else 0

    accounts = [account for each in failure.terminations.values() for account in each.accounts.values()]
    resources, recovered = given(action.resources), sum(each.paid_finally for each in accounts)
    if given(action.costs) > recovered:
        reason = f"Costs come off the final sums recovered, which are {shown(recovered, failure.currency)}"
        raise Refusal(state.rulebook.cite("recovery_costs"), reason)
    earlier = sum(each.paid_earlier for each in accounts)
    counted = earlier if netting_of(state).own_failure.earlier_payments_count else 0
    margin = sum(each.cash_applied + each.proceeds_applied for each in accounts)
    received, claims = recovered - given(action.costs) + counted, _claims(state, failure)
    paid = allocate(resources + margin + received, claims, claims)
    balances = {key: claim for key, claim in claims.items() if not key[1]}
    if sum(paid.get(key, 0) for key in balances) > resources:  # 1324(8)(d)
        paid |= dict.fromkeys(balances, 0) | allocate(resources, balances)
    return Payout(
        resources=resources,
        margin_applied=margin,
        received=received,
        not_counted=earlier - counted,
        claims=sum(claims.values()),
        dividends=tuple(
            Dividend(member=member, account=account or None, claim=claim, paid=paid.get((member, account), 0))
            for (member, account), claim in claims.items()
            if member in failure.terminations
        ),
        final=action.final,
    )
