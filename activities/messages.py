"""What passes between a workflow and its activities: ids and times, never trades or prices."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel

READ_AGENDA = "read_agenda"


class Pending(BaseModel):
    activity: str
    due: datetime
    """On the book's clock."""


class Agenda(BaseModel):
    """What one default needs of its workflow, as of one record of the journal."""

    default: str
    businesses: list[str]
    phase: Literal["notice", "managing", "closing", "ended"]
    stages: dict[str, Pending]
    """The next step of each stage that has one: `notice`, `porting`, `close`, or a business."""
    record: int
    now: datetime
