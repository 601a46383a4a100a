"""A second operator's approval: model-labelled cases."""

import pytest

from tests.porting.book import book, client, porting

DECLARE = {"member": "DELTA", "ground": "5(f)"}


@pytest.fixture
def house():
    house = book(client("A"), dual_control=True)
    house.do("declare_default", by="ann", **DECLARE)
    return house


def test_a_request_takes_effect_when_another_operator_approves(house):
    """Dual control: the window runs from the approval, three hours after the request."""
    assert not house.state.defaults
    assert not house.state.notices
    house.wait(hours=3)
    house.do("approve", by="bob")
    house.wait(hours=23, minutes=59)
    assert porting(house, "A") == ("open", None)
    assert house.refused("approve", by="bob", request=1).clause == "Dual control"


@pytest.mark.parametrize("who", ["ann", "ANN", " ann ", ""])
def test_the_requester_cannot_approve(house, who):
    """Dual control."""
    assert house.refused("approve", by=who).clause == "Dual control"
    assert not house.state.defaults


def test_a_request_is_made_once_and_can_be_dismissed(house):
    """Dual control."""
    assert "request 1" in house.refused("declare_default", by="bob", **DECLARE).reason
    house.do("dismiss", by="ann")
    assert not house.state.requests
    house.refused("approve", by="bob")


def test_a_request_is_decided_when_made_and_again_when_approved(house):
    """Dual control."""
    assert house.refused("declare_default", by="ann", member="ALDER", ground="5(z)").clause == "Rule 5"
    house.do("declare_default", by="ann", member="DELTA", ground="5(a)")
    assert "Say which" in house.refused("approve", by="bob").reason
    house.do("approve", by="bob", request=2)
    assert house.refused("approve", by="bob", request=1).clause == "Rule 4"
    assert house.default()["ground"] == "5(a)"
