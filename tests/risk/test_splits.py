import random

import pytest

from closeout.errors import InputError
from closeout.risk.contents import net_risk
from closeout.risk.splits import by_category, by_risk, into_slices
from tests.kit import M, account, trade
from tests.risk.build import HOUSE, defaulted, hedge, held, instrument, risk


def made(house, proposal):
    """Make the split, check that it leaves what it promised, and return each part's trades and hedges."""
    portfolios = house.state.defaults["DELTA"].portfolios
    source = portfolios[proposal.action.portfolio]
    before = sorted([*source.contracts, *source.hedges])
    house.do(**proposal.action.written())
    after = {p.name: {*portfolios[p.name].contracts, *portfolios[p.name].hedges} for p in proposal.pieces}
    assert after == {piece.name: {*piece.trades, *piece.hedges} for piece in proposal.pieces}
    assert sorted(name for names in after.values() for name in names) == before
    return after


def random_book(seed, size, owner):
    dice = random.Random(seed)
    notionals = {f"T{n}": dice.randint(1, 100) * dice.choice([1, 1, -1]) for n in range(size)}
    house = defaulted(
        instruments=[instrument("TEN", {"10Y": 50})],
        accounts=[account("DELTA-H", 100), account("DELTA-C", 100, "individual", clients=["Nod Water"])],
        trades=[trade(name, owner, notional=n * M) for name, n in notionals.items()],
        sensitivities=[
            row
            for name, n in notionals.items()
            for y in [dice.choice([2, 5, 10])]
            for row in risk(name, {f"{y}Y": n * y})
        ],
    )
    house.do("end_porting", account="DELTA-C", reason="No backup")
    return house


def test_by_category_each_hedge_follows_what_it_hedges():
    house = defaulted(
        instruments=[instrument("TEN", {"10Y": 10}), instrument("RPI", {"RPI 10Y": 10})],
        trades=[
            trade("SWAP", "DELTA-H"),
            trade("LINKER", "DELTA-H", category="inflation"),
            trade("FUTURE", "DELTA-H", category="listed"),
        ],
        sensitivities=risk("SWAP", {"10Y": 100}) + risk("LINKER", {"RPI 10Y": 100}),
    )
    house.do("combine_portfolios", portfolio=HOUSE, others=["house/GBP/inflation", "house/GBP/listed"])
    hedge(house, "TEN", -9000)
    hedge(house, "RPI", -9000)
    hedge(house, "TEN", -1000, on_exchange=True)
    assert made(house, by_category(held(house))) == {
        HOUSE: {"LINKER", "hedge-2"},
        f"{HOUSE}/irs": {"SWAP", "hedge-1"},
        f"{HOUSE}/listed": {"FUTURE", "hedge-3"},
    }


def test_by_risk_large_trades_that_offset_are_neutral_and_unknown_ones_are_risky():
    risks = {"A": {"5Y": 900}, "B": {"5Y": -890}, "C": {"30Y": 300}, "D": {"2Y": 40}, "E": {"2Y": -45}, "F": {}}
    house = defaulted(risks)
    proposal = by_risk(held(house))
    assert made(house, proposal) == {f"{HOUSE}/risky": {"C", "F"}, f"{HOUSE}/neutral": {"A", "B", "D", "E"}}
    assert (proposal.risk, [piece.risk for piece in proposal.pieces]) == (315, [300, 15])


def test_slices_are_balanced_in_risk_where_size_alone_would_not_tell():
    house = defaulted({f"T{n}": {"2Y": 10} if n % 3 else {"30Y": -500} for n in range(9)})
    for name in made(house, into_slices(held(house), 3)):
        assert net_risk(held(house, name).trades) == {("GBP", "2Y"): 20, ("GBP", "30Y"): -500}


def test_slices_of_a_large_book_are_within_one_per_cent_and_repeatable():
    house = random_book(1, 3000, "DELTA-H")
    proposal = into_slices(held(house), 5)
    assert proposal == into_slices(held(house), 5)
    for figures in ([piece.risk for piece in proposal.pieces], [piece.notional for piece in proposal.pieces]):
        assert max(figures) * 100 < min(figures) * 101


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize(("owner", "name"), [("DELTA-H", HOUSE), ("DELTA-C", "client/GBP/irs")])
def test_the_rules_accept_every_proposal(seed, owner, name):
    size = 6 + seed
    for propose in (by_risk, lambda contents: into_slices(contents, 2 + seed % 5)):
        house = random_book(seed, size, owner)
        hedge(house, "TEN", -1000 * (1 + seed**2), name)
        assert all(made(house, propose(held(house, name))).values())


def test_a_name_that_is_taken_is_not_used_and_a_basis_portfolio_stays_one():
    house = defaulted({"T1": {}, "T2": {}, "T3": {}})
    parts = [{"name": "basis", "trades": ["T1", "T2"], "basis": True}, {"name": "basis/slice-1", "trades": ["T3"]}]
    house.do("split_portfolio", portfolio=HOUSE, into=parts)
    proposal = into_slices(held(house, "basis"), 2)
    assert [(part.name, part.basis) for part in proposal.action.into] == [
        ("basis/slice-1/2", True),
        ("basis/slice-2", True),
    ]


def test_a_split_that_cannot_be_made_says_why():
    house = defaulted({"T1": {"5Y": 10}, "T2": {"5Y": 10}})
    for propose, why in [
        (by_category, "only one category"),
        (by_risk, "offset each other"),
        (lambda contents: into_slices(contents, 1), "2 to 50"),
        (lambda contents: into_slices(contents, 3), "each slice needs one"),
    ]:
        with pytest.raises(InputError, match=why):
            propose(held(house))
    house.do("open_auction", portfolio=HOUSE, closes=house.later(hours=1))
    with pytest.raises(InputError, match="being auctioned"):
        into_slices(held(house), 2)
