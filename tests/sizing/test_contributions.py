"""Each member's contribution: S2 to S5, L2 to L5, F2 to F5, R2 to R6, E2 to E7, and Rules 25 and 26."""

import pytest

from tests.sizing.build import losses, m, margins, members, millions, minor, paid, rates, size, steps, used


def equities(amount, memberships, settings=None, **tables):
    """An Equities fund that its floor holds at `amount`."""
    settings = {"floors": {"equities": m(amount)}, **(settings or {})}
    tables.setdefault("stress_losses", losses("equities", A=0))
    return size(settings=settings, memberships=memberships, **tables)


def swaps(tolerance, ids, utilisation):
    stress = losses("swapclear", A=1)
    return rates(
        tolerance, memberships=members("swapclear", ids), stress_losses=stress, tolerance_utilisation=utilisation
    )


def test_swapclear_repeats_the_excess_step():
    # The fund is at its floor, so the Non-Tolerance Amount is 1,000 - 10 = 990. The losses add up to 99.
    # Notional: A 588, B 391.9, C 10.1, and D and E raised to 10: 1,010, an Excess of 20.
    # Round 1 takes 20/990 of each of A, B and C. C would have 9.896, and stays at 10.
    # Round 2 leaves A and B with 960 as 588 : 391.9, which is 576.05878151 and 383.94121849.
    stress = losses("swapclear", A=58.8, B=39.19, C=1.01)
    fund = rates(memberships=members("swapclear", "ABCDE"), stress_losses=stress)
    assert paid(fund) == millions(A="576.05878151", B="383.94121849", C=10, D=10, E=10)
    working = steps(fund.services[0])
    assert working["Excess, round 1"] == minor(20)
    assert working["Excess, round 2"] == minor("0.10404040")  # 10 - 10.1 x 970/990


def test_swapclear_weighs_each_members_own_worst_loss_of_twenty_days():
    stress = (
        losses("swapclear", A=60, B=10)
        + losses("swapclear", "2027-02-01", "down", B=30)  # the twentieth day back
        + losses("swapclear", "2027-01-29", B=500)  # the twenty-first
    )
    assert paid(rates(memberships=members("swapclear", "AB"), stress_losses=stress)) == millions(A=660, B=330)


@pytest.mark.parametrize(
    ("tolerance", "utilisation", "expected"),
    [
        # Two days' peaks add up to 1 : 2 : 3.
        (60, used(A=1, B=1, C=1) + used("2027-02-01", B=1, C=2), millions(A=10, B=20, C=30)),
        # 42, 16, 2 become 30, 16, 4. The 10 short goes 16 : 4 to those below the most.
        (60, used(A=42, B=16, C=2), millions(A=30, B=24, C=6)),
        # 24, 16, 0 become 24, 16, 4. The 4 over comes 24 : 16 from those above the least.
        (40, used(A=24, B=16), millions(A=21.6, B=14.4, C=4)),
        # 54, 25, 1 become 30, 25, 4. Of the 21 short B can take 5, and C takes the rest.
        (80, used(A=54, B=25, C=1), millions(A=30, B=30, C=20)),
        # Nobody used any: 4 each, scaled up.
        (45, used(A=0), millions(A=15, B=15, C=15)),
        # Three members cannot make 120 or 6 within the bounds.
        (120, used(A=5, B=1), millions(A=40, B=40, C=40)),
        (6, used(A=5, B=1), millions(A=2, B=2, C=2)),
        (0, [], millions(A=0, B=0, C=0)),
    ],
)
def test_swapclear_tolerance(tolerance, utilisation, expected):
    fund = swaps(tolerance, "ABC", utilisation)
    assert paid(fund, part="tolerance") == expected
    assert sum(paid(fund).values()) == minor(990)


def test_listed_weighs_initial_amounts_of_at_least_two_million():
    fund = rates(
        memberships=members("swapclear", "S") + members("listed_rates", "ABC"),
        stress_losses=losses("swapclear", S=184) + losses("listed_rates", A=12, B=4, C=1),
    )
    # The base is at the floor. 1,000 x 16/200 = 80, shared 12 : 4 : 2.
    assert paid(fund, 1) == millions(A="53.33333333", B="17.77777778", C="8.88888889")


def test_listed_excess():
    fund = rates(
        memberships=members("swapclear", "S") + members("listed_rates", "ABC"),
        stress_losses=losses("swapclear", S=5000) + losses("listed_rates", A=12, B=6),
    )
    # Base 5,012 x 1.1 = 5,513.2, of which 18/5,018 is 19.77632523. Weights 12 : 6 : 2 give C 1.978, raised to 2.
    # A and B share the other 17.77632523 as 2 : 1.
    assert paid(fund, 1) == millions(A="11.85088349", B="5.92544174", C=2)


