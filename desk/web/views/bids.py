"""A bid in words, and the reasons to ask its sender again. It draws on the auction pack and the firm's last bid."""

from collections.abc import Iterator
from fractions import Fraction

from closeout.model.actions.portfolios import Bid
from closeout.model.default import Auction, Default
from closeout.model.register import rate_between
from closeout.money import MINOR_UNITS, shown
from closeout.risk.contents import Contents
from desk.web.reader import View
from desk.web.views.member import invitations

_LARGE_SHARE = Fraction(1, 10)
_SMALL = 1_000 * MINOR_UNITS
_JUMP = 5


def in_words(bid: Bid, currency: str) -> str:
    sum_ = shown(abs(bid.price.minor), bid.price.currency or currency)
    part = f"{bid.percent:f} per cent of {bid.portfolio}" if bid.percent not in (None, 100) else bid.portfolio
    if bid.price.minor < 0:
        return f"The clearing house pays {bid.member} {sum_} to take {part}."
    return f"{bid.member} pays the clearing house {sum_} for {part}."


def auction_of(view: View, bid: Bid) -> tuple[Default, Auction] | None:
    """The latest auction of the portfolio to which the bidder was invited."""
    found = [
        (default, auction)
        for default, auction in invitations(view, bid.member)
        if auction.portfolio == bid.portfolio and bid.default in (None, default.member)
    ]
    return found[-1] if found else None


def doubts(view: View, bid: Bid, default: Default, auction: Auction) -> Iterator[str]:
    base = view.state.currency(auction.business)
    rate = rate_between(view.state.register.fx_rates, bid.price.currency, base)
    if auction.status != "open" or rate is None:
        return
    price, last = bid.price.minor * rate, auction.bids.get(bid.member)
    before = last.price if last and last.member == bid.member else 0
    if before * price < 0:
        yield "The payment runs the other way from your last bid."
    elif price > 0 and not before:
        yield "You would pay the clearing house. To be paid for taking the portfolio, the price must be negative."
    if abs(price) < _SMALL:
        yield f"The amount is very small. It is in whole {base}, not in thousands or millions."
    elif before and not Fraction(1, _JUMP) < abs(price / before) < _JUMP:
        yield f"The amount is {_JUMP} or more times larger or smaller than your last bid of {shown(before, base)}."
    gross = view.lasting(("gross", default.member, auction.number), lambda: _gross_notional(view, default, auction))
    if gross and abs(price) > gross * _LARGE_SHARE:
        yield "The amount is more than a tenth of the portfolio's gross notional."


def _gross_notional(view: View, default: Default, auction: Auction) -> Fraction:
    """In minor units of the base currency. With no rate on record, currencies are taken at par."""
    contents, rates = Contents(view.state, default, default.portfolios[auction.portfolio]), view.state.register.fx_rates
    sizes = (
        abs(Fraction(line.notional)) * line.share * (rate_between(rates, line.currency[:3], contents.base) or 1)
        for line in contents.trades
    )
    return sum(sizes, Fraction(0)) * MINOR_UNITS
