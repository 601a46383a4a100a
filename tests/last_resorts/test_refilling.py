"""Refilling a fund, leaving one, and each member's worst case."""

from datetime import UTC, datetime

import pytest

from closeout.model.actions import Load
from closeout.model.tables import Tables
from tests.kit import account, fund, trade
from tests.last_resorts.build import SERVICES, Crisis, money

APRIL = datetime(2027, 4, 5, 9, tzinfo=UTC)


def spent(business="rates", **tables):
    """A loss of 200 takes 60 of the survivors' 100, and leaves them 20, 12 and 8."""
    return Crisis(business, **tables).lose(200).finish()


@pytest.mark.parametrize(
    ("business", "floor", "shares"),
    [
        ("rates", None, (480, 288, 192)),
        ("forex", None, (15, 9, 6)),
        ("repo", None, (230, 138, 92)),
        ("equities", 50, (5, 3, 2)),
    ],
)
def test_supplementary_contributions_restore_the_floor(business, floor, shares):
    """CS7, F7(c), R8(c), E8(c): the floor (1,000, 70, 500, or one set at 50) less the 40 left, by contribution."""
    house, floor = spent(business), floor and money(floor)
    house.act("call_supplementary", floor=floor)
    assert tuple(house.demanded("supplementary").values()) == shares
    house.barred("call_supplementary", floor=floor)
    house.act("pay_supplementary", member="ALDER")
    house.barred("call_supplementary", floor=floor)
    assert house.state.defaults["DELTA"].demands[-1].due == datetime(2027, 3, 4, tzinfo=UTC)


def test_supplementary_contributions_follow_completion():
    """CS7: there is none while the process runs."""
    assert Crisis().lose(200).barred("call_supplementary") == "CS7"


def test_a_member_that_joined_since_shares_the_call():
    """CS7: ELM joins with 100, so the fund is 140. The 860 goes 50:30:20:100."""
    house = spent()
    house.load(members=[{"id": "ELM"}], contributions=fund("swapclear", ELM=100))
    house.act("call_supplementary")
    assert house.demanded("supplementary") == {"ALDER": 215, "BIRCH": 129, "CEDAR": 86, "ELM": 430}
    assert house.worst("ELM") == (0, {"supplementary CS7": 430}, 430)
    house.act("pay_supplementary", member="ELM")
    assert house.barred("call_supplementary") == "CS7"


def test_a_supplementary_contribution_meets_the_next_default():
    """CS7: ALDER's 20 + 480 and BIRCH's 12 + 288 share the 80 beyond CEDAR's margin of 300 and its 8."""
    house = spent(trades=[trade("T2", "C")])
    house.act("call_supplementary")
    for member in ("ALDER", "BIRCH"):
        house.act("pay_supplementary", member=member)
    house.declare("CEDAR").lose(388, default="CEDAR")
    assert house.borne("funded", "CEDAR") == {"ALDER": 50, "BIRCH": 30}


def test_contributions_are_reinstated_after_the_default_period():
    """S2(a): nothing is determined for 30 days. Then ALDER pays 55 - 20."""
    house, anew = spent(), fund("swapclear", ALDER=55)
    assert house.player.play(Load(tables=Tables(contributions=anew)), house.now)[0].clause == "S2(a)"
    house.wait(APRIL)
    house.load(contributions=anew)
    assert "35,000,000.00 GBP" in house.notices("reinstatement")[0].text
    assert house.barred("call_supplementary") == "CS7"


def test_a_member_answers_for_defaults_before_it_leaves_and_no_later_one():
    """Rule 27: BIRCH leaves after DELTA's default, and bears 30 per cent of its 60. CEDAR's 10 falls on ALDER."""
    house = Crisis(trades=[trade("T2", "C")])
    house.do("resign", member="BIRCH", effective=house.later(hours=1))
    house.wait(hours=2)
    assert house.lose(200).borne("funded")["BIRCH"] == 18
    house.declare("CEDAR").lose(318, default="CEDAR")
    assert house.borne("funded", "CEDAR") == {"ALDER": 10}


def test_a_member_under_notice_is_still_called():
    """CS7: until its resignation takes effect, BIRCH pays its share (Rule 25)."""
    house = spent()
    house.do("resign", member="BIRCH", effective=APRIL)
    house.act("call_supplementary")
    assert house.demanded("supplementary")["BIRCH"] == 288


