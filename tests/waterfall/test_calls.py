"""Unfunded Contribution Notices, in every service."""

from datetime import UTC, datetime

import pytest

from tests.kit import MONDAY, House, fund
from tests.waterfall.figures import calls

RULES = {"swapclear": "S8", "listed_rates": "L8", "forexclear": "F8", "repoclear": "R9", "equities": "E9"}
every_service = pytest.mark.parametrize("service", RULES)


def service_of(service, now=MONDAY):
    contributions = fund(service, ALDER=40, DELTA=1, D2=0, D3=0, D4=0, D5=0)
    return House(now=now, contributions=contributions).declare()


@every_service
def test_trigger_and_cap(service):
    """S8(c), and its like: a first call is 25 per cent or more, and all calls stop at the contribution."""
    house = service_of(service)
    assert house.refused("call_unfunded", service=service, percent="24.99").clause == RULES[service]
    for percent in (25, 5):
        house.do("call_unfunded", service=service, percent=percent)
    assert house.refused("call_unfunded", service=service, percent="70.01").clause == f"{RULES[service]}(c)"
    house.do("call_unfunded", service=service, percent=70)
    assert calls(house) == [("ALDER", 10, False), ("ALDER", 2, False), ("ALDER", 28, False)]


@every_service
def test_no_call_after_completion(service):
    """S8(a), and its like: the notice must come before the process is complete."""
    house = service_of(service)
    house.do("complete", business=house.state.rulebook.business_of[service])
    assert house.refused("call_unfunded", service=service, percent=50).clause == f"{RULES[service]}(a)"


@every_service
def test_three_defaults_in_six_months(service):
    """S8(d), and its like: the period from 1 March takes in 31 August, and not 1 September."""
    house = service_of(service)
    house.declare("D2").declare("D3")
    for member in ("DELTA", "D2", "D3"):
        house.do("call_unfunded", service=service, percent=100, default=member)
    house.wait(datetime(2027, 8, 31, 12, tzinfo=UTC))
    refusal = house.declare("D4").refused("call_unfunded", service=service, percent=25, default="D4")
    assert refusal.clause == f"{RULES[service]}(d)"
    house.wait(days=1)
    house.declare("D5").do("call_unfunded", service=service, percent=25, default="D5")


@pytest.mark.parametrize(
    ("service", "called", "due"),
    [
        # Good Friday, Easter Monday and the start of summer time: Tuesday ends at 23:00 UTC.
        ("swapclear", "2027-03-25T12:00:00Z", "2027-03-30T23:00:00Z"),
        # 23:30 UTC is already Wednesday in London.
        ("repoclear", "2027-06-01T23:30:00Z", "2027-06-03T23:00:00Z"),
        # Thanksgiving counts for ForexClear alone.
        ("forexclear", "2027-11-24T12:00:00Z", "2027-11-27T00:00:00Z"),
        ("equities", "2027-11-24T12:00:00Z", "2027-11-26T00:00:00Z"),
    ],
)
def test_payment_is_due_on_the_next_business_day(service, called, due):
    """S8, and its like: by the service's own calendar and clock."""
    house = service_of(service, datetime.fromisoformat(called))
    house.do("call_unfunded", service=service, percent=25)
    assert house.default()["calls"][0]["due"] == due


@every_service
def test_a_missed_payment_is_a_ground_for_default(service):
    """Rule 5(f): the alert comes when Tuesday ends. A late payment is still taken, once."""
    house = service_of(service)
    house.do("call_unfunded", service=service, percent=25)
    house.wait(datetime(2027, 3, 2, 23, 59, tzinfo=UTC))
    assert not house.notices("payment_missed")
    house.wait(minutes=1)
    assert [alert.member for alert in house.state.alerts if alert.clause == "Rule 5(f)"] == ["ALDER"]
    house.do("pay_unfunded", service=service, member="ALDER")
    house.refused("pay_unfunded", service=service, member="ALDER")
    assert calls(house) == [("ALDER", 10, True)]
