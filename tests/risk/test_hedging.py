import random
from decimal import Decimal
from fractions import Fraction
from itertools import product

import pytest

from closeout.errors import InputError
from closeout.risk import solver
from closeout.risk.hedging import propose_hedges
from closeout.risk.solver import Choice, Programme, solve
from tests.risk.build import HOUSE, defaulted, hedge, held, instrument


def lots(proposal):
    return {order.instrument: order.lots for order in proposal.orders}


@pytest.mark.parametrize("seed", range(80))
def test_the_optimiser_agrees_with_brute_force(seed):
    dice = random.Random(seed)
    size = 10 ** dice.choice([0, 3, 8])
    risk = [dice.choice([-1, 1]) * dice.randint(1, 60 * size) for _ in range(3)]
    effects = [[dice.randint(-20 * size, 20 * size) * dice.randint(0, 1) for _ in risk] for _ in range(4)]
    costs = [dice.randint(0, 9 * size) for _ in effects]
    bounds = [(dice.randint(0, 4), dice.randint(0, 4)) for _ in effects]
    limit = Fraction(sum(map(abs, risk)) * dice.choice([0, 10, 40, 70]), 100)

    def outcome(numbers):
        left = sum(abs(r + sum(n * e[b] for n, e in zip(numbers, effects, strict=True))) for b, r in enumerate(risk))
        return max(left, limit), sum(abs(n) * cost for n, cost in zip(numbers, costs, strict=True))

    choices = [
        Choice(dict(enumerate(map(Fraction, effect))), Fraction(cost), *most)
        for effect, cost, most in zip(effects, costs, bounds, strict=True)
    ]
    answer = solve(Programme([*map(Fraction, risk)], choices), limit, 60)
    assert outcome(answer.lots) == min(map(outcome, product(*(range(-sold, bought + 1) for sold, bought in bounds))))
    assert answer.proven


def test_the_cheap_instrument_goes_to_its_limit_and_the_dear_one_does_the_rest():
    house = defaulted(
        {"T1": {"10Y": 1000}},
        [instrument("CHEAP", {"10Y": 100}, 10, 6), instrument("DEAR", {"10Y": 100}, "25 USD")],
        fx_rates=[{"currency": "USD", "base": "GBP", "rate": "0.8"}],
    )
    proposal = propose_hedges(held(house))
    assert [(o.instrument, o.notional, o.at_limit) for o in proposal.orders] == [
        ("CHEAP", -6000, True),
        ("DEAR", -3000, False),
    ]
    assert (proposal.cost, proposal.cut, proposal.met, proposal.proven) == ((6 * 10 + 3 * 20) * 100, 90, True, True)
    house.do(**proposal.action().written())
    portfolio = house.state.defaults["DELTA"].portfolios[HOUSE]
    assert (len(portfolio.proposals), portfolio.hedges) == (1, {})


def test_executed_hedges_count_towards_the_target_and_limits_are_shared_between_portfolios():
    house = defaulted(
        {"T1": {"10Y": 1000}, "T2": {"10Y": 500}},
        [instrument("CHEAP", {"10Y": 100}, 10, 6), instrument("DEAR", {"10Y": 100}, 20)],
    )
    house.do("split_portfolio", portfolio=HOUSE, into=[{"name": "other", "trades": ["T2"]}])
    hedge(house, "CHEAP", -2000)
    hedge(house, "CHEAP", -2500, "other")
    assert lots(propose_hedges(held(house))) == {"CHEAP": -1, "DEAR": -6}
    assert "already met" in propose_hedges(held(house), Decimal(20)).verdict


def test_a_target_out_of_reach_gives_the_cheapest_of_the_best():
    house = defaulted(
        {"T1": {"10Y": -700, "30Y": 300}},
        [instrument("CHEAP", {"10Y": 100}, 1, 5), instrument("DEAR", {"10Y": 100}, 2)],
    )
    proposal = propose_hedges(held(house))
    assert (lots(proposal), proposal.cut, proposal.met) == ({"CHEAP": 5, "DEAR": 2}, 70, False)
    assert "cannot be met" in proposal.verdict
    assert proposal.unhedgeable == (("GBP", "30Y"),)


def test_a_side_effect_is_offset_and_other_markets_are_left_alone():
    instruments = [
        instrument("SPREAD", {"10Y": 100, "5Y": -50}),
        instrument("FIVE", {"5Y": 50}),
        instrument("YEN", {"10Y": 1}, "5 JPY", currency="JPY"),
        instrument("REPO", {"10Y": 1000}, business="repo"),
    ]
    house = defaulted(
        {"T1": {"10Y": 1000}}, instruments, fx_rates=[{"currency": "JPY", "base": "GBP", "rate": "0.005"}]
    )
    assert lots(propose_hedges(held(house), Decimal(100))) == {"SPREAD": -10, "FIVE": -10}


def test_an_answer_that_misses_by_less_than_the_solvers_tolerance_is_not_taken():
    house = defaulted({"T1": {"10Y": "1000000000000.01"}}, [instrument("TEN", {"10Y": 100_000_000_000})])
    proposal = propose_hedges(held(house))
    assert (lots(proposal), proposal.met) == ({"TEN": -10}, True)


def test_free_lots_are_not_traded_for_nothing():
    house = defaulted({"T1": {"10Y": 1000}}, [instrument("FREE", {"10Y": 10}, 0, 1000)])
    assert lots(propose_hedges(held(house))) == {"FREE": -90}


def hard_problem():
    dice = random.Random(1)
    buckets = [f"{years}Y" for years in range(1, 13)]
    instruments = [
        instrument(f"I{n}", {b: dice.randint(-999, 999) for b in dice.sample(buckets, 5)}, dice.randint(50, 99))
        for n in range(40)
    ]
    return held(defaulted({"T1": {bucket: dice.randint(-9000, 9000) for bucket in buckets}}, instruments))


def test_a_search_that_runs_out_of_time_claims_nothing():
    proposal = propose_hedges(hard_problem(), Decimal(100), 0.05)
    assert (proposal.proven, proposal.timed_out) == (False, True)
    assert "better ones may exist" in proposal.verdict
    assert proposal.risk_after <= proposal.risk_now


def test_a_search_cut_short_by_its_node_limit_is_repeatable(monkeypatch):
    monkeypatch.setattr(solver, "MOST_NODES", 1)
    first, second = (propose_hedges(hard_problem(), seconds=120) for _ in range(2))
    assert (first.met, first.proven, first.timed_out) == (True, False, False)
    assert "not proven" in first.verdict
    assert first == second


@pytest.mark.parametrize(("target", "seconds"), [("0", 1), ("100.1", 1), ("NaN", 1), ("90", 0), ("90", float("nan"))])
def test_senseless_settings_are_unusable_input(target, seconds):
    house = defaulted({"T1": {"10Y": 1}}, [instrument("TEN", {"10Y": 1})])
    with pytest.raises(InputError):
        propose_hedges(held(house), Decimal(target), seconds)


def test_what_is_missing_is_named():
    with pytest.raises(InputError, match="Load sensitivities"):
        propose_hedges(held(defaulted({"T1": {}})))
    house = defaulted({"T1": {"10Y": 1}})
    with pytest.raises(InputError, match="Load hedge_instruments"):
        propose_hedges(held(house))
    house.do("open_auction", portfolio=HOUSE, closes=house.later(hours=1))
    with pytest.raises(InputError, match="being auctioned"):
        propose_hedges(held(house))
