"""A member's portal. Its templates are given the member's own views, and never the book's state."""

import asyncio
from collections.abc import Sequence
from typing import Any

import orjson
from fastapi import APIRouter
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.responses import Response

from closeout.errors import InputError, Problem
from closeout.inputs import parse_action
from closeout.journal.book import Receipt
from closeout.model.actions import Action
from closeout.model.actions.portfolios import Bid
from closeout.model.actions.recovery import PayVoluntary, Vote
from closeout.rules.notices import named
from desk.web.acting import take
from desk.web.callers import Caller, Member
from desk.web.forms import action_from, form_key
from desk.web.pages.actions import to_receipt
from desk.web.paging import paged
from desk.web.rendering import page
from desk.web.views import bids, member, member_losses
from desk.web.views.notices import notice_data, notices_for
from desk.web.views.risk import PACK_FILES

router = APIRouter(prefix="/member")
_PORTS_A_PAGE = 200
_LATEST_NOTICES = 5


@router.get("/overview")
def overview(caller: Member) -> Response:
    firm = caller.user.firm
    with caller.desk.reader.view() as view:
        return page(
            caller.request,
            "member/overview.html",
            view,
            name=named(view.state, firm),
            deadlines=member.deadlines(view, firm),
            standing=member_losses.standing(view, firm),
            notices=[notice_data(each, caller.user) for each in notices_for(view, caller.user)[:_LATEST_NOTICES]],
        )


@router.get("/auctions")
def auctions(caller: Member) -> Response:
    with caller.desk.reader.view() as view:
        return page(caller.request, "member/auctions.html", view, auctions=member.auctions(view, caller.user.firm))


@router.get("/auctions/room")
def auction_room(caller: Member, default: str, number: int) -> Response:
    firm = caller.user.firm
    with caller.desk.reader.view() as view:
        for of, auction in member.invitations(view, firm):
            if (of.member, auction.number) == (default, number):
                return page(
                    caller.request,
                    "member/auction.html",
                    view,
                    auction=member.auction_data(view, firm, of, auction),
                    places=member_losses.places(view, firm, of, auction) if auction.status == "open" else None,
                    files=PACK_FILES,
                )
    raise HTTPException(404, "Your firm was invited to no such auction")


@router.post("/bid")
async def bid(caller: Member) -> Response:
    """A bid that looks wrong comes back to be confirmed. A confirmed one goes straight to the journal."""
    form = await caller.request.form()
    action = action_from(Bid, form, {"member": caller.user.firm})
    assert isinstance(action, Bid)
    if "confirmed" not in form and (question := await run_in_threadpool(_ask_again, caller, action)):
        return question
    return to_receipt(await take(caller, action))


def _ask_again(caller: Caller, action: Bid) -> Response | None:
    with caller.desk.reader.view() as view:
        found = bids.auction_of(view, action)
        if not found or not (doubts := [*bids.doubts(view, action, *found)]):
            return None
        auction = member.auction_data(view, action.member, *found)
        context = {"auction": auction, "bid": action, "words": bids.in_words(action, auction["currency"])}
        return page(caller.request, "member/confirm_bid.html", view, doubts=doubts, **context)


@router.get("/ports")
def ports(caller: Member, q: str = "", p: int = 1) -> Response:
    with caller.desk.reader.view() as view:
        rows, text = member.ports(view, caller.user.firm), q.casefold().strip()
        found = [row for row in rows if text in "\n".join((row["account"], *row["clients"])).casefold()]
        return page(caller.request, "member/ports.html", view, paging=paged(found, p, _PORTS_A_PAGE))


@router.post("/ports")
async def answer_ports(caller: Member) -> Response:
    """Each ticked account is an action of its own, and they share commits."""
    form = await caller.request.form()
    do = "decline_port" if "decline" in form else "accept_port"
    answers = [_answer(do, str(ticked), caller.user.firm) for ticked in form.getlist("port")]
    if not 0 < len(answers) <= _PORTS_A_PAGE:
        raise InputError(Problem(f"{len(answers)} accounts are ticked", f"Tick between 1 and {_PORTS_A_PAGE}"))
    outcomes = await asyncio.gather(*(_outcome(caller, answer) for answer in answers))
    if len(outcomes) == 1 and isinstance(outcomes[0], Receipt):
        return to_receipt(outcomes[0])
    rows = [_row(answer, outcome) for answer, outcome in zip(answers, outcomes, strict=True)]
    return page(caller.request, "member/ports_answered.html", rows=rows, accepted=do == "accept_port")


def _answer(do: str, ticked: str, firm: str) -> Action:
    try:
        default, account, client = orjson.loads(ticked)
    except (ValueError, TypeError):
        raise InputError(Problem("it is not one of the listed accounts", "Open the page again", field="port")) from None
    return parse_action({"do": do, "default": default, "account": account, "client": client, "backup": firm})


async def _outcome(caller: Caller, answer: Action) -> Receipt | Sequence[Problem]:
    try:
        return await take(caller, answer)
    except InputError as error:
        return error.problems


def _row(answer: Action, outcome: Receipt | Sequence[Problem]) -> dict[str, Any]:
    row = {"client": None} | answer.written()
    if isinstance(outcome, Receipt):
        return row | {"record": outcome.record.number, "fault": outcome.refusal and outcome.refusal.reason}
    return row | {"record": None, "fault": outcome[0].cause}


@router.get("/calls")
def calls(caller: Member) -> Response:
    firm = caller.user.firm
    with caller.desk.reader.view() as view:
        context = {"ballots": member.ballots(view, firm), "voluntary": member.voluntary_payments(view, firm)}
        return page(caller.request, "member/calls.html", view, calls=member.calls(view, firm), **context)


@router.post("/vote")
async def vote(caller: Member) -> Response:
    return await _submit(caller, Vote)


@router.post("/voluntary-payment")
async def pay_voluntary(caller: Member) -> Response:
    return await _submit(caller, PayVoluntary)


async def _submit(caller: Caller, model: type[Action]) -> Response:
    form = await caller.request.form()
    return to_receipt(await take(caller, action_from(model, form, {"member": caller.user.firm}), form_key(model, form)))


@router.get("/losses")
def losses(caller: Member, p: int = 1) -> Response:
    firm = caller.user.firm
    with caller.desk.reader.view() as view:
        return page(
            caller.request,
            "member/losses.html",
            view,
            standing=member_losses.standing(view, firm),
            paging=paged(member_losses.losses(view, firm), p),
            settlements=member_losses.settlements(view, firm),
        )
