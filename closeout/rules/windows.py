"""Porting Windows: opening, extending, reducing and closing them (Sch 1 4.1)."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.porting import EndPorting, ExtendWindow, ReduceWindow
from closeout.model.default import Default, Holder, Window
from closeout.model.fields import Model, Time
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import Cause, DefaultEvent, Events, default_for, in_base, rule, step, valued, when
from closeout.rules.holders import holders_named, stop_porting
from closeout.rules.notice import OpeningStepTaken
from closeout.rules.notices import PUBLIC, clients, listed, members, notice, notice_clients


class WindowTerms(Model):
    business: str
    kind: str
    closes: Time | None = None


class WindowsOpened(OpeningStepTaken):
    windows: tuple[WindowTerms, ...] = ()

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        default.windows = {(terms.business, terms.kind): Window(terms.closes) for terms in self.windows}
        for holder in default.holders.values():
            admit(state, default, holder, cause.at)


class WindowExtended(DefaultEvent):
    business: str
    kind: str
    closes: Time

    def change(self, state: State, default: Default, cause: Cause) -> None:
        default.windows[self.business, self.kind].closes = self.closes


class WindowReduced(DefaultEvent):
    holders: tuple[str, ...]
    closes: Time

    def change(self, state: State, default: Default, cause: Cause) -> None:
        for name in self.holders:
            window_of(state, default, default.holders[name]).reduced[name] = self.closes


class PortingEnded(DefaultEvent):
    holders: tuple[str, ...]
    reason: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        for name in self.holders:
            if default.holders[name].porting == "open":
                stop_porting(state, default, default.holders[name], cause.at)

    def step(self, state: State) -> str:
        return f"Determined that {len(self.holders)} client account(s) will not port: {self.reason}"


def window_key(state: State, default: Default, holder: Holder) -> tuple[str, str] | None:
    """The window that a client's account waits in.

    An account whose clients are not identified has none, unless the defaulter is an Exempt Client Clearing
    Member. It then waits to be redesignated, in the window of the kind that it would become (Sch 1 4.3).
    """
    terms = state.rulebook.kinds[holder.kind]
    if terms.ports != "never":
        return holder.business, holder.kind
    if terms.redesignates_as and default.register.members[default.member].exempt_client_clearing:
        return holder.business, terms.redesignates_as
    return None


def window_of(state: State, default: Default, holder: Holder) -> Window:
    key = window_key(state, default, holder)
    assert key is not None
    return default.windows[key]


def admit(state: State, default: Default, holder: Holder, at: datetime) -> None:
    """Start a client's account in its window, or as not ported if it has none or that has closed."""
    if holder.role != "client":
        return
    key = window_key(state, default, holder)
    window = default.windows.setdefault(key, Window(_first_close(state, default, *key))) if key else None
    if window is None or (window.closes is not None and window.closes <= at):
        stop_porting(state, default, holder, at)
    else:
        holder.porting = "open"
        window.waiting[holder.id] = None


def _first_close(state: State, default: Default, business: str, kind: str) -> datetime | None:
    if not state.rulebook.kinds[kind].timed:
        return None
    # The window that names this kind most exactly counts, and the latest of equals.
    longer = (w for w in default.longer_windows if w.business in (None, business) and w.kind in (None, kind))
    if given := max(longer, key=lambda w: (w.kind is not None, w.business is not None, w.closes), default=None):
        return given.closes
    return default.declared + timedelta(hours=state.rulebook.porting.window_hours)


@step
def open_windows(state: State, default: Default, _step: Step, now: datetime) -> Events:
    clause, kinds = state.rulebook.cite("window"), state.rulebook.kinds
    keys = {window_key(state, default, holder) for holder in default.holders.values() if holder.role == "client"}
    windows = tuple(
        WindowTerms(business=business, kind=kind, closes=_first_close(state, default, business, kind))
        for business, kind in sorted(key for key in keys if key)
    )
    yield WindowsOpened(default=default.member, clause=clause, windows=windows)
    if windows:
        lines = (
            f"{window.business}, {kinds[window.kind].name}: "
            + (f"closes at {when(window.closes)}" if window.closes else "open until it ports or its client is told")
            for window in windows
        )
        yield notice(state, default, "windows", clause, [PUBLIC], windows=listed(lines))


def closing_times(default: Default) -> Iterator[datetime]:
    """When windows that still hold an account close."""
    for window in default.windows.values():
        yield from window.reduced.values()
        if window.closes and len(window.waiting) > len(window.reduced):
            yield window.closes


@step
def expire_windows(state: State, default: Default, _step: Step, now: datetime) -> Events:
    expired = [
        default.holders[name]
        for window in default.windows.values()
        for name in (window.waiting if window.closes and window.closes <= now else window.reduced)
        if (closes := window.closes_for(name)) and closes <= now
    ]
    yield from _end(state, default, expired, state.rulebook.cite("not_ported"), "its Porting Window closed")


