"""Model-labelled cases for the sizing rules that each Supplement repeats. Figures are in millions."""

import pytest

from tests.sizing.build import dfam, losses, margins, members, minor, paid, size

NO_TOLERANCE = {"tolerance_amounts": {"swapclear": 0}}
SEVEN = "ABCDEFG"


@pytest.mark.parametrize(
    ("service", "each"),
    [
        ("swapclear", "141.429"),  # The floor less the listed floor, 990, over 7 is 141.4285...
        ("listed_rates", "142.858"),  # 1,000 / 7 is 142.8571...
        ("forexclear", "31.429"),  # (100 + 100) x 1.1 / 7 is 31.4285...
        ("repoclear", "71.429"),  # 500 / 7
        ("equities", "31.429"),
    ],
)
def test_defaulters_and_former_members_are_left_out_and_the_rest_rounded_up(service, each):
    """S3(a), (b) and their twins: seven equal members share the fund."""
    others = members(service, "X", status="defaulter") + members(service, "Y", status="former")
    fund = size(
        settings=NO_TOLERANCE | {"round_up": True},
        memberships=members(service, SEVEN) + others,
        stress_losses=losses(service, **dict.fromkeys(SEVEN + "XY", 100)),
        margins=margins(service, **dict.fromkeys(SEVEN + "XY", 1)),
    )
    assert paid(fund, int(service == "listed_rates")) == dict.fromkeys(SEVEN, minor(each))


@pytest.mark.parametrize(("additional", "expected"), [(100, 1550), (800, 990)])
@pytest.mark.parametrize(("business", "service"), [("forex", "forexclear"), ("repo", "repoclear"), ("equities",) * 2])
def test_the_base_amount_is_the_greater_of_the_first_and_second(business, service, additional, expected):
    """F1(a), R1(a), E1(a): (1,000 + 500) x 1.1 = 1,650 less A's margin, or without A, (500 + 400) x 1.1 = 990."""
    fund = size(
        memberships=members(service, "ABC"),
        stress_losses=losses(service, A=1000, B=500, C=400),
        margins=margins(service, A=1),
        dfam=dfam(business, A=additional),
    )
    assert fund.amount == minor(expected)


@pytest.mark.parametrize(
    ("service", "clause"),
    [
        ("swapclear", "CS1(f)"),
        ("listed_rates", "CS1(f)"),
        ("forexclear", "F1(f)"),
        ("repoclear", "R1(f)"),
        ("equities", "E1(f)"),
    ],
)
def test_a_fund_and_its_contributions_can_be_recalculated_within_the_month(service, clause):
    """CS1(f), S2(f) and their twins: on 2 March, two equals share (1,000 + 1,000) x 1.1, less any listed floor."""
    fund = size(
        day="2027-03-02",
        settings=NO_TOLERANCE,
        memberships=members(service, "AB"),
        stress_losses=losses(service, A=1000, B=1000),
        margins=margins(service, A=1, B=1),
    )
    assert clause in [note.clause for note in fund.notes]
    assert paid(fund, int(service == "listed_rates")) == dict.fromkeys(
        "AB", minor(1095 if service == "swapclear" else 1100)
    )
