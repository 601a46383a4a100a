"""The Loss Distribution Period: its start, its Trigger Amounts and its Cut-Off Date (CS4, F9, R10, E10)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from math import floor

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.recovery import EndLossDistribution
from closeout.model.default import Default
from closeout.model.episode import Distribution, Episode, Ledger
from closeout.model.state import State
from closeout.rulebooks import schema
from closeout.rules.base import AlertRaised, Cause, Events, rule, step
from closeout.rules.calendar import local_day
from closeout.rules.episodes import EpisodeEvent, contributors, defaults_in, episode_for
from closeout.rules.margin_accounts import haircuts_by_member
from closeout.rules.notices import members, notice


@dataclass(kw_only=True)
class LaterDistribution(Distribution):
    """The period of a default that came after the one before had ended. Charges run on from the earlier totals."""

    earlier: Distribution
    gains: dict[Ledger, int] = field(default_factory=dict)
    """Cumulative cash at this default's Last Call, which the period does not haircut."""
    haircuts: dict[Ledger, int] = field(default_factory=dict)
    """Those of the earlier periods, which are final."""


def new_period(state: State, episode: Episode, default: str, now: datetime, cut_off: date) -> Distribution:
    earlier = episode.distribution
    if earlier is None:
        return Distribution(default, now, cut_off)
    declared, gains = local_day(state, episode.business, state.defaults[default].declared), dict(episode.gains)
    for day, business, row in state.settlements:
        if business == episode.business and day >= declared and row.ledger in gains:
            gains[row.ledger] -= row.base_due
    return LaterDistribution(
        default,
        now,
        cut_off,
        charges=earlier.charges,
        liquidity=earlier.liquidity,
        earlier=earlier,
        gains=gains,
        haircuts=dict(episode.haircuts),
    )


def default_after_period(state: State, episode: Episode) -> Default | None:
    """The first open default to have come since the period ended, which can have a period of its own."""
    ended = episode.distribution.ended if episode.distribution else None
    if episode.distribution is None or ended is None:
        return None
    since = defaults_in(state, episode)[episode.defaults.index(episode.distribution.default) + 1 :]
    return next((d for d in since if d.declared >= ended and not d.businesses[episode.business].completed), None)


class DistributionStarted(EpisodeEvent):
    cut_off: date

    def change(self, state: State, default: Default, cause: Cause) -> None:
        episode = self.episode(state)
        episode.distribution = new_period(state, episode, self.default, cause.at, self.cut_off)

    def step(self, state: State) -> str:
        return f"Started the {self.business} Loss Distribution Process, with a Cut-Off Date of {self.cut_off}"


class DistributionEvent(EpisodeEvent):
    def distribution(self, state: State) -> Distribution:
        distribution = self.episode(state).distribution
        assert distribution is not None
        return distribution


class TriggerReached(DistributionEvent):
    day: date
    members: tuple[str, ...]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        self.distribution(state).triggered = self.day


class DistributionEnded(DistributionEvent):
    reason: str

    def change(self, state: State, default: Default, cause: Cause) -> None:
        distribution = self.distribution(state)
        distribution.ended = cause.at
        if ballot := distribution.open_ballot:
            ballot.passed = False

    def step(self, state: State) -> str:
        return f"Ended the {self.business} Loss Distribution Period: {self.reason}"


def distribution_terms(state: State, business: str) -> schema.Distribution:
    terms = state.rulebook.businesses[business].distribution
    if terms is None:
        raise Refusal(
            state.rulebook.cite("distribution", business), f"This rulebook has no loss distribution for {business}"
        )
    return terms


def running(state: State, episode: Episode) -> Distribution:
    distribution, clause = episode.distribution, state.rulebook.cite("distribution", episode.business)
    if distribution is None:
        raise Refusal(clause, "The Loss Distribution Process has not started. Use start_loss_distribution")
    if distribution.ended:
        raise Refusal(clause, "The Loss Distribution Period has ended")
    return distribution


def why_not_today(state: State, episode: Episode, now: datetime) -> str | None:
    """Why today cannot be a Loss Distribution Day, or None if it can."""
    distribution, today = episode.distribution, local_day(state, episode.business, now)
    if distribution is None or distribution.ended:
        return "No Loss Distribution Period is running"
    first = distribution.default if isinstance(distribution, LaterDistribution) else episode.defaults[0]
    if today <= local_day(state, episode.business, state.defaults[first].declared):
        return "The Loss Distribution Period begins on the day after the default"
    if today > distribution.cut_off:
        return "The Cut-Off Date has passed, and the ballot to extend it has not closed"
    if distribution.triggered and today > distribution.triggered:
        return "A Trigger Amount has been passed. Only a ballot can raise it (open_ballot)"
    return None


def trigger_amounts(state: State, episode: Episode, multiple: Fraction | None = None) -> dict[str, int]:
    """What each member may bear in all: its Trigger Amount, on top of what any earlier period took."""
    terms, before = distribution_terms(state, episode.business), _borne_earlier(state, episode)
    multiple = multiple or (episode.distribution.multiple if episode.distribution else Fraction(1))
    return {
        member: floor(max(terms.trigger_multiple * contribution, terms.trigger_floor.minor) * multiple)
        + sum(amounts.get(member, 0) for amounts in before)
        for member, contribution in contributors(state, episode).items()
    }


def _borne_earlier(state: State, episode: Episode) -> tuple[dict[str, int], ...]:
    if not isinstance(period := episode.distribution, LaterDistribution):
        return ()
    return period.earlier.charges, period.earlier.liquidity, haircuts_by_member(state, episode, period.haircuts)


def past_trigger(borne: Mapping[str, int], triggers: Mapping[str, int]) -> tuple[str, ...]:
    return tuple(member for member, trigger in triggers.items() if borne.get(member, 0) > trigger)


def trigger(state: State, default: Default, episode: Episode, passed: tuple[str, ...], now: datetime) -> Events:
    """Record a Trigger Event, after which nothing more is distributed unless a ballot raises the amounts."""
    if passed and episode.distribution and not episode.distribution.triggered:
        business, clause = episode.business, state.rulebook.cite("trigger", episode.business)
        day = local_day(state, business, now)
        yield TriggerReached(default=default.member, clause=clause, business=business, day=day, members=passed)
        text = f"A Trigger Amount was reached in {business}. A Revised Loss Distribution Proposal is now required"
        yield AlertRaised(default=default.member, clause=clause, text=text)
        yield notice(state, default, "trigger", clause, members(contributors(state, episode)), business=business)


def end_distribution(state: State, episode: Episode, reason: str) -> Events:
    if (distribution := episode.distribution) and not distribution.ended:
        business, default = episode.business, state.defaults[distribution.default]
        clause = state.rulebook.cite("distribution", business)
        yield DistributionEnded(default=default.member, clause=clause, business=business, reason=reason)
        told = members(contributors(state, episode))
        yield notice(state, default, "distribution_ended", clause, told, business=business, reason=reason)


@rule.register
def end_loss_distribution(action: EndLossDistribution, state: State, now: datetime) -> Events:
    _, episode = episode_for(state, action)
    running(state, episode)
    yield from end_distribution(state, episode, "the clearing house has brought its Cut-Off Date forward")


@step
def cut_off_distribution(state: State, default: Default, due: Step, now: datetime) -> Events:
    episode = state.episodes[default.businesses[due.business or ""].episode]
    yield from end_distribution(state, episode, "its Cut-Off Date has passed")
