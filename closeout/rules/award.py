"""Awarding an auction: which bids are Accepted, who wins, and at what price."""

from datetime import datetime
from fractions import Fraction
from itertools import groupby

from closeout.errors import Refusal
from closeout.model.actions.portfolios import Award
from closeout.model.default import Auction, Default, Portfolio, StandingBid, Winner
from closeout.model.facts import Bidding
from closeout.model.fields import Minor
from closeout.model.state import State
from closeout.money import as_amount, nearest, shown
from closeout.rules.allocate import allocate
from closeout.rules.auction import auction_terms
from closeout.rules.base import Cause, Events, percent_text, rule, when
from closeout.rules.initial_resources import await_true_up
from closeout.rules.notices import members, notice, notice_each
from closeout.rules.portfolios import PortfolioEvent, ResultRecorded, portfolio_for, priced, waits_for_all_auctions
from closeout.rules.waterfall.survivors import Membership


class AuctionAwarded(ResultRecorded):
    """The winners' transfers and their payments, as one step: neither stands without the other (Sch 2 4.3)."""

    winners: tuple[Winner, ...]
    sold: str
    accepted: dict[str, Minor]
    rejected: tuple[str, ...] = ()
    reason: str | None = None
    transfer_clause: str
    markets: tuple[tuple[str, str], ...] = ()

    def change(self, state: State, default: Default, cause: Cause) -> None:
        super().change(state, default, cause)
        portfolio = default.portfolios[self.portfolio]
        auction = portfolio.auction
        assert auction is not None
        auction.status, auction.winners, auction.rejected, auction.reason = (
            "awarded",
            self.winners,
            self.rejected,
            self.reason,
        )
        portfolio.unsold -= Fraction(self.sold)
        await_true_up(state, default, portfolio.business)

    def bidding(self, portfolio: Portfolio) -> Bidding:
        return Bidding(portfolio.currency, portfolio.category, portfolio.basis, self.pnl, self.accepted, self.markets)

    def step(self, state: State) -> str:
        winners = ", ".join(f"{winner.percent} per cent to {winner.member}" for winner in self.winners)
        return f"Sold and transferred {self.portfolio} by auction ({winners}), at {self.outcome(state)}"


class AuctionFailed(PortfolioEvent):
    rejected: tuple[str, ...] = ()
    reason: str | None = None

    def change(self, state: State, default: Default, cause: Cause) -> None:
        auction = default.portfolios[self.portfolio].auction
        assert auction is not None
        auction.status, auction.rejected, auction.reason = "failed", self.rejected, self.reason

    def step(self, state: State) -> str:
        return f"Accepted no bid for {self.portfolio}"


def ranked(auction: Auction) -> list[StandingBid]:
    """The bids that members sent, the best price for each per cent first, and the earliest of equals."""
    own = (bid for bidder, bid in auction.bids.items() if bidder == bid.member)
    return sorted(own, key=lambda bid: (-bid.price / bid.percent, bid.record))


@rule.register
def award(action: Award, state: State, now: datetime) -> Events:
    default, portfolio = portfolio_for(state, action)
    business, cite = portfolio.business, state.rulebook.cite
    auction = _closed_auction(state, portfolio, now)
    rejected = tuple(sorted({*action.reject}))
    if strays := [member for member in rejected if member not in auction.bids]:
        raise Refusal(cite("rejection", business), f"There is no bid from {', '.join(strays)} to reject")
    if rejected and not action.reason:
        raise Refusal(cite("rejection", business), "Give the `reason` for rejecting a bid")
    bids = [bid for bid in ranked(auction) if bid.member not in rejected]
    if action.winner and action.winner not in (bid.member for bid in bids):
        raise Refusal(cite("award", business), f"{action.winner} has no Accepted bid, so it cannot win")
    if not bids:
        clause = cite("further_auction", business)
        yield AuctionFailed(
            default=default.member, clause=clause, portfolio=portfolio.name, rejected=rejected, reason=action.reason
        )
        yield notice(
            state,
            default,
            "auction_failed",
            cite("auction_result", business),
            members(auction.invited),
            portfolio=portfolio.name,
        )
        return
    parts, price = _clear(state, portfolio, auction, bids, action)
    prices = allocate(price, parts)
    winners = tuple(
        Winner(member=name, percent=percent_text(part), price=prices.get(name, 0)) for name, part in parts.items()
    )
    terms = auction_terms(state, portfolio)
    ignored = () if terms.rejected_bids_count else rejected
    accepted = {name: bid.price for name, bid in auction.bids.items() if not {name, bid.member} & {*ignored}}
    yield AuctionAwarded.model_validate(
        priced(state, default, portfolio, as_amount(price))
        | {"clause": cite("award", business), "transfer_clause": cite("transfer", business)}
        | {"source": "award", "kind": "auction", "held": waits_for_all_auctions(state, business)}
        | {"winners": winners, "sold": str(sum(parts.values())), "accepted": dict(sorted(accepted.items()))}
        | {"rejected": rejected, "reason": action.reason}
        | {"markets": _auctioned(state, default, business) if terms.pools_over == "auctioned" else ()}
    )
    yield from _result_notices(state, default, portfolio, auction, winners)


