"""How a scenario's `expect` is matched against a statement."""

import pytest

from closeout.reports.expect import unmet

ROWS = {
    "rows": [{"id": "A", "amount": "1.50", "backup": None}, {"id": "B", "amount": "1.50", "backup": "C"}],
    "other": 1,
}


@pytest.mark.parametrize(
    "expected",
    [
        {},
        {"other": "1.0"},
        {"rows": [{"id": "B"}, {"id": "A", "amount": "1.5", "backup": None}]},
        {"rows": [{"amount": "1.5"}, {"id": "A"}]},  # The loose row must leave A for the one that needs it.
    ],
)
def test_what_matches(expected):
    assert unmet(expected, ROWS) == []


@pytest.mark.parametrize(
    "expected",
    [
        {"missing": None},
        {"other": None},
        {"rows": []},
        {"rows": [{"id": "A"}]},
        {"rows": [{"id": "A"}, {"id": "A"}]},
        {"rows": [{"id": "A"}, {"id": "B"}, {}]},
        {"rows": [{"id": "A", "amount": "1.51"}, {"id": "B"}]},
        {"rows": {"id": "A"}},
    ],
)
def test_what_does_not(expected):
    assert len(unmet(expected, ROWS)) >= 1
