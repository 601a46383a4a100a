"""Declaring a default, and ending the defaulter's contracts and membership. The cases are model-labelled."""

import json
import re
from dataclasses import asdict
from datetime import UTC, datetime

import pytest

import closeout
from closeout.examples import example_path
from closeout.inputs import read_scenario
from closeout.playing import play
from closeout.reports.statement import statement
from closeout.reports.status import standings
from tests.hkex.build import assumed, book, declare, finish, sell
from tests.journal.books import CASES
from tests.kit import House, account, fund


@pytest.mark.parametrize(
    ("given", "ground", "consults"),
    [
        ("1301(1)", "1301(1)", False),
        ("Clearing Rule 1301 (8)", "1301(8)", False),
        ("1301(14)/(9)", "1301(14)/(9)", False),
        ("Rule 1301(6)(b)", "1301(6)", True),
        ("1301(14)", "1301(14)", True),
        ("it looks unable to pay", "it looks unable to pay", True),
        ("5(f)", "5(f)", True),
    ],
)
def test_only_some_grounds_need_no_consultation_and_none_is_barred_for_want_of_it(given, ground, consults):
    """Rule 1301: (1), (8), (9) and their like at an affiliate are judged alone. The list is not exhaustive."""
    house = declare(book(), ground=given)
    waits = [wait.do for wait in standings(house.state)[0].waits]
    assert house.default()["ground"] == ground
    assert ("Rule 1301" in assumed(house)) == ("record_consultation" in waits) == consults


def test_a_consultation_is_recorded_with_the_declaration_or_after_it():
    """Rule 1301, last paragraph."""
    first, second = declare(book(), ground="1301(7)", consulted="committee"), declare(book(), ground="1301(7)")
    second.do("record_consultation", consulted="chief_executive")
    assert [house.default()["consulted"] for house in (first, second)] == ["committee", "chief_executive"]
    assert "Rule 1301" not in assumed(first) | assumed(second)
    assert book().refused("declare_default", member="DELTA", ground="1301(15)").clause == "Rule 1301"


def test_an_automatic_termination_dates_from_the_event():
    """Rule 1303: 17:00 UTC on 26 February is already the 27th in Hong Kong."""
    house = book()
    house.refused("declare_default", member="DELTA", ground="1301(1)", automatic=True)
    house.refused("declare_default", member="DELTA", ground="1301(9)", automatic=True, occurred=house.later(hours=1))
    declare(house, ground="1301(9)", automatic=True, occurred="2027-02-26T17:00:00Z")
    assert house.default()["early_termination"] == "2027-02-27"
    assert not house.notices("default_notice")
    assert house.refused("designate_early_termination", day="2027-03-02").clause == "Rule 1305(3)(a)"


def test_the_defaulter_the_other_members_the_regulator_and_the_public_are_told():
    """Rule 1304."""
    told = [notice.recipients for notice in declare(book()).state.notices]
    assert told == [("regulator",), ("member:DELTA",), ("public",), ("member:ALDER", "member:BIRCH")]


def test_an_early_termination_date_is_designated_once():
    """Rule 1305(3)(a)."""
    house = declare(book())
    house.refused("designate_early_termination", day="2027-02-28")
    house.do("designate_early_termination", day="2027-03-02")
    house.refused("designate_early_termination", day="2027-03-03")
    assert house.default()["early_termination"] == "2027-03-02"


def test_a_caution_and_other_steps_reach_the_report():
    """Rule 1313, with the advice of 1305(3)(c), the appointment of 1312 and the report of 1307."""
    house = declare(book())
    house.refused("issue_caution", directions="Send the client records", comply_by=house.now)
    house.do("issue_caution", directions="Send the client records", comply_by=house.later(hours=4))
    house.do("record_step", clause="Rule 1312", description="Appointed a broker")
    house.do("convene_group")
    assert house.notices("caution")[0].recipients == ("member:DELTA",)
    (report,) = finish(house, 0).notices("report")
    assert "regulator" in report.recipients
    assert all(words in report.text for words in ("cautionary notice", "Appointed a broker", "Group met (Rule 1305)"))


def test_membership_ends_within_five_business_days_of_completion():
    """Rule 1311: complete on Tuesday 2 March, so the last day is Tuesday 9 March."""
    house = declare(book())
    house.refused("terminate_membership", day="2027-03-02")
    sell(house, 0)
    assert house.notices("completion")[0].recipients == ("member:ALDER", "member:BIRCH", "member:DELTA")
    house.refused("terminate_membership", day="2027-03-10")
    house.refused("terminate_membership", day="2027-03-01")
    house.do("terminate_membership", day="2027-03-09")
    assert house.notices("membership_ended")[0].recipients == ("member:DELTA",)


def test_with_no_day_designated_membership_ends_on_the_last_one_allowed():
    """Rule 1311: 9 March ends in Hong Kong at 16:00 UTC."""
    house = sell(declare(book()), 0)
    house.wait(datetime(2027, 3, 9, 15, 59, tzinfo=UTC))
    assert house.default()["membership_ends"] is None
    house.wait(minutes=1)
    assert house.default()["membership_ends"] == "2027-03-09"
    assert "Rule 1311" in assumed(house)


@pytest.mark.parametrize("case", [*sorted(CASES.glob("*.yaml")), *sorted(example_path("hkex-otc").glob("*.yaml"))])
def test_any_scenario_of_the_contract_runs_and_cites_no_other_rulebook(case, tmp_path):
    """User's setting: the defaults stand in for the chapters that are not there, and the statement lists them."""
    path = tmp_path / "case.yaml"
    path.write_text(re.sub(r"(?m)^rulebook: .*", "rulebook: hkex-otc", case.read_text()))
    state = play(read_scenario(path))
    found = statement(state)
    written = json.dumps([found, [asdict(notice) for notice in state.notices]], default=str)
    assert not re.findall(r"Sch \d|Rule \d\d?\b|LCH|Default Loss|Default Notice|\$[a-z]+", written)
    assert all(setting.text in written for setting in state.rulebook.settings)
    if case.parent == CASES:  # It is refused nothing here that its own rulebook allows.
        assert {row["step"] for row in found["refused"]} <= {row["step"] for row in closeout.play(case)["refused"]}


def test_another_rulebook_refuses_these_actions():
    house = House(contributions=fund("swapclear", ALDER=1, DELTA=1), accounts=[account("H", 1)])
    house.refused("notify_failure_to_pay", member="DELTA", account="H", amount=1)
    house.refused("declare_default", member="DELTA", ground="5(f)", consulted="committee")
    house.declare().refused("terminate_membership", day="2027-03-02")
    assert "clearing_house" not in house.statement()
