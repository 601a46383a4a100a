"""Ballots on a Revised Loss Distribution Proposal (CS4(d), F9(d) to (g), R10(c), E10(d))."""

from datetime import date, datetime
from fractions import Fraction

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.recovery import OpenBallot, Vote
from closeout.model.default import Default
from closeout.model.episode import Ballot
from closeout.model.fields import Minor, Number, Time
from closeout.model.state import State
from closeout.rules.base import Cause, Events, rule, step, when
from closeout.rules.calendar import calendar_of
from closeout.rules.charges import added
from closeout.rules.distribution import (
    DistributionEvent,
    distribution_terms,
    end_distribution,
    past_trigger,
    running,
    trigger_amounts,
)
from closeout.rules.episodes import contributors, episode_for
from closeout.rules.margin_accounts import haircuts_by_member
from closeout.rules.notices import members, notice


class BallotOpened(DistributionEvent):
    closes: Time
    cut_off: date
    increase_percent: Number

    def change(self, state: State, default: Default, cause: Cause) -> None:
        self.distribution(state).ballots.append(
            Ballot(self.closes, self.cut_off, Fraction(self.increase_percent) / 100)
        )


class VoteCast(DistributionEvent):
    member: str
    in_favour: bool

    def change(self, state: State, default: Default, cause: Cause) -> None:
        self.distribution(state).ballots[-1].votes[self.member] = self.in_favour


class BallotCounted(DistributionEvent):
    voters: int
    electorate: int
    in_favour: Minor
    fund: Minor
    passed: bool
    still_triggered: bool = False

    def change(self, state: State, default: Default, cause: Cause) -> None:
        distribution = self.distribution(state)
        ballot = distribution.ballots[-1]
        ballot.passed = self.passed
        if self.passed:
            distribution.cut_off = ballot.cut_off
            distribution.multiple += ballot.increase
            distribution.triggered = distribution.triggered if self.still_triggered else None

    def step(self, state: State) -> str:
        return (
            f"A Revised Loss Distribution Proposal for {self.business} was {'passed' if self.passed else 'not passed'}"
        )


@rule.register
def open_ballot(action: OpenBallot, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    business, clause = action.business, state.rulebook.cite("proposal", action.business)
    terms, distribution = distribution_terms(state, business), running(state, episode)
    if ballot := distribution.open_ballot:
        raise Refusal(clause, f"A ballot is already open until {when(ballot.closes)}")
    if sum(bool(ballot.passed) for ballot in distribution.ballots) >= terms.most_revisions:
        raise Refusal(
            state.rulebook.cite("ballot", business), f"The terms can be revised only {terms.most_revisions} times"
        )
    if action.days > terms.business_days or action.increase_percent > 100:
        raise Refusal(
            clause,
            f"Propose at most {terms.business_days} business days, and at most 100 per cent of the increase allowed",
        )
    calendar = calendar_of(state, business)
    cut_off = calendar.add(calendar.day_of(now), action.days)
    if cut_off < distribution.cut_off:
        raise Refusal(clause, f"{cut_off} would be no extension: the Cut-Off Date is {distribution.cut_off}")
    if not now < action.closes <= calendar.end_of(cut_off):
        raise Refusal(clause, f"Voting must close after now, and by the end of the proposed Cut-Off Date, {cut_off}")
    yield BallotOpened(
        default=default.member,
        clause=clause,
        business=business,
        closes=action.closes,
        cut_off=cut_off,
        increase_percent=action.increase_percent,
    )
    yield notice(
        state,
        default,
        "ballot",
        clause,
        members(contributors(state, episode)),
        business=business,
        cut_off=cut_off,
        increase=action.increase_percent,
        closes=when(action.closes),
        turnout=terms.turnout_percent,
        approval=terms.approval_percent,
    )


@rule.register
def vote(action: Vote, state: State, now: datetime) -> Events:
    default, episode = episode_for(state, action)
    clause = state.rulebook.cite("ballot", action.business)
    if episode.distribution is None or episode.distribution.open_ballot is None:
        raise Refusal(clause, "No ballot is open. A vote at or after the closing instant is late")
    if action.member not in contributors(state, episode):
        raise Refusal(clause, f"{action.member} is not a non-defaulting member of {action.business}, so it has no vote")
    yield VoteCast(
        default=default.member,
        clause=clause,
        business=action.business,
        member=action.member,
        in_favour=action.in_favour,
    )


@step
def count_ballot(state: State, default: Default, due: Step, now: datetime) -> Events:
    """More than the turnout must vote, and those in favour must hold the approval share of the survivors' fund."""
    business = due.business or ""
    episode, clause = state.episodes[default.businesses[business].episode], state.rulebook.cite("ballot", business)
    terms, distribution, electorate = (
        distribution_terms(state, business),
        running(state, episode),
        contributors(state, episode),
    )
    ballot = distribution.ballots[-1]
    votes = {member: in_favour for member, in_favour in ballot.votes.items() if member in electorate}
    in_favour, fund = sum(electorate[member] for member, yes in votes.items() if yes), sum(electorate.values())
    passed = (
        len(votes) * 100 > len(electorate) * terms.turnout_percent and in_favour * 100 >= fund * terms.approval_percent
    )
    borne = added(added(distribution.charges, distribution.liquidity), haircuts_by_member(state, episode))
    yield BallotCounted(
        default=default.member,
        clause=clause,
        business=business,
        voters=len(votes),
        electorate=len(electorate),
        in_favour=in_favour,
        fund=fund,
        passed=passed,
        still_triggered=passed
        and bool(past_trigger(borne, trigger_amounts(state, episode, distribution.multiple + ballot.increase))),
    )
    outcome, cut_off = ("passed", ballot.cut_off) if passed else ("not passed", distribution.cut_off)
    particulars = {"outcome": outcome, "voters": len(votes), "electorate": len(electorate), "cut_off": cut_off}
    yield notice(state, default, "ballot_result", clause, members(electorate), business=business, **particulars)
    if distribution.triggered and not passed:
        yield from end_distribution(state, episode, "a Trigger Amount was reached, and the members did not raise it")
