"""Porting: clients' consents, backups' confirmations and redesignation (Sch 1 4.3 to 8)."""

from collections.abc import Mapping
from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.porting import AcceptPort, ConsentToPort, DeclinePort, Redesignate
from closeout.model.default import Default, Holder
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, is_survivor, rule
from closeout.rules.holders import holders_named, leave_window
from closeout.rules.notices import clients, members, named, notice
from closeout.rules.windows import still_open


class ConsentReceived(DefaultEvent):
    holder: str
    client: str
    backup: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.holders[self.holder].choices[self.client] = self.backup


class BackupAnswered(DefaultEvent):
    holders: tuple[str, ...]
    backup: str
    accepts: bool

    def change(self, state: State, default: Default, cause: Cause) -> None:
        for name in self.holders:
            default.holders[name].answers[self.backup] = self.accepts


class AccountPorted(DefaultEvent):
    holder: str
    backup: str
    contracts: int
    balance: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        holder = default.holders[self.holder]
        holder.porting, holder.backup, holder.decided = "ported", self.backup, cause.at
        leave_window(default, holder)

    def step(self, state: State) -> str:
        return f"Ported {self.holder}, with {self.contracts} contract(s), to {self.backup}"


class AccountRedesignated(DefaultEvent):
    account: str
    kind: str
    clients: tuple[str, ...]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.redesignated[self.account] = self.kind, self.clients
        holder = default.holders[self.account]
        holder.kind, holder.clients = self.kind, self.clients


@rule.register
def consent_to_port(action: ConsentToPort, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    _check_identified(state, still_open(state, default, action.account)[0])
    (holder,) = still_open(state, default, action.account, action.client)
    _check_backup(state, default, holder, action.backup, now)
    clause = _clause(state, default, holder)
    yield ConsentReceived(
        default=default.member, clause=clause, holder=holder.id, client=action.client, backup=action.backup
    )
    yield notice(
        state,
        default,
        "porting_instruction",
        state.rulebook.cite("backup_details"),
        members([action.backup, default.member]),
        client=action.client,
        **_particulars(state, holder, action.backup),
    )
    yield from _port_if_ready(state, default, holder, holder.choices | {action.client: action.backup}, holder.answers)


@rule.register
def accept_port(action: AcceptPort, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    holders = still_open(state, default, action.account, action.client)
    # In a gross account, a backup answers for the clients who have chosen it or have yet to choose.
    holders = [holder for holder in holders if {*holder.choices.values()} <= {action.backup}] or holders
    for holder in holders:
        _check_identified(state, holder)
        _check_backup(state, default, holder, action.backup, now)
    yield _answer(state, default, holders, action.backup, accepts=True)
    for holder in holders:
        yield from _port_if_ready(state, default, holder, holder.choices, {action.backup: True})


@rule.register
def decline_port(action: DeclinePort, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    yield _answer(
        state, default, still_open(state, default, action.account, action.client), action.backup, accepts=False
    )


def _answer(state: State, default: Default, holders: list[Holder], backup: str, *, accepts: bool) -> BackupAnswered:
    names, clause = tuple(holder.id for holder in holders), _clause(state, default, holders[0])
    return BackupAnswered(default=default.member, clause=clause, holders=names, backup=backup, accepts=accepts)


def _port_if_ready(
    state: State, default: Default, holder: Holder, choices: Mapping[str, str], answers: Mapping[str, bool]
) -> Events:
    """An account ports once every client in it has chosen the same backup and that backup has confirmed."""
    chosen = {choices.get(client) for client in holder.clients} or {name for name, yes in answers.items() if yes}
    backup = chosen.pop() if len(chosen) == 1 else None
    if backup and answers.get(backup):
        clause = _clause(state, default, holder)
        yield AccountPorted(
            default=default.member,
            clause=clause,
            holder=holder.id,
            backup=backup,
            contracts=len(holder.trades),
            balance=holder.collateral,
        )
        told = [*members([backup, default.member]), *clients(holder.clients)]
        yield notice(state, default, "ported", clause, told, **_particulars(state, holder, backup))


def _particulars(state: State, holder: Holder, backup: str) -> dict[str, object]:
    balance = shown(holder.collateral, state.currency(holder.business))
    return {"account": holder.id, "backup": named(state, backup), "contracts": len(holder.trades), "balance": balance}


def _clause(state: State, default: Default, holder: Holder) -> str:
    together = (
        state.rulebook.kinds[holder.kind].ports == "together" or default.register.accounts[holder.account].combined
    )
    return state.rulebook.cite("port_together" if together else "port", holder.kind)


def _check_identified(state: State, holder: Holder) -> None:
    if state.rulebook.kinds[holder.kind].ports == "never":
        raise Refusal(
            state.rulebook.cite("redesignation"), f"The clients of {holder.id} must be named first. Use redesignate"
        )


def _check_backup(state: State, default: Default, holder: Holder, backup: str, now: datetime) -> None:
    clause, register = state.rulebook.cite("backup"), default.register
    if backup in state.defaults:
        raise Refusal(clause, f"{backup} is in default and cannot be a backup. Choose another member")
    trades = [register.trades[name] for name in holder.trades]
    offered = [*state.rulebook.businesses[holder.business].services]
    # An account with no trades is taken to be in the first of the business's services that the defaulter is in.
    services = sorted({trade.service for trade in trades}) or [
        next((service for service in offered if (default.member, service) in register.contributions), offered[0])
    ]
    for service in services:
        if not is_survivor(state, backup, service, now):
            raise Refusal(clause, f"{backup} is not a member of {service}. Choose a backup that is")
    margined = register.accounts[holder.account].portfolio_margined or any(trade.portfolio_margined for trade in trades)
    if margined and not state.register.members[backup].portfolio_margining:
        raise Refusal(
            clause, f"{holder.id} is portfolio margined, so its backup must be a Portfolio Margining Clearing Member"
        )


@rule.register
def redesignate(action: Redesignate, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("redesignation")
    holder = holders_named(state, default, action.account)[0]
    kind = state.rulebook.kinds[holder.kind].redesignates_as
    if kind is None:
        raise Refusal(
            clause, f"{action.account} is a {state.rulebook.kinds[holder.kind].name}, which is not redesignated"
        )
    if not default.register.members[default.member].exempt_client_clearing:
        raise Refusal(clause, f"{default.member} is not an Exempt Client Clearing Member (`exempt_client_clearing`)")
    still_open(state, default, action.account)
    if missing := sorted({*holder.clients} - {*action.clients}):
        raise Refusal(clause, f"All of the clients must be named. Missing: {', '.join(missing)}")
    names = tuple(dict.fromkeys(action.clients))
    yield AccountRedesignated(default=default.member, clause=clause, account=action.account, kind=kind, clients=names)
