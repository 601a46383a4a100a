"""Completion and the Default Period: model-labelled cases."""

from datetime import datetime, timedelta

import pytest

from tests.kit import House, M, account, fund
from tests.porting.book import book, client, finish, swap

SERVICES = {"rates": "swapclear", "forex": "forexclear", "repo": "repoclear", "equities": "equities"}


def ended(house, member="DELTA"):
    return house.default(member)["businesses"][0]["default_period_ended"]


def assert_period_ends(house, instant):
    house.wait(datetime.fromisoformat(instant) - timedelta(seconds=1))
    assert not ended(house)
    house.wait(seconds=1)
    assert ended(house)


def test_completion_waits_for_windows_and_portfolios():
    """Sch 2 1.6."""
    house = book(client("A", kind="custodial"), trades=[swap("T", "A")]).declare()
    assert house.refused("complete", business="rates").clause == "Sch 1 4.1"
    house.do("end_porting", account="A", reason="no backup")
    assert "client/GBP/irs" in house.refused("complete", business="rates").reason
    house.do("close_out", portfolio="client/GBP/irs", pnl=0)
    house.refused("complete", business="repo")
    house.do("complete", business="rates")
    assert house.default()["status"] == "complete"
    assert house.refused("complete", business="rates").clause == "Sch 2 1.6"


def test_net_sums_wait_for_every_business():
    """Rule 8."""
    house = book(client("A", business="repo"), contributions=fund("repoclear", DELTA=1)).declare()
    house.do("complete", business="rates")
    assert (house.default()["status"], house.default()["net_sums"]) == ("waiting", [])
    house.wait(days=1)
    house.do("complete", business="repo")
    assert len(house.default()["net_sums"]) == 2


def test_completion_with_a_loss_uncovered_raises_an_alert():
    """Rule 15: 250 - 100 - 30 - 10 - 100 = 10."""
    house = finish(book(trades=[swap("T", "H")]).declare(), {"house/GBP/irs": -250})
    assert "10,000,000.00 GBP uncovered" in house.state.alerts[-1].text


@pytest.mark.parametrize(
    ("business", "completed", "ends"),
    [
        ("rates", "2027-01-04T10:00Z", "2027-02-04T00:00Z"),  # Day 30 is Wednesday 3 February.
        ("rates", "2027-03-01T10:00Z", "2027-03-31T23:00Z"),  # The clocks have gone forward by 31 March.
        ("rates", "2027-10-04T10:00Z", "2027-11-04T00:00Z"),  # They have gone back by 3 November.
        ("repo", "2027-03-04T10:00Z", "2027-04-05T23:00Z"),  # Saturday 3 April gives way to Monday.
        ("equities", "2027-02-24T10:00Z", "2027-03-30T23:00Z"),  # Good Friday gives way to Tuesday.
        ("rates", "2027-06-01T23:30Z", "2027-07-02T23:00Z"),  # It is already 2 June in London.
        ("rates", "2027-06-04T10:00Z", "2027-07-05T23:00Z"),  # Sunday 4 July gives way to Monday,
        ("forex", "2027-06-04T10:00Z", "2027-07-06T23:00Z"),  # which is a holiday in the United States.
    ],
)
def test_the_default_period_ends_on_the_business_day_30_days_on(business, completed, ends):
    """CS1(e), and likewise F1(e), R1(e) and E1(e)."""
    house = House(
        now=datetime.fromisoformat(completed),
        contributions=fund(SERVICES[business], ALDER=1, DELTA=1),
        accounts=[account("H", 1, business=business)],
    ).declare()
    house.do("complete", business=business)
    assert_period_ends(house, ends)


def test_the_books_own_holidays_count():
    """CS1(e): Wednesday 31 March gives way to Thursday."""
    house = book(holidays=[{"business": "rates", "day": "2027-03-31"}]).declare()
    house.do("complete", business="rates")
    assert_period_ends(house, "2027-04-01T23:00Z")


def test_a_later_default_extends_the_period():
    """CS1(e): ALDER fails on day 29 and is completed on 20 April. Thirty days on is Thursday 20 May."""
    house = book().declare()
    house.do("complete", business="rates")
    house.wait(days=29)
    house.declare("ALDER").wait(days=21)
    assert not ended(house)
    house.do("complete", business="rates")
    assert_period_ends(house, "2027-05-20T23:00Z")
    assert ended(house, "ALDER")
    assert len(house.notices("period_ended")) == 1


def test_a_default_in_another_business_or_after_the_end_extends_nothing():
    """CS1(e)."""
    house = book(contributions=fund("repoclear", ELM=1)).declare()
    house.do("complete", business="rates")
    assert_period_ends(house.declare("ELM"), "2027-03-31T23:00Z")
    assert ended(house.declare("ALDER"))


def test_contributions_are_determined_again_only_after_the_period():
    """S2(a): ALDER bore 10 x 0.4 = 4 of its 40, so a new contribution of 45 takes 9."""
    house = finish(book(trades=[swap("T", "H")]).declare(), {"house/GBP/irs": -150})
    assert house.load(contributions=fund("swapclear", ALDER=45))[0].clause == "S2(a)"
    house.wait(days=40)
    house.load(contributions=fund("swapclear", ALDER=45), capped_amounts={"rates": 12 * M})
    (notice,) = house.notices("reinstatement")
    assert notice.recipients == ("member:ALDER",)
    assert "You pay in 9,000,000.00 GBP" in notice.text
    assert house.totals()["funded ALDER"] == 4
