"""How the journal writes a time."""

from datetime import datetime
from zoneinfo import ZoneInfo

from closeout.model.fields import stamp


def test_the_two_instants_of_a_repeated_hour_are_written_apart():
    summer = datetime(2026, 10, 25, 1, 30, tzinfo=ZoneInfo("Europe/London"))
    assert stamp(summer) == "2026-10-25T00:30:00Z"
    assert stamp(summer.replace(fold=1)) == "2026-10-25T01:30:00Z"
