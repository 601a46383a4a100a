"""Dual control: some actions take effect only when a second operator approves."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions import Action
from closeout.model.actions.control import Approve, Dismiss
from closeout.model.state import Request, State
from closeout.rules.base import Cause, Event, Events, rule


class ApprovalRequested(Event):
    request: int

    def apply(self, state: State, cause: Cause) -> None:
        assert isinstance(cause.command, Action)
        state.request_count = self.request
        state.requests[self.request] = Request(self.request, cause.at, cause.actor, cause.command)


class RequestAnswered(Event):
    request: int
    requested_by: str
    approved: bool

    def apply(self, state: State, cause: Cause) -> None:
        del state.requests[self.request]


def request_approval(state: State, action: Action) -> ApprovalRequested:
    clause = state.rulebook.cite("dual_control")
    for waiting in state.requests.values():
        if waiting.action == action:
            raise Refusal(
                clause, f"The same action already waits as request {waiting.number}. A second operator must approve it"
            )
    return ApprovalRequested(clause=clause, request=state.request_count + 1)


def request_meant(state: State, number: int | None) -> Request:
    waiting = state.requests
    if number is None and len(waiting) == 1:
        return next(iter(waiting.values()))
    if number is None or number not in waiting:
        listed = ", ".join(f"{request.number} ({request.action.do})" for request in waiting.values()) or "none"
        raise Refusal(state.rulebook.cite("dual_control"), f"Say which `request`. Waiting for approval: {listed}")
    return waiting[number]


def approve(action: Approve, state: State, now: datetime, actor: str) -> Events:
    """The request is decided afresh, as things stand when it is approved."""
    request, clause = request_meant(state, action.request), state.rulebook.cite("dual_control")
    if actor.strip().casefold() in ("", request.actor.strip().casefold()):
        raise Refusal(clause, f"{request.actor} made request {request.number}, so another operator must approve it")
    yield from rule(request.action, state, now)
    yield RequestAnswered(clause=clause, request=request.number, requested_by=request.actor, approved=True)


@rule.register
def dismiss(action: Dismiss, state: State, now: datetime) -> Events:
    request, clause = request_meant(state, action.request), state.rulebook.cite("dual_control")
    yield RequestAnswered(clause=clause, request=request.number, requested_by=request.actor, approved=False)
