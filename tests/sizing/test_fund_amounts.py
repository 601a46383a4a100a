"""Each fund's amount: CS1, CS2, F1, R1 and E1."""

from datetime import date

import pytest

from closeout.rulebooks import built_in
from closeout.rulebooks.sizing import method_of
from tests.sizing.build import dfam, losses, m, margins, members, minor, rates, size, steps

SWAPS = members("swapclear", "ABC")


def test_cover_two_takes_both_losses_from_one_day_and_one_scenario():
    fund = rates(
        memberships=SWAPS,
        stress_losses=losses("swapclear", A=900, B=300, C=200)  # 1,200
        + losses("swapclear", scenario="down", A=100, B=700, C=600)  # 1,300
        + losses("swapclear", day="2027-02-25", scenario="down", A=950, B=100),  # 1,050
    )
    assert fund.amount == minor(1430)  # 1,300 x 1.1
    assert fund.steps[0].detail == "2027-02-26, down: B 700,000,000.00 + C 600,000,000.00"


@pytest.mark.parametrize(
    ("additional", "expected"),
    [
        (300, 3000),  # First Amount (2,000 + 1,000) x 1.1 = 3,300, less 300; Second (1,000 + 800) x 1.1 = 1,980
        (1500, 1980),  # 3,300 - 1,500 = 1,800, so the Second Amount and its ten per cent are greater
        (0, 3300),
    ],
)
def test_dfam(additional, expected):
    stress = losses("swapclear", A=2000, B=1000, C=800)
    assert rates(memberships=SWAPS, stress_losses=stress, dfam=dfam("rates", A=additional)).amount == minor(expected)


@pytest.mark.parametrize(
    ("loss", "base", "whole"),
    [
        (500, 940, 1000),  # 550 + 60 is below the floor: the base rises to 1,000 - 60
        (900, 990, 1050),  # 990 alone is below the floor, but 990 + 60 is not
        (5450, 5940, 6000),  # 5,995 + 60 is above the cap: the base falls to 6,000 - 60
    ],
)
def test_floor_and_cap_move_the_base_amount_and_not_the_tolerance(loss, base, whole):
    utilisation = [{"day": "2027-02-26", "member": "A", "service": "swapclear", "amount": 1}]
    fund = rates(60, memberships=SWAPS, stress_losses=losses("swapclear", A=loss), tolerance_utilisation=utilisation)
    assert fund.amount == minor(whole)
    assert steps(fund.services[0])["Non-Tolerance Amount"] == minor(base - 10)  # less the Listed floor
    assert fund.services[0].amount == minor(whole - 10)


def test_the_split_goes_by_each_services_own_worst_day():
    fund = rates(
        memberships=SWAPS + members("listed_rates", "AB"),
        stress_losses=losses("swapclear", A=1000, B=800, C=500)
        + losses("listed_rates", A=120, B=80)
        + losses("listed_rates", scenario="down", A=250, B=200),
    )
    # Up: A 1,120 + B 880 = 2,000, so the base is 2,200. Split Ratio 450 / (1,800 + 450) = 1/5.
    assert [service.amount for service in fund.services] == [minor(1760), minor(440)]


def test_a_loss_for_the_whole_business_replaces_the_sum_of_its_services():
    fund = rates(
        memberships=SWAPS + members("listed_rates", "A"),
        stress_losses=losses("swapclear", A=1000, B=800) + losses("listed_rates", A=200) + losses("rates", A=700),
    )
    # (800 + 700) x 1.1 = 1,650. Split Ratio 200 / (1,800 + 200) = 1/10.
    assert [service.amount for service in fund.services] == [minor(1485), minor(165)]


def test_the_listed_floor_counts_neither_new_members_nor_leavers():
    others = [("G", "new"), ("H", "resigning"), ("I", "retiring"), ("J", "former"), ("K", "defaulter")]
    listed = members("listed_rates", "ABCDEF") + [members("listed_rates", k, status=s)[0] for k, s in others]
    fund = rates(memberships=SWAPS + listed, stress_losses=losses("swapclear", A=999) + losses("listed_rates", B=1))
    # Base 1,100, of which 1/1,000 is 1.1. Six active members and the defaulter make a floor of 7 x 2.
    assert [service.amount for service in fund.services] == [minor(1086), minor(14)]


