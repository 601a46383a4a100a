"""Opening an auction, taking bids and closing it."""

from datetime import datetime
from fractions import Fraction
from functools import lru_cache

from closeout.errors import Refusal
from closeout.model.actions import Step
from closeout.model.actions.portfolios import Bid, OpenAuction
from closeout.model.default import Auction, Default, Portfolio, StandingBid
from closeout.model.fields import Minor, Time
from closeout.model.state import State
from closeout.rulebooks.schema import AuctionTerms
from closeout.rules.base import Cause, Events, in_base, is_survivor, percent_text, rule, step, survivors, when
from closeout.rules.initial_resources import base_price
from closeout.rules.notices import members, notice
from closeout.rules.portfolios import PortfolioEvent, portfolio_for
from closeout.rules.splitting import listed_contracts

_fraction = lru_cache(maxsize=1024)(Fraction)
"""Reading a percentage is the slowest part of replaying a bid."""


class AuctionOpened(PortfolioEvent):
    closes: Time
    invited: tuple[str, ...]
    base_price: Minor | None = None
    reserve_price: Minor | None = None

    def change(self, state: State, default: Default, cause: Cause) -> None:
        portfolio = default.portfolios[self.portfolio]
        if portfolio.auction and portfolio.auction.status == "closed":
            portfolio.auction.status = "failed"
        portfolio.auction = Auction(
            number=len(default.auctions) + 1,
            portfolio=self.portfolio,
            business=portfolio.business,
            opened=cause.at,
            closes=self.closes,
            invited=self.invited,
            offered=portfolio.unsold,
            base_price=self.base_price,
            reserve_price=self.reserve_price,
        )
        default.auctions.append(portfolio.auction)

    def step(self, state: State) -> str:
        return f"Opened an auction of {self.portfolio}, closing at {when(self.closes)}"


class BidReceived(PortfolioEvent):
    member: str
    price: Minor
    percent: str = "100"
    affiliates: tuple[str, ...] = ()

    def change(self, state: State, default: Default, cause: Cause) -> None:
        auction = default.portfolios[self.portfolio].auction
        assert auction is not None
        earlier = auction.bids.get(self.member)
        if earlier and earlier.member == self.member:  # Its last bid replaces the one before, for affiliates too.
            for affiliate in earlier.affiliates:
                if auction.bids.get(affiliate) is earlier:
                    del auction.bids[affiliate]
        bid = StandingBid(self.member, self.price, _fraction(self.percent), cause.at, cause.record, self.affiliates)
        auction.bids[self.member] = bid
        for affiliate in self.affiliates:
            if affiliate not in auction.bids or auction.bids[affiliate].member != affiliate:
                auction.bids[affiliate] = bid


class AuctionClosed(PortfolioEvent):
    bids: int

    def change(self, state: State, default: Default, cause: Cause) -> None:
        auction = default.portfolios[self.portfolio].auction
        assert auction is not None
        auction.status = "closed"


def auction_terms(state: State, portfolio: Portfolio) -> AuctionTerms:
    terms = state.rulebook.businesses[portfolio.business].auction
    if terms is None:
        raise Refusal(
            state.rulebook.cite("auction", portfolio.business), f"{portfolio.name} is not auctioned. Use close_out"
        )
    return terms


def _may_bid(state: State, portfolio: Portfolio, member: str, now: datetime) -> bool:
    """Members of the portfolio's service may bid. For a Basis Portfolio they must be in all the business's."""
    terms = state.rulebook.businesses[portfolio.business]
    services = terms.services if portfolio.basis else [terms.service_of(portfolio.category)]
    return all(is_survivor(state, member, service, now) for service in services)


@rule.register
def open_auction(action: OpenAuction, state: State, now: datetime) -> Events:
    default, portfolio = portfolio_for(state, action)
    business, terms = portfolio.business, auction_terms(state, portfolio)
    clause = state.rulebook.cite("auction", business)
    _check_fit_for_auction(state, default, portfolio, terms, clause)
    if action.closes <= now:
        raise Refusal(clause, f"Bidding must close after now, {when(now)}")
    invited = _invited(state, portfolio, terms, action, now)
    reserve = None if action.reserve_price is None else in_base(state, business, action.reserve_price)
    yield AuctionOpened(
        default=default.member,
        clause=clause,
        portfolio=portfolio.name,
        closes=action.closes,
        invited=invited,
        base_price=base_price(state, default, portfolio) if terms.attributed == "after_all" else None,
        reserve_price=reserve,
    )
    yield notice(
        state,
        default,
        "auction_whole" if terms.style == "whole" else "auction_shares",
        state.rulebook.cite("auction_details" if portfolio.auction is None else "further_auction", business),
        members(invited),
        portfolio=portfolio.name,
        contracts=len(portfolio.contracts),
        hedges=len(portfolio.hedges),
        offered=percent_text(portfolio.unsold),
        currency=state.currency(business),
        closes=when(action.closes),
    )


