"""The tables that a clearing house loads: who its members are, what they hold and what they have put up."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from closeout.model.fields import (
    AccountId,
    BusinessId,
    Currency,
    Id,
    KindId,
    Market,
    MemberId,
    Model,
    Number,
    Positive,
    ServiceId,
    Size,
    Text,
    TradeId,
)
from closeout.money import Amount

ZERO = Amount(Decimal(0))


class Row(Model):
    KEY: ClassVar[tuple[str, ...]] = ("id",)

    @property
    def key(self) -> Any:
        """What no two rows of the table share: one value, or a tuple of them."""
        if len(self.KEY) == 1:
            return getattr(self, self.KEY[0])
        return tuple(getattr(self, name) for name in self.KEY)


class Member(Row):
    id: Id
    name: Text | None = None
    email: Id | None = None
    """Where its notices are sent."""
    group: Id | None = None
    """Members of one group are affiliates."""
    portfolio_margining: bool = False
    """It has opted in to portfolio margining."""
    pm_eligible: bool = False
    """It is a PM Eligible SCM."""
    exempt_client_clearing: bool = False
    """It is an Exempt Client Clearing Member."""
    cooperating_clearing_house: bool = False
    """It is another clearing house, which holds accounts and makes no contribution."""


class Contribution(Row):
    KEY = ("member", "service")
    member: MemberId
    service: ServiceId
    amount: Size


class Exposure(Row):
    KEY = ("member", "service", "currency", "category", "portfolio_margined")
    member: MemberId
    service: ServiceId
    currency: Market
    category: Id
    amount: Annotated[Number, Field(ge=0)]
    """Undiversified risk at the time of the default, in the business's base currency."""
    portfolio_margined: bool = False


class Account(Row):
    id: Id
    member: MemberId
    business: BusinessId
    kind: KindId
    collateral: Size = ZERO
    """Cash collateral. Rows of `holdings` add to it."""
    clients: tuple[Id, ...] = ()
    required_margin: Size | None = None
    """The Required Initial Margin Amount, which weighs a Non-Porting Client's share of a Hedged Account."""
    combined: bool = False
    """The clients of this gross account are one combined group, and port together or not at all."""
    portfolio_margined: bool = False
    agent: MemberId | None = None
    """A sponsored account's Agent Member."""
    agent_buffer: Size = ZERO
    agent_resource: Size = ZERO


class ClientBalance(Row):
    """One client's part of an account that holds several."""

    KEY = ("account", "client")
    account: AccountId
    client: Id
    collateral: Size
    required_margin: Size | None = None


class Holding(Row):
    """Collateral beyond an account's own `collateral` column."""

    id: Id
    account: AccountId
    kind: Literal["cash", "security"]
    value: Size
    """What it is taken to be worth until it is sold."""
    client: Id | None = None


class Trade(Row):
    id: Id
    account: AccountId
    service: ServiceId
    currency: Market
    category: Id
    notional: Number
    value: Number | None = None
    """Net present value, in the trade's own currency."""
    unit_value: Positive | None = None
    """Its weight when a Hedged Account's liquidation is shared out. Left out: its notional."""
    client: Id | None = None
    """Whose it is, in a gross account."""
    portfolio_margined: bool = False


class Sensitivity(Row):
    """What a trade gains for a unit move in one tenor bucket (or `delta`, for foreign exchange)."""

    KEY = ("trade", "currency", "bucket")
    trade: TradeId
    currency: Market
    bucket: Id
    amount: Number


class HedgeInstrument(Row):
    """One bucket of an instrument that the desk can hedge with. Its rows repeat its size, cost and limit."""

    KEY = ("id", "currency", "bucket")
    id: Id
    currency: Market
    bucket: Id
    sensitivity: Number
    """Of one lot bought. A lot sold has the opposite."""
    lot_size: Positive
    """The notional of one lot."""
    cost: Size
    """Of one lot, bought or sold, in the business's base currency."""
    max_lots: Annotated[int, Field(ge=0)]
    business: BusinessId | None = None
    """Left out: it may hedge any business."""


class FxRate(Row):
    """One unit of `currency` is worth `rate` units of `base`."""

    KEY = ("currency", "base")
    currency: Currency
    base: Currency
    rate: Positive


class Holiday(Row):
    """A day that is no business day, beyond the public holidays of the business's calendars."""

    KEY = ("business", "day")
    business: BusinessId
    day: date


class CappedAmount(Row):
    """One entry of `capped_amounts`, seen as a row so that it can be corrected like one."""

    KEY = ("business",)
    business: BusinessId
    amount: Size


class Tables(Model):
    capped_amounts: dict[BusinessId, Size] = Field(default_factory=dict)
    members: tuple[Member, ...] = ()
    contributions: tuple[Contribution, ...] = ()
    exposures: tuple[Exposure, ...] = ()
    accounts: tuple[Account, ...] = ()
    client_balances: tuple[ClientBalance, ...] = ()
    holdings: tuple[Holding, ...] = ()
    trades: tuple[Trade, ...] = ()
    sensitivities: tuple[Sensitivity, ...] = ()
    hedge_instruments: tuple[HedgeInstrument, ...] = ()
    fx_rates: tuple[FxRate, ...] = ()
    holidays: tuple[Holiday, ...] = ()


ROWS: dict[str, type[Row]] = {
    "members": Member,
    "contributions": Contribution,
    "exposures": Exposure,
    "accounts": Account,
    "client_balances": ClientBalance,
    "holdings": Holding,
    "trades": Trade,
    "sensitivities": Sensitivity,
    "hedge_instruments": HedgeInstrument,
    "fx_rates": FxRate,
    "holidays": Holiday,
}
