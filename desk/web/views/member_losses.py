"""A member's own losses explained, and how its place in an auction would change them."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from closeout.model.default import Auction, Default
from closeout.model.facts import Bidding
from closeout.model.fields import stamp
from closeout.money import plain
from closeout.reports.explain_own import OwnReasons
from closeout.reports.layers import NAMES
from closeout.reports.recovery import settlement_rows
from closeout.reports.worst_case import worst_cases
from closeout.rules.base import percent_text
from closeout.rules.waterfall.pots import unfunded_pot
from closeout.rules.waterfall.survivors import Membership
from desk.web.reader import View

Data = dict[str, Any]
_OWN_NAMES = NAMES | {"funded": "Funded contribution", "unfunded": "Unfunded Contribution"}
_PLACES = {"You do not bid": None, "You bid short of the winner": -1, "You win, or match the winner": 0}


def standing(view: View, firm: str) -> list[Data]:
    """For each business, what the firm has lost and what more it could lose."""
    rows = view.lasting("worst cases", lambda: worst_cases(view.state, view.waterfall))
    own = ("business", "currency", "lost", "at_risk", "worst_case")
    return [{name: row[name] for name in own} for row in rows if row["member"] == firm]


def settlements(view: View, firm: str) -> list[Data]:
    """The days' cash on the firm's own accounts, before and after any haircut."""
    accounts = view.state.register.accounts
    rows = view.lasting(("settlements", len(view.state.settlements)), lambda: settlement_rows(view.state))
    return [row for row in rows if row["account"] in accounts and accounts[row["account"]].member == firm]


def losses(view: View, firm: str) -> list[Data]:
    return view.lasting(("losses", firm), lambda: [*_losses(view, firm)])


def _losses(view: View, firm: str) -> Iterator[Data]:
    state, accounts = view.state, view.state.register.accounts
    reasons = view.lasting("own reasons", lambda: OwnReasons(state))
    for attribution in state.attributions:
        entry = attribution.entry
        account = accounts.get(entry.bearer) if entry.resource == "margin" else None
        if (account.member if account else entry.bearer) == firm:
            yield {
                "at": stamp(attribution.at),
                "default": entry.default,
                "clause": entry.clause,
                "resource": entry.resource,
                "resource_name": _OWN_NAMES[entry.resource],
                "service": entry.service,
                "loss": entry.loss,
                "amount": plain(entry.amount),
                "currency": state.currency(entry.business),
                "reasons": reasons(attribution),
            }


def places(view: View, firm: str, default: Default, auction: Auction) -> Data | None:
    """For each place that the firm could take, the steps that would draw on it. None if bidding changes nothing."""
    return view.lasting(("places", firm, default.member, auction.number), lambda: _places(view, firm, default, auction))


def _places(view: View, firm: str, default: Default, auction: Auction) -> Data | None:
    state, business, portfolio = view.state, auction.business, default.portfolios[auction.portfolio]
    members = view.lasting(("members", default.member, business), lambda: Membership(state, default, business))
    fits = {None: True, "basis": portfolio.basis, "defaulter_joint": members.is_joint(default.member)}
    layers = next(
        (order.layers for order in members.terms.orders if "auction" in order.losses and fits[order.when]), ()
    )
    rows, ratio = [], Fraction(0)
    for place, price in _PLACES.items():
        accepted = {} if price is None else {firm: price}
        bidding = Bidding(portfolio.currency, portfolio.category, portfolio.basis, 0, accepted)
        ratio, steps = members.ratio(firm, bidding), []
        for number, layer in enumerate(layers, 1):
            bearers = members.bearers(layer, bidding, {*state.defaults}, view.now)
            left = sum(_left(view, default, firm, service, layer.draws) for name, service in bearers if name == firm)
            if most := ratio * left // 1 if layer.pool else left:
                step = {"step": number, "clause": layer.clause, "resource": _OWN_NAMES[layer.draws]}
                steps.append(step | {"aip": layer.pool, "up_to": plain(most)})
        rows.append({"place": place, "steps": steps})
    if all(row["steps"] == rows[0]["steps"] for row in rows):
        return None
    return {"aip_percent": percent_text(ratio * 100), "steps": len(layers), "places": rows}


def _left(view: View, default: Default, firm: str, service: str, resource: str) -> int:
    if resource == "funded":
        return view.waterfall.contribution_left(default.member, firm, service)
    return view.waterfall.balances.left(unfunded_pot(default, firm, service)) if resource == "unfunded" else 0
