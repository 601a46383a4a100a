"""Net sums after the clearing house's own failure, and collecting those that members owe (1324(1) to (7))."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from closeout.errors import Refusal
from closeout.model import tables
from closeout.model.actions import Step
from closeout.model.actions.notice import EnforceCollateral, PayTerminationSum, RecordTerminationValues
from closeout.model.default import Default
from closeout.model.episode import TerminatedAccount, Termination, TerminationStage
from closeout.model.fields import Time
from closeout.model.state import State
from closeout.money import Amount, as_amount, nearest, shown
from closeout.rules.allocate import allocate
from closeout.rules.base import AlertRaised, Cause, Events, netting_of, rate_now, rule, step, valued, when
from closeout.rules.failures import OWN, FailureEvent, house_calendar, opened, tell
from closeout.rules.notices import listed, members
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import determined_pot


class TerminatedAccountsChanged(FailureEvent):
    member: str
    accounts: tuple[TerminatedAccount, ...] = ()

    def change(self, state: State, default: Default, cause: Cause) -> None:
        opened(state).terminations[self.member].accounts |= {each.account: each for each in self.accounts}


class TerminationAdvanced(TerminatedAccountsChanged):
    stage: TerminationStage
    due: Time | None = None

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        termination = opened(state).terminations[self.member]
        termination.stage, termination.due = self.stage, self.due


def position_accounts(state: State) -> dict[str, list[str]]:
    """Each member's Position Accounts."""
    found: dict[str, list[str]] = {}
    for row in state.register.accounts.values():
        if row.kind not in netting_of(state).participating:
            found.setdefault(row.member, []).append(row.id)
    return found


def failure_deadlines(state: State) -> Iterator[tuple[datetime, str, str]]:
    """When each step of the clearing house's own failure is due, with its name and its subject."""
    if (failure := state.failure) is None:
        return
    for index, missed in enumerate(failure.missed):
        if missed.outcome == "in_grace":
            yield missed.grace_ends, "end_grace_period", str(index)
    held = position_accounts(state) if any(each.stage == "valuing" for each in failure.terminations.values()) else {}
    for member, each in failure.terminations.items():
        accounts = each.accounts.values()
        due = each.due if each.due and any(account.payable for account in accounts) else state.now
        if each.stage == "designated" and each.due:
            yield each.due, "terminate_early", member
        elif each.stage == "valuing" and each.accounts.keys() >= {*held.get(member, ())}:
            yield state.now, "call_balances", member
        elif each.stage == "balance":
            yield due, "chase_balances", member
        elif each.stage == "enforcing" and not any(account.awaits_enforcement for account in accounts):
            yield state.now, "call_interim_sums", member
        elif each.stage == "interim":
            yield due, "call_final_sums", member


def converted(state: State, business: str, amount: Amount) -> int:
    """An amount in the failure's currency. One that names no currency is in its business's."""
    return nearest(amount.minor * rate_now(state, amount.currency or state.currency(business), opened(state).currency))


def _collateral(state: State, accounts: Iterable[str]) -> dict[tuple[str, str], int]:
    """What these accounts hold, by account and as `cash` or `security`."""
    rows = {name: state.register.accounts[name] for name in accounts}
    held = {(name, "cash"): converted(state, row.business, row.collateral) for name, row in rows.items()}
    for holding in state.register.holdings.values():
        if row := rows.get(holding.account):
            key = row.id, holding.kind
            held[key] = held.get(key, 0) + converted(state, row.business, holding.value)
    return held


def unused_balances(state: State, member: str, waterfall: Waterfall) -> tuple[int, int]:
    """A member's Participating Margin, and what members' defaults have left of its contributions."""
    register, kinds = state.register, netting_of(state).participating
    accounts = (row.id for row in register.accounts.values() if row.member == member and row.kind in kinds)
    rows = (row for row in register.contributions.values() if row.member == member)
    contributions = (
        converted(state, state.rulebook.business_of[row.service], _contribution_left(state, row, waterfall))
        for row in rows
    )
    return sum(_collateral(state, accounts).values()), sum(contributions)


