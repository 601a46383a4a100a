"""Porting: clients' consents, backups' confirmations and redesignation (Sch 1 4.3 to 8)."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.porting import AcceptPort, ConsentToPort, DeclinePort, Redesignate
from closeout.model.default import Default, Holder
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, is_survivor, rule
from closeout.rules.holders import holders_named, leave_window
from closeout.rules.notices import clients, members, named, notice, notice_clients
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

    def step(self, state: State) -> str:
        return f"Identified the {len(self.clients)} client(s) of {self.account}"


@rule.register
def consent_to_port(action: ConsentToPort, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    _check_identified(state, default, action.account)
    (holder,) = still_open(state, default, action.account, action.client)
    if refusal := _unfit(state, default, holder, action.backup, now):
        raise refusal
    clause = _clause(state, default, holder)
    yield ConsentReceived(
        default=default.member, clause=clause, holder=holder.id, client=action.client, backup=action.backup
    )
    # A backup sees a group's figures only once every client in it has chosen that backup.
    agreed = _all_choose(holder, action.backup, action.client)
    yield notice(
        state,
        default,
        "porting_instruction" if agreed else "porting_choice",
        state.rulebook.cite("backup_details"),
        members([action.backup, default.member]),
        client=action.client,
        **(_figures(state, holder) if agreed else {}),
        **_names(state, holder, action.backup),
    )
    if agreed and holder.answers.get(action.backup):
        yield from _port(state, default, holder, action.backup)


@rule.register
def accept_port(action: AcceptPort, state: State, now: datetime) -> Events:
    default, backup = default_for(state, action), action.backup
    _check_identified(state, default, action.account)
    holders = still_open(state, default, action.account, action.client)
    # In a gross account, a backup answers for the clients who have chosen it or have yet to choose,
    # leaving out any whose contracts it may not take.
    holders = [holder for holder in holders if all(name == backup for name in holder.choices.values())] or holders
    refusals = [_unfit(state, default, holder, backup, now) for holder in holders]
    holders = [holder for holder, refusal in zip(holders, refusals, strict=True) if refusal is None]
    if not holders:
        raise next(filter(None, refusals))
    yield _answer(state, default, holders, backup, accepts=True)
    for holder in holders:
        if _all_choose(holder, backup):
            yield from _port(state, default, holder, backup)


@rule.register
def decline_port(action: DeclinePort, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    holders = still_open(state, default, action.account, action.client)
    answer = _answer(state, default, holders, action.backup, accepts=False)
    yield answer
    for holder in holders:
        chose = [client for client, backup in holder.choices.items() if backup == action.backup]
        if holder.answers.get(action.backup) is not False:
            names = _names(state, holder, action.backup)
            yield from notice_clients(state, default, "backup_declined", answer.clause, chose, **names)


def _answer(state: State, default: Default, holders: list[Holder], backup: str, *, accepts: bool) -> BackupAnswered:
    names, clause = tuple(holder.id for holder in holders), _clause(state, default, holders[0])
    return BackupAnswered(default=default.member, clause=clause, holders=names, backup=backup, accepts=accepts)


def _all_choose(holder: Holder, backup: str, choosing: str | None = None) -> bool:
    """Whether every client in an account has chosen this backup, counting one that is choosing it now."""
    if len(holder.choices) + 1 < len(holder.clients):
        return False
    return all(client == choosing or holder.choices.get(client) == backup for client in holder.clients)


def _port(state: State, default: Default, holder: Holder, backup: str) -> Events:
    clause, names = _clause(state, default, holder), _names(state, holder, backup)
    yield AccountPorted(
        default=default.member,
        clause=clause,
        holder=holder.id,
        backup=backup,
        contracts=len(holder.trades),
        balance=holder.collateral,
    )
    alone = len(holder.clients) == 1  # A group's total would tell each client about the others.
    told = [*members([backup, default.member]), *clients(holder.clients if alone else ())]
    yield notice(state, default, "ported", clause, told, **names, **_figures(state, holder))
    if not alone:
        yield from notice_clients(state, default, "ported_together", clause, holder.clients, **names)


def _names(state: State, holder: Holder, backup: str) -> dict[str, object]:
    return {"account": holder.id, "backup": named(state, backup)}


def _figures(state: State, holder: Holder) -> dict[str, object]:
    return {"contracts": len(holder.trades), "balance": shown(holder.collateral, state.currency(holder.business))}


def _clause(state: State, default: Default, holder: Holder) -> str:
    together = (
        state.rulebook.kinds[holder.kind].ports == "together" or default.register.accounts[holder.account].combined
    )
    return state.rulebook.cite("port_together" if together else "port", holder.kind)


def _check_identified(state: State, default: Default, account: str) -> None:
    names = default.accounts.get(account)
    if names and state.rulebook.kinds[default.holders[names[0]].kind].ports == "never":
        still_open(state, default, account)
        reason = f"The clients of {account} must be named first. Use redesignate"
        raise Refusal(state.rulebook.cite("redesignation"), reason)


def _unfit(state: State, default: Default, holder: Holder, backup: str, now: datetime) -> Refusal | None:
    """Why a member cannot be this holder's backup, if it cannot."""
    clause, contributions = state.rulebook.cite("backup"), default.register.contributions
    if backup in state.defaults:
        return Refusal(clause, f"{backup} is in default and cannot be a backup. Choose another member")
    offered = [*state.rulebook.businesses[holder.business].services]
    # An account with no trades is taken to be in the first of the business's services that the defaulter is in.
    services = sorted(holder.services) or [
        next((service for service in offered if (default.member, service) in contributions), offered[0])
    ]
    for service in services:
        if not is_survivor(state, backup, service, now):
            return Refusal(clause, f"{backup} is not a member of {service}. Choose a backup that is")
    if holder.portfolio_margined and not state.register.members[backup].portfolio_margining:
        reason = f"{holder.id} is portfolio margined, so its backup must be a Portfolio Margining Clearing Member"
        return Refusal(clause, reason)
    return None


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
