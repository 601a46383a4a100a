"""Auction Losses in Rates and ForexClear. The defaulter has nothing of its own, and figures are in millions."""

import pytest

from tests.kit import House, account, exposure, fund, trade
from tests.waterfall.figures import tiers

USD = "house/USD/irs"


def swaps():
    """AIP Amounts: IDLE 20 x 1/2 = 10, FAR 8 x 1/2 = 4, NEAR 40 x 1/2 = 20, WIN 32 x 1/2 = 16. AWAY has no dollars."""
    sizes = {"IDLE": 20, "FAR": 8, "NEAR": 40, "WIN": 32}
    return House(
        contributions=fund("swapclear", AWAY=50, **sizes) + fund("listed_rates", WIN=3, LISTED=5),
        exposures=[exposure(member, currency, "irs", 7) for member in sizes for currency in ("USD", "GBP")],
        accounts=[account("H", 0)],
        trades=[trade("T1", "H", "USD"), trade("T2", "H", "USD", "inflation")],
    ).declare()


def sell(house, loss):
    """The Differences are 3 for FAR and 1 for NEAR."""
    house.auction(USD, {"FAR": -loss - 3, "NEAR": -loss - 1, "WIN": -loss})


@pytest.mark.parametrize(
    ("loss", "expected"),
    [
        (6, [("(i)", "IDLE", 6)]),
        (14, [("(i)", "IDLE", 10), ("(ii)", "FAR", 3), ("(ii)", "NEAR", 1)]),
        # 12 by 3:1 would be 9 for FAR, past its 4. The step repeats, and NEAR takes the other 8.
        (22, [("(i)", "IDLE", 10), ("(ii)", "FAR", 4), ("(ii)", "NEAR", 8)]),
        (40, [("(i)", "IDLE", 10), ("(ii)", "FAR", 4), ("(ii)", "NEAR", 20), ("(iii)", "WIN", 6)]),
    ],
)
def test_the_funded_pool(loss, expected):
    """Sch 2 2.7(b)(i) to (iii): Non-Bidders, then Short Bidders by Difference, then the winner."""
    house = swaps()
    sell(house, loss)
    assert tiers(house, "Sch 2 2.7(b)") == expected


def test_the_rest_of_the_fund_goes_by_what_is_left():
    """Sch 2 2.7(c): the pool takes 50 of 100. The other 50 is half of the 100 that is left."""
    house = swaps()
    sell(house, 100)
    shares = {bearer: amount for _, bearer, amount in tiers(house, "Sch 2 2.7(c)")}
    assert shares == {"AWAY": 25, "FAR": 2, "IDLE": 5, "NEAR": 10, "WIN": 8}


def test_a_waiting_loss_resumes_in_the_unfunded_pool():
    """Sch 2 2.7(d) to (i): 158 is funded. The calls add 75, of which 25 is pooled, and 4; 238 leaves 1 over."""
    house = swaps()
    sell(house, 238)
    assert house.loss() == (238, 80)
    house.do("call_unfunded", service="swapclear", percent=50)
    house.do("call_unfunded", service="listed_rates", percent=50)
    assert tiers(house, "Sch 2 2.7")[9:] == [
        *[("(d)", "WIN", 3), ("(e)", "LISTED", 5)],
        *[("(f)(i)", "IDLE", 5), ("(f)(ii)", "FAR", 2), ("(f)(ii)", "NEAR", 10), ("(f)(iii)", "WIN", 8)],
        *[("(g)", "AWAY", 25), ("(g)", "FAR", 2), ("(g)", "IDLE", 5), ("(g)", "NEAR", 10), ("(g)", "WIN", 8)],
        *[("(h)", "WIN", 1.5), ("(i)", "LISTED", 2.5)],
    ]
    assert house.loss() == (238, 1)


def test_rejected_out_and_equal_bidders():
    """Sch 2 2.7(b)(iii): rejected IDLE pays 10 first. Out Bidder FAR and equal NEAR share 20 with WIN, 4:20:16."""
    house = swaps()
    house.auction(USD, {"IDLE": -1, "FAR": -2, "NEAR": -30, "WIN": -30}, reject=["IDLE"], winner="WIN", reason="risk")
    assert tiers(house, "Sch 2 2.7(b)") == [
        *[("(i)", "IDLE", 10), ("(iii)", "FAR", 2), ("(iii)", "NEAR", 10), ("(iii)", "WIN", 8)]
    ]