def _contribution_left(state: State, row: tables.Contribution, waterfall: Waterfall) -> Amount:
    setting = state.determinations.get(row.key, 0)
    for default in state.defaults.values():
        shared = row.key in default.register.contributions and row.key not in default.departed
        if shared and default.determinations.get(row.key, 0) == setting:
            return as_amount(waterfall.balances.left(determined_pot(row.member, row.service, setting)))
    base = state.currency(state.rulebook.business_of[row.service])
    return as_amount(valued(state.register.fx_rates, row.amount, base))


def _termination_of(state: State, account: str, clause: str) -> Termination:
    netting_of(state)
    member, failure = state.register.accounts[account].member, state.failure
    if failure is None or member not in failure.terminations:
        raise Refusal(clause, f"No Early Termination Date stands for {member} under these rules")
    return failure.terminations[member]


@rule.register
def record_termination_values(action: RecordTerminationValues, state: State, now: datetime) -> Events:
    clause, found = state.rulebook.cite("termination_value"), dict[str, list[TerminatedAccount]]()
    terminations = [_termination_of(state, row.account, clause) for row in action.values]
    if len({row.account for row in action.values}) < len(action.values):
        raise Refusal(clause, "An account is listed more than once. Give one figure for each")
    held = _collateral(state, (row.account for row in action.values))
    for row, termination in zip(action.values, terminations, strict=True):
        account = state.register.accounts[row.account]
        if termination.stage not in ("designated", "valuing"):
            raise Refusal(clause, f"The net sums of {termination.member} have been notified")
        if account.kind in netting_of(state).participating:
            raise Refusal(clause, f"{account.id} holds Participating Margin, and is not a Position Account")
        rate_now(state, state.currency(account.business), opened(state).currency)
        found.setdefault(termination.member, []).append(
            TerminatedAccount(
                account=account.id,
                net_sum=converted(state, account.business, row.amount),
                cash=held[account.id, "cash"],
                securities=held.get((account.id, "security"), 0),
            )
        )
    waterfall = Waterfall(state)
    for member, accounts in found.items():
        unused_balances(state, member, waterfall)  # A missing rate is refused now, since no later step can be.
        yield TerminatedAccountsChanged(default=OWN, clause=clause, member=member, accounts=tuple(accounts))


def _advanced(
    state: State, due: Step, subject: str, stage: TerminationStage, accounts: Iterable[TerminatedAccount] = ()
) -> TerminationAdvanced:
    clause, member = state.rulebook.cite(subject), due.subject or ""
    return TerminationAdvanced(default=OWN, clause=clause, member=member, stage=stage, accounts=tuple(accounts))


def _accounts(state: State, due: Step) -> list[TerminatedAccount]:
    return [*opened(state).terminations[due.subject or ""].accounts.values()]


def _called(state: State, event: TerminationAdvanced, accounts: list[TerminatedAccount], now: datetime) -> Events:
    """Move on to a stage in which the member has some days to pay, and tell it how each account stands."""
    currency, deadline = opened(state).currency, house_calendar(state).deadline
    pay_by = deadline(now, netting_of(state).own_failure.payment_days)
    yield event.model_copy(update={"due": pay_by})
    lines = listed(
        f"{each.account}: {shown(each.payable, currency)} due from you, {shown(each.receivable, currency)} due to you"
        for each in accounts
    )
    if any(each.payable or (each.receivable and event.stage == "interim") for each in accounts):
        yield tell(state, f"{event.stage}_sums", event.clause, members([event.member]), lines=lines, due=when(pay_by))


@step
def terminate_early(state: State, _own: Default, due: Step, now: datetime) -> Events:
    yield _advanced(state, due, "termination_value", "valuing")


