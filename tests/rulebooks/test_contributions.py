"""Contributions under the earlier rulebooks, in cases worked from their texts. They are model-labelled."""

from datetime import date

import pytest

from closeout.errors import InputError
from closeout.rulebooks import built_in
from closeout.sizing.determine import determine
from closeout.sizing.reading import determine_file
from closeout.sizing.tables import ROWS, Inputs, Settings
from tests.conftest import ROOT
from tests.sizing.build import losses, m, margins, members, millions, paid

QUARTER_DAY = "2008-07-31"


def size(rulebook="lchc-fund-rules", day=QUARTER_DAY, settings=None, **tables):
    rows = {table: tuple(map(ROWS[table].model_validate, given)) for table, given in tables.items()}
    given = Inputs(built_in(rulebook), date.fromisoformat(day), Settings.model_validate(settings or {}), **rows)
    (fund,) = determine(given).funds
    return fund


def by_margin(service, settings=None, **amounts):
    return size(
        settings=settings, memberships=members(service, amounts), margins=margins(service, QUARTER_DAY, **amounts)
    )


def test_margin_and_volume_weights_with_a_minimum_and_a_discount():
    """Rule 19: factors (.6 + .2) / 2 and (.4 + .8) / 2 of 310 give 124 and 186, less a surplus of 0.1 as 4 : 6.

    Rule 19D: 82.5, 41.25 and 1.25. CEDAR pays 2, and the surplus of 0.75 comes off as 2 : 1.
    """
    (fund,) = determine_file(ROOT / "examples" / "single-fund" / "quarter.yaml").funds
    assert paid(fund, 1) == millions(ALDER=123.96, BIRCH=185.94, CEDAR=0.1)
    assert paid(fund, 0) == millions(ALDER=82, BIRCH=41, CEDAR=2)


def test_the_discount_is_taken_once():
    """Rule 19C(f): 103.95, 1.05 and 0 leave a surplus of 1. Its 0.99 leaves 102.96, and 0.01 leaves 1.04.

    With ten members at 0 the surplus is 10: 94.05 and 0.95, which is raised to 1 with no further discount.
    """
    assert paid(by_margin("repoclear", A=99, B=1, C=0)) == millions(A=102.96, B=1.04, C=1)
    small = {f"S{n}": 0 for n in range(10)}
    assert paid(by_margin("repoclear", A=99, B=1, **small)) == millions(A=94.05, B=1, **dict.fromkeys(small, 1))


def test_contributions_are_rounded_up_to_a_thousand():
    """Rule 20(d), Rule 19B: a third and two thirds of 100."""
    assert paid(by_margin("equities", A=1, B=2)) == millions(A=33.334, B=66.667)


def test_the_reference_period():
    """Rule 20(a): it starts after 30 April and includes 31 July, so A and B have 1 each."""
    rows = margins("repoclear", "2008-04-30", A=50) + margins("repoclear", "2008-05-01", A=1)
    fund = size(memberships=members("repoclear", "AB"), margins=rows + margins("repoclear", QUARTER_DAY, B=1))
    assert paid(fund) == millions(A=52.5, B=52.5)
    assert not fund.notes


def test_equities_before_and_at_the_transition():
    """Rule 19A: 1 May to 31 July has 64 business days, so 6,400 on one day averages 100 and gives 10.

    Rule 18A adds 3. Ten times the margin gives 100 + 1, which reaches the fund, so Rule 19B shares it.
    """
    early = {"before_transition": ["equities"]}
    rows = members("equities", "A", supplementary=m(3)) + members("equities", "B")
    fund = size(settings=early, memberships=rows, margins=margins("equities", QUARTER_DAY, A=6400, B=64))
    assert paid(fund) == millions(A=13, B=1)
    assert paid(by_margin("equities", early, A=64000, B=0)) == millions(A=99, B=1)


def test_a_reduced_fund_scales_the_amounts_and_the_minimums():
    """Rule 32: at 320 of 640, RepoClear's amount is 52.5 and its minimum 0.5.

    Rule 32A: a tenth of an average margin of 100 is halved too.
    """
    early = {"fund_amount": m(320), "before_transition": ["equities"]}
    assert paid(by_margin("equities", early, A=6400, B=0)) == millions(A=5, B=0.5)
    assert paid(by_margin("repoclear", {"fund_amount": m(320)}, A=1, B=0)) == millions(A=52, B=0.5)
    with pytest.raises(InputError, match="at most 640,000,000"):
        by_margin("repoclear", {"fund_amount": m(641)}, A=1)


def test_new_retiring_and_defaulting_members():
    """Rules 21, 22 and 33: A shares 105 alone and owes 5 more. R pays its half, N the minimum and 2, and D nothing."""
    rows = members("repoclear", "A") + members("repoclear", "R", status="retiring")
    rows += members("repoclear", "N", status="new", supplementary=m(2)) + members("repoclear", "D", status="defaulter")
    held = [{"member": "A", "service": "repoclear", "amount": m(100)}]
    fund = size(memberships=rows, margins=margins("repoclear", QUARTER_DAY, A=1, R=1, D=9), contributions=held)
    assert paid(fund) == millions(A=105, N=3, R=52.5)
    assert paid(fund, part="due")["A"] == millions(A=5)["A"]


def test_a_continuing_member_takes_the_weight():
    """Rule 34: A is weighed with R's margin, 2 : 2 with B. R keeps the minimum of 1, which comes off equally."""
    rows = members("repoclear", "AB") + members("repoclear", "R", status="retiring", continued_by="A")
    fund = size(memberships=rows, margins=margins("repoclear", QUARTER_DAY, A=1, R=1, B=2))
    assert paid(fund) == millions(A=52, B=52, R=1)


def in_2016(service, settings=None, **tables):
    usual = {"memberships": members(service, "ABC"), "margins": margins(service, A=(3, 1), B=(1, 1), C=0)}
    return size("lch-2016", "2027-03-01", settings, **usual | tables)


@pytest.mark.parametrize("service", ["commodities", "equities"])
def test_the_commodities_and_equities_funds(service):
    """C2, C3: (50 + 30) x 1.1 = 88, shared by (3/4 + 1/2) / 2 and (1/4 + 1/2) / 2. The minimum is the user's."""
    stresses = losses(service, A=50, B=30, C=10)
    assert paid(in_2016(service, {"minimums": {service: m(1)}}, stress_losses=stresses)) == millions(A=55, B=33, C=1)
    assert in_2016(service, {"minimums": {service: m(40)}}, stress_losses=stresses).amount == millions(A=120)["A"]
    with pytest.raises(InputError, match="no figure for"):
        in_2016(service, stress_losses=stresses)


def test_the_forexclear_fund():
    """F2: (50 + 30) x 1.1 = 88, shared 3 : 1 by margin, and C pays the minimum of 5."""
    assert paid(in_2016("forexclear", stress_losses=losses("forexclear", A=50, B=30))) == millions(A=66, B=22, C=5)


def test_the_rates_classes():
    """S1(h): 750, 250 and a minimum of 10, which comes off 3 : 1. L2(b): 25, 15 and 0.5, which comes off 5 : 3."""
    settings = {"amounts": {"swapclear": m(1000), "listed_rates": m(40)}, "tolerance_amounts": {"swapclear": 0}}
    assert paid(in_2016("swapclear", settings)) == millions(A=742.5, B=247.5, C=10)
    assert paid(in_2016("listed_rates", settings), 1) == millions(A=24.688, B=14.813, C=0.5)
