"""Actions that check or put right other actions."""

from closeout.model.actions.base import Action
from closeout.model.fields import HoldingId, Id, Size, Text
from closeout.money import Amount

Cell = Text | bool | tuple[Text, ...] | None


class Approve(Action):
    """Approve another operator's request, which then takes effect."""

    request: int | None = None
    """Its number, needed only while several are waiting."""


class Dismiss(Action):
    """Turn down or withdraw a request that is waiting for approval."""

    request: int | None = None
    """Its number, needed only while several are waiting."""
    reason: Text | None = None
    """Why."""


class CorrectResult(Action):
    """Put right a wrong mark, hedge cost, close-out or other sum. Adjusting entries follow."""

    DUAL = True
    pnl: Amount
    """The right figure: a gain, or a loss or cost if negative."""
    reason: Text
    """What was wrong."""
    result: int | None = None
    """The result's number, as the statement lists it."""
    portfolio: Id | None = None
    """Or a portfolio, to correct its latest mark."""


class CorrectSale(Action):
    """Put right the proceeds of a sale of collateral. Adjusting entries follow."""

    DUAL = True
    holding: HoldingId
    """The holding that was sold."""
    proceeds: Size
    """What it really fetched."""
    reason: Text
    """What was wrong."""


class CorrectRow(Action):
    """Put right one row of a table. Adjusting entries follow."""

    DUAL = True
    table: Id
    """The table's name."""
    row: dict[Id, Cell]
    """The columns that identify the row, and those that change."""
    reason: Text
    """What was wrong."""
    remove: bool = False
    """The row should not be there at all."""
