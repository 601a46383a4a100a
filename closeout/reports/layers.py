"""A business's waterfall as layers, each with what it has borne and what it has left."""

from dataclasses import dataclass

from closeout.model.default import Default
from closeout.model.state import State
from closeout.rules.base import liable
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import contribution_pot, unfunded_pot

NAMES = {
    "client_margin": "Clients' own margin",
    "margin": "Defaulter's margin",
    "fcm_buffer": "FCM Buffer",
    "agent_buffer": "Agent Buffer",
    "defaulter_contribution": "Defaulter's contributions",
    "agent_resource": "Agent Resource Contribution",
    "capped_amount": "Clearing house's Capped Amount",
    "insurance": "Insurance",
    "funded": "Survivors' funded contributions",
    "unfunded": "Survivors' Unfunded Contributions",
    "voluntary": "Voluntary Payments",
    "haircut": "Haircuts on gains",
    "charge": "Loss Distribution Charges",
    "closure": "Claims scaled on closure",
    "own_account": "Clearing house's own account",
}
"""Each resource's name for people, in the order in which they are used."""


@dataclass(frozen=True)
class LayerUse:
    resource: str
    name: str
    used: int
    left: int


def layers(state: State, default: Default, business: str, waterfall: Waterfall) -> list[LayerUse]:
    """Clients' margin shows only what it has borne, since the rest of it is theirs."""
    used, left = dict.fromkeys(NAMES, 0), dict.fromkeys(NAMES, 0)
    for entry in (attribution.entry for attribution in state.attributions):
        if (entry.default, entry.business) == (default.member, business):
            used["client_margin" if entry.debtor and entry.resource == "margin" else entry.resource] += entry.amount
    for pot, amount in waterfall.first_resources_left(default.member, business).items():
        left[pot.resource] += amount
    for service in state.rulebook.businesses[business].services:
        for member in liable(state, default, [service]):
            left["funded"] += waterfall.balances.left(contribution_pot(default, member, service))
            left["unfunded"] += waterfall.balances.left(unfunded_pot(default, member, service))
    if state.rulebook.one_fund:
        left["funded"] = sum(share.cap for share in waterfall.runs[default.member, business].one_fund().values())
    return [LayerUse(key, name, used[key], left[key]) for key, name in NAMES.items() if used[key] or left[key]]
