"""Voluntary Payments (CS5, F10, R11)."""

from datetime import datetime

from closeout.errors import Refusal
from closeout.model.actions.recovery import AcceptVoluntary, InviteVoluntary, PayVoluntary
from closeout.model.default import Default
from closeout.model.fields import Minor, Time
from closeout.model.state import State
from closeout.money import shown
from closeout.rules.base import Cause, Events, in_base, rule, when
from closeout.rules.calendar import calendar_of
from closeout.rules.episodes import EpisodeEvent, as_if_sold, contributors, episode_for, uncovered_loss
from closeout.rules.notices import members, notice, notice_each
from closeout.rules.refilling import top_up
from closeout.rules.waterfall import Waterfall


class VoluntaryInvited(EpisodeEvent):
    closes: Time

    def change(self, state: State, default: Default, cause: Cause) -> None:
        self.episode(state).voluntary_closes = self.closes

    def step(self, state: State) -> str:
        return f"Invited Voluntary Payments in {self.business}"


class VoluntaryPaid(EpisodeEvent):
    member: str
    amount: Minor

    def change(self, state: State, default: Default, cause: Cause) -> None:
        offered = self.episode(state).offered
        offered[self.member] = offered.get(self.member, 0) + self.amount


class VoluntaryAnswered(EpisodeEvent):
    member: str
    amount: Minor
    accepted: bool

    def change(self, state: State, default: Default, cause: Cause) -> None:
        episode = self.episode(state)
        del episode.offered[self.member]
        if self.accepted:
            episode.voluntary[self.member] = episode.voluntary.get(self.member, 0) + self.amount
            self.provide(state, cause, "voluntary", {(member, ""): n for member, n in episode.voluntary.items()})


class VoluntaryCredited(EpisodeEvent):
    """What went unused is a contribution from now on, so no loss can take it as a Voluntary Payment too."""

    amounts: dict[str, Minor]

    def change(self, state: State, default: Default, cause: Cause) -> None:
        episode = self.episode(state)
        episode.credited = self.amounts
        used = {(member, ""): n - self.amounts.get(member, 0) for member, n in episode.voluntary.items()}
        self.provide(state, cause, "voluntary", used)


@rule.register
def invite_voluntary(action: InviteVoluntary, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("voluntary", action.business)
    days = state.rulebook.businesses[business].voluntary_days
    if days is None:
        raise Refusal(clause, f"This rulebook has no Voluntary Payments for {business}")
    if episode.voluntary_closes and now < episode.voluntary_closes:
        raise Refusal(clause, f"An invitation is already open until {when(episode.voluntary_closes)}")
    closes = calendar_of(state, business).deadline(now, days)
    yield VoluntaryInvited(default=default.member, clause=clause, business=business, closes=closes)
    shortfall = shown(uncovered_loss(episode, as_if_sold(state, episode, now)), state.currency(business))
    told = members(contributors(state, episode))
    yield notice(state, default, "voluntary", clause, told, business=business, shortfall=shortfall, closes=when(closes))


@rule.register
def pay_voluntary(action: PayVoluntary, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("voluntary", action.business)
    if episode.voluntary_closes is None:
        raise Refusal(clause, "No Voluntary Payment Notice has been issued")
    if now >= episode.voluntary_closes:
        raise Refusal(clause, f"Too late: Voluntary Payments were due before {when(episode.voluntary_closes)}")
    if action.member not in contributors(state, episode):
        raise Refusal(clause, f"{action.member} is not a non-defaulting member of {business}")
    if not (amount := in_base(state, business, action.amount)):
        raise Refusal(clause, "A payment must be more than zero")
    yield VoluntaryPaid(default=default.member, clause=clause, business=business, member=action.member, amount=amount)


@rule.register
def accept_voluntary(action: AcceptVoluntary, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action, still_open=not action.decline)
    business, clause = action.business, state.rulebook.cite("voluntary", action.business)
    if not (amount := episode.offered.get(action.member)):
        raise Refusal(clause, f"No Voluntary Payment from {action.member} awaits an answer")
    yield VoluntaryAnswered(
        default=default.member,
        clause=clause,
        business=business,
        member=action.member,
        amount=amount,
        accepted=not action.decline,
    )
    own = {action.member: {"amount": shown(amount, state.currency(business))}}
    yield from notice_each(
        state, default, "voluntary_answer", clause, own, outcome="declined" if action.decline else "accepted"
    )


def credit_unused(state: State, index: int) -> Events:
    """When the Default Period ends, what is unused counts towards its payers' contributions."""
    episode = state.episodes[index]
    if episode.voluntary and not episode.closure:
        unused = {pot.bearer: left for pot, left in Waterfall(state).provided_left(index, "voluntary").items() if left}
        clause = state.rulebook.cite("voluntary", episode.business)
        if unused:
            default = state.defaults[episode.defaults[-1]]
            yield VoluntaryCredited(default=default.member, clause=clause, business=episode.business, amounts=unused)
            yield top_up(state, default, episode.business, unused, clause)
