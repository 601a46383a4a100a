"""Ladders, hedge proposals and auction packs. None of them names a member, a client or a counterparty."""

from decimal import Decimal
from typing import Any

from starlette.exceptions import HTTPException
from starlette.responses import Response

from closeout.risk.contents import contents_of
from closeout.risk.hedging import propose_hedges
from closeout.risk.ladder import ladder_of
from closeout.risk.pack import pack_of
from desk.access.roles import Role
from desk.web.callers import Caller
from desk.web.reader import Reader, View
from desk.web.rendering import download
from desk.web.views import member

_SOLVER_SECONDS = 10.0
PACK_FILES = ("pack.xlsx", "summary.csv", "trades.csv", "sensitivities.csv", "hedges.csv", "ladder.csv")


def ladder(view: View, default: str, portfolio: str) -> dict[str, Any]:
    return view.lasting(
        ("ladder", default, portfolio), lambda: ladder_of(contents_of(view.state, portfolio, default or None)).written()
    )


def portfolios(view: View) -> list[dict[str, Any]]:
    return [
        {
            "default": default.member,
            "portfolio": name,
            "contracts": len(portfolio.contracts),
            "hedges": len(portfolio.hedges),
            "in_auction": portfolio.in_auction,
            "ladder": ladder(view, default.member, name),
        }
        for default in view.state.defaults.values()
        for name, portfolio in default.portfolios.items()
        if portfolio.is_open
    ]


def proposal(reader: Reader, default: str, portfolio: str, target: Decimal) -> dict[str, Any]:
    def solve() -> dict[str, Any]:
        contents = contents_of(reader.projection()[0].state, portfolio, default or None)
        return propose_hedges(contents, target, _SOLVER_SECONDS).written()

    return reader.slowly(("proposal", default, portfolio, target), solve)


def pack_file(caller: Caller, default: str, portfolio: str, name: str) -> Response:
    """A member has the pack of an auction to which it is invited, until the award."""
    with caller.desk.reader.view() as view:
        if caller.user.role is Role.MEMBER:
            offered = (row for row in member.auctions(view, caller.user.firm) if row["has_pack"])
            found = [row for row in offered if row["portfolio"] == portfolio and default in ("", row["default"])]
            if len(found) != 1:
                raise HTTPException(404, "No such auction pack is open to your firm. Check `portfolio` and `default`")
            default = found[0]["default"]
        pack = view.lasting(
            ("pack", default, portfolio), lambda: pack_of(contents_of(view.state, portfolio, default or None))
        )
        if name not in pack.names:
            raise HTTPException(404, f"A pack has these files: {', '.join(pack.names)}")
        return download(view.lasting(("pack", default, portfolio, name), lambda: pack.file(name)), name)
