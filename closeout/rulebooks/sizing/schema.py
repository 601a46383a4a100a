"""The shape of a sizing method: how large each fund is, and how its members share it."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from closeout.money import Amount
from closeout.rulebooks.terms import Terms

Measure = Literal["stress_loss", "end_of_day", "peak_intraday", "utilisation", "volume"]


class Figure(Terms):
    amount: Amount
    clause: str


class Limit(Terms):
    """A figure that the rules fix, or leave to the clearing house."""

    amount: Amount | None = None
    minimums: int | None = Field(None, description="For a floor: this many Minimum Contributions.")
    settable: bool = Field(False, description="The clearing house may set it, in place of any amount here.")
    clause: str


class LookBack(Terms):
    """The business days before a determination: the longer of these two periods."""

    business_days: int = 0
    months: int = 0
    since_quarter_day: bool = Field(False, description="Or else, those after the last Quarter Day and up to this one.")
    clause: str


class Cover(Terms):
    """How many members' stress losses the fund must meet at once, and the buffer on top."""

    members: int
    buffer_percent: Decimal
    dfam: bool = True
    clause: str


class Split(Terms):
    """One service's part of a shared fund, by its own stress losses. The other service has the rest."""

    service: str
    floor: Amount
    floor_per_member: Amount
    clause: str


class Weighting(Terms):
    """What a member's share goes by. Each measure counts equally."""

    by: tuple[Measure, ...]
    look_back: LookBack
    at_least: Amount | None = Field(None, description="A smaller figure is raised to this before it is weighed.")
    clause: str


class SharedTolerance(Terms):
    """The Tolerance Amount is shared by weight, within bounds."""

    weight: Weighting
    least: Amount
    most: Amount
    clause: str


class OptInTolerance(Terms):
    """Each member that has opted in pays one fixed sum."""

    each: Amount
    clause: str


class Transition(Terms):
    """Until a percentage of members' average margin first adds up to the service's amount, that is what they pay."""

    percent: Decimal
    clause: str


class ServiceMethod(Terms):
    """How a service's members share its amount."""

    amount: Limit | None = Field(None, description="Where it does not follow from stress losses.")
    transition: Transition | None = None
    weight: Weighting
    minimum: Limit
    shortfall: str | None = Field(None, description="The clause that shares out what notional contributions leave.")
    excess: str | None = Field(None, description="The clause that takes back an excess. Left out: it is kept.")
    once: bool = Field(False, description="The excess is taken back in one round, and what that leaves is kept.")
    tolerance: SharedTolerance | OptInTolerance | None = None
    new_member: Limit = Field(description="With no amount, the minimum.")
    rounding: Figure
    left_out: dict[str, str] = Field(description="The statuses that contribute nothing, each with its clause.")
    clause: str = Field(description="The clause that gives an ordinary member's contribution.")
    payment: str = Field(description="The clause under which the change in a contribution is paid.")


class FundMethod(Terms):
    """How one business's fund is sized."""

    look_back: LookBack | None = None
    cover: Cover | None = Field(None, description="Left out: each service has its own amount.")
    floor: Limit | None = None
    cap: Limit | None = None
    split: Split | None = None
    services: dict[str, ServiceMethod]
    clause: str = Field(description="The clause that gives the fund's amount and its monthly date.")
    recalculation: str = Field(description="The clause that allows any other date.")
    suspension: str = Field(description="The clause that suspends determinations after a default.")


class Leavers(Terms):
    """The clauses on members that have given notice."""

    own_share: str
    disregarded: str
    continued: str


class Method(Terms):
    funds: dict[str, FundMethod] = Field(description="By business.")
    leavers: Leavers
    always_round: bool = Field(False, description="Rounding up is a rule, and not the clearing house's choice.")
    quarter_days: tuple[tuple[int, int], ...] = Field((), description="Month and day. Left out: it is monthly.")
    whole: Figure | None = Field(None, description="The services' amounts together. A default scales them all down.")
