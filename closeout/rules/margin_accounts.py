"""Margin Accounts: which cash is netted before a haircut, and which survivor it belongs to (CS4(a), F9(a))."""

from collections.abc import Iterable, Mapping

from closeout.errors import Refusal
from closeout.model.actions.recovery import Payment
from closeout.model.episode import Episode, Ledger
from closeout.model.state import State
from closeout.rules.base import holder_of
from closeout.rules.holders import owners_of

MarginAccount = tuple[str, str]
"""Its member and its name, so that ties for a penny go by member id."""


def margin_account_owner(state: State, account: str, client: str = "") -> str | None:
    """The survivor whose account or sub-account it is now, which for a ported one is its backup."""
    member = holder_of(state, account, client or None)
    if default := state.defaults.get(member):
        backups = {holder.backup for holder in owners_of(default, account, client or None)}
        return backup if len(backups) == 1 and (backup := backups.pop()) not in state.defaults else None
    return member


def survivor_of(state: State, ledger: Ledger) -> str | None:
    return margin_account_owner(state, ledger.account, ledger.client)


def bearer_of(state: State, episode: Episode, ledger: Ledger) -> str:
    """Haircuts follow an account that ports. Those of an account that has failed stay with its last holder."""
    return survivor_of(state, ledger) or episode.owners[ledger]


def ledger_for(state: State, business: str, payment: Payment, clause: str) -> Ledger:
    """Where a payment goes, or a refusal if that is no survivor's Margin Account in the business."""
    row, client = state.register.accounts[payment.account], payment.client or ""
    if row.business != business:
        raise Refusal(clause, f"{row.id} is not an account in {business}")
    if client and client not in row.clients:
        raise Refusal(clause, f"{client} is not a client of {row.id}. Its clients: {', '.join(row.clients) or 'none'}")
    if margin_account_owner(state, row.id, client) is None:
        reason = f"{row.id} is a defaulter's account. Record its result with mark, or name a `client` that has ported"
        raise Refusal(clause, reason)
    apart = state.rulebook.kinds[row.kind].sub_accounts and not row.combined and len(row.clients) > 1
    return Ledger(row.id, client if apart else "", payment.amount.currency or state.currency(business))


def margin_accounts(state: State, episode: Episode, ledgers: Iterable[Ledger]) -> dict[Ledger, MarginAccount]:
    """Each account or sub-account stands alone, but a house account and its affiliate accounts are one."""
    own: dict[str, dict[str, str]] = {}
    for row in state.register.accounts.values():
        if row.business == episode.business and state.rulebook.kinds[row.kind].role == "house":
            own.setdefault(row.member, {})[row.id] = row.kind
    combined = {name: " + ".join(sorted(kinds)) for kinds in own.values() for name in kinds if _has_affiliates(kinds)}
    return {
        ledger: (
            bearer_of(state, episode, ledger),
            f"{ledger.account} / {ledger.client}" if ledger.client else combined.get(ledger.account, ledger.account),
        )
        for ledger in ledgers
    }


def _has_affiliates(kinds: dict[str, str]) -> bool:
    return any(kind != "house" for kind in kinds.values())


def by_margin_account(state: State, episode: Episode, flows: Mapping[Ledger, int]) -> dict[MarginAccount, int]:
    totals: dict[MarginAccount, int] = {}
    for ledger, account in margin_accounts(state, episode, flows).items():
        totals[account] = totals.get(account, 0) + flows[ledger]
    return totals


def haircuts_by_member(state: State, episode: Episode, haircuts: Mapping[Ledger, int] | None = None) -> dict[str, int]:
    totals: dict[str, int] = {}
    for ledger, amount in (episode.haircuts if haircuts is None else haircuts).items():
        member = bearer_of(state, episode, ledger)
        totals[member] = totals.get(member, 0) + amount
    return totals