def test_a_listed_floor_above_the_base_amount_leaves_swapclear_none_of_it():
    utilisation = [{"day": "2027-02-26", "member": "A", "service": "swapclear", "amount": 1}]
    fund = rates(995, memberships=SWAPS, stress_losses=losses("swapclear", A=1), tolerance_utilisation=utilisation)
    assert [service.amount for service in fund.services] == [minor(995), minor(10)]  # the base is 1,000 - 995


@pytest.mark.parametrize(
    ("service", "settings", "loss", "expected"),
    [
        ("forexclear", {}, 10, 70),
        ("forexclear", {"tolerance_amounts": {"forexclear": m(20)}}, 50, 75),  # 55 + 20
        ("forexclear", {}, 10_000, 11_000),  # no cap
        ("repoclear", {}, 400, 500),
        ("repoclear", {}, 1000, 1100),
        ("repoclear", {}, 2300, 2500),  # 2,530
        ("equities", {}, 1, 1.5),  # 3 x 0.5
        ("equities", {"floors": {"equities": m(1)}}, 1, 1.1),
        ("equities", {"floors": {"equities": m(40)}}, 1, 40),
        ("equities", {"caps": {"equities": m(200)}}, 190, 200),  # 209
        ("equities", {}, 190, 209),
    ],
)
def test_the_other_funds_floors_and_caps(service, settings, loss, expected):
    tables = {"stress_losses": losses(service, A=loss), "margins": margins(service, A=1)}
    assert size(settings=settings, memberships=members(service, "A"), **tables).amount == minor(expected)


@pytest.mark.parametrize(
    ("service", "day", "first", "count"),
    [
        ("swapclear", "2027-03-01", "2026-12-02", 60),  # 20 in February, 20 in January, 20 of December's 21
        ("forexclear", "2027-03-01", "2027-01-14", 30),  # 19 in February and 11 in January, with two US holidays
        ("repoclear", "2027-04-01", "2027-03-01", 21),  # March has 23 weekdays less Easter's two: the month is longer
        ("repoclear", "2027-06-01", "2027-04-30", 20),  # May has 21 weekdays less two holidays: 20 days are longer
        ("equities", "2027-03-01", "2026-12-01", 61),  # 21 + 20 + 20
        ("equities", "2028-05-31", "2028-02-29", 62),  # no 31 February; 1 + 23 + 18 + 20
    ],
)
def test_look_backs(service, day, first, count):
    start = date.fromisoformat(first)
    before = date.fromordinal(start.toordinal() - 1).isoformat()
    last = {"2027-03-01": "2027-02-26"}.get(day, first)
    fund = size(
        day=day,
        settings={"tolerance_amounts": {"swapclear": 0}},
        memberships=members(service, "A"),
        stress_losses=losses(service, first, A=2000)
        + losses(service, before, A=2100)
        + losses(service, day, A=2200)
        + losses(service, last, "down", A=1),
        margins=margins(service, first, A=1),
    )
    assert (fund.look_backs[0].first, fund.look_backs[0].business_days) == (start, count)
    assert fund.amount == minor(2200)  # 2,000 x 1.1: neither the day before nor the date itself counts


def test_gaps_and_days_that_are_not_business_days_are_reported():
    fund = size(
        memberships=members("repoclear", "AB"),
        stress_losses=losses("repoclear", A=1000) + losses("repoclear", "2027-02-25", A=2000),
        margins=margins("repoclear", A=1) + margins("repoclear", "2027-02-24", A=1, B=1),
        holidays=[{"business": "repo", "day": "2027-02-25"}],
    )
    stress, margin = fund.look_backs
    assert fund.amount == minor(1100)
    assert (stress.first, stress.days_ignored) == (date(2027, 1, 29), (date(2027, 2, 25),))
    assert (len(stress.days_without_data), len(margin.days_without_data)) == (19, 18)
    assert margin.member_gaps == {"B": (date(2027, 2, 26),)}


@pytest.mark.parametrize(("day", "noted"), [("2027-03-01", []), ("2027-03-02", ["F1(f)"])])
def test_a_date_within_the_month_is_a_recalculation(day, noted):
    fund = size(day=day, memberships=members("forexclear", "A"), stress_losses=losses("forexclear", A=1))
    assert [note.clause for note in fund.notes] == noted


def test_the_method_agrees_with_its_rulebook():
    businesses = built_in("lch-2025").businesses
    funds = method_of("lch-2025").funds
    assert funds.keys() == businesses.keys()
    for name, fund in funds.items():
        assert fund.services.keys() == businesses[name].services.keys()
        assert fund.floor.amount == businesses[name].fund_floor
