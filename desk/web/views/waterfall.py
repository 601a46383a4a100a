"""The waterfall as staff see it: each layer, who bore it, and why."""

from typing import Any

from closeout.model.default import Default
from closeout.model.facts import Entry
from closeout.model.state import Attribution, State
from closeout.reports.layers import layers
from closeout.rules.attribution import MEMBERS_RESOURCES
from desk.web.reader import View

_DEFAULTERS = ("client_margin", "margin", "fcm_buffer", "agent_buffer", "defaulter_contribution", "agent_resource")


def charts(view: View, default: Default) -> list[dict[str, Any]]:
    """One for each business. A bar starts where the one above it ends, and its widths are per cent of the whole."""
    return view.lasting(("charts", default.member), lambda: [_chart(view, default, b) for b in default.businesses])


def _chart(view: View, default: Default, business: str) -> dict[str, Any]:
    state, found = view.state, layers(view.state, default, business, view.waterfall)
    position = state.position(default.member, business)
    whole = sum(max(layer.used, 0) + layer.left for layer in found) or 1
    bars, start = [], 0
    for layer in found:
        sizes = {"x": start, "used": max(layer.used, 0), "left": layer.left}
        widths = {name: f"{100 * size / whole:.2f}" for name, size in sizes.items()}
        bars.append({"layer": layer, "whose": _whose(layer.resource), "widths": widths})
        start += sizes["used"] + layer.left
    return {
        "business": business,
        "name": state.rulebook.businesses[business].name,
        "currency": state.currency(business),
        "position": position,
        "bars": bars,
        "by_defaulter": sum(layer.used for layer in found if layer.resource in _DEFAULTERS),
        "by_survivors": sum(layer.used for layer in found if layer.resource in MEMBERS_RESOURCES),
        "left": sum(layer.left for layer in found),
    }


def _whose(resource: str) -> str:
    return "defaulter" if resource in _DEFAULTERS else "survivors" if resource in MEMBERS_RESOURCES else "house"


def layer_of(entry: Entry) -> str:
    return "client_margin" if entry.debtor and entry.resource == "margin" else entry.resource


def attributions(state: State, default: str, business: str, layer: str, bearer: str) -> list[Attribution]:
    """Those that make up an amount on the page. A filter left empty takes all."""
    return [
        each
        for each in state.attributions
        if default in ("", each.entry.default)
        and business in ("", each.entry.business)
        and layer in ("", layer_of(each.entry))
        and bearer in ("", each.entry.bearer)
    ]


def by_bearer(state: State, found: list[Attribution]) -> list[tuple[str, str, int]]:
    """Each bearer's currency and total, the largest first."""
    sums: dict[tuple[str, str], int] = {}
    for entry in (each.entry for each in found):
        key = entry.bearer, state.currency(entry.business)
        sums[key] = sums.get(key, 0) + entry.amount
    return sorted(((*key, amount) for key, amount in sums.items() if amount), key=lambda row: -row[2])
