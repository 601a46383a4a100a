"""Ballots on a Revised Loss Distribution Proposal."""

from datetime import UTC, datetime

import pytest

from tests.last_resorts.build import SERVICES, Crisis

FOUR = {"ALDER": 50, "BIRCH": 25, "CEDAR": 24, "ELM": 1}
ALL = {"ALDER": True, "BIRCH": True, "CEDAR": True}


@pytest.mark.parametrize("business", SERVICES)
@pytest.mark.parametrize(
    ("votes", "passed"),
    [
        ({"ALDER": True, "BIRCH": True}, False),  # 75 per cent of the fund, but only half of the members
        ({"ALDER": True, "BIRCH": True, "ELM": False}, True),  # three of four, and 75 per cent exactly
        ({"ALDER": True, "CEDAR": True, "BIRCH": False}, False),  # 74 per cent
        ({"BIRCH": True, "CEDAR": True, "ELM": True}, False),  # every voter, but half of the fund
    ],
)
def test_turnout_and_approval(business, votes, passed):
    """CS4(d)(iv), F9(f), R10(c)(iv), E10(d)(iv): more than half vote, and 75 per cent of the fund is in favour."""
    assert Crisis(business, FOUR).start().ballot(votes) is passed


def test_the_voting_window():
    """CS4(d)(iv): survivors alone vote, the last vote counts, and one at the closing instant is late."""
    house = Crisis().start()
    assert house.barred("vote", member="ALDER", in_favour=True) == "CS4(d)(iv)"
    house.act("open_ballot", closes=house.later(hours=1))
    assert house.barred("open_ballot", closes=house.later(hours=2)) == "CS4(d)(ii)"
    assert house.barred("vote", member="DELTA", in_favour=True) == "CS4(d)(iv)"
    for member, in_favour in (("ALDER", False), ("BIRCH", True), ("ALDER", True)):
        house.act("vote", member=member, in_favour=in_favour)
    house.wait(hours=1)
    assert house.barred("vote", member="BIRCH", in_favour=False) == "CS4(d)(iv)"
    assert house.resorts()["distribution"]["ballots"][0]["passed"]


@pytest.mark.parametrize("terms", [{"days": 11}, {"increase_percent": 101}, {"days": 9}])
def test_limits_of_a_proposal(terms):
    """CS4(d)(ii): at most ten days and one more Trigger Amount, and never an earlier Cut-Off Date."""
    house = Crisis().start()
    assert house.barred("open_ballot", closes=house.later(hours=1), **terms) == "CS4(d)(ii)"


def test_five_revisions_at_most():
    """CS4(d)(iv): a failed proposal adjusts nothing, so it is not one of the five. Each adds 200."""
    house = Crisis().start()
    assert not house.ballot({})
    assert all(house.ballot(ALL) for _ in range(5))
    assert house.barred("open_ballot", closes=house.later(hours=1)) == "CS4(d)(iv)"
    assert house.worst("CEDAR")[1]["loss_distribution CS4"] == 1200


def test_a_vote_in_favour_lets_haircuts_go_on():
    """CS4(d)(iv): 210 is past 200 but within 200 + 100. Ten business days from 2 March is 16 March."""
    house = Crisis().call().start()
    house.day(A=550)
    assert house.ballot(ALL, increase_percent=50)
    assert house.resorts()["distribution"]["cut_off"] == "2027-03-16"
    assert house.day(A=90) == {"A": 0}
    assert house.resorts()["distribution"]["triggered"] is None


def test_too_small_an_increase_restarts_nothing():
    """CS4(d)(i): 260 is still past 200 + 50."""
    house = Crisis().call().start()
    house.day(A=600)
    assert house.ballot(ALL, increase_percent=25)
    assert house.day(A=10) == {"A": 10}


def test_a_vote_against_ends_a_triggered_period():
    """CS4(d)(iv): nothing is raised, so the Trigger Event ends the period."""
    house = Crisis().call().start()
    house.day(A=550)
    assert not house.ballot(ALL | {"BIRCH": False})
    assert house.resorts()["distribution"]["ended"] == "2027-03-02T09:00:00Z"


def test_the_cut_off_waits_for_an_open_ballot():
    """CS4(d)(ii): ten business days from 15 March, with Good Friday and Easter Monday, is 31 March."""
    house = Crisis().call().start()
    house.wait(datetime(2027, 3, 15, 23, 30, tzinfo=UTC))
    assert house.ballot(ALL)
    assert house.resorts()["distribution"]["cut_off"] == "2027-03-31"
    assert house.day(A=400) == {"A": 340}
