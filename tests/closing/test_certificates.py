"""Certificates and the report: model-labelled cases, in millions."""

from tests.kit import M
from tests.porting.book import book, client, finish, millions, net_sums, port, swap

HOUSE = "house/GBP/irs"


def lost(amount):
    return finish(book(trades=[swap("T", "H")]).declare(), {HOUSE: -amount})


def figures(house):
    certificate = house.default()["businesses"][0]["certificate"]
    return [
        millions(certificate[name]) for name in ("default_loss", "contribution_applied", "still_payable", "insured")
    ]


def test_a_loss_within_margin_is_no_default_loss():
    """Rule 16(b)."""
    house = lost(100)
    assert figures(house) == [0, 0, 0, 0]
    assert not house.notices("default_loss")


def test_the_default_loss_disregards_the_contribution():
    """Rule 16(b): 140 - 100 = 40, met by 30 and the Capped Amount's 10, so no survivor is reached."""
    house = lost(140)
    assert figures(house) == [40, 30, 10, 0]
    assert len(house.notices("default_loss")) == 1
    assert not house.notices("rule_19")


def test_recourse_to_survivors_is_certified_with_any_insurance():
    """Rule 19(b): 160 - 100 = 60, less the contribution's 30. Insurance covers 5, and survivors 15."""
    house = book(trades=[swap("T", "H")]).declare()
    house.do("claim_insurance", business="rates", insurer="LLOYDS", amount=5 * M)
    assert figures(finish(house, {HOUSE: -160})) == [60, 30, 30, 5]
    assert "still payable by it: 30,000,000.00 GBP" in house.notices("rule_19")[-1].text


def test_a_correction_reissues_what_it_changes():
    """Rule 19(b): a loss of 160 should have been 120, so the Default Loss falls from 60 to 20."""
    house = lost(160)
    house.do("correct_result", result=1, pnl=-120 * M, reason="a wrong price")
    assert figures(house) == [20, 20, 0, 0]
    assert net_sums(house) == {"house": -20}
    for kind in ("default_loss", "rule_19", "net_sum", "report"):
        assert len(house.notices(kind)) == 2
    assert "a wrong price" in house.notices("report")[-1].text


def test_a_recovery_does_not_change_the_default_loss():
    """Rule 16(b)."""
    house = lost(160)
    house.do("record_recovery", amount=5 * M)
    assert figures(house) == [60, 30, 30, 0]
    assert net_sums(house) == {"house": -60}


def test_the_report_lists_the_steps_in_order_and_takes_in_late_ones():
    """Rule 14."""
    house = book(client("A"), trades=[swap("T", "H")]).declare()
    port(house, "A")
    house.auction(HOUSE, {"ALDER": -1, "BIRCH": -77})
    assert not house.notices("report")
    finish(house).do("record_step", clause="Rule 6(u)", description="Took legal advice")
    report = house.notices("report")[-1]
    steps = ["Declared", "Informed the regulator", "Served", "Ported A", "Sold", "Completed", "Certified", "legal"]
    assert sorted(steps, key=report.text.index) == steps
    assert "77,000,000" not in report.text
    assert report.recipients == ("member:DELTA", "regulator")


def test_a_day_is_appointed_for_payment():
    """Rule 9."""
    house = book().declare()
    assert house.refused("appoint_payment_day", day="2027-02-28").clause == "Rule 9"
    house.do("appoint_payment_day", day="2027-04-01")
    assert house.default()["payment_day"] == "2027-04-01"
