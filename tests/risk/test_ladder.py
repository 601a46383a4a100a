from fractions import Fraction

import pytest

from closeout.errors import InputError
from closeout.risk.ladder import ladder_of
from tests.kit import account, fund, trade
from tests.risk.build import HOUSE, defaulted, hedge, held, instrument, risk


def rows(house, portfolio=HOUSE):
    return [(row.bucket, row.before, row.hedges, row.after) for row in ladder_of(held(house, portfolio)).rows]


def test_buckets_are_in_tenor_order_and_net_whatever_their_spelling():
    first = dict.fromkeys(["10Y", "RPI 30Y", "2Y", "vega", "18M", "12M", "RPI 5Y", "1W", "O/N"], 1)
    house = defaulted({"T1": first, "T2": {"10y": 5, "1Y": 2}})
    assert [row[:2] for row in rows(house)] == [
        ("ON", 1),
        ("1W", 1),
        ("1Y", 3),
        ("18M", 1),
        ("2Y", 1),
        ("10Y", 6),
        ("RPI 5Y", 1),
        ("RPI 30Y", 1),
        ("vega", 1),
    ]


def test_hedges_count_by_signed_lots_and_gaps_are_named():
    house = defaulted(
        {"T1": {"5Y": 100, "10Y": -300}, "T2": {}},
        [instrument("FIVE", {"5Y": 20}), instrument("TEN", {"5Y": 2, "10Y": 100})],
    )
    hedge(house, "FIVE", -4000)
    hedge(house, "TEN", 2500)
    hedge(house, None, 7000)
    assert rows(house) == [("5Y", 100, -80 + 5, 25), ("10Y", -300, 250, -50)]
    ladder = ladder_of(held(house))
    assert (ladder.risk_before, ladder.risk_after, ladder.cut) == (400, 75, Fraction("81.25"))
    assert (ladder.trades_without_sensitivities, ladder.hedges_not_in_ladder) == (("T2",), ("hedge-3",))


def test_sensitivities_loaded_after_the_notice_are_used():
    house = defaulted({"T1": {"5Y": 1}})
    house.load(sensitivities=risk("T1", {"5Y": 7}))
    assert rows(house) == [("5Y", 7, 0, 7)]


def test_a_part_sale_scales_trades_and_earlier_hedges_but_not_later_ones():
    repo = "house/GBP/repo"
    house = defaulted(
        instruments=[instrument("FUT", {"3M": 10})],
        contributions=fund("repoclear", ALDER=10, DELTA=10),
        accounts=[account("DELTA-R", 100, business="repo")],
        trades=[trade("R1", "DELTA-R", category="repo")],
        sensitivities=risk("R1", {"3M": 1000}),
    )
    hedge(house, "FUT", -50_000, repo)
    house.auction(repo, {"ALDER": (60, -1)}, invited=["ALDER"])
    hedge(house, "FUT", -10_000, repo)
    assert rows(house, repo) == [("3M", 400, -200 - 100, 100)]


def test_a_gross_accounts_shared_trade_counts_for_the_clients_that_stay():
    house = defaulted(
        accounts=[account("GROSS", 9, "omnibus_gross", clients=["A", "B", "C"])],
        trades=[trade("SHARED", "GROSS"), trade("OWN", "GROSS", client="A")],
        sensitivities=risk("SHARED", {"5Y": 100}) + risk("OWN", {"5Y": 10}),
    )
    house.do("end_porting", account="GROSS", client="A", reason="No backup")
    assert rows(house, "client/GBP/irs")[0][1] == Fraction(100, 3) + 10


def test_currencies_are_added_only_at_a_recorded_rate():
    house = defaulted({"T1": {}}, sensitivities=risk("T1", {"5Y": 100}) + risk("T1", {"5Y": -50}, "USD"))
    ladder = ladder_of(held(house))
    assert len(ladder.rows) == 2
    assert ladder.risk_before is None
    assert "USD and GBP" in ladder.no_total
    house.do("set_rate", currency="GBP", base="USD", rate="1.25")
    assert ladder_of(held(house)).risk_before == 100 + 40


def test_a_currency_pair_has_a_delta_in_the_base_currency():
    house = defaulted(
        contributions=fund("forexclear", ALDER=10, DELTA=10),
        accounts=[account("DELTA-F", 100, business="forex")],
        trades=[trade("F1", "DELTA-F", "USDBRL", "ndf")],
        sensitivities=risk("F1", {"1M": 5, "Delta": -900}, "USDBRL"),
    )
    ladder = ladder_of(held(house, "house/USDBRL/ndf"))
    assert ([row.bucket for row in ladder.rows], ladder.unit, ladder.risk_before) == (["delta", "1M"], "USD", 905)


def test_an_unknown_portfolio_lists_the_open_ones():
    with pytest.raises(InputError, match=f"Open portfolios: {HOUSE}"):
        held(defaulted({"T1": {}}), "house/XXX/irs")
