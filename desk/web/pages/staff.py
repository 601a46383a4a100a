"""The pages on which operators run a default and auditors watch it."""

from fastapi import APIRouter
from starlette.exceptions import HTTPException
from starlette.responses import Response

from closeout.model.default import Auction
from closeout.reports.explain import explained
from closeout.reports.recovery import episode_rows
from closeout.reports.worst_case import worst_cases
from closeout.rules.award import ranked
from closeout.rules.demands import NAMES
from desk.web.callers import Staff
from desk.web.paging import paged
from desk.web.reader import View
from desk.web.rendering import page
from desk.web.views import awards, porting, waterfall
from desk.web.views.overview import overview

router = APIRouter()
_AWARDS_A_PAGE = 5


@router.get("/overview")
def overview_page(caller: Staff) -> Response:
    unattended = not caller.desk.book.store.workers()
    with caller.desk.reader.view() as view:
        state = view.state
        return page(
            caller.request,
            "overview.html",
            view,
            defaults=view.cached("overview", lambda: overview(view)),
            requests=[*state.requests.values()],
            state=state,
            unattended=unattended,
        )


@router.get("/porting")
def porting_board(caller: Staff, q: str = "", status: str = "", kind: str = "", p: int = 1) -> Response:
    with caller.desk.reader.view() as view:
        lines, counts = porting.board(view, q, status, kind)
        context = {"paging": paged(lines, p), "counts": counts, "statuses": porting.WAITS, "state": view.state}
        kinds = [(name, kind.name) for name, kind in view.state.rulebook.kinds.items() if kind.role == "client"]
        return page(caller.request, "porting.html", view, kinds=kinds, **context)


@router.get("/auctions")
def auctions(caller: Staff) -> Response:
    with caller.desk.reader.view() as view:
        return page(caller.request, "auctions.html", view, state=view.state)


@router.get("/auctions/room")
def auction_room(caller: Staff, default: str, number: int, p: int = 1) -> Response:
    reader, costs = caller.desk.reader, None
    with reader.view() as view:
        auction = _auction(view, default, number)
        whole = (terms := view.state.rulebook.businesses[auction.business].auction) and terms.style == "whole"
        bidders = [bid.member for bid in ranked(auction)] if auction.status == "closed" else []
    options = paged(bidders if whole or not bidders else [None, *bidders], p, _AWARDS_A_PAGE)
    if bidders:
        key = "awards", default, number, options.number
        costs = reader.slowly(key, lambda: awards.award_costs(reader, default, auction.portfolio, options.rows))
    with reader.view() as view:
        auction = _auction(view, default, number)
        portfolio = view.state.defaults[default].portfolios.get(auction.portfolio)
        return page(
            caller.request,
            "auction_room.html",
            view,
            default=default,
            auction=auction,
            current=bool(portfolio and portfolio.auction is auction and portfolio.is_open),
            portfolio_in_auction=bool(portfolio and portfolio.in_auction),
            ranked=None if auction.status == "open" else ranked(auction),
            currency=view.state.currency(auction.business),
            members=view.state.register.members,
            costs=costs if auction.status == "closed" else None,
            paging=options,
        )


def _auction(view: View, default: str, number: int) -> Auction:
    held = view.state.defaults[default].auctions if default in view.state.defaults else []
    if not 0 < number <= len(held):
        raise HTTPException(404, "There is no such auction")
    return held[number - 1]


@router.get("/waterfall")
def waterfall_page(caller: Staff) -> Response:
    with caller.desk.reader.view() as view:
        return page(
            caller.request,
            "waterfall.html",
            view,
            defaults={name: waterfall.charts(view, default) for name, default in view.state.defaults.items()},
            members=view.lasting("worst cases", lambda: worst_cases(view.state, view.waterfall)),
        )


@router.get("/waterfall/explain")
def explanation(
    caller: Staff, default: str = "", business: str = "", layer: str = "", bearer: str = "", p: int = 1
) -> Response:
    with caller.desk.reader.view() as view:
        filters = default, business, layer, bearer
        found = view.lasting(("explain", filters), lambda: waterfall.attributions(view.state, *filters))
        shown = paged(found, p, 25)
        return page(
            caller.request,
            "explain.html",
            view,
            filters={"default": default, "business": business, "layer": layer, "bearer": bearer},
            bearers=waterfall.by_bearer(view.state, found),
            explanations=[explained(view.state, each) for each in shown.rows],
            paging=shown,
        )


@router.get("/calls")
def calls(caller: Staff) -> Response:
    with caller.desk.reader.view() as view:
        return page(
            caller.request, "calls.html", view, state=view.state, names=NAMES, episodes=episode_rows(view.state)
        )
