"""What holds for any figures."""

from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from closeout.money import plain
from tests.sizing.build import EVE, members, minor, paid, size

quick = settings(max_examples=40, derandomize=True, deadline=None, database=None)
figures = st.lists(st.integers(0, minor(3)) | st.integers(0, minor(4000)), min_size=1, max_size=12)
MINIMUMS = {"swapclear": 10, "listed_rates": 2, "forexclear": 5, "repoclear": 2, "equities": 0.5}


def sized(service, amounts, reverse=False, **chosen):
    rows = [{"day": EVE, "member": f"M{n:02}", "service": service} for n in range(len(amounts))]
    pairs = list(zip(rows, map(plain, amounts), strict=True))[:: -1 if reverse else 1]
    return size(
        settings={"tolerance_amounts": {"swapclear": 0}} | chosen,
        memberships=members(service, [row["member"] for row, _ in pairs]),
        stress_losses=[row | {"scenario": "up", "amount": amount} for row, amount in pairs],
        margins=[row | {"end_of_day": amount, "peak_intraday": amount} for row, amount in pairs],
        tolerance_utilisation=[row | {"amount": amount} for row, amount in pairs if service == "swapclear"],
    )


@quick
@given(st.sampled_from(sorted(MINIMUMS)), figures)
def test_contributions_meet_the_fund_and_the_minimum(service, amounts):
    fund, index = sized(service, amounts), int(service == "listed_rates")
    shares, least = list(paid(fund, index).values()), minor(MINIMUMS[service])
    target = max(fund.services[index].amount, least * len(shares))
    assert min(shares) >= least
    assert sum(shares) >= target if service == "forexclear" else sum(shares) == target
    by_figure = [share for _, share in sorted(zip(amounts, shares, strict=True))]
    assert all(smaller <= larger + 1 for smaller, larger in pairwise(by_figure))  # equal weights can differ by a penny
    assert fund == sized(service, amounts, reverse=True)


@quick
@given(figures, st.integers(1, minor(400)))
def test_tolerance_adds_up_and_keeps_to_its_bounds_when_it_can(amounts, tolerance):
    fund = sized("swapclear", amounts, tolerance_amounts={"swapclear": plain(tolerance)})
    shares = paid(fund, part="tolerance").values()
    assert minor(1000) <= fund.amount == sum(service.amount for service in fund.services) <= minor(6000)
    assert sum(shares) == tolerance
    if minor(4) * len(shares) <= tolerance <= minor(30) * len(shares):
        assert minor(4) <= min(shares) <= max(shares) <= minor(30)


@quick
@given(figures)
def test_rounding_goes_to_the_next_thousand(amounts):
    exact, rounded = paid(sized("repoclear", amounts)), paid(sized("repoclear", amounts, round_up=True))
    assert all(rounded[member] % 1000_00 == 0 <= rounded[member] - exact[member] < 1000_00 for member in exact)
