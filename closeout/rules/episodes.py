"""What a business has and owes across its overlapping defaults."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.recovery import OnBusiness
from closeout.model.default import Default
from closeout.model.episode import Episode
from closeout.model.facts import Provided, Released, Source
from closeout.model.state import State
from closeout.rulebooks.schema import Resource
from closeout.rules.attribution import add_fact, results_of
from closeout.rules.base import Cause, DefaultEvent, default_for, liable, open_process, process_of
from closeout.rules.demands import demands_of
from closeout.rules.waterfall import Waterfall
from closeout.rules.waterfall.pots import Pot, contribution_pot

_TAKEN: tuple[Resource, ...] = ("haircut", "charge", "closure")


class EpisodeEvent(DefaultEvent):
    business: str

    def episode(self, state: State) -> Episode:
        return state.episodes[state.defaults[self.default].businesses[self.business].episode]

    def provide(self, state: State, cause: Cause, resource: Resource, amounts: dict[tuple[str, str], int]) -> None:
        """Set a last resort to these amounts, by member and account."""
        fact = Provided(cause.at, self.default, self.business, resource, amounts)
        add_fact(state, fact, self.business, f"the {resource} amounts changed")


def episode_for(state: State, action: OnBusiness, *, still_open: bool = True) -> tuple[Default, Episode]:
    """Overlapping defaults share a business's settlements and last resorts, so `default` may be left out."""
    business = action.business
    involved = [default for default in state.defaults.values() if business in default.businesses]
    if action.default is None and involved:
        default = next((each for each in involved if not each.businesses[business].completed), involved[-1])
    else:
        default = default_for(state, action)
    episode = state.episodes[(open_process if still_open else process_of)(state, default, business).episode]
    if still_open and episode.closure:
        raise Refusal(state.rulebook.cite("closure", business), f"The {business} service has been closed")
    return default, episode


def defaults_in(state: State, episode: Episode) -> list[Default]:
    return [state.defaults[member] for member in episode.defaults]


def contributors(state: State, episode: Episode) -> dict[str, int]:
    """Each survivor's contribution to the business, as last determined before the first of the defaults."""
    return liable(state, state.defaults[episode.defaults[0]], state.rulebook.businesses[episode.business].services)


def as_if_sold(state: State, episode: Episode, now: datetime) -> Waterfall:
    """The waterfall with the results that wait for the last auction counted as if it were over."""
    return Waterfall(state, [Released(now, member, episode.business, {}) for member in episode.defaults])


def uncovered_loss(episode: Episode, waterfall: Waterfall) -> int:
    return sum(waterfall.runs[member, episode.business].position.uncovered for member in episode.defaults)


def taken_and_unapplied(index: int, waterfall: Waterfall) -> dict[str, int]:
    """Haircuts, charges and closure reductions that members have given up, and that now stand against no loss."""
    totals: dict[str, int] = {}
    for resource in _TAKEN:
        for pot, left in waterfall.provided_left(index, resource).items():
            totals[pot.bearer] = totals.get(pot.bearer, 0) + left
    return totals


def unapplied(state: State, episode: Episode, waterfall: Waterfall) -> int:
    """What is left of the resources of Rule 15(a) to (h), without Unfunded Contributions."""
    left: dict[Pot, int] = {}
    for default in defaults_in(state, episode):
        left |= waterfall.first_resources_left(default.member, episode.business)
        left |= waterfall.provided_left(default.businesses[episode.business].episode, "voluntary")
        for service in state.rulebook.businesses[episode.business].services:
            pots = (contribution_pot(default, member, service) for member in liable(state, default, [service]))
            left |= {pot: waterfall.balances.left(pot) for pot in pots}
    return sum(left.values())


def total_available_resources(state: State, episode: Episode) -> int:
    """The resources of Rule 15(a) to (h), spent or not, and the Unfunded Contributions deposited."""
    waterfall, business = Waterfall(state), episode.business
    entries = (e for e in waterfall.entries if e.business == business and e.default in episode.defaults)
    spent = sum(e.amount for e in entries if e.resource not in ("unfunded", *_TAKEN) and e.kind != "recovery")
    owed_to_defaulters = max(-cost_of(state, episode, "sum"), 0)  # Margin Cover, under Rule 15(a).
    calls = (call for default in defaults_in(state, episode) for call in demands_of(default, "unfunded", business))
    deposited = sum(sum(call.paid.values()) for call in calls)
    return spent + unapplied(state, episode, waterfall) + owed_to_defaulters + deposited


def cost_of(state: State, episode: Episode, *sources: Source) -> int:
    """The net loss on the defaulters' results of these kinds."""
    results = (result for member in episode.defaults for result in results_of(state, member))
    return -sum(result.pnl for result in results if result.business == episode.business and result.source in sources)
