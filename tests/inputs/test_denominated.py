"""A notional or an exposure may name its currency, as any amount may."""

from decimal import Decimal

import pytest

from closeout.errors import InputError
from closeout.inputs import read_scenario

SCENARIO = """
rulebook: lch-2025
members: [{id: A}]
accounts: [{id: H, member: A, business: rates, kind: house, collateral: 1}]
trades: [{id: T, account: H, service: swapclear, currency: USD, category: irs, notional: "%s"}]
exposures:
  - {member: A, service: swapclear, currency: USD, category: irs, amount: "%s"}
  - {member: A, service: swapclear, currency: GBP, category: irs, amount: 300}
fx_rates: [{currency: USD, base: GBP, rate: 0.8}]
"""


def read(tmp_path, notional, exposure):
    (tmp_path / "s.yaml").write_text(SCENARIO % (notional, exposure))
    return read_scenario(tmp_path / "s.yaml").tables


@pytest.mark.parametrize("exposure", ["400", "400 GBP", "500 USD"])  # 500 x 0.8 = 400
def test_each_spelling_gives_the_same_tables(tmp_path, exposure):
    tables = read(tmp_path, "9,000,000 USD", exposure)
    assert tables.trades == read(tmp_path, "9000000", "400").trades
    assert [row.amount for row in tables.exposures] == [Decimal(400), Decimal(300)]


def test_a_currency_that_cannot_be_meant_is_an_error(tmp_path):
    with pytest.raises(InputError) as caught:
        read(tmp_path, "9000000 EUR", "500 JPY")
    assert [(problem.table, problem.row, problem.field) for problem in caught.value.problems] == [
        ("exposures", 1, "amount"),
        ("trades", 1, "notional"),
    ]