def _auctioned(state: State, default: Default, business: str) -> list[tuple[str, str]]:
    """The currency and category of each portfolio with an incentive pool: sold by auction, or still to be."""
    categories = state.rulebook.businesses[business].categories
    own = (p for p in default.portfolios.values() if p.business == business and not p.basis)
    pooled = (p for p in own if (p.is_open and (p.contracts or p.hedges)) or (p.auction and p.auction.winners))
    return sorted({(p.currency, p.category) for p in pooled if not categories[p.category].on_exchange})


def _closed_auction(state: State, portfolio: Portfolio, now: datetime) -> Auction:
    auction, clause = portfolio.auction, state.rulebook.cite("award", portfolio.business)
    if auction is None or auction.status in ("awarded", "failed"):
        raise Refusal(clause, f"No auction of {portfolio.name} awaits an award. Use open_auction")
    if now < auction.closes:
        raise Refusal(clause, f"Bidding for {portfolio.name} is open until {when(auction.closes)}")
    return auction


def _clear(
    state: State, portfolio: Portfolio, auction: Auction, bids: list[StandingBid], action: Award
) -> tuple[dict[str, Fraction], int]:
    """Each winner's percentage, and what they pay in all."""
    clause = state.rulebook.cite("award", portfolio.business)
    whole = auction_terms(state, portfolio).style == "whole"
    if whole and action.percent not in (None, 100):
        raise Refusal(clause, f"{portfolio.name} is sold whole. Leave out `percent`")
    on_offer = min(portfolio.unsold, Fraction(action.percent or 100))
    parts, price = _fill(bids[:1] if whole else bids, on_offer)
    if action.winner and [*parts] != [action.winner]:
        if not action.reason:
            raise Refusal(
                clause, f"The best Accepted bid is not {action.winner}'s alone. Give the `reason` for choosing it"
            )
        parts, price = _fill([bid for bid in bids if bid.member == action.winner], on_offer)
    reserve = auction.reserve_price
    if reserve is not None and price * auction.offered < reserve * sum(parts.values()) and not action.reason:
        floor = shown(reserve, state.currency(portfolio.business))
        raise Refusal(
            state.rulebook.cite("base_price", portfolio.business),
            f"The price is below the Reserve Price of {floor}. Give a `reason`, or reject bids",
        )
    return parts, price


def _fill(bids: list[StandingBid], on_offer: Fraction) -> tuple[dict[str, Fraction], int]:
    """Take the best bids until the offer is filled. All pay the lowest price taken (Sch 4 2.3(f)).

    Equal Bids at the margin share what is left in proportion to the percentages that they bid for.
    """
    parts: dict[str, Fraction] = {}
    lowest = Fraction(0)
    for unit_price, group in groupby(bids, key=lambda bid: bid.price / bid.percent):
        left, equal = on_offer - sum(parts.values()), [*group]
        if not left:
            break
        scale = min(Fraction(1), left / sum(bid.percent for bid in equal))
        parts |= {bid.member: bid.percent * scale for bid in equal}
        lowest = unit_price
    return parts, nearest(lowest * sum(parts.values()))


def _result_notices(
    state: State, default: Default, portfolio: Portfolio, auction: Auction, winners: tuple[Winner, ...]
) -> Events:
    """Bidders and Expected Auction Participants learn that a bid was Accepted. Only a winner learns a price."""
    clause, currency = state.rulebook.cite("auction_result", portfolio.business), state.currency(portfolio.business)
    membership = Membership(state, default, portfolio.business)
    expected = (m for m in auction.invited if membership.holds(m, "expected", portfolio.currency, portfolio.category))
    told = {*auction.bids}
    if not portfolio.basis and auction_terms(state, portfolio).style == "whole":
        told.update(member for member in expected if member not in state.defaults)
    # One notice each, because a shared list of recipients would show who had bid.
    yield from notice_each(
        state, default, "auction_result", clause, {member: {} for member in told}, portfolio=portfolio.name
    )
    own = {
        winner.member: {"percent": winner.percent, "payment": who_pays(winner.price, currency)} for winner in winners
    }
    yield from notice_each(state, default, "auction_won", clause, own, portfolio=portfolio.name)


def who_pays(price: int, currency: str) -> str:
    return f"{'You pay' if price >= 0 else 'The clearing house pays you'} {shown(abs(price), currency)}"
