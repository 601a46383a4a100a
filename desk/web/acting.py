"""Taking an action as a user, and telling them what came of it. The pages and the API both come through here."""

import asyncio
from dataclasses import replace
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException

from closeout.errors import InputError, Problem
from closeout.journal.book import Receipt
from closeout.model.actions import Action, Command
from closeout.model.actions.portfolios import Bid
from closeout.model.actions.porting import AcceptPort, DeclinePort
from closeout.model.state import State
from closeout.reports.receipts import receipt_data
from desk.access.roles import Role, User
from desk.web.callers import Caller
from desk.web.service import Desk
from desk.web.views.member import holders_naming

_FOR_MEMBERS = ("outcome", "do", "record", "hash", "at", "clause", "reason", "request", "repeated", "proof")
_NOT_YOURS = "it names nothing that is open to your firm"


async def take(caller: Caller, command: Command, key: str | None = None) -> Receipt:
    """Record an input under the user's name. Keys are each user's own, so that none can probe or block another's."""
    desk, user = caller.desk, caller.user
    if user.role is not Role.OPERATOR:
        _check_own(user, command)
        if isinstance(command, AcceptPort | DeclinePort):
            await run_in_threadpool(_check_named, desk, command)
    try:
        return await asyncio.wrap_future(desk.batcher.submit(command, user.name, key and f"{user.name}:{key}"))
    except InputError as error:
        if user.role is Role.OPERATOR:
            raise
        raise InputError(map(_without_suggestions, error.problems)) from None


def is_own(user: User, command: Command) -> bool:
    """Whether it is an action that members take, and names this user's firm."""
    field = command.BY_MEMBER if isinstance(command, Action) else None
    return user.role is Role.MEMBER and field is not None and getattr(command, field) == user.firm


def _check_own(user: User, command: Command) -> None:
    if not is_own(user, command):
        raise HTTPException(403, f"You can act only for {user.firm}, and only in the actions that members take")


def _check_named(desk: Desk, answer: AcceptPort | DeclinePort) -> None:
    """The rules' refusals describe an account, so a member reaches them only for clients that have chosen it."""
    with desk.reader.view() as view:
        for default, holder in holders_naming(view, answer.backup):
            if holder.account == answer.account and answer.default in (None, default.member):
                whole = answer.client is None and holder.id == holder.account
                if whole or holder.choices.get(answer.client or "") == answer.backup:
                    return
    remedy = "Answer only for the accounts listed among your ports, and in a gross account give the `client`"
    raise InputError(Problem(_NOT_YOURS, remedy, field="account"))


def _without_suggestions(problem: Problem) -> Problem:
    if problem.field in ("key", "business", ""):
        return problem
    return replace(problem, cause=_NOT_YOURS, remedy="Check the id")


def receipt_for(desk: Desk, user: User, receipt: Receipt) -> dict[str, Any]:
    """A proof repeats the input, so a load of tables has none."""
    command = receipt.record.cause.command
    data = receipt_data(desk.book, receipt, desk.signer if isinstance(command, Action) else None)
    if user.role is not Role.MEMBER:
        return data
    own = {name: data[name] for name in _FOR_MEMBERS if name in data}
    if receipt.refusal and isinstance(command, Bid):
        with desk.book.reading() as (state, _):
            own["reason"] = _discreet_reason(state, command) or own["reason"]
    return own


def _discreet_reason(state: State, bid: Bid) -> str | None:
    """The rules' own words could list the defaulter's portfolios, or say who else was invited."""
    invited = any(
        auction.portfolio == bid.portfolio and bid.member in auction.invited and bid.default in (None, default.member)
        for default in state.defaults.values()
        for auction in default.auctions
    )
    if not invited:
        return f"{bid.member} has not been invited to bid for {bid.portfolio}"
    members = state.register.members
    group = members[bid.member].group
    if any(name != bid.member and (group is None or members[name].group != group) for name in bid.affiliates):
        return f"A bid can be made only for affiliates of {bid.member}"
    meant = (d.portfolios.get(bid.portfolio) for d in state.defaults.values() if bid.default in (None, d.member))
    if any(portfolio and portfolio.is_open for portfolio in meant):
        return None
    return f"Too late: bidding for {bid.portfolio} has closed"
