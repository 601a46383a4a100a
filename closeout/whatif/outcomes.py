"""What a sweep finds: how deep each case goes, and the most that each survivor bears."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from closeout.rulebooks.schema import Rulebook
from closeout.rules.waterfall import Waterfall

UNCOVERED = "uncovered"
NO_LOSS = "none"
DEFAULTERS_OWN = frozenset({"margin", "defaulter_contribution"})
NOT_PREFUNDED = frozenset({"unfunded", "own_account", UNCOVERED})


class Outcome(NamedTuple):
    """One case in one business."""

    scenario: str
    defaulters: tuple[str, ...]
    business: str
    borne: Mapping[str, int]
    """By resource, and what is `uncovered`. None is zero."""

    @property
    def loss(self) -> int:
        return sum(self.borne.values())

    @property
    def shortfall(self) -> int:
        """What the prefunded resources did not meet. A case with any breaks cover two."""
        return sum(self.borne.get(resource, 0) for resource in NOT_PREFUNDED)

    @property
    def beyond_defaulters(self) -> int:
        return sum(amount for resource, amount in self.borne.items() if resource not in DEFAULTERS_OWN)

    def depth(self, depths: Sequence[str]) -> str:
        return next((resource for resource in reversed(depths) if resource in self.borne), NO_LOSS)


class Burden(NamedTuple):
    """What a survivor bears in one case and business."""

    total: int
    funded: int
    scenario: str
    defaulters: tuple[str, ...]


Burdens = dict[tuple[str, str], Burden]
"""By survivor and business."""


@dataclass(frozen=True)
class Sweep:
    rulebook: Rulebook
    assumptions: list[str]
    cases: int
    outcomes: list[Outcome]
    worst: Burdens
    contributions: dict[tuple[str, str], int]
    """By member and business, for each business that was stressed."""

    def currency(self, business: str) -> str:
        return self.rulebook.businesses[business].currency

    def depths(self) -> list[str]:
        """The resources that some case reaches, in the rulebook's order."""
        layers = [*self.rulebook.first_resources]
        for terms in self.rulebook.businesses.values():
            layers += (layer for order in terms.orders for layer in order.layers)
        reached = {resource for outcome in self.outcomes for resource in outcome.borne}
        order = dict.fromkeys([*(layer.draws for layer in layers), *sorted(reached - {UNCOVERED}), UNCOVERED])
        return [resource for resource in order if resource in reached]


def borne_in(waterfall: Waterfall) -> dict[str, dict[str, int]]:
    """By business and resource. A defaulter that gains on the whole loses nothing, and does not help another."""
    own = {key: {UNCOVERED: run.position.uncovered} for key, run in waterfall.runs.items()}
    for entry in waterfall.entries:
        amounts = own[entry.default, entry.business]
        amounts[entry.resource] = amounts.get(entry.resource, 0) + entry.amount
    return added((business, amounts) for (_, business), amounts in own.items())


def added(parts: Iterable[tuple[str, Mapping[str, int]]]) -> dict[str, dict[str, int]]:
    """The sums of the positive amounts, by business and resource."""
    sums: dict[str, dict[str, int]] = {}
    for business, amounts in parts:
        found = sums.setdefault(business, {})
        for resource, amount in amounts.items():
            if amount > 0:
                found[resource] = found.get(resource, 0) + amount
    return sums


def note_burdens(worst: Burdens, waterfall: Waterfall, scenario: str, defaulters: tuple[str, ...]) -> None:
    """Put a case in `worst` for each survivor that bears more in it than in any before."""
    totals: dict[tuple[str, str], int] = {}
    funded: dict[tuple[str, str], int] = {}
    for entry in waterfall.entries:
        if entry.resource in ("funded", "unfunded"):
            key = entry.bearer, entry.business
            totals[key] = totals.get(key, 0) + entry.amount
            if entry.resource == "funded":
                funded[key] = funded.get(key, 0) + entry.amount
    for key, total in totals.items():
        if total > (worst[key].total if key in worst else 0):
            worst[key] = Burden(total, funded.get(key, 0), scenario, defaulters)
