"""Declaring a default: model-labelled cases."""

import pytest

from tests.kit import MONDAY, House, account, fund
from tests.porting.book import book, read_by


@pytest.mark.parametrize("letter", "abcdefghijklmnopqr")
def test_each_ground_is_allowed_and_only_insolvency_is_automatic(letter):
    """Rule 5: grounds (a) to (r), of which (i) to (p) can be an Automatic Early Termination Event."""
    ground, house = f"5({letter})", book()
    if letter in "ijklmnop":
        house.declare(ground=ground, automatic=True)
        assert house.notices("termination_notice")
        assert not house.notices("default_notice")
    else:
        assert house.refused("declare_default", member="DELTA", ground=ground, automatic=True).clause == "Rule 5"
        house.declare(ground=ground)
    assert (house.default()["ground"], house.default()["automatic"]) == (ground, letter in "ijklmnop")


@pytest.mark.parametrize("written", ["5f", "Rule 5(f)", "rule 5 (F)"])
def test_a_ground_is_understood_however_it_is_cited(written):
    """Rule 5."""
    assert book().declare(ground=written).default()["ground"] == "5(f)"


def test_a_ground_in_words_is_allowed_but_an_unlisted_citation_is_not():
    """Rule 3: the list does not limit the power to declare."""
    house = book()
    assert house.refused("declare_default", member="DELTA", ground="5(s)").clause == "Rule 5"
    assert house.refused("declare_default", member="DELTA", ground="it is failing", automatic=True).clause == "Rule 5"
    house.declare(ground="it says that it cannot pay")
    assert "it says that it cannot pay" in read_by(house, "member:DELTA")


def test_the_regulator_is_told_before_the_notice_is_served_and_published():
    """Rule 3."""
    notices = book().declare().state.notices
    assert [(notice.kind, notice.recipients) for notice in notices[:3]] == [
        ("regulator", ("regulator",)),
        ("default_notice", ("member:DELTA",)),
        ("default_notice", ("public",)),
    ]
    assert "Bank of England" in notices[0].text


def test_a_member_is_declared_once():
    """Rule 4: it stays a Defaulter after completion too."""
    house = book().declare()
    assert house.refused("declare_default", member="DELTA", ground="5(a)").clause == "Rule 4"
    house.do("complete", business="rates")
    house.wait(days=60)
    assert house.refused("declare_default", member="DELTA", ground="5(a)").clause == "Rule 4"


def test_a_member_with_nothing_on_the_book_cannot_be_declared():
    """Rule 3."""
    assert book(members=[{"id": "ELM"}]).refused("declare_default", member="ELM", ground="5(f)").clause == "Rule 3"


def test_a_missed_call_of_the_group_alerts_once_and_stops_nothing():
    """Sch 2 9.1: notice at 08:00, so the group meets before 09:00."""
    house = book().declare()
    assert "09:00:00" in read_by(house, "group")
    house.wait(minutes=59, seconds=59)
    assert not house.state.alerts
    house.wait(hours=5)
    assert [(alert.at, alert.clause) for alert in house.state.alerts] == [(MONDAY.replace(hour=9), "Sch 2 9.1")]
    house.do("convene_group")


def test_a_meeting_in_time_raises_no_alert():
    """Sch 2 9.1."""
    house = book().declare()
    house.wait(minutes=59)
    house.do("convene_group")
    house.wait(hours=5)
    assert not house.state.alerts


def test_equities_has_no_group_to_call():
    """Rule 6(b): equities are closed out with no annex, and so with no Default Management Group."""
    house = House(contributions=fund("equities", DELTA=1), accounts=[account("H", 1, business="equities")]).declare()
    house.wait(hours=5)
    assert not house.state.alerts
    assert not house.notices("group_call")