def test_a_mixed_portfolio_counts_as_inflation():
    """Sch 2 2.7(c): nobody holds inflation swaps, so there is no pool and 15 is a tenth of each contribution."""
    house = swaps()
    house.do("combine_portfolios", portfolio=USD, others=["house/USD/inflation"])
    sell(house, 15)
    assert (tiers(house, "Sch 2 2.7(b)"), house.totals()["funded AWAY"]) == ([], 5)


def test_a_basis_portfolio():
    """Sch 2 2.8(b)(i) to (c): only joint members bid or are pooled. Margined dollars count: IDLE has 40 x 2/4 = 20."""
    joint = ("IDLE", "SHORT", "WIN")
    house = House(
        contributions=fund("swapclear", IDLE=40, SHORT=8, WIN=4, OTC=60) + fund("listed_rates", IDLE=1, SHORT=1, WIN=1),
        exposures=[
            *(exposure(member, "USD", "irs", 1) for member in (*joint, "OTC")),
            exposure("IDLE", "USD", "listed", 1, portfolio_margined=True),
            exposure("IDLE", "GBP", "listed", 2, portfolio_margined=True),
            exposure("IDLE", "EUR", "listed", 50),
        ],
        accounts=[account("H", 0)],
        trades=[trade("T1", "H", "USD"), trade("T2", "H", "USD", "listed", portfolio_margined=True)],
    ).declare()
    assert "Basis Portfolio" in house.refused("open_auction", portfolio=USD, closes=house.later(hours=1)).reason
    house.do("split_portfolio", portfolio=USD, into=[{"name": "basis", "trades": ["T1", "T2"], "basis": True}])
    house.do("open_auction", portfolio="basis", closes=house.later(hours=1))
    house.refused("bid", portfolio="basis", member="OTC", price=0)
    house.wait(hours=1)
    house.auction("basis", {"SHORT": -50, "WIN": -40})  # 20 + 8 + 4, and 8 on what is left, 20:60.
    assert tiers(house, "Sch 2 2.8") == [
        *[
            ("(b)(i)", "IDLE", 20),
            ("(b)(ii)", "SHORT", 8),
            ("(b)(iii)", "WIN", 4),
            ("(c)", "IDLE", 2),
            ("(c)", "OTC", 6),
        ]
    ]


NINE = [f"{group}-{conduct}" for group in ("ALIGNED", "EXPECTED", "OTHER") for conduct in ("IDLE", "SHORT", "WIN")]
NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


def forex(loss):
    """Nine members of 4, each with half its risk in the pair, so that each AIP Amount is 2."""
    held = {"ALIGNED": "ndf", "EXPECTED": "ndo", "OTHER": "option"}
    house = House(
        contributions=fund("forexclear", **dict.fromkeys(NINE, 4)),
        exposures=[exposure(m, pair, held[m.split("-")[0]], 5) for m in NINE for pair in ("USDBRL", "USDINR")],
        accounts=[account("H", 0, business="forex")],
        trades=[trade("T1", "H", "USDBRL", "ndf"), trade("T2", "H", "USDINR", "ndf")],
    ).declare()
    house.do("call_unfunded", service="forexclear", percent=100)
    house.auction("house/USDBRL/ndf", {m: -loss - ("SHORT" in m) for m in NINE if "IDLE" not in m})
    return house


def test_the_nine_tiers_funded_and_unfunded():
    """Sch 3 2.6(b)(i) to (e): 63 = 18 pooled + 18 + 18 pooled + 9."""
    pooled = [(f"({numeral})", member, 2) for numeral, member in zip(NUMERALS, NINE, strict=True)]
    house = forex(63)
    assert tiers(house, "Sch 3 2.6(b)") == tiers(house, "Sch 3 2.6(d)") == pooled
    assert tiers(house, "Sch 3 2.6(c)") == [("", member, 2) for member in NINE]
    assert tiers(house, "Sch 3 2.6(e)") == [("", member, 1) for member in NINE]


def test_forex_market_losses_and_gains():
    """Sch 3 2.7(a)(i) to (iv): the auction takes 27 and a mark 9 funded and 9 unfunded. 27 repays both, and 9 more."""
    house = forex(27)
    house.do("mark", portfolio="house/USDINR/ndf", pnl=-18_000_000)
    assert tiers(house, "Sch 3 2.4(a)") == [(tier, member, 1) for tier in ("(i)", "(ii)") for member in NINE]
    house.do("mark", portfolio="house/USDINR/ndf", pnl=27_000_000)
    assert tiers(house, "Sch 3 2.7(a)") == [(tier, member, -1) for tier in ("(i)", "(iii)", "(iv)") for member in NINE]