def test_cover_from_a_leaving_member():
    """Rule 27: only a leaving member gives Cover, and no more than its contribution."""
    house = Crisis()
    assert house.barred("require_cover", member="BIRCH", amount=1) == "Rule 27"
    house.do("resign", member="BIRCH", effective=house.now)
    assert house.barred("require_cover", member="BIRCH", amount=money("30.00000001")) == "Rule 27"
    house.act("require_cover", member="BIRCH", amount=money(30))
    assert house.listed("cover") == {"BIRCH": 30}


def on_its_way_out(business="rates", **confirmation):
    house = spent(business)
    who = {"member": "BIRCH", "service": house.service}
    house.wait(days=1)
    house.do("resign_after_default", **who)
    house.refused("resign_after_default", **who)
    house.refused("confirm_resignation", **who)
    house.wait(APRIL)
    house.do("confirm_resignation", **who, **confirmation)
    return house


@pytest.mark.parametrize("business", SERVICES)
def test_resigning_straight_after_a_default(business):
    """S3(d), F3(d), R3(d), E3(d): four business days from Monday 5 April, BIRCH leaves with 30 - 18."""
    house = on_its_way_out(business)
    house.wait(days=5)
    found = house.resorts()["resignations"][0]
    assert (found["status"], found["payment_day"], found["repaid"]) == ("effective", "2027-04-09", "12000000.00")
    house.refused("resign", member="BIRCH", effective=house.now)


def test_a_default_on_the_payment_date_keeps_the_member_in():
    """S3(d): the resignation lapses."""
    house = on_its_way_out()
    house.wait(days=4, hours=10)
    house.declare("CEDAR").wait(days=1)
    assert house.resorts()["resignations"][0]["status"] == "lapsed"
    assert not house.state.leaving


def test_contracts_left_on_the_determination_date_keep_the_member_in():
    """S3(d): the AET Requirement is not met."""
    assert on_its_way_out(contracts_remain=True).resorts()["resignations"][0]["status"] == "lapsed"


def test_who_may_resign_straight_after_a_default_and_when():
    """S3(d): not before completion, not after the next business day, and never an FCM."""
    house = Crisis(accounts=[account("AF", 0, "fcm_affiliate", member="ALDER")])
    house.refused("resign_after_default", member="BIRCH", service="swapclear")
    house.finish().refused("resign_after_default", member="ALDER", service="swapclear")
    house.wait(datetime(2027, 3, 3, tzinfo=UTC))
    house.refused("resign_after_default", member="BIRCH", service="swapclear")


def test_the_worst_case_moves_from_at_risk_to_lost():
    """Rule 21(a): ALDER can lose its 50, a call of 50 and haircuts of 200."""
    house = Crisis().lose(200)
    assert house.worst("ALDER") == (30, {"funded Rule 21(a)": 20, "callable S8": 50, "loss_distribution CS4": 200}, 300)
    house.do("call_unfunded", service="swapclear", percent=60)
    assert house.worst("ALDER")[1].items() >= {"called S8": 30, "callable S8": 20}.items()
    house = Crisis().call().start()
    house.day(A=400)
    assert house.worst("ALDER") == (160, {"loss_distribution CS4": 140}, 300)
    house.day(A=150)  # Past the Trigger Amount, only a ballot takes more from anyone.
    assert (house.worst("ALDER"), house.worst("BIRCH")) == ((310, {}, 310), (60, {}, 60))


def test_the_worst_case_in_repo():
    """Rule 21(a): CEDAR can lose its 20, a call of 20, charges of 40, and the 5 that it volunteered."""
    house = Crisis("repo").volunteer(CEDAR=5)
    assert house.worst("CEDAR")[2] == 85
    assert house.finish().worst("CEDAR") == (0, {}, 0)


def test_in_repo_a_member_that_joined_since_does_not_share_the_call():
    """R8(c): ELM's 100 makes the fund 140, and the 360 goes 50:30:20."""
    house = spent("repo")
    house.load(members=[{"id": "ELM"}], contributions=fund("repoclear", ELM=100))
    house.act("call_supplementary")
    assert house.demanded("supplementary") == {"ALDER": 180, "BIRCH": 108, "CEDAR": 72}
