"""Risk ladders and hedge proposals, for staff and the Default Management Group."""

from decimal import Decimal
from typing import Any

from fastapi import APIRouter
from starlette.responses import Response

from closeout.errors import InputError
from desk.web.callers import Anyone, Group, RiskDesk
from desk.web.rendering import page
from desk.web.views import group, risk

router = APIRouter()


@router.get("/group")
def group_overview(caller: Group) -> Response:
    with caller.desk.reader.view() as view:
        return page(caller.request, "group.html", view, defaults=view.cached("group", lambda: group.defaults(view)))


@router.get("/risk")
def portfolios(caller: RiskDesk) -> Response:
    with caller.desk.reader.view() as view:
        return page(caller.request, "risk.html", view, portfolios=risk.portfolios(view))


@router.get("/risk/ladder")
def ladder(caller: RiskDesk, portfolio: str, default: str = "", target: Decimal | None = None) -> Response:
    reader, proposal, problems = caller.desk.reader, None, []
    if target is not None:
        try:
            proposal = risk.proposal(reader, default, portfolio, target)
        except InputError as error:
            problems = [*error.problems]
    with reader.view() as view:
        found = risk.ladder(view, default, portfolio)
        return page(
            caller.request,
            "ladder.html",
            view,
            ladder=found,
            in_auction=view.state.defaults[found["default"]].portfolios[found["portfolio"]].in_auction,
            bars=_bars(found["rows"]),
            proposal=proposal,
            problems=problems,
            live=target is None,  # The solver runs when it is asked to, and not at every change to the book.
        )


def _bars(rows: list[dict[str, Any]]) -> list[dict[str, tuple[str, str]]]:
    """Where each row's two bars start and how wide they are, per cent, either side of a middle line."""
    largest = max((abs(Decimal(row[name])) for row in rows for name in ("before", "after")), default=0) or 1
    spans = ({name: 50 * Decimal(row[name]) / largest for name in ("before", "after")} for row in rows)
    return [{name: (f"{50 + min(n, Decimal(0)):.2f}", f"{abs(n):.2f}") for name, n in span.items()} for span in spans]


@router.get("/packs/{name}")
def pack(caller: Anyone, name: str, portfolio: str, default: str = "") -> Response:
    return risk.pack_file(caller, default, portfolio, name)
