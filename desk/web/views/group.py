"""What the Default Management Group may see. It advises on prices, and never learns who bid or won (Sch 2 2.4(d))."""

from typing import Any

from closeout.model.default import Auction
from closeout.model.fields import stamp
from closeout.money import plain
from closeout.rules.award import ranked
from closeout.rules.base import percent_text
from closeout.rules.notices import named
from desk.web.reader import View
from desk.web.views.overview import stages


def defaults(view: View) -> list[dict[str, Any]]:
    return [
        {
            "default": default.member,
            "name": named(view.state, default.member),
            "declared": stamp(default.declared),
            "stages": stages(view.state, default),
            "auctions": [_auction(view, auction) for auction in default.auctions],
        }
        for default in view.state.defaults.values()
    ]


def _auction(view: View, auction: Auction) -> dict[str, Any]:
    """A bid's time could be matched to a firm, and a reason for rejecting one may name it, so neither is given."""
    bids = [] if auction.status == "open" else ranked(auction)
    return {
        "portfolio": auction.portfolio,
        "status": auction.status,
        "closes": stamp(auction.closes),
        "currency": view.state.currency(auction.business),
        "bids": [{"price": plain(bid.price), "percent": percent_text(bid.percent)} for bid in bids],
    }
