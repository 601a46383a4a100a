"""Reading the book. Each docstring starts with the roles that may."""

from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request
from starlette.responses import Response

from closeout.model.fields import stamp
from closeout.money import plain
from closeout.reports.explain import explain
from closeout.reports.statement import EMPTY, statement
from closeout.reports.status import standings
from closeout.rules.agenda import next_due
from desk.access.roles import Role
from desk.web.api.schemas import FAILURES
from desk.web.callers import STAFF, Caller, address_of, bearing
from desk.web.pages.audit import instant
from desk.web.reader import EmptyBook
from desk.web.service import desk_of
from desk.web.views import group, journal, member, member_losses, risk
from desk.web.views.notices import notice_data, notices_for, porting_windows

router = APIRouter(prefix="/api", tags=["Reading"], responses=FAILURES)
_Anyone = Annotated[Caller, Depends(bearing(*Role))]
_Staff = Annotated[Caller, Depends(bearing(*STAFF))]
_Member = Annotated[Caller, Depends(bearing(Role.MEMBER))]
_Group = Annotated[Caller, Depends(bearing(Role.GROUP))]
_RiskDesk = Annotated[Caller, Depends(bearing(*STAFF, Role.GROUP))]
_Limit = Annotated[int, Query(ge=1, le=1000)]
Data = dict[str, Any]


async def _stranger(request: Request) -> None:
    desk_of(request).count_request(None, address_of(request))


@router.get("/public", dependencies=[Depends(_stranger)])
def public(request: Request) -> Data:
    """No token. The published notices and the Porting Windows."""
    try:
        with desk_of(request).reader.view() as view:
            published = [notice_data(notice, None) for notice in notices_for(view, None)]
            return {"notices": published, "porting_windows": porting_windows(view)}
    except EmptyBook:
        return {"notices": [], "porting_windows": []}


@router.get("/me")
def me(caller: _Anyone) -> Data:
    """Any role. Whose token this is."""
    user = caller.user
    return {"name": user.name, "role": user.role, "firm": user.firm or None, "drill": caller.desk.drill is not None}


@router.get("/notices")
def notices(caller: _Anyone, skip: Annotated[int, Query(ge=0)] = 0, limit: _Limit = 100) -> list[Data]:
    """Any role. The notices that you may read, newest first."""
    with caller.desk.reader.view() as view:
        return [notice_data(notice, caller.user) for notice in notices_for(view, caller.user)[skip : skip + limit]]


@router.get("/statement")
def read_statement(caller: _Staff, as_of: str = "") -> Data:
    """Operators and auditors. The statement, now or at an earlier instant."""
    reader = caller.desk.reader
    try:
        if moment := instant(as_of, "as_of"):
            return statement(journal.state_at(caller.desk, moment))
        with reader.view() as view:
            if next_due(view.state, view.now) is None:
                return view.cached("statement", lambda: statement(view.state))
        return statement(reader.projection()[0].state)
    except EmptyBook:
        return EMPTY


@router.get("/status")
def status(caller: _Staff) -> Data:
    """Operators and auditors. Each default's stage, its deadlines, and what it waits for from whom."""
    workers = caller.desk.book.store.workers()
    with caller.desk.reader.view() as view:
        defaults = [
            {
                "default": standing.default,
                "stage": standing.stage,
                "deadlines": [{"at": stamp(at), "what": what} for at, what in standing.deadlines],
                "waits": [asdict(wait) | {"by": _stamp(wait.by)} for wait in standing.waits],
            }
            for standing in view.cached("standings", lambda: standings(view.state))
        ]
        requests = [
            {"request": r.number, "by": r.actor, "action": r.action.written()} for r in view.state.requests.values()
        ]
        return {"now": stamp(view.now), "workers": len(workers), "defaults": defaults, "requests": requests}


def _stamp(time: datetime | None) -> str | None:
    return stamp(time) if time else None


@router.get("/explanations")
def explanations(caller: _Staff, bearer: str) -> list[Data]:
    """Operators and auditors. Why a member, an account, a client or `clearing_house` bears each amount."""
    with caller.desk.reader.view() as view:
        return [
            {"at": stamp(e.at), "record": e.record, "clause": e.entry.clause, "amount": plain(e.entry.amount)}
            | {"currency": e.currency, "headline": e.headline, "reasons": e.reasons}
            for e in explain(view.state, bearer)
        ]


@router.get("/journal")
def read_journal(
    caller: _Staff, after: int = 0, limit: _Limit = 100, do: str = "", actor: str = "", outcome: str = "", q: str = ""
) -> list[Data]:
    """Operators and auditors. Records in order. Sealed bids lack their prices, and later records their hashes."""
    shown = journal.visible(caller.desk)
    found = journal.matching(shown.rows[max(after, 0) :], do, actor, outcome, q, None, None)
    return [journal.record(caller.desk, shown, row.number) for row in found[:limit]]


@router.get("/verification")
def verification(caller: _Staff) -> Data:
    """Operators and auditors. The result of checking the chain and redoing every decision."""
    return journal.verification(caller.desk)


@router.get("/export", response_class=Response)
def export(caller: _Staff) -> Response:
    """Operators and auditors. The journal, sealed, up to the first bid of any auction that is still open.

    The header `Closeout-Withheld` counts the records left out.
    """
    return journal.export(caller.desk)


@router.get("/ladder")
def ladder(caller: _RiskDesk, portfolio: str, default: str = "") -> Data:
    """Operators, auditors and the group. A portfolio's risk by bucket, before and after its hedges."""
    with caller.desk.reader.view() as view:
        return risk.ladder(view, default, portfolio)


@router.get("/hedge-proposal")
def hedge_proposal(caller: _RiskDesk, portfolio: str, default: str = "", target: Decimal = Decimal(90)) -> Data:
    """Operators, auditors and the group. The cheapest hedges that cut the risk by `target` per cent."""
    return risk.proposal(caller.desk.reader, default, portfolio, target)


@router.get("/packs/{name}", response_class=Response)
def pack(caller: _Anyone, name: str, portfolio: str, default: str = "") -> Response:
    """Any role; a member only while it is invited to bid. One file of an auction pack, such as `pack.xlsx`."""
    return risk.pack_file(caller, default, portfolio, name)


@router.get("/group")
def group_view(caller: _Group) -> list[Data]:
    """The group. Each default's stages and auctions, with no bidder's name."""
    with caller.desk.reader.view() as view:
        return view.cached("group", lambda: group.defaults(view))


@router.get("/member")
def member_view(caller: _Member) -> Data:
    """Members. Your firm's deadlines, auctions, ports, calls and ballots."""
    firm = caller.user.firm
    with caller.desk.reader.view() as view:
        parts = member.deadlines, member.auctions, member.ports, member.calls, member.ballots, member.voluntary_payments
        return {"firm": firm, "now": stamp(view.now)} | {part.__name__: part(view, firm) for part in parts}


@router.get("/member/losses")
def member_losses_view(caller: _Member) -> Data:
    """Members. What your firm has borne and why, its worst case, and its places in the open auctions."""
    firm = caller.user.firm
    with caller.desk.reader.view() as view:
        places = [
            {"default": default.member, "portfolio": auction.portfolio} | found
            for default, auction in member.invitations(view, firm)
            if auction.status == "open" and (found := member_losses.places(view, firm, default, auction))
        ]
        parts = member_losses.standing, member_losses.losses, member_losses.settlements
        return {part.__name__: part(view, firm) for part in parts} | {"auction_places": places}
