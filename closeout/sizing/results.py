"""A determination and its working. Amounts are minor units, which become two-decimal strings in JSON."""

from datetime import date
from fractions import Fraction

from pydantic import computed_field

from closeout.model.fields import Minor, Model
from closeout.money import nearest


def percent(ratio: Fraction) -> str:
    """A ratio as a percentage to four places, for showing only."""
    whole, part = divmod(nearest(ratio * 1_000_000), 10_000)
    return f"{whole}.{part:04}"


class Step(Model):
    name: str
    amount: Minor
    clause: str
    detail: str = ""


class Note(Model):
    """Something that whoever signs off the figures should know."""

    text: str
    clause: str


class Period(Model):
    """A look-back, and how well a table covers it."""

    table: str
    service: str | None
    """None for the whole fund."""
    clause: str
    first: date
    last: date
    business_days: int
    days_without_data: tuple[date, ...]
    days_ignored: tuple[date, ...]
    """Days within the period that have rows but are not business days."""
    member_gaps: dict[str, tuple[date, ...]]
    """For each member that is weighed, the days on which others have rows and it has none."""


class Share(Model):
    """One member's contribution, and the parts that add up to it."""

    member: str
    status: str
    clause: str
    weight_percent: str | None = None
    notional: Minor
    """Its share by weight or the minimum; for a New Member, the fixed sum."""
    adjustment: Minor = 0
    """Its Shortfall Contribution or, negative, its Excess Deductions."""
    tolerance: Minor = 0
    supplementary: Minor = 0
    rounding: Minor = 0
    held: Minor | None = None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def amount(self) -> Minor:
        return self.notional + self.adjustment + self.tolerance + self.supplementary + self.rounding

    @computed_field  # type: ignore[prop-decorator]
    @property
    def due(self) -> Minor | None:
        """What the member pays in or, negative, is paid back."""
        return None if self.held is None else self.amount - self.held


class ServiceResult(Model):
    service: str
    name: str
    amount: Minor
    """The service's part of the fund, its Tolerance Amount included."""
    steps: tuple[Step, ...]
    contributions: tuple[Share, ...]


class FundResult(Model):
    business: str
    name: str
    currency: str
    amount: Minor
    steps: tuple[Step, ...]
    services: tuple[ServiceResult, ...]
    look_backs: tuple[Period, ...]
    notes: tuple[Note, ...]


class Determination(Model):
    rulebook: str
    title: str
    date: date
    funds: tuple[FundResult, ...]