def _end(state: State, default: Default, holders: list[Holder], clause: str, reason: str) -> Events:
    yield PortingEnded(default=default.member, clause=clause, holders=tuple(h.id for h in holders), reason=reason)
    for holder in holders:
        particulars, told = {"account": holder.id, "reason": reason}, members([default.member])
        if len(holder.clients) > 1:
            yield notice(state, default, "not_ported", clause, told, **particulars)
            yield from notice_clients(state, default, "not_ported", clause, holder.clients, **particulars)
        else:
            yield notice(state, default, "not_ported", clause, [*clients(holder.clients), *told], **particulars)


def still_open(state: State, default: Default, account: str, client: str | None = None) -> list[Holder]:
    """The named holders that may still port. It refuses if there are none."""
    holders = holders_named(state, default, account, client)
    if waiting := [holder for holder in holders if holder.porting == "open"]:
        return waiting
    holder, cite = holders[0], state.rulebook.cite
    kind = state.rulebook.kinds[holder.kind]
    if holder.role != "client":
        raise Refusal(cite("window"), f"{account} is a {kind.name}. Only clients' accounts port")
    if holder.porting == "ported":
        raise Refusal(cite("port", holder.kind), f"{holder.id} has already ported to {holder.backup}")
    if window_key(state, default, holder) is None:
        raise Refusal(cite("entitlement", holder.kind), f"{account} is a {kind.name}, which cannot port")
    assert holder.decided is not None
    raise Refusal(cite("window"), f"Too late: porting ended for {holder.id} at {when(holder.decided)}")


@rule.register
def extend_window(action: ExtendWindow, state: State, now: datetime) -> Events:
    default, clause = default_for(state, action), state.rulebook.cite("extension")
    kind = state.rulebook.kinds[action.kind].name
    window = default.windows.get((action.business, action.kind))
    if window is None:
        raise Refusal(clause, f"{default.member} has no Porting Window for {action.kind} accounts in {action.business}")
    if window.closes is None:
        raise Refusal(clause, f"The window of a {kind} has no closing time to extend")
    if window.closes <= now:
        raise Refusal(clause, f"The window closed at {when(window.closes)}, and a closed window does not reopen")
    if action.closes <= window.closes:
        raise Refusal(clause, f"An extension must close after {when(window.closes)}. To shorten, use reduce_window")
    yield WindowExtended(
        default=default.member, clause=clause, business=action.business, kind=action.kind, closes=action.closes
    )
    yield notice(
        state,
        default,
        "window_changed",
        clause,
        [PUBLIC],
        window=f"{action.business}, {kind}",
        closes=when(action.closes),
    )


@rule.register
def reduce_window(action: ReduceWindow, state: State, now: datetime) -> Events:
    default, cite, terms = default_for(state, action), state.rulebook.cite, state.rulebook.porting
    holders = still_open(state, default, action.account)
    business = holders[0].business
    closes = window_of(state, default, holders[0]).closes_for(holders[0].id)
    if closes is None:
        raise Refusal(cite("reduction"), f"The window of {action.account} has no closing time. Use end_porting")
    collateral = _collateral_at_default(state, default, action.account)
    if in_base(state, business, action.required_margin) * 100 < collateral * terms.reduction_percent:
        held = shown(collateral, state.currency(business))
        reason = f"The required margin must be at least {terms.reduction_percent} per cent of the collateral, {held}"
        raise Refusal(cite("reduction_margin"), reason)
    earliest = default.declared + timedelta(hours=terms.shortest_hours)
    if action.closes < earliest:
        raise Refusal(cite("reduction_floor"), f"{action.account} must stay open until {when(earliest)} at least")
    if not now <= action.closes < closes:
        raise Refusal(cite("reduction"), f"A reduced window must close between now and {when(closes)}")
    names = tuple(holder.id for holder in holders)
    yield WindowReduced(default=default.member, clause=cite("reduction"), holders=names, closes=action.closes)
    window = f"account {action.account}"
    yield notice(
        state, default, "window_changed", cite("reduction"), [PUBLIC], window=window, closes=when(action.closes)
    )


def _collateral_at_default(state: State, default: Default, account: str) -> int:
    """The test looks to the value at the time of the default, whatever sales have fetched since."""
    register = default.register
    row = register.accounts[account]
    amounts = [row.collateral, *(holding.value for holding in register.holdings.values() if holding.account == account)]
    return sum(valued(register.fx_rates, amount, state.currency(row.business)) for amount in amounts)


@rule.register
def end_porting(action: EndPorting, state: State, now: datetime) -> Events:
    default = default_for(state, action)
    holders = holders_named(state, default, action.account, action.client)
    if holders[0].role != "client" or window_key(state, default, holders[0]):  # Otherwise it only confirms.
        holders = still_open(state, default, action.account, action.client)
    clause = state.rulebook.cite("not_ported", holders[0].kind)
    if not action.reason:
        raise Refusal(clause, "Give the reason why the account will not port")
    yield from _end(state, default, holders, clause, action.reason)