def test_forexclear_keeps_its_excess_and_charges_those_that_opt_in():
    fund = size(
        memberships=members("forexclear", "A", opted_in=True) + members("forexclear", "BC"),
        stress_losses=losses("forexclear", A=60, B=40, C=0),
    )
    assert fund.amount == minor(120)  # 110, and the one member's 10 of tolerance
    assert paid(fund) == millions(A=76, B=44, C=5)  # 66 + 10; 44; the minimum
    assert steps(fund.services[0])["Excess kept"] == minor(5)


def test_a_shortfall_is_shared_by_notional_contribution():
    fund = size(memberships=members("forexclear", "ABC"), stress_losses=losses("forexclear", A=0))
    # No losses, so 5 each, and 55 short of the floor of 70. The odd cent goes to the first member.
    assert paid(fund) == millions(A="23.33333334", B="23.33333333", C="23.33333333")
    assert steps(fund.services[0])["Shortfall, round 1"] == minor(55)


def test_repoclear_takes_half_of_each_margin_weight():
    fund = size(
        memberships=members("repoclear", "ABC"),
        stress_losses=losses("repoclear", A=100),
        margins=margins("repoclear", A=(50, 100), B=(10, 200))
        + margins("repoclear", "2027-02-01", A=(30, 60), B=(10, 40)),
    )
    # End of day 80 : 20 and peak 160 : 240, so A weighs (0.8 + 0.4) / 2 = 0.6. Of 500: 300, 200, and C's 2.
    assert paid(fund, part="notional") == millions(A=300, B=200, C=2)
    assert paid(fund) == millions(A=298.8, B=199.2, C=2)


def test_equities_repeats_the_excess_step():
    # Of 10: A 9.48, B 0.52, and C and D raised to 0.5. Round 1 takes a tenth, and B stops at 0.5 (not 0.468).
    fund = equities(10, members("equities", "ABCD"), margins=margins("equities", A=948, B=52))
    assert paid(fund) == millions(A=8.5, B=0.5, C=0.5, D=0.5)
    assert steps(fund.services[0])["Excess, round 2"] == minor(0.032)


def test_minimums_that_exceed_the_fund_stand():
    fund = equities(1.5, members("equities", "ABCD"), margins=margins("equities", A=1))
    assert paid(fund) == millions(A=0.5, B=0.5, C=0.5, D=0.5)
    assert steps(fund.services[0])["Excess kept"] == minor(0.5)


@pytest.mark.parametrize("status", ["defaulter", "former", "cooperating_clearing_house"])
def test_those_left_out_count_towards_the_fund_but_pay_nothing(status):
    fund = equities(
        1.5,
        members("equities", "AB") + members("equities", "X", status=status),
        stress_losses=losses("equities", A=10, B=5, X=30),
        margins=margins("equities", A=3, B=1, X=50),
    )
    assert paid(fund) == millions(A=33, B=11)  # (30 + 10) x 1.1, as 3 : 1


@pytest.mark.parametrize(
    ("service", "opted_in", "expected"),
    [
        ("swapclear", False, 17),
        ("listed_rates", False, 5),
        ("forexclear", False, 8),
        ("forexclear", True, 18),
        ("repoclear", False, 5),
        ("equities", False, 3.5),
    ],
)
def test_a_new_member_pays_a_fixed_sum_and_its_supplement_on_top_of_the_fund(service, opted_in, expected):
    fund = size(
        settings={"tolerance_amounts": {"swapclear": 0}},
        memberships=members(service, "A") + members(service, "N", status="new", supplementary=m(3), opted_in=opted_in),
        stress_losses=losses(service, A=100, N=100),
        margins=margins(service, A=1, N=1),
    )
    index = int(service == "listed_rates")
    assert paid(fund, index) == {"A": fund.services[index].amount, "N": minor(expected)}


@pytest.mark.parametrize("status", ["resigning", "retiring"])
def test_a_leaver_pays_as_before_while_the_others_share_the_whole_fund(status):
    memberships = members("equities", "AB") + members("equities", "L", status=status)
    fund = equities(100, memberships, margins=margins("equities", A=6, B=2, L=2))
    assert paid(fund) == millions(A=75, B=25, L=20)  # 6 : 2 of 100; and 2/10 of it


def test_a_continuing_member_is_weighed_with_the_leavers_business():
    memberships = members("equities", "AB") + members("equities", "L", status="retiring", continued_by="B")
    fund = equities(100, memberships, margins=margins("equities", A=6, B=2, L=2))
    assert paid(fund) == millions(A=59.7, B=39.8, L=0.5)  # L's minimum, and 99.5 as 6 : 4


def test_rounding_up_and_what_is_then_due():
    held = [{"member": member, "service": "equities", "amount": m(amount)} for member, amount in (("A", 4), ("B", 5))]
    fund = equities(
        10,
        members("equities", "ABC"),
        {"round_up": True},
        margins=margins("equities", A=3, B=2, C=1),
        contributions=held,
    )
    assert paid(fund) == millions(A=5, B=3.334, C=1.667)  # 5,000,000; 3,333,333.33; 1,666,666.67
    assert paid(fund, part="due") == millions(A=1, B=-1.666, C=1.667)
