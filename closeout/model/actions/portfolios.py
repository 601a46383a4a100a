"""Actions that hedge, value, rearrange and sell what the defaulter held."""

from decimal import Decimal

from pydantic import Field

from closeout.model.actions.base import Action
from closeout.model.fields import (
    AccountId,
    Currency,
    HoldingId,
    Id,
    MemberId,
    Model,
    Number,
    Positive,
    Size,
    Text,
    Time,
)
from closeout.money import Amount


class OnPortfolio(Action):
    portfolio: Id
    """The portfolio, as in house/USD/irs."""


class SetRate(Action):
    """Record a rate of exchange, used from now on."""

    REPEATS = ()
    currency: Currency
    """The currency converted from."""
    base: Currency
    """The currency converted into."""
    rate: Positive
    """Units of the base to one unit of the currency."""


class Hedge(OnPortfolio):
    """Record an executed hedge. Its cost is a Market Loss."""

    REPEATS = "adds"
    counterparty: Id
    """Who took the other side."""
    notional: Amount
    """In the portfolio's currency. With an instrument, negative means sold."""
    cost: Amount
    """What it cost the clearing house."""
    instrument: Id | None = None
    """A row of hedge_instruments, so that the risk ladder can show the hedge."""
    on_exchange: bool = False
    """It is a listed contract, done through a give-up agent."""


class ProposedHedge(Model):
    instrument: Id
    lots: int
    """Negative means sold."""


class ProposeHedges(OnPortfolio):
    """Record a proposal of hedges. Nothing is traded."""

    REPEATS = ("portfolio",)
    target: Number = Decimal(90)
    """The cut in risk that was aimed at, per cent."""
    hedges: tuple[ProposedHedge, ...] = ()
    """The instruments and lots proposed."""


class Mark(OnPortfolio):
    """Record a portfolio's result for the day. Negative is a Market Loss."""

    REPEATS = "adds"
    pnl: Amount
    """The gain, or the loss if negative."""


class CloseOut(OnPortfolio):
    """Close a portfolio outside an auction: on an exchange, by direct sale or by cash settlement."""

    pnl: Amount
    """The gain over the last mark, or the loss if negative."""
    buyer: Id | None = None
    """Who bought it, in a direct sale."""


class DischargeContracts(OnPortfolio):
    """Discharge a portfolio of contracts subject to tender, at the settlement amount that a Board has determined."""

    board: Id
    """The exchange or body whose Board made the determination."""
    amount: Amount
    """Due to the defaulter over the last mark, or from it if negative."""


class Variation(Model):
    account: AccountId
    amount: Size
    """The client's own gain, before any other client's loss."""
    client: Id | None = None
    """The client, where the account has several."""


class CreditVariation(Action):
    """Credit Variation Settlement, gross, to a defaulting FCM's client sub-accounts while they may still port."""

    REPEATS = "adds"
    credits: tuple[Variation, ...] = Field(min_length=1)
    """What is due to each sub-account."""


class Part(Model):
    name: Id
    """The new portfolio's name."""
    trades: tuple[Id, ...] = Field(min_length=1)
    """The ids of its trades and hedges."""
    basis: bool = False
    """It is a Basis Portfolio."""


class SplitPortfolio(OnPortfolio):
    """Move trades out of a portfolio into new ones. What is not named stays."""

    into: tuple[Part, ...] = Field(min_length=1)
    """The new portfolios."""


class CombinePortfolios(OnPortfolio):
    """Move all the trades of other portfolios into this one."""

    others: tuple[Id, ...] = Field(min_length=1)
    """The portfolios that are absorbed."""


class RecordRisk(OnPortfolio):
    """Record a portfolio's risk, which weighs its part of the Initial Resources where auctions share them."""

    risk: Size
    """Its risk, on the same measure as the other portfolios'."""


class RecordMargin(OnPortfolio):
    """Record a Hedged Account's initial margin at the start of today, before today's new clients join it."""

    required_margin: Size
    """The Required Initial Margin Amount of its contracts and hedges."""


class RecordSum(Action):
    """Record another sum due on one of the defaulter's accounts: an expense, unpaid margin or a treasury result."""

    REPEATS = "adds"
    account: AccountId
    """The account."""
    amount: Amount
    """Due to the account, or from it if negative."""
    description: Text
    """What it is for."""
    client: Id | None = None
    """The client, in a gross account."""


class SellCollateral(Action):
    """Record the sale of a security, or the conversion of foreign cash, held as collateral."""

    holding: HoldingId
    """A row of holdings."""
    proceeds: Size
    """What it fetched."""
    client_consent: bool = False
    """A custodial client has agreed to the sale."""


class OpenAuction(OnPortfolio):
    """End a portfolio's Risk Neutralisation and invite bids."""

    closes: Time
    """When bidding closes, with its offset."""
    invited: tuple[MemberId, ...] = ()
    """The Invited Bidders, for repo."""
    reserve_price: Amount | None = None
    """For repo, the price below which an award needs a reason."""


class Bid(OnPortfolio):
    """Bid for a portfolio. A member's last bid counts."""

    BY_MEMBER = "member"
    REPEATS = ("portfolio", "member")
    member: MemberId
    """The bidder."""
    price: Amount
    """What the bidder pays over the last mark. Negative: the clearing house pays."""
    percent: Number | None = None
    """For repo, the part of the portfolio bid for."""
    affiliates: tuple[MemberId, ...] = ()
    """Affiliates on whose behalf the bid is also made."""


class Award(OnPortfolio):
    """Accept bids after the close and sell the portfolio."""

    DUAL = True
    reject: tuple[MemberId, ...] = ()
    """Members whose bids are not Accepted."""
    winner: MemberId | None = None
    """A winner other than the best bid."""
    reason: Text | None = None
    """Why a bid is rejected or another winner chosen."""
    percent: Positive | None = None
    """For repo, sell no more than this part of the portfolio."""
