"""What a determination is made from: the clearing house's settings, and tables from its risk system."""

from dataclasses import dataclass, field
from datetime import date
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from closeout.model.fields import Id, Model, Size
from closeout.model.tables import Contribution, Holiday, Row
from closeout.rulebooks.schema import Rulebook


def _plausible(day: date) -> date:
    if not 1970 <= day.year < 2200:
        raise ValueError(f"{day} is outside the years 1970 to 2199. Check the year")
    return day


Day = Annotated[date, AfterValidator(_plausible)]
Status = Literal["active", "new", "resigning", "retiring", "defaulter", "former", "cooperating_clearing_house"]


class Membership(Row):
    """A member's standing in one service on the determination date."""

    KEY = ("member", "service")
    member: Id
    service: Id
    status: Status = "active"
    opted_in: bool = False
    """It has opted in to the service's tolerance."""
    supplementary: Size | None = None
    """What a New Member pays beyond the fixed sum."""
    continued_by: Id | None = None
    """The Continuing Member that is weighed with this leaver's business."""

    @property
    def leaving(self) -> bool:
        return self.status in ("resigning", "retiring")


class StressLoss(Row):
    """A member's uncovered stress loss."""

    KEY = ("day", "scenario", "member", "service")
    day: Day
    scenario: Id
    member: Id
    service: Id
    """A service, or a business for the loss on all of its services' contracts together."""
    amount: Size


class Margin(Row):
    """A member's initial margin obligation, before offsets."""

    KEY = ("day", "member", "service")
    day: Day
    member: Id
    service: Id
    end_of_day: Size
    peak_intraday: Size | None = None
    """Needed where the service weighs by it."""


class Volume(Row):
    """How many contracts were first registered in a member's name on a day."""

    KEY = ("day", "member", "service")
    day: Day
    member: Id
    service: Id
    contracts: int = Field(ge=0)


class Utilisation(Row):
    """The most tolerance that a member used in a day."""

    KEY = ("day", "member", "service")
    day: Day
    member: Id
    service: Id
    amount: Size


class Dfam(Row):
    """A member's monthly default fund additional margin."""

    KEY = ("member", "business")
    member: Id
    business: Id
    amount: Size


class Settings(Model):
    """What the rules leave to the clearing house."""

    round_up: bool = False
    tolerance_amounts: dict[Id, Size] = Field(default_factory=dict)
    """By service."""
    floors: dict[Id, Size] = Field(default_factory=dict)
    """By business."""
    caps: dict[Id, Size] = Field(default_factory=dict)
    """By business."""
    amounts: dict[Id, Size] = Field(default_factory=dict)
    """By service, without its Tolerance Amount."""
    minimums: dict[Id, Size] = Field(default_factory=dict)
    """By service."""
    fund_amount: Size | None = None
    """The one fund as it stands, where a default has reduced it."""
    before_transition: tuple[Id, ...] = ()
    """The services that have not yet had their Transition Date."""


@dataclass(frozen=True)
class Inputs:
    rulebook: Rulebook
    date: date
    settings: Settings = field(default_factory=Settings)
    memberships: tuple[Membership, ...] = ()
    stress_losses: tuple[StressLoss, ...] = ()
    margins: tuple[Margin, ...] = ()
    tolerance_utilisation: tuple[Utilisation, ...] = ()
    dfam: tuple[Dfam, ...] = ()
    contributions: tuple[Contribution, ...] = ()
    """Those held just before the determination."""
    holidays: tuple[Holiday, ...] = ()
    volumes: tuple[Volume, ...] = ()

    def members_of(self, service: str) -> list[Membership]:
        return sorted((row for row in self.memberships if row.service == service), key=lambda row: row.member)


ROWS: dict[str, type[Row]] = {
    "memberships": Membership,
    "stress_losses": StressLoss,
    "margins": Margin,
    "volumes": Volume,
    "tolerance_utilisation": Utilisation,
    "dfam": Dfam,
    "contributions": Contribution,
    "holidays": Holiday,
}