@step
def call_balances(state: State, _own: Default, due: Step, now: datetime) -> Events:
    """Each account's net sum takes in what the clearing house failed to pay on it. Its cash margin meets a debt."""
    accounts = []
    for each in _accounts(state, due):
        missed = (missed for missed in opened(state).missed if missed.account == each.account)
        business = state.register.accounts[each.account].business
        unpaid = converted(state, business, as_amount(sum(payment.unpaid for payment in missed)))
        accounts.append(each.model_copy(update={"net_sum": each.net_sum + unpaid}))
    yield from _called(state, _advanced(state, due, "payable_balance", "balance", accounts), accounts, now)


@step
def chase_balances(state: State, _own: Default, due: Step, now: datetime) -> Events:
    event = _advanced(state, due, "unpaid_balance", "enforcing")
    yield event
    if unpaid := sum(each.payable for each in _accounts(state, due)):
        amount = shown(unpaid, opened(state).currency)
        text = f"{event.member} did not pay {amount} in time, and may be declared in default"
        yield AlertRaised(default=OWN, clause=event.clause, member=event.member, text=text)


@step
def call_interim_sums(state: State, _own: Default, due: Step, now: datetime) -> Events:
    yield from _called(state, _advanced(state, due, "interim_sum", "interim"), _accounts(state, due), now)


@step
def call_final_sums(state: State, _own: Default, due: Step, now: datetime) -> Events:
    """Participating Margin, then contributions, meet what is unpaid on house and client accounts alike, pro rata."""
    accounts, currency = _accounts(state, due), opened(state).currency
    if any(each.payable for each in accounts):
        balances = unused_balances(state, due.subject or "", Waterfall(state))
        for name, balance in zip(("participating_applied", "contribution_applied"), balances, strict=True):
            owed = {each.account: each.payable for each in accounts}
            shares = allocate(balance, owed, owed)
            accounts = [each.model_copy(update={name: shares.get(each.account, 0)}) for each in accounts]
    event = _advanced(state, due, "final_sum", "final", (each for each in accounts if each.set_off))
    yield event
    lines = [
        f"{each.account}: {shown(each.payable, currency)} due from you, {shown(each.set_off, currency)} set off"
        for each in accounts
        if each.payable or each.set_off
    ]
    if lines:
        yield tell(state, "final_sums", event.clause, members([event.member]), lines=listed(lines))


@rule.register
def pay_termination_sum(action: PayTerminationSum, state: State, now: datetime) -> Events:
    termination = _termination_of(state, action.account, state.rulebook.cite("payable_balance"))
    subject = {"interim": "interim_sum", "final": "final_sum"}.get(termination.stage, "payable_balance")
    clause, account = state.rulebook.cite(subject), termination.accounts.get(action.account)
    if termination.stage in ("designated", "valuing") or account is None or not account.payable:
        raise Refusal(clause, f"Nothing has been notified as due on {action.account}, or it has been paid")
    business = state.register.accounts[action.account].business
    amount = account.payable if action.amount is None else converted(state, business, action.amount)
    if not 0 < amount <= account.payable:
        owed = shown(account.payable, opened(state).currency)
        raise Refusal(clause, f"Give more than nothing, and at most the {owed} that is due")
    name = "paid_finally" if termination.stage == "final" else "paid_earlier"
    paid = account.model_copy(update={name: getattr(account, name) + amount})
    yield TerminatedAccountsChanged(default=OWN, clause=clause, member=termination.member, accounts=(paid,))


@rule.register
def enforce_collateral(action: EnforceCollateral, state: State, now: datetime) -> Events:
    clause = state.rulebook.cite("unpaid_balance")
    termination = _termination_of(state, action.account, clause)
    account = termination.accounts.get(action.account)
    if termination.stage != "enforcing" or account is None or not account.awaits_enforcement:
        raise Refusal(clause, f"{action.account} has no overdue balance with securities still to decide on")
    business = state.register.accounts[action.account].business
    proceeds = 0 if action.proceeds is None else converted(state, business, action.proceeds)
    applied = min(proceeds, account.payable)
    decided = account.model_copy(
        update={"enforced": action.proceeds is not None, "proceeds": proceeds, "proceeds_applied": applied}
    )
    yield TerminatedAccountsChanged(default=OWN, clause=clause, member=termination.member, accounts=(decided,))