def _check_fit_for_auction(
    state: State, default: Default, portfolio: Portfolio, terms: AuctionTerms, clause: str
) -> None:
    if portfolio.in_auction:
        raise Refusal(clause, f"{portfolio.name} is already being auctioned. Award it, or reject every bid, first")
    distribution = state.episodes[default.businesses[portfolio.business].episode].distribution
    if terms.only_in_loss_distribution and (distribution is None or distribution.ended):
        raise Refusal(clause, f"{portfolio.name} is auctioned only in a Loss Distribution Period. Use close_out")
    if state.rulebook.businesses[portfolio.business].categories[portfolio.category].on_exchange:
        raise Refusal(clause, f"{portfolio.name} is closed out on its exchange, not auctioned. Use close_out")
    if not portfolio.basis and (listed := listed_contracts(state, default, portfolio)):
        reason = f"{portfolio.name} holds listed contracts ({', '.join(listed[:5])}). Use split_portfolio to move them"
        raise Refusal(clause, f"{reason} into a Basis Portfolio, or into a portfolio to close out")


def _invited(
    state: State, portfolio: Portfolio, terms: AuctionTerms, action: OpenAuction, now: datetime
) -> tuple[str, ...]:
    clause = state.rulebook.cite("auction", portfolio.business)
    eligible = [
        member for member in survivors(state, portfolio.business, now) if _may_bid(state, portfolio, member, now)
    ]
    invited = sorted({*action.invited})
    if barred := [member for member in invited if member not in eligible]:
        raise Refusal(clause, f"Only non-defaulting members of the service can be invited, not {', '.join(barred)}")
    if terms.most_invited is None:
        if invited and invited != eligible:
            raise Refusal(
                clause, "Every non-defaulting member of the service may bid in this auction. Leave out `invited`"
            )
        return tuple(eligible)
    if not 0 < len(invited) <= terms.most_invited:
        raise Refusal(
            clause, f"Name between 1 and {terms.most_invited} Invited Bidders in `invited`, not {len(invited)}"
        )
    return tuple(invited)


@rule.register
def bid(action: Bid, state: State, now: datetime) -> Events:
    default, portfolio = portfolio_for(state, action)
    auction, clause = portfolio.auction, state.rulebook.cite("bid", portfolio.business)
    if auction is None:
        raise Refusal(clause, f"No auction of {portfolio.name} has been opened")
    if now >= auction.closes:
        raise Refusal(clause, f"Too late: bidding for {portfolio.name} closed at {when(auction.closes)}")
    affiliates = tuple(sorted({*action.affiliates} - {action.member}))
    for member in (action.member, *affiliates):
        if member in state.defaults:
            raise Refusal(clause, f"{member} is in default and cannot bid")
        if member not in auction.invited or not _may_bid(state, portfolio, member, now):
            raise Refusal(clause, f"{member} is not among the members that may bid for {portfolio.name}")
    _check_affiliates(state, portfolio, action.member, affiliates)
    yield BidReceived(
        default=default.member,
        clause=clause,
        portfolio=portfolio.name,
        member=action.member,
        price=in_base(state, portfolio.business, action.price),
        percent=_percent(state, portfolio, action, clause),
        affiliates=affiliates,
    )


def _check_affiliates(state: State, portfolio: Portfolio, member: str, affiliates: tuple[str, ...]) -> None:
    clause, rows = state.rulebook.cite("affiliates", portfolio.business), state.register.members
    if affiliates and auction_terms(state, portfolio).style != "whole":
        raise Refusal(clause, "Each member bids for itself in this auction")
    for affiliate in affiliates:
        if rows[member].group is None or rows[affiliate].group != rows[member].group:
            raise Refusal(clause, f"{affiliate} is not an affiliate of {member}. Affiliates share a `group` in members")


def _percent(state: State, portfolio: Portfolio, action: Bid, clause: str) -> str:
    """Percentages are of the portfolio as first offered. A bid for 100 is a bid for all that is still unsold."""
    if action.percent is None or action.percent == 100:
        return str(portfolio.unsold)
    if auction_terms(state, portfolio).style == "whole":
        raise Refusal(clause, f"{portfolio.name} is sold whole. Leave out `percent`")
    if not 0 < Fraction(action.percent) <= portfolio.unsold:
        unsold = percent_text(portfolio.unsold)
        raise Refusal(clause, f"Bid for more than 0 and at most the {unsold} per cent on offer, or 100 for all of it")
    return f"{action.percent:f}"


@step
def close_auction(state: State, default: Default, due: Step, now: datetime) -> Events:
    portfolio = default.portfolios[due.subject or ""]
    assert portfolio.auction is not None
    bids = len({bid.member for bid in portfolio.auction.bids.values()})
    clause = state.rulebook.cite("bid", portfolio.business)
    yield AuctionClosed(default=default.member, clause=clause, portfolio=portfolio.name, bids=bids)
